package org.spikewire.spikes;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.spikewire.BadInputException;
import org.spikewire.Internal;
import org.spikewire.support.Digest;
import org.spikewire.support.Require;
import org.spikewire.support.Text;

/**
 * The spike times of named units over an observed interval, in seconds. Immutable.
 *
 * <p>Units are ordered by name, numerically where names are numbers. Each unit's times are sorted,
 * and a time may repeat. A unit may be silent.
 *
 * <p>The interval may have gaps, which count in no rate. Trials that had clocks of their own lie
 * end to end on the recording's clock. {@link #intervals} lists the unbroken stretches.
 *
 * <p>A recording that was read from counts in bins has each spike at its bin's centre, and a part
 * of it is a whole number of bins.
 */
public final class SpikeTrains {

  private final List<String> names;
  private final double[][] times;
  private final double start;
  private final double stop;
  private final Structure structure;

  /** A unit's spikes in one unbroken stretch of observation. */
  @Internal
  public record Stretch(double start, double stop, double[] times) {}

  /** {@code instant} is the start and the stop if no time is observed. */
  private SpikeTrains(List<String> names, double[][] times, Structure structure, double instant) {
    this.names = names;
    this.times = times;
    this.structure = structure;
    this.start = structure.observed().isEmpty() ? instant : structure.observed().start();
    this.stop = structure.observed().isEmpty() ? instant : structure.observed().stop();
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
    return new SpikeTrains(names, times, Structure.plain(start, stop), start);
  }

  /** Returns the recording with another structure, without the spikes that it leaves unobserved. */
  @Internal
  public SpikeTrains with(Structure other) {
    Structure own = other.of(names);
    double[][] kept = new double[times.length][];
    for (int unit = 0; unit < kept.length; unit++) {
      double[] train = times[unit];
      Spans observed = own.observed(names.get(unit));
      kept[unit] =
          train.length == 0 || observed.covers(train[0], train[train.length - 1])
              ? train
              : observed.keep(train);
    }
    return new SpikeTrains(names, kept, own, start);
  }

  /** Returns the gaps, the trials and the units' properties. */
  @Internal
  public Structure structure() {
    return structure;
  }

  /** Returns the recording over those of its observed times that are also among the given ones. */
  @Internal
  public SpikeTrains within(Spans time) {
    return with(structure.over(structure.observed().intersect(time)));
  }

  /**
   * Returns the start and the stop of each unbroken stretch of observation, in order. A stretch
   * ends at a gap and at the end of a trial.
   */
  public double[][] intervals() {
    return stretches(structure.observed(), new double[0]).stream()
        .map(stretch -> new double[] {stretch.start, stretch.stop})
        .toArray(double[][]::new);
  }

  /** Returns a unit's spikes in each stretch in which it was observed. */
  @Internal
  public List<Stretch> stretches(int unit) {
    return stretches(structure.observed(names.get(unit)), times[unit]);
  }

  private List<Stretch> stretches(Spans observed, double[] train) {
    if (structure.isContinuous()) {
      return List.of(new Stretch(start, stop, train));
    }
    List<Spans.Span> pieces = structure.cut(observed);
    List<Stretch> all = new ArrayList<>();
    for (int k = 0; k < pieces.size(); k++) {
      Spans.Span piece = pieces.get(k);
      boolean touches = k + 1 < pieces.size() && pieces.get(k + 1).start() == piece.stop();
      Spans.Span own = touches ? new Spans.Span(piece.start(), Math.nextDown(piece.stop())) : piece;
      all.add(new Stretch(piece.start(), piece.stop(), own.keep(train)));
    }
    return all;
  }

  /** Returns a continuous recording for each stretch in which every unit was observed. */
  @Internal
  public List<SpikeTrains> split() {
    if (structure.isContinuous()) {
      return List.of(this);
    }
    Spans common = structure.observedByAll();
    List<List<Stretch>> byUnit =
        Arrays.stream(times).map(train -> stretches(common, train)).toList();
    List<Spans.Span> pieces = structure.cut(common);
    return IntStream.range(0, pieces.size())
        .mapToObj(
            k ->
                new SpikeTrains(
                    names,
                    byUnit.stream().map(unit -> unit.get(k).times).toArray(double[][]::new),
                    new Structure(
                        Spans.of(List.of(pieces.get(k))),
                        Map.of(),
                        List.of(),
                        Map.of(),
                        structure.binWidth()),
                    start))
        .toList();
  }

  /**
   * Returns what the file says of a unit, under those of the keys probe, well, population, shank,
   * channel, x, y, z, depth, region and quality that it has.
   */
  public Map<String, String> properties(int unit) {
    Map<String, String> known = new LinkedHashMap<>();
    new TreeMap<>(structure.properties().getOrDefault(names.get(unit), Map.of()))
        .forEach((key, value) -> known.put(key.key(), value));
    return known;
  }

  /** Returns the same recording, in which a time that a unit repeats counts once. */
  public SpikeTrains distinct() {
    return new SpikeTrains(
        names,
        Arrays.stream(times).map(SpikeTrains::distinct).toArray(double[][]::new),
        structure,
        start);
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

  /** Returns the length of the observed interval, without its gaps. */
  public double duration() {
    return structure.observed().length();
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

  /** Returns one unit's mean firing rate in Hz while it was observed; NaN if that was no time. */
  public double rate(int unit) {
    double observed = structure.observed(names.get(unit)).length();
    return observed > 0 ? times[unit].length / observed : Double.NaN;
  }

  /**
   * Returns the spikes from {@code from} to {@code to}, both included, observed over that time but
   * for the gaps in it.
   */
  public SpikeTrains slice(double from, double to) {
    Map<String, double[]> kept = new HashMap<>();
    for (int unit = 0; unit < times.length; unit++) {
      kept.put(names.get(unit), new Spans.Span(from, to).keep(times[unit]));
    }
    SpikeTrains plain = adopt(kept, from, to);
    return from == to
        ? plain
        : plain.with(structure.over(Spans.of(from, to).minus(structure.observed().gaps())));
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
    return new SpikeTrains(kept, trains, structure.of(kept), start);
  }

  /** Returns a checksum of the names, the times, the intervals and the trials' borders. */
  @Internal
  public String checksum() {
    Digest digest = new Digest().add(new double[] {start, stop});
    for (int unit = 0; unit < times.length; unit++) {
      digest.add(names.get(unit)).add(times[unit]);
      if (!structure.isContinuous()) {
        stretches(unit).forEach(each -> digest.add(new double[] {each.start, each.stop}));
      }
    }
    return digest.hex();
  }
}
