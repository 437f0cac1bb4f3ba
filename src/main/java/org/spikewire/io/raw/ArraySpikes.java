package org.spikewire.io.raw;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.spikewire.BadInputException;
import org.spikewire.Progress;
import org.spikewire.io.ReadOptions;
import org.spikewire.io.input.TimeUnits;
import org.spikewire.io.table.TableSpikes;
import org.spikewire.linalg.MatrixView;
import org.spikewire.spikes.UnitNames;
import org.spikewire.support.DoubleList;
import org.spikewire.support.Memory;
import org.spikewire.support.Numbers;
import org.spikewire.support.Text;

/**
 * Reads spikes from a matrix: one unit's times, (unit, time) pairs, a binary raster, or a train for
 * each unit.
 */
public final class ArraySpikes {

  private ArraySpikes() {}

  /** Reads a matrix whose columns may be named; otherwise units are numbered from {@code first}. */
  public static RawSpikes read(
      MatrixView stored,
      List<String> names,
      int first,
      RawSpikes raw,
      ReadOptions options,
      Progress progress) {
    if (stored.rows() == 0 || stored.columns() == 0) {
      return raw;
    }
    boolean turned = names.isEmpty() && stored.columns() > Math.max(2, stored.rows());
    MatrixView tall = turned ? stored.transpose() : stored;
    List<String> units =
        names.isEmpty() ? UnitNames.numbered(first, Math.min(tall.columns(), 1_000_000)) : names;
    if (isBinary(tall)) {
      return raster(tall, units, turned, raw, options, progress);
    }
    if (tall.columns() == 1) {
      progress.note(
          stored.source() + " is one vector, which is read as the spike times of one unit.");
      raw.loneUnit = true;
      raw.addAll("0", Numbers.tabulate(tall.rows(), row -> tall.get(row, 0)), stored.source());
      return raw;
    }
    if (tall.columns() == 2 && names.isEmpty()) {
      int time = TableSpikes.timeColumn(tall);
      progress.note(
          stored.source()
              + ": each pair is read as "
              + (time == 0 ? "(time, unit)." : "(unit, time)."));
      return pairs(tall, time, raw);
    }
    for (int unit = 0; unit < tall.columns(); unit++) {
      int column = unit;
      double[] times =
          IntStream.range(0, tall.rows())
              .mapToDouble(row -> tall.get(row, column))
              .filter(time -> !Double.isNaN(time))
              .toArray();
      // Shorter trains are padded with NaN, or with zeros after their last spike.
      int end = times.length;
      while (end > 0 && times[end - 1] == 0) {
        end--;
      }
      times = Arrays.copyOf(times, end);
      if (!rises(times) || units.size() < tall.columns() || raw.has(units.get(unit))) {
        throw new BadInputException(
            stored.source(),
            "it has "
                + stored.shapeText()
                + (names.isEmpty() ? "" : " (" + Text.some(names) + ")")
                + ", and is no list of (unit, time) pairs, no raster of 0 and 1, and no rising"
                + " train for each unit. In a table, name the columns unit and time_s.");
      }
      raw.addAll(units.get(unit), times, stored.source());
    }
    progress.note(
        stored.source()
            + ": each "
            + (turned ? "row" : "column")
            + " is read as one unit's spike times.");
    return raw;
  }

  /** Adds rows of a unit id and a time; {@code time} is the times' column. */
  public static RawSpikes pairs(MatrixView rows, int time, RawSpikes raw) {
    Memory.require(
        16.0 * rows.rows(),
        rows.source() + ": reading " + Text.count(rows.rows(), "spike"),
        "Split the file");
    for (int i = 0; i < rows.rows(); i++) {
      raw.unit(rows.get(i, 1 - time), rows.source(), i)
          .add(RawSpikes.finite(rows.get(i, time), rows.source(), i));
    }
    return raw;
  }

  /** Returns whether values never fall. */
  public static boolean rises(double[] values) {
    return IntStream.range(1, values.length).allMatch(i -> values[i] >= values[i - 1]);
  }

  /** Returns whether a matrix of over four entries holds only 0 and 1. */
  public static boolean isBinary(MatrixView matrix) {
    return (long) matrix.rows() * matrix.columns() > 4
        && IntStream.range(0, matrix.rows())
            .allMatch(
                row ->
                    IntStream.range(0, matrix.columns())
                        .allMatch(
                            column ->
                                matrix.get(row, column) == 0 || matrix.get(row, column) == 1));
  }

  private static RawSpikes raster(
      MatrixView steps,
      List<String> units,
      boolean turned,
      RawSpikes raw,
      ReadOptions options,
      Progress progress) {
    if (options.ticksPerSecond() <= 0 && Double.isNaN(options.rasterStep())) {
      throw new BadInputException(
          steps.source(),
          "it holds only 0 and 1, so it is a raster. Give the length of its steps, as in"
              + " `rasterStep` 1ms.");
    }
    progress.note(
        steps.source()
            + " is read as a raster of "
            + Text.count(steps.columns(), "unit")
            + ", with a "
            + (turned ? "column" : "row")
            + " for each step.");
    raw.ticksPerSecond =
        Double.isNaN(options.rasterStep()) ? TimeUnits.SAMPLED : 1 / options.rasterStep();
    raw.start = 0;
    raw.stop = steps.rows();
    List<DoubleList> trains = units.stream().map(raw::unit).toList();
    for (int step = 0; step < steps.rows(); step++) {
      for (int unit = 0; unit < trains.size(); unit++) {
        if (steps.get(step, unit) != 0) {
          trains.get(unit).add(step);
        }
      }
    }
    return raw;
  }
}
