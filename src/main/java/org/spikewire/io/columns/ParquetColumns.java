package org.spikewire.io.columns;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.spikewire.BadInputException;
import org.spikewire.io.parquet.ParquetTable;
import org.spikewire.io.table.TableColumn;

/** Reads the columns of a Parquet file, such as the IBL's table of trials. */
final class ParquetColumns {
  /** The name under which pandas stores an index that has none. */
  private static final String INDEX = "__index_level_0__";

  private ParquetColumns() {}

  static ColumnTable read(Path file) {
    ParquetTable table = ParquetTable.open(file);
    List<TableColumn> columns = new ArrayList<>();
    try {
      columns.add(column(table, INDEX).named(""));
    } catch (BadInputException noIndex) {
      // An index that only counts the rows is not stored.
    }
    table.names().forEach(name -> columns.add(column(table, name)));
    return new ColumnTable(file, columns);
  }

  private static TableColumn column(ParquetTable table, String name) {
    TableColumn column;
    if (table.holdsLists(name)) {
      ParquetTable.Lists lists = table.lists(name);
      column = Variables.ragged(lists.values(), lists.ends());
    } else {
      column = Variables.column(table.column(name));
    }
    return column.named(name).withUnit(table.isDuration(name) ? "s" : "");
  }
}
