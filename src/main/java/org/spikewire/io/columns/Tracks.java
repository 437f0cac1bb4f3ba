package org.spikewire.io.columns;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.spikewire.io.table.TableColumn;

/** Puts the tracks of several individuals under each other, with a column that names them. */
final class Tracks {
  private Tracks() {}

  /** Takes each individual's columns. One that an individual lacks is missing in its rows. */
  static ColumnTable stacked(Object source, Map<String, List<TableColumn>> tracks) {
    List<String> individuals = new ArrayList<>();
    tracks.forEach(
        (name, own) -> individuals.addAll(Collections.nCopies(own.get(0).length(), name)));
    List<TableColumn> columns = new ArrayList<>();
    if (!tracks.containsKey("") || tracks.size() > 1) {
      columns.add(TableColumn.of(source, "individual", individuals));
    }
    if (tracks.size() == 1) {
      tracks.values().forEach(columns::addAll);
      return new ColumnTable(source, columns);
    }
    List<TableColumn> all = tracks.values().stream().flatMap(List::stream).toList();
    for (String name : all.stream().map(TableColumn::name).distinct().toList()) {
      double[] values = new double[individuals.size()];
      Arrays.fill(values, Double.NaN);
      int first = 0;
      for (List<TableColumn> own : tracks.values()) {
        Optional<TableColumn> part = find(own, name);
        if (part.isPresent()) {
          System.arraycopy(part.get().numbers(), 0, values, first, part.get().length());
        }
        first += own.get(0).length();
      }
      columns.add(
          TableColumn.of(source, name, values).withUnit(find(all, name).orElseThrow().unit()));
    }
    return new ColumnTable(source, columns);
  }

  private static Optional<TableColumn> find(List<TableColumn> columns, String name) {
    return columns.stream().filter(column -> column.name().equals(name)).findFirst();
  }
}
