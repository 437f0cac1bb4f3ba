package org.spikewire.io.data;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.spikewire.BadInputException;
import org.spikewire.Progress;
import org.spikewire.io.columns.ColumnFiles;
import org.spikewire.io.input.TextFiles;
import org.spikewire.io.table.NumberStyle;
import org.spikewire.io.table.TableColumn;
import org.spikewire.spikes.UnitNames;
import org.spikewire.support.Numbers;
import org.spikewire.support.Text;

/**
 * Reads the {@code .ts} files of the UCR and UEA archives, sktime and aeon. Tags that start with
 * {@code @} come first. After {@code @data}, each line is a sequence: commas part its values,
 * colons its channels, and its label comes last. A value may be a pair {@code (time,value)}.
 */
final class TsFiles {
  private TsFiles() {}

  static boolean isTs(Path file) {
    return ColumnFiles.isText(file)
        && TextFiles.firstLines(file, 1, TsFiles::holdsSomething).stream()
            .anyMatch(
                line -> line.strip().matches("(?i)@(problemname|timestamps|univariate)\\b.*"));
  }

  static boolean holdsSomething(String line) {
    return !line.isBlank() && !line.strip().matches("(?s)[#%].*");
  }

  static Sequences read(Path file, Progress progress) {
    List<String> lines = TextFiles.read(file, progress).lines().map(String::strip).toList();
    List<String> tags =
        lines.stream()
            .filter(line -> line.startsWith("@"))
            .map(line -> line.toLowerCase(Locale.ROOT).replaceAll("\\s+", " "))
            .toList();
    boolean quantities = tags.contains("@targetlabel true");
    boolean labelled =
        quantities || tags.stream().anyMatch(tag -> tag.startsWith("@classlabel true"));
    List<double[][]> frames = new ArrayList<>();
    List<String> labels = new ArrayList<>();
    for (int k = 0; k < lines.size(); k++) {
      if (holdsSomething(lines.get(k)) && !lines.get(k).startsWith("@")) {
        String place = file + ", line " + (k + 1);
        List<String> parts =
            List.of(lines.get(k).replaceAll("\\([^()]*,([^(),]*)\\)", "$1").split(":", -1));
        int width = parts.size() - (labelled ? 1 : 0);
        if (width == 0
            || parts.get(parts.size() - 1).isBlank()
            || (!frames.isEmpty() && width != frames.get(0)[0].length)) {
          throw new BadInputException(
              place, "it lacks a channel or its label. If the file is cut short, copy it again.");
        }
        frames.add(sequence(parts.subList(0, width), place));
        if (labelled) {
          labels.add(UnitNames.normalise(parts.get(width).strip()));
        }
      }
    }
    if (frames.isEmpty()) {
      throw new BadInputException(file, "it holds no sequence after @data.");
    }
    return Sequences.numbered(frames).withLabels(labels, quantities);
  }

  /** A channel that ends before the others has missing values there. */
  static double[][] sequence(List<String> channels, String place) {
    List<double[]> values =
        channels.stream()
            .map(
                channel ->
                    Arrays.stream(channel.split(",", -1))
                        .mapToDouble(cell -> value(cell.strip(), place))
                        .toArray())
            .toList();
    int length = values.stream().mapToInt(channel -> channel.length).max().orElseThrow();
    return Numbers.transpose(
        values.stream()
            .map(each -> Numbers.tabulate(length, k -> k < each.length ? each[k] : Double.NaN))
            .toArray(double[][]::new));
  }

  private static double value(String cell, String place) {
    double value = NumberStyle.POINT.parse(cell);
    if (Double.isNaN(value) && !TableColumn.isMissing(cell)) {
      throw new BadInputException(
          place,
          "it holds \""
              + Text.brief(cell)
              + "\", where a number is needed. Write ? if it is missing.");
    }
    return value;
  }
}
