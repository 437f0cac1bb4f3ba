package org.spikewire.io.table;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.spikewire.BadInputException;
import org.spikewire.Progress;
import org.spikewire.io.ReadOptions;
import org.spikewire.io.input.InputFiles;
import org.spikewire.io.input.TextFiles;
import org.spikewire.io.raw.ArraySpikes;
import org.spikewire.io.raw.RawSpikes;
import org.spikewire.io.raw.RecordingFormat;
import org.spikewire.support.Numbers;

/**
 * Reads text with one unit's spike times on each line, as PySpike does. Units are numbered from 0,
 * unless each line starts with a name.
 */
public final class TrainLines implements RecordingFormat {
  private static final int SAMPLE_LINES = 50;
  private static final Pattern BLANKS_OR_SEMICOLONS = Pattern.compile("[\\s;]+");
  private static final Pattern ANY_SEPARATOR = Pattern.compile("[\\s;,]+");
  private static final Pattern DECIMAL_COMMAS = Pattern.compile("[^.]*\\d[\\s;]+-?\\d[^.]*");

  /** Lines of equal length up to this are rather a table of unit, time and more. */
  private static final int TABLE_WIDTH = 6;

  /**
   * Returns nothing unless the first lines hold only numbers, mostly over two, rising along each.
   */
  @Override
  public Optional<RawSpikes> read(Path file, ReadOptions options, Progress progress) {

    List<String> lines =
        TextFiles.firstLines(
            file, SAMPLE_LINES, line -> !isSkipped(line) && !NumberStyle.isError(line.strip()));
    if (lines.isEmpty() || NestTable.isNamedAsNest(file)) {
      return Optional.empty();
    }
    return InputFiles.reading(
        file,
        () -> {
          boolean named =
              lines.size() > 1
                  && lines.stream()
                          .map(TrainLines::name)
                          .distinct()
                          .filter(name -> !NumberStyle.isNumber(name))
                          .count()
                      == lines.size();
          List<double[]> sample = lines.stream().map(line -> numbers(line, named)).toList();
          double[] lengths = sample.stream().mapToDouble(train -> train.length).toArray();
          boolean table =
              Numbers.variance(lengths) == 0
                  && lengths[0] <= TABLE_WIDTH
                  && lengths.length > 1
                  && (named || sample.stream().allMatch(train -> train[0] == Math.rint(train[0])));
          if (!(Numbers.quantile(lengths, 0.75) > 2)
              || table
              || !sample.stream().allMatch(train -> Double.isFinite(Numbers.sum(train)))
              || 2 * sample.stream().filter(ArraySpikes::rises).count() <= sample.size()
              || sample.stream()
                  .flatMapToDouble(Arrays::stream)
                  .allMatch(value -> value == 0 || value == 1)) {
            return Optional.empty();
          }
          return Optional.of(readAll(file, TextFiles.guess(file), named, progress));
        });
  }

  private static RawSpikes readAll(Path file, Charset charset, boolean named, Progress progress)
      throws IOException {
    RawSpikes raw = new RawSpikes("train a line");
    int units = 0;
    try (BufferedReader text = TextFiles.open(file, charset)) {
      long number = 1;
      for (String line = text.readLine(); line != null; line = text.readLine(), number++) {
        if (!isSkipped(line)) {
          double[] times = numbers(line, named);
          if (!Double.isFinite(Numbers.sum(times))) {
            throw new BadInputException(
                file + ", line " + number,
                "it holds something other than spike times. Correct it, or start a comment with"
                    + " #.");
          }
          raw.addAll(named ? name(line) : Integer.toString(units), times, file);
          units++;
        }
      }
    }
    raw.loneUnit = units == 1;
    progress.note(
        file + ": each line is read as the spike times of one unit. Blank lines count as none.");
    return raw;
  }

  private static boolean isSkipped(String line) {
    return line.isBlank()
        || (line.stripLeading().startsWith("#") && !NumberStyle.isError(line.strip()))
        || line.stripLeading().startsWith("%");
  }

  private static String name(String line) {
    return ANY_SEPARATOR.split(line.strip(), 2)[0];
  }

  private static double[] numbers(String whole, boolean named) {
    String line = named ? whole.strip().substring(name(whole).length()) : whole;
    boolean commas =
        DECIMAL_COMMAS.matcher(line.substring(0, Math.min(line.length(), 200))).matches()
            && line.indexOf('.') < 0;
    NumberStyle style = commas ? NumberStyle.COMMA : NumberStyle.POINT;
    return (commas ? BLANKS_OR_SEMICOLONS : ANY_SEPARATOR)
        .splitAsStream(line.strip())
        .filter(word -> !(named && word.isEmpty()) && !word.equalsIgnoreCase("nan"))
        .mapToDouble(style::parse)
        .toArray();
  }
}
