package org.spikewire.io.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.spikewire.BadInputException;
import org.spikewire.io.raw.RawSpikes;
import org.spikewire.spikes.Spans;
import org.spikewire.spikes.SpikeTrains;
import org.spikewire.spikes.Structure;
import org.spikewire.spikes.UnitProperty;

/**
 * A recording's structure as named arrays, which an archive and a table's companion both hold.
 *
 * <ul>
 *   <li>{@code interval_s}: the start and the stop
 *   <li>{@code observed_s}: rows of start and stop, if there are gaps
 *   <li>{@code unit_observed_s}: rows of a place in {@code units}, start and stop, for the units
 *       that were observed for only part of that time
 *   <li>{@code trials} and {@code trials_s}: the names, and rows of origin, start and stop
 *   <li>{@code bin_s}: the width of a bin, if the times are only the centres of bins
 *   <li>{@code unit_probe}, {@code unit_region} and so on: a text for each of {@code units}
 * </ul>
 *
 * @param numbers gives an array's numbers, row after row
 */
public record StoredStructure(
    Object file,
    Predicate<String> has,
    Function<String, double[]> numbers,
    Function<String, List<String>> texts) {
  private static final String BIN = "bin_s";

  /** Returns whether a recording has any structure beyond its interval. */
  public static boolean isNeeded(SpikeTrains spikes) {
    return !numbers(spikes).isEmpty() || !texts(spikes).isEmpty();
  }

  /** Returns the arrays of numbers that have a row. */
  public static Map<String, double[][]> numbers(SpikeTrains spikes) {
    Structure structure = spikes.structure();
    List<double[]> own = new ArrayList<>();
    for (int unit = 0; unit < spikes.units(); unit++) {
      Spans partial = structure.observedByUnit().get(spikes.names().get(unit));
      if (partial != null) {
        // An interval without a length stands for a unit that was never observed.
        for (double[] row : partial.isEmpty() ? new double[1][2] : partial.rows()) {
          own.add(new double[] {unit, row[0], row[1]});
        }
      }
    }
    Map<String, double[][]> arrays = new TreeMap<>();
    arrays.put(
        "observed_s",
        structure.observed().gaps().isEmpty() ? new double[0][] : structure.observed().rows());
    arrays.put("unit_observed_s", own.toArray(double[][]::new));
    arrays.put(
        "trials_s",
        structure.trials().stream()
            .map(trial -> new double[] {trial.origin(), trial.start(), trial.stop()})
            .toArray(double[][]::new));
    structure.binWidth().ifPresent(width -> arrays.put(BIN, new double[][] {{width}}));
    arrays.values().removeIf(rows -> rows.length == 0);
    return arrays;
  }

  /** Returns the arrays of text that have an entry. */
  public static Map<String, List<String>> texts(SpikeTrains spikes) {
    Structure structure = spikes.structure();
    Map<String, List<String>> arrays = new TreeMap<>();
    if (!structure.trials().isEmpty()) {
      arrays.put("trials", structure.trials().stream().map(Structure.Trial::name).toList());
    }
    for (UnitProperty key : structure.propertyKeys()) {
      arrays.put(
          "unit_" + key.key(),
          spikes.names().stream().map(name -> structure.property(name, key)).toList());
    }
    return arrays;
  }

  /** Declares the units, and gives them the structure that is stored. */
  public void restore(List<String> units, RawSpikes raw) {
    units.forEach(raw::unit);
    List<double[]> interval = rows("interval_s", 2);
    require(interval.size() == 1, "interval_s");
    raw.start = interval.get(0)[0];
    raw.stop = interval.get(0)[1];
    raw.ticksPerSecond = 1;
    Map<String, List<Spans.Span>> own = new HashMap<>();
    for (double[] row : rows("unit_observed_s", 3)) {
      require(row[0] >= 0 && row[0] < units.size(), "unit_observed_s");
      own.computeIfAbsent(units.get((int) row[0]), any -> new ArrayList<>())
          .add(new Spans.Span(row[1], row[2]));
    }
    Map<String, Spans> byUnit = new HashMap<>();
    own.forEach((unit, spans) -> byUnit.put(unit, Spans.of(spans)));
    for (UnitProperty key : UnitProperty.values()) {
      String name = "unit_" + key.key();
      if (has.test(name)) {
        List<String> values = texts.apply(name);
        require(values.size() == units.size(), name);
        IntStream.range(0, units.size())
            .forEach(k -> raw.describe(units.get(k), key, values.get(k)));
      }
    }
    raw.restore(
        new Structure(
            Spans.of(
                (has.test("observed_s") ? rows("observed_s", 2) : interval)
                    .stream().map(row -> new Spans.Span(row[0], row[1])).toList()),
            byUnit,
            trials(),
            Map.of(),
            binWidth()));
  }

  private OptionalDouble binWidth() {
    if (!has.test(BIN)) {
      return OptionalDouble.empty();
    }
    double[] width = numbers.apply(BIN);
    require(width.length == 1 && width[0] > 0 && Double.isFinite(width[0]), BIN);
    return OptionalDouble.of(width[0]);
  }

  private List<Structure.Trial> trials() {
    List<double[]> rows = rows("trials_s", 3);
    List<String> names = rows.isEmpty() ? List.of() : texts.apply("trials");
    require(
        names.size() == rows.size()
            && IntStream.range(1, rows.size()).allMatch(k -> rows.get(k)[1] >= rows.get(k - 1)[2]),
        "trials_s");
    return IntStream.range(0, rows.size())
        .mapToObj(
            k -> new Structure.Trial(names.get(k), rows.get(k)[0], rows.get(k)[1], rows.get(k)[2]))
        .toList();
  }

  /** Returns rows that each end in a start and a stop; none if the array is absent. */
  private List<double[]> rows(String name, int width) {
    double[] flat = has.test(name) ? numbers.apply(name) : new double[0];
    require(flat.length % width == 0 && Arrays.stream(flat).allMatch(Double::isFinite), name);
    List<double[]> rows =
        IntStream.range(0, flat.length / width)
            .mapToObj(k -> Arrays.copyOfRange(flat, k * width, (k + 1) * width))
            .toList();
    require(rows.stream().allMatch(row -> row[width - 2] <= row[width - 1]), name);
    return rows;
  }

  private void require(boolean fits, String name) {
    if (!fits) {
      throw new BadInputException(
          file, name + " does not fit the recording. Restore the file as Spikewire wrote it.");
    }
  }
}
