package org.spikewire.io.columns;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.spikewire.BadInputException;
import org.spikewire.Progress;
import org.spikewire.io.input.Workbooks;
import org.spikewire.io.table.NumberStyle;
import org.spikewire.io.table.Sheets;
import org.spikewire.io.table.TableColumn;
import org.spikewire.io.table.TextColumns;
import org.spikewire.io.table.TextTable;
import org.spikewire.support.Numbers;
import org.spikewire.support.Text;

/** Reads the columns of delimited text, or of a workbook's sheet. */
final class WrittenColumns {
  private WrittenColumns() {}

  static ColumnTable read(Path file, String sheet, Sought sought, Progress progress) {
    String chosen =
        sheet.isEmpty() && Workbooks.isWorkbook(file) ? sheet(file, sought, progress) : sheet;
    try (TextTable table = TextTable.open(file, chosen, sought::expects, progress)) {
      List<String> header =
          table.header().isEmpty() && sought.kind() == Sought.Kind.SERIES
              ? numberedHeader(table, sought)
              : table.header();
      List<TableColumn> columns =
          new ArrayList<>(
              TextColumns.read(table, header, name -> keepsSpelling(name, sought), progress));
      if (!table.levels().isEmpty()) {
        return DeepLabCut.table(file, table.levels(), columns);
      }
      if (table.hasRowLabels()) {
        columns.set(0, columns.get(0).named(""));
      }
      // A table may start in any column of a sheet.
      while (columns.size() > 1 && isBlank(columns.get(0))) {
        columns.remove(0);
      }
      return new ColumnTable(file, columns);
    }
  }

  private static boolean isBlank(TableColumn column) {
    return column.name().isEmpty() && !column.hasNumbers() && !column.hasWords();
  }

  /** The labels of events and the names of sequences stay as they are written. */
  private static boolean keepsSpelling(String name, Sought sought) {
    return !sought.kind().isSampled()
        || (sought.kind() == Sought.Kind.SERIES && sought.expects(name));
  }

  private static String sheet(Path file, Sought sought, Progress progress) {
    List<String> likeliest = Sheets.likeliest(file, sought::expects);
    boolean hasOption =
        sought.kind() == Sought.Kind.BEHAVIOUR || sought.kind() == Sought.Kind.EVENTS;
    if (likeliest.size() > 1 && hasOption) {
      throw new BadInputException(
          file,
          "any of the sheets "
              + Text.some(likeliest)
              + " could hold the table. Choose one with `sheet`.");
    }
    Sheets.noteChoice(
        file,
        likeliest.get(0),
        hasOption ? "`sheet` names another." : "Name another as if the file were a folder.",
        progress);
    return likeliest.get(0);
  }

  /** Takes the first row as the header if it is like {@code label,0,1,2}, or pandas' 0,1,2. */
  private static List<String> numberedHeader(TextTable table, Sought sought) {
    try (TextTable ahead = table.again()) {
      if (!ahead.next()) {
        return List.of();
      }
      List<String> cells = IntStream.range(0, table.width()).mapToObj(ahead::cell).toList();
      List<String> words = cells.stream().filter(cell -> !NumberStyle.isNumber(cell)).toList();
      double[] numbers =
          Numbers.finite(cells.stream().mapToDouble(NumberStyle.POINT::parse).toArray());
      boolean rises = IntStream.range(1, numbers.length).allMatch(k -> numbers[k] > numbers[k - 1]);
      boolean counts =
          IntStream.range(0, numbers.length)
              .allMatch(k -> numbers[k] == k + (numbers[0] == 1 ? 1 : 0));
      boolean overFractions =
          ahead.next()
              && IntStream.range(0, cells.size()).anyMatch(k -> ahead.cell(k).contains("."));
      boolean heads =
          numbers.length > 1
              && ((rises && words.stream().anyMatch(sought::expects)) || (counts && overFractions));
      return heads && table.next() ? cells : List.of();
    }
  }
}
