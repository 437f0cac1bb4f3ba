package org.spikewire.io.data;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.spikewire.Progress;
import org.spikewire.io.input.ColumnName;
import org.spikewire.io.input.InputFiles;
import org.spikewire.io.input.TextFiles;
import org.spikewire.io.output.Content;
import org.spikewire.io.output.CsvContent;
import org.spikewire.spikes.UnitNames;

/** Reads lists of unit names, one a line. */
public final class UnitLists {
  private UnitLists() {}

  /** Returns the names in a file; an empty file lists none. */
  public static List<String> read(Path file, Progress progress) {
    return lines(
        file,
        name ->
            name.length() > 1
                && (ColumnName.UNIT.matches(name) || name.equalsIgnoreCase("inhibitory")),
        progress);
  }

  /** Returns the lines of a file as names, without a first one that is a header. */
  static List<String> lines(Path file, Predicate<String> isHeader, Progress progress) {
    if (InputFiles.holdsNothing(file)) {
      return List.of();
    }
    List<String> names =
        TextFiles.read(file, progress)
            .lines()
            .map(String::strip)
            .filter(line -> !line.isEmpty() && !line.startsWith("# "))
            .map(
                line ->
                    UnitNames.normalise(
                        CsvContent.unguard(
                            line.replaceFirst("[,;]+$", "").replaceFirst("^\"(.*)\"$", "$1"))))
            .toList();
    return !names.isEmpty() && isHeader.test(names.get(0)) ? names.subList(1, names.size()) : names;
  }

  /** Returns content that lists names. */
  public static Content content(List<String> names) {
    return Content.of(names.stream().map(name -> name + "\n").collect(Collectors.joining()));
  }
}
