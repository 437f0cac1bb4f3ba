package org.spikewire.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import org.spikewire.BadInputException;
import org.spikewire.Progress;
import org.spikewire.io.input.TimeUnits;
import org.spikewire.io.raw.RawSpikes;
import org.spikewire.spikes.Structure;
import org.spikewire.support.DoubleList;
import org.spikewire.support.Text;

/** Settles a file's unit of time, and lays trials that have clocks of their own end to end. */
record Clocks(Path file, ReadOptions options, Progress progress) {
  /** A recording starts at 0 if its first spike is within this share of the last one's time. */
  private static final double NEAR_ZERO = 0.05;

  private static final double LONGEST_S = 1e12;

  /** Returns where a recording is taken to start, if only its first and last spike are known. */
  static double usualStart(double first, double last) {
    return first <= NEAR_ZERO * last ? Math.min(0, first) : first;
  }

  /** Returns how many of the file's time units make a second. */
  double ticksPerSecond(RawSpikes raw) {
    if (options.ticksPerSecond() > 0) {
      if (raw.ticksPerSecond > 0 && raw.ticksPerSecond != options.ticksPerSecond()) {
        progress.note(
            file
                + " states "
                + Text.exact(raw.ticksPerSecond)
                + " ticks a second; your "
                + Text.exact(options.ticksPerSecond())
                + " is used instead.");
      }
      return options.ticksPerSecond();
    }
    if (raw.ticksPerSecond == TimeUnits.SAMPLED) {
      throw new BadInputException(
          file,
          "its times count samples, and it does not state their rate. Give it, as in"
              + " `ticksPerSecond` 30000.");
    }
    if (raw.ticksPerSecond == TimeUnits.UNKNOWN) {
      progress.note(
          file
              + " does not state its unit of time, so seconds are assumed. If that is wrong, give"
              + " `ticksPerSecond`.");
      return 1;
    }
    return raw.ticksPerSecond;
  }

  /** Throws if a time in seconds is beyond the limit. */
  void requireInRange(double... times) {
    double furthest = Arrays.stream(times).map(Math::abs).max().orElse(0);
    if (!(furthest <= LONGEST_S)) {
      throw new BadInputException(
          file,
          "its times reach "
              + Text.number(furthest)
              + " s. Give their unit with `ticksPerSecond`, or remove the time that is wrong.");
    }
  }

  /** Moves the spikes of a recording's trials onto its own clock. All times are in seconds. */
  List<Structure.Trial> layOut(RawSpikes raw) {
    DoubleSummaryStatistics all = new DoubleSummaryStatistics();
    raw.trials().values().forEach(trial -> all.combine(trial.extent()));
    if (all.getCount() == 0) {
      return List.of();
    }
    requireInRange(all.getMin(), all.getMax());
    List<Structure.Trial> trials = new ArrayList<>();
    boolean assumed = false;
    for (Map.Entry<String, RawSpikes> entry : raw.trials().entrySet()) {
      RawSpikes own = entry.getValue();
      DoubleSummaryStatistics extent = raw.trialsAreAlike ? all : own.extent();
      boolean stated = !Double.isNaN(own.stop);
      if (!stated && extent.getCount() == 0) {
        own.names().forEach(raw::unit);
        continue;
      }
      assumed |= !stated;
      // A trial starts at 0 unless its spikes say otherwise. Whole milliseconds keep the ticks of
      // the usual clocks in step from trial to trial.
      double first =
          extent.getMin() <= extent.getMax() / 2 ? Math.min(0, extent.getMin()) : extent.getMin();
      double from = stated ? own.start : Math.floor(1e3 * first) / 1e3;
      double to = stated ? own.stop : (Math.floor(1e3 * extent.getMax() + 1e-6) + 1) / 1e3;
      double start = trials.isEmpty() ? from : trials.get(trials.size() - 1).stop();
      Structure.Trial trial =
          new Structure.Trial(
              entry.getKey(), rounded(start - from), start, rounded(start + to - from));
      requireInRange(trial.stop());
      own.drain(1)
          .forEach(
              (name, times) -> {
                DoubleList unit = raw.unit(name);
                for (double time : times) {
                  unit.add(
                      Math.max(
                          start, Math.min(trial.origin() + time, Math.nextDown(trial.stop()))));
                }
              });
      trials.add(trial);
    }
    raw.start = trials.get(0).start();
    raw.stop = trials.get(trials.size() - 1).stop();
    String kind = raw.trialsAreAlike ? "trial" : "segment";
    progress.note(
        file
            + ": "
            + Text.count(trials.size(), kind)
            + " with clocks of their own, put end to end and kept apart."
            + (!assumed
                ? ""
                : raw.trialsAreAlike
                    ? " Each is taken to last "
                        + Text.number(trials.get(0).stop() - raw.start, 6)
                        + " s, up to the latest spike in any."
                    : " Each is taken to end at its last spike."));
    return trials;
  }

  /** Rounds to the nanosecond, so that errors do not add up over the trials. */
  private static double rounded(double seconds) {
    return Math.rint(seconds * 1e9) / 1e9;
  }
}
