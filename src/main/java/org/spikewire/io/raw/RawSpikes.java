package org.spikewire.io.raw;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.spikewire.BadInputException;
import org.spikewire.io.input.TimeUnits;
import org.spikewire.support.DoubleList;
import org.spikewire.support.Numbers;
import org.spikewire.support.Require;
import org.spikewire.support.Text;

/** Spikes as a reader finds them: in any order, and in the file's own unit of time. */
public final class RawSpikes {
  /** The quality of a unit that is left out unless it is asked for. */
  public static final String NOISE = "noise";

  private static final int MOST_UNITS = 1_000_000;

  private final Map<String, DoubleList> units = new HashMap<>();
  private final @Nullable DoubleList[] bySmallId = new DoubleList[1 << 14];

  /** The files that were read. */
  public final Set<Path> files = new LinkedHashSet<>();

  /** The sorter's or the curator's label of each unit that has one. */
  public final Map<String, String> qualities = new HashMap<>();

  /** Whether the file holds one unit, and does not name it. */
  public boolean loneUnit;

  /** The format, as {@code info} names it. */
  public final String format;

  /** As the file states it; or {@link TimeUnits#UNKNOWN}, or {@link TimeUnits#SAMPLED}. */
  public double ticksPerSecond = TimeUnits.UNKNOWN;

  /** The observed interval in the file's unit of time, or NaN where it states none. */
  public double start = Double.NaN;

  public double stop = Double.NaN;

  /** Starts without any unit. */
  public RawSpikes(String format) {
    this.format = format;
  }

  /** Returns a unit's times, declaring the unit if it is new. */
  public DoubleList unit(String name) {
    Require.that(
        units.size() < MOST_UNITS,
        "The recording has over a million units, which is the limit. Check that its units and times"
            + " are not swapped.");
    return units.computeIfAbsent(name, key -> new DoubleList());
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
    if (id < 0 || id >= bySmallId.length) {
      return unit(Text.exact(id));
    }
    DoubleList known = bySmallId[(int) id];
    if (known == null) {
      known = unit(Text.exact(id));
      bySmallId[(int) id] = known;
    }
    return known;
  }

  /** Returns whether a unit has been declared. */
  public boolean has(String name) {
    return units.containsKey(name);
  }

  /** Adds to a unit's times, which must be finite. */
  public void addAll(String name, double[] times, Object source) {
    DoubleList unit = unit(name);
    for (int i = 0; i < times.length; i++) {
      unit.add(finite(times[i], source, i));
    }
  }

  /** Takes over another file's spikes. */
  public void absorb(RawSpikes other, UnaryOperator<String> rename) {
    other.drain(1).forEach((name, times) -> addAll(rename.apply(name), times, name));
    qualities.putAll(other.qualities);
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
    Arrays.fill(bySmallId, null);
    Map<String, double[]> seconds = new HashMap<>();
    for (String name : List.copyOf(units.keySet())) {
      DoubleList times = requireNonNull(units.remove(name));
      seconds.put(name, Numbers.tabulate(times.size(), i -> times.get(i) / ticks));
    }
    return seconds;
  }
}
