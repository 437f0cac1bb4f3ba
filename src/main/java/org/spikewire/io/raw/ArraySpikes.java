package org.spikewire.io.raw;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.spikewire.BadInputException;
import org.spikewire.Progress;
import org.spikewire.io.ReadOptions;
import org.spikewire.io.counts.Counts;
import org.spikewire.io.input.TimeUnits;
import org.spikewire.io.table.TableSpikes;
import org.spikewire.linalg.MatrixView;
import org.spikewire.spikes.UnitNames;
import org.spikewire.support.DoubleList;
import org.spikewire.support.Memory;
import org.spikewire.support.Numbers;
import org.spikewire.support.Text;

/**
 * Reads spikes from a matrix: one unit's times, (unit, time) pairs, a raster, counts, or a train
 * for each unit.
 */
public final class ArraySpikes {

  /** With fewer values, chance could make ids of times, or times of ids. */
  private static final int LEAST_TO_JUDGE = 20;

  private static final int SAMPLE_ROWS = 5000;

  /** Probe, shank, channel and unit. */
  private static final int MOST_ID_COLUMNS = 4;

  /** A list of spikes may carry a waveform in each row, but is no wider. */
  private static final int MOST_LIST_COLUMNS = 256;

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
    // Over a wide matrix of counts, a header of 0, 1, 2 and so on numbers the bins.
    if (stored.columns() > stored.rows()
        && !names.isEmpty()
        && names.equals(UnitNames.numbered(names.get(0).equals("1") ? 1 : 0, names.size()))
        && Counts.looksBinned(stored.transpose())) {
      return read(stored, List.of(), first, raw, options, progress);
    }
    boolean turned = names.isEmpty() && stored.columns() > Math.max(2, stored.rows());
    MatrixView tall = turned ? stored.transpose() : stored;
    List<String> units =
        names.isEmpty() ? UnitNames.numbered(first, Math.min(tall.columns(), 1_000_001)) : names;
    if (isBinary(tall)) {
      return raster(tall, units, turned, raw, options, progress);
    }
    // One column of counts cannot be told from units' ids, unless the user says that it has bins.
    if ((tall.columns() > 1 || !Double.isNaN(options.rasterStep())) && Counts.looksBinned(tall)) {
      return new Counts(raw, options, progress).read(tall, units, Optional.empty(), turned);
    }
    if (tall.columns() == 1) {
      double[] times = column(tall, 0);
      if (times.length >= LEAST_TO_JUDGE && looksLikeIds(times) && !rises(times)) {
        throw new BadInputException(
            stored.source(),
            "it holds a few whole numbers over and over, as a list of unit ids does, and no spike"
                + " times. Name it together with the times, as in times.npy ids.npy.");
      }
      progress.note(
          stored.source() + " is one vector, which is read as the spike times of one unit.");
      raw.loneUnit = true;
      raw.addAll("0", times, stored.source());
      return raw;
    }
    if (tall.columns() == 2 && names.isEmpty() && !areTwoTrains(tall)) {
      int time = TableSpikes.timeColumn(tall);
      progress.note(
          stored.source()
              + ": each pair is read as "
              + (time == 0 ? "(time, unit)." : "(unit, time)."));
      return pairs(tall, time, raw);
    }
    Optional<ColumnRoles> roles = names.isEmpty() ? unnamedRoles(tall) : Optional.empty();
    if (roles.isPresent()) {
      List<String> columns = roles.get().names();
      progress.note(
          stored.source()
              + ": "
              + columns.get(roles.get().time())
              + " is read as the time, and the whole numbers beside it as the unit. If one of them"
              + " counts trials, name the columns trial, unit and time_s in a header.");
      return ColumnSpikes.read(
          roles.get(),
          name -> Column.of(stored.source(), column(tall, columns.indexOf(name))),
          stored.source(),
          raw,
          progress);
    }
    // A short matrix is counts only where the user says that it has bins, and it is no trains.
    if (!Double.isNaN(options.rasterStep())
        && Counts.wander(tall)
        && !IntStream.range(0, tall.columns()).allMatch(unit -> rises(unpadded(tall, unit)))) {
      return new Counts(raw, options, progress).read(tall, units, Optional.empty(), turned);
    }
    for (int unit = 0; unit < tall.columns(); unit++) {
      double[] times = unpadded(tall, unit);
      if (!rises(times) || units.size() < tall.columns() || raw.has(units.get(unit))) {
        throw new BadInputException(
            stored.source(),
            "it has "
                + stored.shapeText()
                + (names.isEmpty() ? "" : " (" + Text.some(names) + ")")
                + ", and is no list of (unit, time) pairs, no whole counts in bins, and no rising"
                + " train for each unit. In a table, name the columns unit and time_s. Rates and"
                + " smoothed counts are no recording, but a readout takes them as its states.");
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

  private static double[] column(MatrixView matrix, int column) {
    Memory.require(16.0 * matrix.rows(), matrix.source() + ": reading it", "Split the file");
    return Numbers.tabulate(matrix.rows(), row -> matrix.get(row, column));
  }

  /** Shorter trains are padded with NaN, or with 0 or -1 after their last spike. */
  private static double[] unpadded(MatrixView matrix, int column) {
    double[] times = Arrays.stream(column(matrix, column)).filter(t -> !Double.isNaN(t)).toArray();
    int end = times.length;
    double pad = end > 0 && times[end - 1] == -1 && times[0] >= -1 ? -1 : 0;
    while (end > 0 && times[end - 1] == pad) {
      end--;
    }
    return Arrays.copyOf(times, end);
  }

  /** Returns whether both of two columns rise as times do, so that neither holds units. */
  public static boolean areTwoTrains(MatrixView pairs) {
    return IntStream.range(0, 2)
        .mapToObj(column -> unpadded(pairs, column))
        .allMatch(
            times ->
                rises(times)
                    && (!areWhole(times)
                        || (times.length >= LEAST_TO_JUDGE
                            && Arrays.stream(times).distinct().count() == times.length
                            && times[times.length - 1] - times[0] > 2.0 * times.length)));
  }

  /**
   * Recognises a list of spikes with several columns for the unit, such as channel, unit and time:
   * one column mostly rises, and those before it, or else right after it, hold a few whole numbers.
   */
  private static Optional<ColumnRoles> unnamedRoles(MatrixView rows) {
    if (rows.columns() > MOST_LIST_COLUMNS) {
      return Optional.empty();
    }
    List<double[]> sample =
        IntStream.range(0, rows.columns())
            .mapToObj(
                k -> Numbers.tabulate(Math.min(rows.rows(), SAMPLE_ROWS), row -> rows.get(row, k)))
            .toList();
    List<Integer> timelike =
        IntStream.range(0, sample.size()).filter(k -> mostlyRises(sample.get(k))).boxed().toList();
    if (timelike.size() != 1
        || IntStream.range(0, rows.columns())
            .mapToObj(k -> unpadded(rows, k))
            .allMatch(times -> rises(times) && !looksLikeIds(times))) {
      return Optional.empty();
    }
    int time = timelike.get(0);
    List<Integer> identity =
        (time > 0 ? IntStream.range(0, time) : IntStream.range(1, sample.size()))
            .takeWhile(k -> looksLikeIds(sample.get(k)))
            .boxed()
            .toList();
    return identity.isEmpty() || identity.size() < time || identity.size() > MOST_ID_COLUMNS
        ? Optional.empty()
        : Optional.of(
            ColumnRoles.unnamed(
                UnitNames.numbered(1, rows.columns()).stream().map(k -> "column " + k).toList(),
                time,
                identity));
  }

  private static boolean mostlyRises(double[] values) {
    return !looksLikeIds(values)
        && IntStream.range(1, values.length).filter(i -> values[i] >= values[i - 1]).count()
            > 0.7 * (values.length - 1);
  }

  /** Returns whether values are whole numbers, of which most repeat another. */
  public static boolean looksLikeIds(double[] values) {
    return values.length > 1
        && areWhole(values)
        && 2 * Arrays.stream(values).distinct().count() <= values.length + 1;
  }

  /** Returns whether all values are whole numbers. */
  public static boolean areWhole(double[] values) {
    return Arrays.stream(values).allMatch(value -> value == Math.rint(value));
  }

  /** Adds rows of a unit id and a time; {@code time} is the times' column. */
  private static RawSpikes pairs(MatrixView rows, int time, RawSpikes raw) {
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

  /**
   * Adds a raster with a row for each step; {@code turned} says that the file has it the other way.
   */
  public static RawSpikes raster(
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
