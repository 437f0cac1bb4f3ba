package org.spikewire.io.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spikewire.Progress;
import org.spikewire.support.Memory;

/** Gathers the rows of a text table into whole columns. */
public final class TextColumns {
  private static final Pattern FOOTER =
      Pattern.compile("(?i)(grand )?totals?:?|sum|summe|mean|average|```");
  private static final Pattern UNIT = Pattern.compile("|-|\\[.*]|\\(\\D.*\\)|[mu]?s|sec");
  private static final int FIRST_ROOM = 256;

  private final TextTable table;
  private final List<String> names;
  private List<String> units;

  /** For each column, whether its numbers keep their spelling too. */
  final boolean[] spelled;

  /** The numbers by column and row. */
  final double[][] numbers;

  private final @Nullable String[] @Nullable [] cells;
  private long[] lines = new long[FIRST_ROOM];
  private int rows;

  private TextColumns(TextTable table, List<String> header, Predicate<String> keepsSpelling) {
    this.table = table;
    int width = table.width();
    names =
        IntStream.range(0, width)
            .mapToObj(k -> header.isEmpty() ? "" : TextTable.asName(header.get(k)))
            .toList();
    units = table.layout().units();
    spelled = new boolean[width];
    IntStream.range(0, width).forEach(k -> spelled[k] = keepsSpelling.test(names.get(k)));
    numbers = new double[width][FIRST_ROOM];
    cells = new String[width][];
  }

  /**
   * Reads the remaining rows, in a column for each name in {@code header}. A first row of units and
   * a last of totals are left out.
   *
   * @param keepsSpelling picks by name the columns in which 007 is not 7
   */
  public static List<TableColumn> read(
      TextTable table, List<String> header, Predicate<String> keepsSpelling, Progress progress) {
    if (header.equals(table.header())) {
      TextColumns quickly = new TextColumns(table, header, keepsSpelling);
      if (PlainColumns.read(table, quickly)) {
        return quickly.columns();
      }
    }
    return rowByRow(table, header, keepsSpelling, progress);
  }

  /** The same without the quick way. */
  static List<TableColumn> rowByRow(
      TextTable table, List<String> header, Predicate<String> keepsSpelling, Progress progress) {
    TextColumns read = new TextColumns(table, header, keepsSpelling);
    for (boolean first = true; table.next(); first = false) {
      if (!first && read.isFooter()) {
        progress.note(table.file() + ": its last row, " + table.cell(0) + ", is left out.");
      } else if (first && givesUnits(table)) {
        read.units = IntStream.range(0, table.width()).mapToObj(table::cell).toList();
      } else {
        read.addRow();
      }
    }
    return read.columns();
  }

  /** Whether a row that starts with a cell may be one of totals, or a first one of units. */
  static boolean mayBeNoData(String start, boolean first) {
    return FOOTER.matcher(start).matches() || (first && UNIT.matcher(start).matches());
  }

  private boolean isFooter() {
    if (!table.has(0) || !Double.isNaN(table.numberOrNan(0))) {
      return false;
    }
    String start = table.cell(0);
    return FOOTER.matcher(start).matches()
        && (cells[0] == null || !Arrays.asList(cells[0]).contains(start))
        && table.isLast();
  }

  /** Whether the row holds only units, of time or in brackets, or dashes for none. */
  private static boolean givesUnits(TextTable table) {
    return IntStream.range(0, table.width()).allMatch(k -> UNIT.matcher(table.cell(k)).matches());
  }

  private void addRow() {
    startRow();
    for (int column = 0; column < numbers.length; column++) {
      double number = table.has(column) ? table.numberOrNan(column) : Double.NaN;
      numbers[column][rows] = number;
      if (table.has(column) && (Double.isNaN(number) || spelled[column])) {
        table.requireClosedQuote(column);
        setCell(column, table.cell(column));
      }
    }
    endRow(table.line());
  }

  int rows() {
    return rows;
  }

  /** Makes room for another row, and returns its place. */
  int startRow() {
    if (rows == lines.length) {
      makeRoom(1.5 * rows);
    }
    return rows;
  }

  void setCell(int column, String cell) {
    @Nullable String[] own = cells[column];
    if (own == null) {
      own = new String[lines.length];
      cells[column] = own;
    }
    own[rows] = cell;
  }

  void endRow(long line) {
    lines[rows++] = line;
  }

  /** Makes room for a number of rows in all. */
  void makeRoom(double wanted) {
    if (wanted <= lines.length) {
      return;
    }
    Memory.require(
        12.0 * wanted * (numbers.length + 1),
        table.file() + ": reading it",
        "Save only the columns that you need");
    int room = (int) Math.min(wanted, Integer.MAX_VALUE - 8);
    lines = Arrays.copyOf(lines, room);
    for (int column = 0; column < numbers.length; column++) {
      numbers[column] = Arrays.copyOf(numbers[column], room);
      @Nullable String[] own = cells[column];
      cells[column] = own == null ? null : Arrays.copyOf(own, room);
    }
  }

  private List<TableColumn> columns() {
    long[] starts = lines;
    String file = table.file().toString();
    IntFunction<String> places = row -> file + ", line " + starts[row];
    List<TableColumn> columns = new ArrayList<>();
    for (int k = 0; k < numbers.length; k++) {
      numbers[k] = rows == lines.length ? numbers[k] : Arrays.copyOf(numbers[k], rows);
      String unit = k < units.size() ? units.get(k).replaceAll("^[(\\[]|[)\\]]$|^-$", "") : "";
      columns.add(new TableColumn(k, names.get(k), unit, numbers[k], cells[k], places));
    }
    return columns;
  }
}
