package org.spikewire.io.data;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.spikewire.io.table.TableColumn;
import org.spikewire.io.timed.Role;
import org.spikewire.io.timed.TimedColumn;
import org.spikewire.io.timed.TimedTable;
import org.spikewire.spikes.TimedSeries;
import org.spikewire.spikes.UnitNames;

/**
 * How one column of a timed table was taken.
 *
 * @param cells its rows; a time is in seconds, whatever the {@code unit} that the file has it in
 * @param least the least number, or NaN if it has none
 * @param counts how many rows have each text, if its cells are names or words; otherwise empty
 */
public record ColumnSummary(
    TableColumn cells,
    Role role,
    String unit,
    double least,
    double most,
    int missing,
    Map<String, Long> counts) {
  /** The texts of an unused column, such as remarks, are not counted if more of them differ. */
  private static final int MOST_COUNTED = 100;

  /** Describes the columns of a table of events. */
  public static List<ColumnSummary> of(TimedTable table) {
    return table.columns().stream().map(column -> of(column, column.cells())).toList();
  }

  /** Describes the columns of a table of behaviour, with the values that its series has kept. */
  public static List<ColumnSummary> of(TimedTable table, TimedSeries series) {
    List<TimedColumn> values = table.columns(Role.VALUE, Role.ANGLE);
    return table.columns().stream()
        .map(
            column ->
                of(
                    column,
                    values.contains(column)
                        ? column.cells().withNumbers(series.column(values.indexOf(column)))
                        : column.cells()))
        .toList();
  }

  private static ColumnSummary of(TimedColumn column, TableColumn cells) {
    Role role = column.role();
    if (cells.hasWords() || role == Role.LABEL || role == Role.INDIVIDUAL) {
      List<String> labels = Events.labels(cells);
      Map<String, Long> counts =
          labels.stream()
              .filter(label -> !label.isEmpty())
              .collect(Collectors.groupingBy(label -> label, Collectors.counting()));
      Map<String, Long> sorted = new TreeMap<>(UnitNames.ORDER.thenComparing(name -> name));
      sorted.putAll(role == Role.UNUSED && counts.size() > MOST_COUNTED ? Map.of() : counts);
      return new ColumnSummary(
          cells, role, "", Double.NaN, Double.NaN, Collections.frequency(labels, ""), sorted);
    }
    TableColumn.Range range = cells.range();
    return new ColumnSummary(
        cells, role, column.unit(), range.least(), range.most(), range.missing(), Map.of());
  }
}
