package org.spikewire.io.columns;

import java.util.List;
import org.spikewire.io.table.TableColumn;

/**
 * Columns of one length, as a file has them. Without a header none has a name; with one, only the
 * index that pandas and R put first lacks it.
 *
 * @param source the file and the place in it, for messages
 * @param named the column that the path leads to, as in session.nwb/trials/contrast; or empty
 * @param frameRate the frames a second that the file states, or NaN
 */
public record ColumnTable(
    String source, List<TableColumn> columns, String named, double frameRate) {
  /** Takes the columns of a file that says no more about them. */
  public ColumnTable(Object source, List<TableColumn> columns) {
    this(source.toString(), columns, "", Double.NaN);
  }
}
