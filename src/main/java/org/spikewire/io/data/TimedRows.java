package org.spikewire.io.data;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.spikewire.Progress;
import org.spikewire.io.table.TableColumn;
import org.spikewire.io.timed.ClockColumns;
import org.spikewire.linalg.MatrixView;
import org.spikewire.support.Numbers;
import org.spikewire.support.Text;

/**
 * A matrix of signals or targets, apart from any column that gives its rows' times.
 *
 * @param seconds those times; empty without such a column, or if it only counts the rows
 */
public record TimedRows(double[][] rows, Optional<double[]> seconds) {
  /** Reads a matrix. Its rows keep their order, so only a clock that never falls gives times. */
  public static TimedRows read(Path file, Progress progress) {
    MatrixView matrix = MatrixFiles.read(file, progress);
    double[][] rows = matrix.toArray();
    List<String> names = matrix.names();
    List<TableColumn> columns =
        IntStream.range(0, names.size())
            .mapToObj(c -> TableColumn.of(file, names.get(c), Numbers.column(rows, c)))
            .toList();
    List<TableColumn> clocks =
        columns.stream().filter(column -> ClockColumns.isClock(column) && rises(column)).toList();
    int[] others =
        IntStream.range(0, names.size()).filter(c -> !clocks.contains(columns.get(c))).toArray();
    if (clocks.isEmpty() || others.length == 0) {
      return new TimedRows(rows, Optional.empty());
    }
    progress.note(
        file
            + ": the time is told by "
            + Text.some(clocks.stream().map(TableColumn::name).toList())
            + ", which is not decoded.");
    return new TimedRows(
        Arrays.stream(rows).map(row -> Numbers.pick(row, others)).toArray(double[][]::new),
        clocks.stream().flatMap(clock -> ClockColumns.seconds(clock).stream()).findFirst());
  }

  private static boolean rises(TableColumn clock) {
    double[] times = clock.numbers();
    return times[0] < times[times.length - 1]
        && IntStream.range(1, times.length).allMatch(k -> times[k - 1] <= times[k]);
  }
}
