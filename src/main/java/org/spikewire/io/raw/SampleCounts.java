package org.spikewire.io.raw;

import java.math.BigInteger;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spikewire.Progress;
import org.spikewire.support.IntList;
import org.spikewire.support.Numbers;
import org.spikewire.support.Text;

/** Mends times that count samples in an integer type that could not hold them, and takes rates. */
public final class SampleCounts {
  private static final double WRAP = 0x1p32;

  /** A fall of 2³² less this is a wrap: at 30 kHz, 37 minutes without any spike. */
  private static final double LONGEST_SILENCE = 0x1p26;

  private SampleCounts() {}

  /** Returns the time at each index as it was meant, and says so if that is not as it is stored. */
  public static IntToDoubleFunction of(Column times, Progress progress) {
    if (!times.isIntegral()) {
      return times::number;
    }
    int count = times.length();
    IntList wraps = new IntList();
    int underflows = 0;
    double least = 0;
    double most = 0;
    double before = Double.NaN;
    for (int i = 0; i < count; i++) {
      double time = signed(times, i);
      underflows += time < 0 && times.number(i) > 0 ? 1 : 0;
      least = Math.min(least, time);
      most = Math.max(most, time);
      if (before - time > WRAP - LONGEST_SILENCE) {
        wraps.add(i);
      }
      before = time;
    }
    boolean straddles = least < LONGEST_SILENCE - WRAP / 2 && most > WRAP / 2 - LONGEST_SILENCE;
    if (most - least < WRAP && most < WRAP && (wraps.size() > 0 || straddles)) {
      progress.note(
          times.source()
              + ": its 32-bit sample counts overflowed and wrapped round. They are unwrapped.");
      int[] at = wraps.toArray();
      return at.length > 0 && risesBut(times, at.length)
          ? i -> signed(times, i) + WRAP * Numbers.firstAtLeast(at, i + 1)
          : i -> signed(times, i) + (signed(times, i) < 0 ? WRAP : 0);
    }
    if (underflows == 0) {
      return times::number;
    }
    progress.note(
        times.source()
            + ": "
            + Text.count(underflows, "negative sample count")
            + " stored as unsigned, near 2^64, as a sorter leaves when it shifts a spike to before"
            + " the start. Each is read as the negative number.");
    return i -> signed(times, i);
  }

  /** Whether the times are in order, so that their place says how often they have wrapped. */
  private static boolean risesBut(Column times, int wraps) {
    return IntStream.range(1, times.length())
            .filter(i -> signed(times, i - 1) - signed(times, i) > LONGEST_SILENCE)
            .count()
        == wraps;
  }

  private static double signed(Column times, int index) {
    double time = times.number(index);
    return time > 0x1p63 ? (double) new BigInteger(times.text(index)).longValue() : time;
  }

  /** Takes a rate that stands beside the times, if they state no unit and are all whole numbers. */
  public static void takeRate(RawSpikes raw, double rate, Object source, Progress progress) {
    if (raw.ticksPerSecond <= 0
        && rate > 0
        && Double.isFinite(rate)
        && Stream.concat(Stream.of(raw), raw.trials().values().stream())
            .flatMap(part -> part.units().values().stream())
            .allMatch(times -> ArraySpikes.areWhole(times.toArray()))) {
      raw.ticksPerSecond = rate;
      progress.note(
          source
              + " gives "
              + Text.exact(rate)
              + " Hz, and the times are whole numbers, so they are read as samples at that rate.");
    }
  }
}
