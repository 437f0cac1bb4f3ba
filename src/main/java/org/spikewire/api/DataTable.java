package org.spikewire.api;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.ByteArrayInputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.zip.Deflater;
import org.spikewire.BadInputException;
import org.spikewire.io.input.InputFiles;
import org.spikewire.io.numpy.NpyContent;
import org.spikewire.io.numpy.Npz;
import org.spikewire.io.output.Content;
import org.spikewire.io.output.CsvContent;
import org.spikewire.support.Numbers;
import org.spikewire.support.Require;
import org.spikewire.support.Text;

/**
 * Named columns of one length, each of numbers or of texts: behaviour or events for a job, or one
 * of a result's tables. Immutable.
 *
 * <pre>{@code
 * DataTable position = DataTable.empty().with("time_s", times).with("x", x).with("y", y);
 * }</pre>
 *
 * <p>A job takes the columns by their names, just as it takes those of a CSV file. A missing number
 * is NaN, and a missing text is empty.
 */
public final class DataTable {
  private final Map<String, Column> columns;
  private final int rows;

  private interface Column {
    /** Returns a {@code Double} or a {@code String}. */
    Object cell(int row);

    Content npy();
  }

  private record NumberColumn(double[] values) implements Column {
    @Override
    public Object cell(int row) {
      return values[row];
    }

    @Override
    public Content npy() {
      return NpyContent.vector(values);
    }
  }

  private record TextColumn(List<String> values) implements Column {
    @Override
    public Object cell(int row) {
      return values.get(row);
    }

    @Override
    public Content npy() {
      return NpyContent.texts(values, values.size(), row -> row);
    }
  }

  private DataTable(Map<String, Column> columns, int rows) {
    this.columns = columns;
    this.rows = rows;
  }

  /** {@return a table without columns} */
  public static DataTable empty() {
    return new DataTable(Map.of(), 0);
  }

  /**
   * Adds a column of numbers.
   *
   * @param name its name, with its unit if it has one, as in {@code time_ms} or {@code heading_deg}
   * @param values its values, which are copied
   * @return the table with that column at the end
   * @throws BadInputException if the name is taken, or the other columns have another length
   */
  public DataTable with(String name, double[] values) {
    return with(name, new NumberColumn(values.clone()), values.length);
  }

  /**
   * Adds a column of texts.
   *
   * @param name its name, such as {@code label}
   * @param values its values, which are copied
   * @return the table with that column at the end
   * @throws BadInputException if the name is taken, or the other columns have another length
   */
  public DataTable with(String name, List<String> values) {
    return with(name, new TextColumn(List.copyOf(values)), values.size());
  }

  private DataTable with(String name, Column column, int length) {
    Require.that(
        !columns.containsKey(name),
        "The table has two columns named " + Text.brief(name) + ". Rename one.");
    Require.that(
        columns.isEmpty() || length == rows,
        "The column "
            + Text.brief(name)
            + " has "
            + Text.count(length, "row")
            + ", but those before it have "
            + Text.count(rows)
            + ".");
    Map<String, Column> more = new LinkedHashMap<>(columns);
    more.put(name, column);
    return new DataTable(more, length);
  }

  /** {@return the columns' names, in order} */
  public List<String> names() {
    return List.copyOf(columns.keySet());
  }

  /** {@return the number of rows} */
  public int rows() {
    return rows;
  }

  /**
   * Returns a column as numbers.
   *
   * @param name the column's name
   * @return a copy, with NaN for an empty cell
   * @throws BadInputException if there is no such column, or a cell is no number
   */
  public double[] numbers(String name) {
    Column column = column(name);
    return Numbers.tabulate(
        rows,
        row ->
            column.cell(row) instanceof Double number
                ? number
                : parsed(name, column.cell(row).toString()));
  }

  private static double parsed(String name, String cell) {
    try {
      return cell.isEmpty() ? Double.NaN : Double.parseDouble(cell);
    } catch (NumberFormatException e) {
      throw new BadInputException(
          "The column " + Text.brief(name) + " holds texts, such as " + Text.brief(cell) + ".");
    }
  }

  /**
   * Returns a column as texts.
   *
   * @param name the column's name
   * @return its cells, as a CSV file has them
   * @throws BadInputException if there is no such column
   */
  public List<String> texts(String name) {
    return IntStream.range(0, rows)
        .mapToObj(column(name)::cell)
        .map(
            cell ->
                cell instanceof Double number
                    ? (number.isNaN() ? "" : Text.exact(number))
                    : cell.toString())
        .toList();
  }

  private Column column(String name) {
    Column column = columns.get(name);
    if (column == null) {
      throw new BadInputException(
          "The table has no column "
              + Text.brief(name)
              + ", only "
              + String.join(", ", names())
              + ".");
    }
    return column;
  }

  /** Reads a table that Spikewire wrote. */
  static DataTable parse(byte[] csv) {
    List<CsvRecord> records =
        InputFiles.reading(
            "the table",
            () -> {
              try (CsvReader<CsvRecord> reader =
                  CsvReader.builder().ofCsvRecord(new ByteArrayInputStream(csv))) {
                return reader.stream().toList();
              }
            });
    DataTable table = empty();
    for (int place = 0; place < records.get(0).getFieldCount(); place++) {
      int field = place;
      List<String> cells =
          records.stream().map(row -> CsvContent.unguard(row.getField(field))).toList();
      table = table.with(cells.get(0), cells.subList(1, cells.size()));
    }
    return table;
  }

  Content csv() {
    return CsvContent.of(
        names(),
        out ->
            IntStream.range(0, rows)
                .forEach(
                    row ->
                        out.add(
                            columns.values().stream().map(column -> column.cell(row)).toArray())));
  }

  /** Returns an archive with an array for each column, in their order. */
  Content npz() {
    Map<String, Content> arrays = new LinkedHashMap<>();
    columns.forEach((name, column) -> arrays.put(name, column.npy()));
    return Npz.inOrder(arrays, Deflater.NO_COMPRESSION);
  }
}
