package org.spikewire.io.input;

import java.util.Arrays;

/** Reads the unit of time from the name of a column or an array. */
public final class TimeUnits {
  private static final String SECONDS = "s|secs?|seconds?";
  private static final String MILLISECONDS = "ms|msecs?|millis|milliseconds?";
  private static final String MICROSECONDS = "us|usecs?|micros|microseconds?";
  private static final String SAMPLES =
      "samples?|ticks?|frames?|(sample|frame)(index|indices|idx|no|numbers?)";

  /** A pattern for every unit of time. */
  public static final String SPELLINGS =
      String.join("|", SECONDS, MILLISECONDS, MICROSECONDS, SAMPLES);

  /** In place of ticks per second: the name does not say. */
  public static final double UNKNOWN = 0;

  /** In place of ticks per second: the times count samples, at a rate that the user must give. */
  public static final double SAMPLED = -1;

  private TimeUnits() {}

  /** Returns the ticks per second that a name such as {@code time_ms} or {@code Time (s)} gives. */
  public static double ticksPerSecond(String name) {
    String[] words = name.replaceAll("(\\p{Ll})(\\p{Lu})", "$1 $2").split("[^\\p{L}]+", -1);
    String last = Arrays.stream(words).filter(word -> !word.isEmpty()).reduce("", (a, b) -> b);
    String unit =
        ColumnName.plain(last)
            .replaceFirst(
                "^(spike)?(time|timestamp)s?(?=" + "(" + MILLISECONDS + "|" + MICROSECONDS + ")$)",
                "");
    if (unit.matches(SECONDS)) {
      return 1;
    }
    if (unit.matches(MILLISECONDS)) {
      return 1e3;
    }
    if (unit.matches(MICROSECONDS)) {
      return 1e6;
    }
    return unit.matches(SAMPLES) || ColumnName.plain(name).matches(SAMPLES) ? SAMPLED : UNKNOWN;
  }
}
