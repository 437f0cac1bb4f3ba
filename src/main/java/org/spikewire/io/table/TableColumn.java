package org.spikewire.io.table;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spikewire.BadInputException;
import org.spikewire.spikes.UnitNames;
import org.spikewire.support.Numbers;
import org.spikewire.support.Text;

/** A whole column of a table, for a reader that must see it before it knows what it is. */
public final class TableColumn {
  /** What stands between the values of a cell that holds several, as an NWB file's may. */
  public static final String BETWEEN_VALUES = "\u001f";

  private static final Pattern MISSING =
      Pattern.compile("(?i)|-?nan|na|n/a|#n/a|#nv|<na>|null|none|missing|[?\u2013\u2014]|--?");

  /** Among numbered classes, one may be called none. Python's None is missing. */
  private static final Pattern NO_NUMBERED_LABEL = Pattern.compile("(?!none$)(?:" + MISSING + ")");

  /** Among words, "NA" or "-" may be a label too, but these are not. */
  private static final Pattern NO_LABEL = Pattern.compile("(?i)|nan|<na>|#n/a|#nv");

  private final int place;
  private final String name;
  private final String unit;
  private final double[] numbers;

  /** The cells that are not numbers, or that must keep their spelling; null if there are none. */
  private final @Nullable String @Nullable [] cells;

  private final IntFunction<String> rows;
  private final int firstWord;
  private @Nullable Range range;

  TableColumn(
      int place,
      String name,
      String unit,
      double[] numbers,
      @Nullable String @Nullable [] cells,
      IntFunction<String> rows) {
    this.place = place;
    this.name = name;
    this.unit = unit;
    this.numbers = numbers;
    this.cells = cells;
    this.rows = rows;
    this.firstWord = firstWord();
  }

  /** Returns an unnamed column of numbers, which stands at a place counted from 0. */
  public static TableColumn of(Object source, int place, double[] numbers) {
    return new TableColumn(place, "", "", withoutInfinity(numbers), null, rowsOf(source));
  }

  /** Returns a named column of numbers. One that is infinite counts as missing. */
  public static TableColumn of(Object source, String name, double[] numbers) {
    return of(source, 0, numbers).named(name);
  }

  /** Returns a named column of text, in which numbers are read with a decimal point. */
  public static TableColumn of(Object source, String name, List<String> texts) {
    Map<String, String> tidied = new HashMap<>();
    String[] cells =
        texts.stream()
            .map(text -> tidied.computeIfAbsent(text, raw -> UnitNames.normalise(raw.strip())))
            .toArray(String[]::new);
    Map<String, Double> parsed = new HashMap<>();
    double[] numbers =
        Arrays.stream(cells)
            .mapToDouble(cell -> parsed.computeIfAbsent(cell, NumberStyle.POINT::parse))
            .toArray();
    return new TableColumn(0, name, "", numbers, cells, rowsOf(source));
  }

  private static IntFunction<String> rowsOf(Object source) {
    return row -> source + ", row " + (row + 1);
  }

  private static double[] withoutInfinity(double[] numbers) {
    return Arrays.stream(numbers).noneMatch(Double::isInfinite)
        ? numbers
        : Arrays.stream(numbers).map(each -> Double.isFinite(each) ? each : Double.NaN).toArray();
  }

  /** Returns whether a cell is empty, or says that its value is missing. */
  public static boolean isMissing(String cell) {
    return MISSING.matcher(cell).matches();
  }

  private int firstWord() {
    String missing = "";
    for (int row = 0; cells != null && row < numbers.length; row++) {
      String cell = cells[row];
      if (cell != null && Double.isNaN(numbers[row]) && !cell.equals(missing)) {
        if (!isMissing(cell)) {
          return row;
        }
        missing = cell;
      }
    }
    return -1;
  }

  /** Returns the same column under another name. */
  public TableColumn named(String other) {
    return new TableColumn(place, other, unit, numbers, cells, rows);
  }

  /** Returns the same column with the unit that its file states. */
  public TableColumn withUnit(String stated) {
    return new TableColumn(place, name, stated, numbers, cells, rows);
  }

  /** Returns the same column with other numbers in its rows. */
  public TableColumn withNumbers(double[] others) {
    return others == numbers && cells == null
        ? this
        : new TableColumn(place, name, unit, others, null, rows);
  }

