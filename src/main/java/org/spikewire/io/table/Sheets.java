package org.spikewire.io.table;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.spikewire.BadInputException;
import org.spikewire.Progress;
import org.spikewire.io.input.Workbooks;
import org.spikewire.support.Text;

/** Finds the sheet of a workbook that holds the table, among others that hold notes or the like. */
public final class Sheets {
  /** The rows of each sheet that are looked at. */
  private static final int SAMPLE_ROWS = 200;

  /** A sheet of notes has fewer rows with a number. */
  private static final int LEAST_ROWS = 10;

  private Sheets() {}

  /**
   * Returns the names of the sheets that are likeliest to hold the table, in the workbook's order:
   * those whose header has two names that {@code known} recognises, and then those that are long.
   */
  public static List<String> likeliest(Path file, Predicate<String> known) {
    Map<String, String> samples = Workbooks.samples(file, SAMPLE_ROWS);
    int best =
        samples.values().stream().mapToInt(text -> likeness(text, known, file)).max().orElseThrow();
    return samples.entrySet().stream()
        .filter(sheet -> likeness(sheet.getValue(), known, file) == best)
        .map(Map.Entry::getKey)
        .toList();
  }

  private static int likeness(String sample, Predicate<String> known, Path file) {
    List<String> header;
    try {
      header = TableLayout.ofSheet(sample, known, file).header();
    } catch (BadInputException noTable) {
      return 0;
    }
    long filled = sample.lines().filter(line -> line.chars().anyMatch(Character::isDigit)).count();
    return (header.stream().filter(known).count() > 1 ? 2 : 0) + (filled >= LEAST_ROWS ? 1 : 0);
  }

  /** Returns the first of the likeliest sheets, with a note if the workbook has others. */
  static String first(Path file, Predicate<String> known, Progress progress) {
    String chosen = likeliest(file, known).get(0);
    noteChoice(file, chosen, "For a recording, `variable` names another.", progress);
    return chosen;
  }

  /** Notes which sheet is read, if the workbook has others; {@code mend} says how to choose. */
  public static void noteChoice(Path file, String chosen, String mend, Progress progress) {
    List<String> names = Workbooks.names(file);
    if (names.size() > 1) {
      progress.note(
          file
              + ": of the sheets "
              + Text.some(names)
              + ", only "
              + Text.brief(chosen)
              + " is read. "
              + mend);
    }
  }
}
