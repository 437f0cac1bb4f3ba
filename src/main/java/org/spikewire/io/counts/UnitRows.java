package org.spikewire.io.counts;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.spikewire.Progress;
import org.spikewire.io.ReadOptions;
import org.spikewire.io.raw.ArraySpikes;
import org.spikewire.io.raw.RawSpikes;
import org.spikewire.io.table.NumberStyle;
import org.spikewire.io.table.TextTable;
import org.spikewire.linalg.MatrixView;
import org.spikewire.spikes.UnitNames;
import org.spikewire.support.Numbers;

/**
 * Wide tables with a row of counts for each unit, in which the first column names the units, or the
 * first row holds the bins' times or numbers, or both.
 */
public final class UnitRows {
  private static final int LEAST_COLUMNS = 21;

  private UnitRows() {}

  /** Reads a table, or returns nothing if it is not of this kind. It is left unread either way. */
  public static Optional<RawSpikes> read(TextTable source, ReadOptions options, Progress progress) {
    if (source.width() < LEAST_COLUMNS) {
      return Optional.empty();
    }
    try (TextTable table = source.again()) {
      return table.next() ? rows(table, options, progress) : Optional.empty();
    }
  }

  private static Optional<RawSpikes> rows(TextTable table, ReadOptions options, Progress progress) {
    boolean headed = !table.header().isEmpty();
    List<String> top =
        headed ? table.header() : IntStream.range(0, table.width()).mapToObj(table::cell).toList();
    int first = NumberStyle.isNumber(top.get(0)) ? 0 : 1;
    double[] clock = top.stream().skip(first).mapToDouble(NumberStyle.POINT::parse).toArray();
    boolean numbered = ArraySpikes.areWhole(clock) && clock[1] - clock[0] == 1 && clock[0] <= 1;
    Optional<BinTimes> times =
        Optional.of(
                new BinTimes(
                    "the header",
                    numbered ? "bin" : "time",
                    numbered ? Numbers.tabulate(clock.length, k -> clock[k] - clock[0]) : clock))
            .filter(each -> each.alwaysRise() && each.areEven());
    if (times.isEmpty() ? headed || first == 0 : !headed && !table.next()) {
      return Optional.empty();
    }
    List<String> names = new ArrayList<>();
    List<double[]> rows = new ArrayList<>();
    do {
      CountTables.refuseTotal(table);
      names.add(table.cell(0));
      rows.add(
          Numbers.tabulate(
              clock.length, k -> table.has(first + k) ? table.numberOrNan(first + k) : -1));
    } while (rows.size() < clock.length && table.next());
    MatrixView bins =
        MatrixView.of(table.file().toString(), rows.toArray(double[][]::new)).transpose();
    // A raster of 0 and 1 without times is read as any other, with its spikes at the steps' starts.
    if (rows.size() >= clock.length
        || !Counts.looksBinned(bins)
        || (ArraySpikes.isBinary(bins) && numbered)) {
      return Optional.empty();
    }
    return Optional.of(
        new Counts(new RawSpikes("table"), options, progress)
            .read(bins, first == 0 ? UnitNames.numbered(0, rows.size()) : names, times, true));
  }
}
