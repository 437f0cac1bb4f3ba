package org.spikewire.io;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.spikewire.BadInputException;
import org.spikewire.DoubleList;
import org.spikewire.Numbers;

/** Spikes as a reader finds them: in any order, and in the file's own unit of time. */
final class RawSpikes {
  private final Map<String, DoubleList> units = new HashMap<>();

  /** The format, as {@code info} names it. */
  final String format;

  /** As the file states it; or {@link TimeUnits#UNKNOWN}, or {@link TimeUnits#SAMPLED}. */
  double ticksPerSecond = TimeUnits.UNKNOWN;

  /** The observed interval in the file's unit of time, or NaN where it states none. */
  double start = Double.NaN;

  double stop = Double.NaN;

  RawSpikes(String format) {
    this.format = format;
  }

  /** Returns a unit's times, declaring the unit if it is new. */
  DoubleList unit(String name) {
    return units.computeIfAbsent(name, key -> new DoubleList());
  }

  /** Returns a time that is finite; {@code index} is its place in {@code source}. */
  static double finite(double time, Object source, long index) {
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
  Map<String, double[]> drain(double ticks) {
    Map<String, double[]> seconds = new HashMap<>();
    for (String name : List.copyOf(units.keySet())) {
      DoubleList times = requireNonNull(units.remove(name));
      seconds.put(name, Numbers.tabulate(times.size(), i -> times.get(i) / ticks));
    }
    return seconds;
  }
}
