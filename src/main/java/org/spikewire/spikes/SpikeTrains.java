package org.spikewire.spikes;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.spikewire.BadInputException;
import org.spikewire.Internal;
import org.spikewire.support.Digest;
import org.spikewire.support.Numbers;
import org.spikewire.support.Require;
import org.spikewire.support.Text;

/**
 * The spike times of named units over an observed interval, in seconds. Immutable.
 *
 * <p>Units are ordered by name, numerically where names are numbers. Each unit's times are sorted,
 * and a time may repeat. A unit may be silent.
 */
public final class SpikeTrains {

  private final List<String> names;
  private final double[][] times;
  private final double start;
  private final double stop;

  private SpikeTrains(List<String> names, double[][] times, double start, double stop) {
    this.names = names;
    this.times = times;
    this.start = start;
    this.stop = stop;
  }

  /**
   * Copies spike times, which may be in any order.
   *
   * @throws BadInputException if a time is not a number from {@code start} to {@code stop}
   */
  public static SpikeTrains of(Map<String, double[]> timesByUnit, double start, double stop) {
    Map<String, double[]> copies = new HashMap<>();
    timesByUnit.forEach((name, times) -> copies.put(name, times.clone()));
    return adopt(copies, start, stop);
  }

  /** Like {@link #of}, but takes the arrays over instead of copying them. */
  @Internal
  public static SpikeTrains adopt(Map<String, double[]> timesByUnit, double start, double stop) {
    Require.that(
        Double.isFinite(start) && Double.isFinite(stop) && start <= stop,
        "The observed interval runs from "
            + start
            + " s to "
            + stop
            + " s. Its start must come first.");
    List<String> names = timesByUnit.keySet().stream().sorted(UnitNames.ORDER).toList();
    double[][] times = new double[names.size()][];
    for (int unit = 0; unit < times.length; unit++) {
      double[] train = requireNonNull(timesByUnit.get(names.get(unit)));
      Arrays.sort(train);
      if (train.length > 0 && !(train[0] >= start && train[train.length - 1] <= stop)) {
        throw new BadInputException(
            "unit " + names.get(unit),
            "its spike times must be numbers from " + start + " s to " + stop + " s.");
      }
      times[unit] = train;
    }
    return new SpikeTrains(names, times, start, stop);
  }

  /** Returns the same recording, in which a time that a unit repeats counts once. */
  public SpikeTrains distinct() {
    return new SpikeTrains(
        names,
        Arrays.stream(times).map(SpikeTrains::distinct).toArray(double[][]::new),
        start,
        stop);
  }

  private static double[] distinct(double[] train) {
    IntPredicate fresh = i -> i == 0 || train[i] != train[i - 1];
    return IntStream.range(0, train.length).allMatch(fresh)
        ? train
        : IntStream.range(0, train.length).filter(fresh).mapToDouble(i -> train[i]).toArray();
  }

  /** Returns the units' names, in order. */
  public List<String> names() {
    return names;
  }

  /** Returns the number of units. */
  public int units() {
    return times.length;
  }

  /** Returns a copy of one unit's spike times. */
  public double[] times(int unit) {
    return times[unit].clone();
  }

  /** Returns one unit's spike times without copying. The caller must not change them. */
  @Internal
  public double[] view(int unit) {
    return times[unit];
  }

  /** Returns the number of spikes of all units. */
  public long spikes() {
    return Arrays.stream(times).mapToLong(train -> train.length).sum();
  }

  /** Returns the start of the observed interval. */
  public double start() {
    return start;
  }

  /** Returns the end of the observed interval. */
  public double stop() {
    return stop;
  }

  /** Returns the length of the observed interval. */
  public double duration() {
    return stop - start;
  }

  /** Returns the time of the first spike, or NaN if there is none. */
  public double firstSpike() {
    return Arrays.stream(times)
        .filter(t -> t.length > 0)
        .mapToDouble(t -> t[0])
        .min()
        .orElse(Double.NaN);
  }

  /** Returns the time of the last spike, or NaN if there is none. */
  public double lastSpike() {
    return Arrays.stream(times)
        .filter(t -> t.length > 0)
        .mapToDouble(t -> t[t.length - 1])
        .max()
        .orElse(Double.NaN);
  }

  /** Returns one unit's mean firing rate in Hz; NaN if the interval has no length. */
  public double rate(int unit) {
    return stop > start ? times[unit].length / duration() : Double.NaN;
  }

  /** Returns the spikes from {@code from} to {@code to}, both included, observed over that time. */
  public SpikeTrains slice(double from, double to) {
    Map<String, double[]> kept = new HashMap<>();
    for (int unit = 0; unit < times.length; unit++) {
      int first = Numbers.firstAtLeast(times[unit], from);
      int end = Math.max(first, Numbers.firstAtLeast(times[unit], Math.nextUp(to)));
      kept.put(names.get(unit), Arrays.copyOfRange(times[unit], first, end));
    }
    return adopt(kept, from, to);
  }

  /**
   * Returns the named units alone.
   *
   * @throws BadInputException if a name is not a unit's
   */
  public SpikeTrains select(Collection<String> wanted) {
    Set<String> unknown = new LinkedHashSet<>(wanted);
    names.forEach(unknown::remove);
    Require.that(
        unknown.isEmpty(),
        "The recording has no unit named "
            + Text.some(unknown)
            + ". Its units are "
            + Text.some(names)
            + ".");
    return withUnits(wanted);
  }

  /** Returns the named units alone; a name that is not a unit's becomes a silent unit. */
  @Internal
  public SpikeTrains withUnits(Collection<String> wanted) {
    Map<String, Integer> index = UnitNames.index(names);
    List<String> kept = wanted.stream().distinct().sorted(UnitNames.ORDER).toList();
    double[][] trains =
        kept.stream()
            .map(index::get)
            .map(unit -> unit == null ? new double[0] : times[unit])
            .toArray(double[][]::new);
    return new SpikeTrains(kept, trains, start, stop);
  }

  /** Returns a checksum of the names, the times and the interval. */
  @Internal
  public String checksum() {
    Digest digest = new Digest().add(new double[] {start, stop});
    for (int unit = 0; unit < times.length; unit++) {
      digest.add(names.get(unit)).add(times[unit]);
    }
    return digest.hex();
  }
}
