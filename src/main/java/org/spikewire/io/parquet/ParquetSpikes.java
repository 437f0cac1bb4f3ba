package org.spikewire.io.parquet;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.spikewire.BadInputException;
import org.spikewire.Progress;
import org.spikewire.io.ReadOptions;
import org.spikewire.io.counts.CountTables;
import org.spikewire.io.counts.Counts;
import org.spikewire.io.input.ColumnName;
import org.spikewire.io.input.PropertyNames;
import org.spikewire.io.input.TimeUnits;
import org.spikewire.io.raw.ArraySpikes;
import org.spikewire.io.raw.Column;
import org.spikewire.io.raw.ColumnRoles;
import org.spikewire.io.raw.ColumnSpikes;
import org.spikewire.io.raw.RawSpikes;
import org.spikewire.io.raw.RecordingFormat;
import org.spikewire.linalg.MatrixView;
import org.spikewire.spikes.UnitNames;
import org.spikewire.support.Text;

/**
 * Recordings in Parquet: a row for each spike, a row for each unit with a list of its times, or a
 * column for each unit.
 */
public final class ParquetSpikes implements RecordingFormat {
  @Override
  public Optional<RawSpikes> read(Path file, ReadOptions options, Progress progress) {
    if (!ParquetTable.isParquet(file)) {
      return Optional.empty();
    }
    ParquetTable table = ParquetTable.open(file);
    List<String> names = table.names();
    RawSpikes raw = new RawSpikes("parquet");
    int time = ColumnName.TIME.find(names, file);
    int unit = ColumnName.UNIT.find(names, file);
    if (time < 0 || (unit < 0 && !table.holdsLists(names.get(time)))) {
      return Optional.of(wide(table, file, time >= 0, new Counts(raw, options, progress)));
    }
    String times = names.get(time);
    raw.ticksPerSecond = table.isDuration(times) ? 1 : TimeUnits.ticksPerSecond(times);
    if (table.holdsLists(times)) {
      trains(table, times, unit, file, raw, progress);
    } else {
      CountTables.refuseListOfCounts(names, name -> table.column(name).numbers(), file);
      ColumnSpikes.read(ColumnRoles.of(names, time, unit), table::column, file, raw, progress);
    }
    return Optional.of(raw);
  }

  private static void trains(
      ParquetTable table, String times, int unit, Path file, RawSpikes raw, Progress progress) {
    List<String> names = table.names();
    if (!ColumnRoles.of(names, names.indexOf(times), unit).trials().isEmpty()) {
      throw new BadInputException(
          file,
          "its lists of times belong to trials. Save a row for each spike, as explode() makes.");
    }
    ParquetTable.Lists lists = table.lists(times);
    List<String> units =
        unit < 0
            ? UnitNames.numbered(0, lists.ends().length)
            : ColumnSpikes.distinctNames(table.column(names.get(unit)).texts(), file, progress);
    ColumnSpikes.ragged(lists.values(), lists.ends(), times, units, raw);
    List<String> plain = names.stream().filter(name -> !table.holdsLists(name)).toList();
    List<String> unused = new ArrayList<>(names);
    unused.removeIf(name -> name.equals(times) || names.indexOf(name) == unit);
    PropertyNames.find(plain)
        .forEach(
            (key, index) -> {
              Column values = table.column(plain.get(index));
              IntStream.range(0, units.size())
                  .forEach(row -> raw.describe(units.get(row), key, values.text(row)));
              unused.remove(plain.get(index));
            });
    ColumnRoles.noteLeftOut(file, unused, progress);
  }

  private static RawSpikes wide(ParquetTable table, Path file, boolean timed, Counts counts) {
    List<String> names = table.names();
    List<Column> columns = names.stream().map(table::column).toList();
    MatrixView all =
        new MatrixView(
            file.toString(),
            columns.isEmpty() ? 0 : columns.get(0).length(),
            columns.size(),
            (row, k) -> columns.get(k).isNumeric() ? columns.get(k).number(row) : -1);
    Optional<CountTables> roles =
        CountTables.of(
                names.stream().map(name -> table.isDuration(name) ? "time_s" : name).toList(),
                counts.options())
            .filter(each -> each.fit(all));
    if (roles.isPresent()) {
      return roles
          .get()
          .read(
              all,
              IntStream.range(0, all.rows())
                  .mapToObj(row -> roles.get().trialName(k -> columns.get(k).text(row)))
                  .toList(),
              counts);
    }
    if (!columns.stream().allMatch(Column::isNumeric) || (timed && names.size() > 1)) {
      throw new BadInputException(
          file,
          "its columns are "
              + Text.some(names)
              + ". A list of spikes needs the columns unit and time_s; counts need a column of"
              + " whole numbers for each unit.");
    }
    if (timed) {
      counts.raw().ticksPerSecond =
          table.isDuration(names.get(0)) ? 1 : TimeUnits.ticksPerSecond(names.get(0));
    }
    return ArraySpikes.read(all, names, 0, counts.raw(), counts.options(), counts.progress());
  }
}
