package org.spikewire.io.raw;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.spikewire.BadInputException;
import org.spikewire.io.input.TimeUnits;
import org.spikewire.spikes.Spans;
import org.spikewire.spikes.Structure;
import org.spikewire.spikes.UnitNames;
import org.spikewire.spikes.UnitProperty;
import org.spikewire.support.DoubleList;
import org.spikewire.support.Numbers;
import org.spikewire.support.Require;
import org.spikewire.support.Text;

/** Spikes as a reader finds them: in any order, and in the file's own unit of time. */
public final class RawSpikes {
  /** The quality of a unit that is left out unless it is asked for. */
  public static final String NOISE = "noise";

  private static final int MOST_UNITS = 1_000_000;
  private static final int MOST_TRIALS = 100_000;
  private static final int SMALL_IDS = 1 << 14;

  private final Map<String, DoubleList> units = new HashMap<>();
  private final List<@Nullable DoubleList> bySmallId = new ArrayList<>();
  private final Map<String, RawSpikes> trials = new LinkedHashMap<>();

  /** The files that were read. */
  public final Set<Path> files = new LinkedHashSet<>();

  /** What is known of each unit. */
  public final Map<String, Map<UnitProperty, String>> properties = new HashMap<>();

  /** When each unit was observed, in the file's unit of time, for those of which it says so. */
  public final Map<String, Spans> observed = new HashMap<>();

  /** The time that the file marks as unusable, in its unit of time. */
  public Spans invalid = Spans.NONE;

  /** Whether the trials repeat one protocol, and so share one length; segments do not. */
  public boolean trialsAreAlike = true;

  /** Whether this is the sorting of one probe, whose units are no other file's. */
  public boolean oneProbe;

  /** The structure that Spikewire stored with the spikes, which is taken as it is. */
  public @Nullable Structure stored;

  /** Whether the file holds one unit, and does not name it. */
  public boolean loneUnit;

  /** The format, as {@code info} names it. */
  public final String format;

  /** As the file states it; or {@link TimeUnits#UNKNOWN}, or {@link TimeUnits#SAMPLED}. */
  public double ticksPerSecond = TimeUnits.UNKNOWN;

  /** Whether the times are in seconds already, whatever the options say of the files. */
  public boolean inSeconds;

  /** The observed interval in the file's unit of time, or NaN where it states none. */
  public double start = Double.NaN;

  public double stop = Double.NaN;

  /** The width of a bin in the file's unit of time, if the file holds only counts. */
  public OptionalDouble binWidth = OptionalDouble.empty();

  /** Starts without any unit. */
  public RawSpikes(String format) {
    this.format = format;
  }

  /** Returns a unit's times, declaring the unit if it is new. */
  public DoubleList unit(String name) {
    DoubleList times = units.computeIfAbsent(name, key -> new DoubleList());
    Require.that(
        units.size() <= MOST_UNITS,
        "The recording has over a million units, which is the limit. Check that its units and times"
            + " are not swapped.");
    return times;
  }

  /** Returns the spikes of a trial that has its own clock, declaring the trial if it is new. */
  public RawSpikes trial(String name) {
    RawSpikes trial = trials.computeIfAbsent(name, key -> new RawSpikes(format));
    Require.that(
        trials.size() <= MOST_TRIALS,
        "The recording has over 100,000 trials, which is the limit. Check that its column of trials"
            + " holds nothing else.");
    return trial;
  }

  /** Takes a structure that Spikewire stored, in seconds. */
  public void restore(Structure structure) {
    stored = structure;
    properties.putAll(structure.properties());
    observed.putAll(structure.observedByUnit());
    invalid = structure.observed().gaps();
    binWidth = structure.binWidth();
  }

  /** Takes the width of some bins, which must be that of all the others. */
  public void takeBinWidth(double width, Object source) {
    if (!(Math.abs(binWidth.orElse(width) - width) <= 1e-6 * width)) {
      throw new BadInputException(source, "its bins differ in width. Use bins of one width.");
    }
    binWidth = OptionalDouble.of(binWidth.orElse(width));
  }