  /** Returns some rows in the given order. A row of -1 is missing. */
  public TableColumn pick(int[] chosen) {
    @Nullable String[] all = cells;
    @Nullable String[] picked = all == null ? null : new String[chosen.length];
    for (int k = 0; all != null && picked != null && k < chosen.length; k++) {
      picked[k] = chosen[k] < 0 ? null : all[chosen[k]];
    }
    IntFunction<String> places = rows;
    return new TableColumn(
        place,
        name,
        unit,
        Numbers.tabulate(chosen.length, k -> chosen[k] < 0 ? Double.NaN : numbers[chosen[k]]),
        picked,
        row -> places.apply(Math.max(0, chosen[row])));
  }

  /** Returns the name in the header; empty if there is none. */
  public String name() {
    return name;
  }

  /** Returns the unit that the file states apart from the name; empty if it states none. */
  public String unit() {
    return unit;
  }

  /** Returns the column's name for a message. */
  public String title() {
    return name.isEmpty() ? "column " + (place + 1) : "the column \"" + Text.brief(name) + "\"";
  }

  /** Returns the file and the line or the row, for a message. */
  public String where(int row) {
    return rows.apply(row);
  }

  /** Returns the number of rows. */
  public int length() {
    return numbers.length;
  }

  /** Returns whether any cell is a number. */
  public boolean hasNumbers() {
    return Arrays.stream(numbers).anyMatch(Double::isFinite);
  }

  /** Returns whether any cell is neither a number nor missing. */
  public boolean hasWords() {
    return firstWord >= 0;
  }

  /** Returns the first cell that is neither a number nor missing; empty if there is none. */
  public String someWord() {
    return hasWords() ? cell(firstWord) : "";
  }

  /** The least and the most of a column's numbers, NaN if it has none, and the rows without one. */
  public record Range(double least, double most, int missing) {}

  /** Returns the range of the numbers. */
  public Range range() {
    if (range == null) {
      range = range(numbers);
    }
    return range;
  }

  private static Range range(double[] numbers) {
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    int missing = 0;
    for (double number : numbers) {
      if (!(number >= least && number <= most)) {
        if (Double.isNaN(number)) {
          missing++;
        } else {
          least = Math.min(least, number);
          most = Math.max(most, number);
        }
      }
    }
    return least <= most
        ? new Range(least, most, missing)
        : new Range(Double.NaN, Double.NaN, missing);
  }

  /** Returns whether every cell is a whole number. */
  public boolean isWhole() {
    return Arrays.stream(numbers).allMatch(number -> number == Math.rint(number));
  }

  /** Returns whether every cell that is a number is a whole one. */
  public boolean lacksFractions() {
    return Arrays.stream(numbers).noneMatch(number -> Math.abs(number - Math.rint(number)) > 0);
  }

  /** Returns the numbers, with NaN where one is missing; throws if a cell holds anything else. */
  public double[] numbers() {
    if (hasWords()) {
      throw new BadInputException(
          where(firstWord),
          title()
              + " holds \""
              + Text.brief(someWord())
              + "\", where a number is needed. Correct it, or leave the cell empty.");
    }
    return numbers;
  }

  /** Returns a cell as a number, or NaN if it is none. */
  public double number(int row) {
    return numbers[row];
  }

  /** Returns a cell as text, even if that says that it is missing. */
  public String cell(int row) {
    String cell = cells == null ? null : cells[row];
    return cell != null ? cell : Double.isNaN(numbers[row]) ? "" : Text.exact(numbers[row]);
  }

  /** Returns the cells as text; a missing one is empty. */
  public List<String> texts() {
    return blanked(MISSING);
  }

  /** Returns the cells as labels; a missing one is empty, but "none" is a label. */
  public List<String> labels() {
    return blanked(hasWords() ? NO_LABEL : NO_NUMBERED_LABEL);
  }

  private List<String> blanked(Pattern missing) {
    return IntStream.range(0, numbers.length)
        .mapToObj(
            row -> {
              String cell =
                  Double.isNaN(numbers[row]) ? cell(row) : cell(row).replace('\u2212', '-');
              return Double.isNaN(numbers[row]) && missing.matcher(cell).matches() ? "" : cell;
            })
        .toList();
  }
}
