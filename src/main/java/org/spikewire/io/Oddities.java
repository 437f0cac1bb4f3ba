package org.spikewire.io;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.spikewire.Progress;
import org.spikewire.io.raw.RawSpikes;
import org.spikewire.support.DoubleList;
import org.spikewire.support.Text;

/** Looks at times as a file stores them, for signs that they are not what they seem. */
record Oddities(Path file, Progress progress) {
  /** What programs write where there is no spike. */
  private static final Set<Double> PLACEHOLDERS = Set.of(-1.0, -99.0, -999.0, -9999.0);

  /** Times that fall back more often than once in this many spikes are merely unsorted. */
  private static final int SHORTEST_RUN = 5;

  /** Leaves placeholders out, and says if clocks start again. */
  void check(RawSpikes raw) {
    if (raw.stored == null) {
      dropPlaceholders(raw);
      noteRestarts(raw);
    }
  }

  /** A placeholder is the only negative time, and stands more than once. */
  private void dropPlaceholders(RawSpikes raw) {
    List<Map<String, DoubleList>> parts =
        Stream.concat(Stream.of(raw), raw.trials().values().stream())
            .map(RawSpikes::units)
            .toList();
    DoubleSummaryStatistics negative = new DoubleSummaryStatistics();
    for (Map<String, DoubleList> units : parts) {
      for (DoubleList times : units.values()) {
        for (int k = 0; k < times.size(); k++) {
          if (times.get(k) < 0) {
            negative.accept(times.get(k));
          }
        }
      }
    }
    if (negative.getMin() != negative.getMax() || !PLACEHOLDERS.contains(negative.getMin())) {
      return;
    }
    String value = Text.exact(negative.getMin());
    if (negative.getCount() == 1) {
      progress.note(
          file
              + ": its one negative time, "
              + value
              + ", may be a placeholder. It is read as a spike; `start` 0 leaves it out.");
      return;
    }
    for (Map<String, DoubleList> units : parts) {
      units.replaceAll(
          (name, times) -> {
            DoubleList kept = new DoubleList();
            Arrays.stream(times.toArray()).filter(time -> time >= 0).forEach(kept::add);
            return kept;
          });
    }
    progress.note(
        file
            + ": its "
            + Text.count(negative.getCount())
            + " times of "
            + value
            + " are placeholders, as no other time is negative. They are left out.");
  }

  private void noteRestarts(RawSpikes raw) {
    List<DoubleList> judged =
        raw.units().values().stream().filter(times -> times.size() >= 2 * SHORTEST_RUN).toList();
    long restarting = judged.stream().filter(Oddities::startsAgain).count();
    if (2 * restarting > judged.size()) {
      progress.note(
          file
              + ": the times of "
              + (restarting == judged.size() ? "each unit" : Text.count(restarting, "unit"))
              + " start again, so sessions or trials seem to lie over each other. Rates are then"
              + " too high, and correlations false. Save each on its own, or in a table with a"
              + " column named session or trial.");
    }
  }

  /** Whether times rise in long runs that together cover their range much more than once. */
  private static boolean startsAgain(DoubleList times) {
    int falls = 0;
    double climbed = 0;
    double least = times.get(0);
    double most = least;
    for (int k = 1; k < times.size(); k++) {
      double change = times.get(k) - times.get(k - 1);
      falls += change < 0 ? 1 : 0;
      climbed += Math.max(0, change);
      least = Math.min(least, times.get(k));
      most = Math.max(most, times.get(k));
    }
    return falls > 0
        && (falls + 1L) * SHORTEST_RUN <= times.size()
        && climbed > 1.2 * (most - least);
  }
}