  /** Returns the trials by name, in the order in which they were declared. */
  public Map<String, RawSpikes> trials() {
    return trials;
  }

  /** Returns each unit's times as stored, but for those in trials. */
  public Map<String, DoubleList> units() {
    return units;
  }

  /** Returns the names of all units, those in trials too. */
  public Set<String> names() {
    Set<String> names = new HashSet<>(units.keySet());
    trials.values().forEach(trial -> names.addAll(trial.units.keySet()));
    return names;
  }

  /** Returns the extent of the times, but for those in trials. */
  public DoubleSummaryStatistics extent() {
    DoubleSummaryStatistics extent = new DoubleSummaryStatistics();
    for (DoubleList times : units.values()) {
      for (int k = 0; k < times.size(); k++) {
        extent.accept(times.get(k));
      }
    }
    return extent;
  }

  /** Sets a unit's property, unless the value is blank or stands for none. */
  public void describe(String unit, UnitProperty key, String value) {
    String text = UnitNames.normalise(value.strip());
    if (!text.isEmpty() && !text.equalsIgnoreCase("nan")) {
      properties.computeIfAbsent(unit, name -> new EnumMap<>(UnitProperty.class)).put(key, text);
    }
  }

  /**
   * Returns the times of the unit with a whole number for its id, found at {@code index} in {@code
   * source}.
   */
  public DoubleList unit(double id, Object source, long index) {
    if (id != Math.rint(id) || Double.isInfinite(id)) {
      throw new BadInputException(
          source,
          "the unit id at index " + index + " is " + id + ". Ids are whole numbers or text.");
    }
    if (id < 0 || id >= SMALL_IDS) {
      return unit(Text.exact(id));
    }
    while (bySmallId.size() <= id) {
      bySmallId.add(null);
    }
    DoubleList known = bySmallId.get((int) id);
    if (known == null) {
      known = unit(Text.exact(id));
      bySmallId.set((int) id, known);
    }
    return known;
  }

  /** Returns whether a unit has been declared. */
  public boolean has(String name) {
    return units.containsKey(name);
  }

  /** Adds to a unit's times, which must be finite. */
  public void addAll(String name, double[] times, Object source) {
    for (int i = 0; i < times.length; i++) {
      finite(times[i], source, i);
    }
    unit(name).addAll(times);
  }

  /** Takes over another's spikes, trials and properties, dividing its times by {@code ticks}. */
  public void absorb(RawSpikes other, UnaryOperator<String> rename, double ticks) {
    other.drain(ticks).forEach((name, times) -> addAll(rename.apply(name), times, name));
    other.binWidth.ifPresent(width -> takeBinWidth(width / ticks, "The recording"));
    other.properties.forEach(
        (name, known) -> known.forEach((key, value) -> describe(rename.apply(name), key, value)));
    other.trials.forEach(
        (name, theirs) -> {
          RawSpikes trial = trial(name);
          trial.absorb(theirs, rename, ticks);
          if (!Double.isNaN(theirs.stop)) {
            trial.start = theirs.start / ticks;
            trial.stop = theirs.stop / ticks;
          }
        });
  }

  /** Returns a time that is finite; {@code index} is its place in {@code source}. */
  public static double finite(double time, Object source, long index) {
    if (!Double.isFinite(time)) {
      throw new BadInputException(
          source,
          "the spike time at index "
              + index
              + " is "
              + time
              + ". Remove it; a silent unit needs no placeholder.");
    }
    return time;
  }

  /** Hands the times over in seconds, freeing each list as it goes. */
  public Map<String, double[]> drain(double ticks) {
    bySmallId.clear();
    Map<String, double[]> seconds = new HashMap<>();
    for (String name : List.copyOf(units.keySet())) {
      DoubleList times = requireNonNull(units.remove(name));
      seconds.put(name, Numbers.tabulate(times.size(), i -> times.get(i) / ticks));
    }
    return seconds;
  }
}
