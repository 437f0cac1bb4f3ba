package org.spikewire.io.nex;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.spikewire.BadInputException;
import org.spikewire.Progress;
import org.spikewire.io.ReadOptions;
import org.spikewire.io.input.ColumnName;
import org.spikewire.io.input.TextFiles;
import org.spikewire.io.raw.RawSpikes;
import org.spikewire.io.raw.RecordingFormat;
import org.spikewire.io.table.NumberStyle;
import org.spikewire.support.DoubleList;
import org.spikewire.support.Text;

/**
 * Reads a column of times for each unit that has lost its line ends, as NeuroExplorer's text does
 * in some archives: the names, and then row after row of cells, all on one line.
 */
public final class OneLineColumns implements RecordingFormat {
  @Override
  public Optional<RawSpikes> read(Path file, ReadOptions options, Progress progress) {
    List<String> lines = TextFiles.firstLines(file, 2, line -> !line.isBlank());
    if (lines.size() != 1) {
      return Optional.empty();
    }
    String line = lines.get(0);
    String delimiter = Stream.of("\t", ";", ",").filter(line::contains).findFirst().orElse(" +");
    List<String> cells =
        Arrays.stream(line.split(delimiter, -1))
            .map(cell -> cell.strip().replace("\"", ""))
            .toList();
    List<String> names =
        cells.stream().takeWhile(cell -> !cell.isEmpty() && !NumberStyle.isNumber(cell)).toList();
    if (names.isEmpty()
        || cells.stream().filter(NumberStyle::isNumber).count() <= names.size()
        || Set.copyOf(names).size() < names.size()
        || names.stream().anyMatch(ColumnName.TIME::matches)) {
      return Optional.empty();
    }
    RawSpikes raw = new RawSpikes("table");
    NumberStyle style = line.contains(".") ? NumberStyle.POINT : NumberStyle.COMMA;
    for (int k = names.size(); k < cells.size(); k++) {
      DoubleList unit = raw.unit(names.get(k % names.size()));
      if (!cells.get(k).isEmpty()) {
        double time = style.parse(cells.get(k));
        if (Double.isNaN(time) || (unit.size() > 0 && time < unit.get(unit.size() - 1))) {
          throw new BadInputException(
              file + ", cell " + (k + 1),
              "the whole file is one line, and its cells do not fall into a rising column for each"
                  + " of "
                  + Text.some(names)
                  + ". Save it again with its line ends.");
        }
        unit.add(time);
      }
    }
    progress.note(
        file
            + " is one line, which is read as rows of a column for each of "
            + Text.some(names)
            + ".");
    return Optional.of(raw);
  }
}
