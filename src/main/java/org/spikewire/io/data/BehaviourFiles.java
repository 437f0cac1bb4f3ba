package org.spikewire.io.data;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.spikewire.BadInputException;
import org.spikewire.Progress;
import org.spikewire.io.timed.RecordingClock;
import org.spikewire.io.timed.Role;
import org.spikewire.io.timed.TableChoices;
import org.spikewire.io.timed.TimedColumn;
import org.spikewire.io.timed.TimedTable;
import org.spikewire.spikes.Spans;
import org.spikewire.spikes.TimedSeries;
import org.spikewire.support.Text;

/** Makes a series of a timed table's values and angles. */
public final class BehaviourFiles {
  private BehaviourFiles() {}

  /** Reads the named columns, in that order; without any name, all the values. */
  public static TimedSeries read(Path file, List<String> columns, Progress progress) {
    TableChoices choices = TableChoices.NONE.withColumns(columns, List.of());
    return series(TimedTable.behaviour(file, choices, RecordingClock.NONE, progress), progress);
  }

  /** Returns the series of a table of behaviour, and notes its gaps. */
  public static TimedSeries series(TimedTable table, Progress progress) {
    List<TimedColumn> values = table.columns(Role.VALUE, Role.ANGLE);
    TimedSeries series =
        new TimedSeries(
                values.stream().map(TimedColumn::name).toList(),
                table.seconds(),
                values.stream().map(value -> value.cells().numbers()).toArray(double[][]::new))
            .withPeriods(
                table.columns(Role.ANGLE).stream()
                    .collect(Collectors.toMap(TimedColumn::name, TimedColumn::turn)));
    if (series.covered().isEmpty()) {
      throw new BadInputException(
          table.source(),
          "no two neighbouring rows have a number in each of "
              + Text.some(series.names())
              + ". Choose other columns"
              + (table.column(Role.CONFIDENCE).isPresent() ? ", or lower `minConfidence`." : "."));
    }
    Spans gaps = series.covered().gaps();
    if (!gaps.isEmpty()) {
      progress.note(
          table.source()
              + ": "
              + Text.number(gaps.length())
              + " s in "
              + Text.count(gaps.list().size(), "gap")
              + " have no values, and are left out.");
    }
    return series;
  }
}
