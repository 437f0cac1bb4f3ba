package org.spikewire.train.decoding;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.spikewire.Progress;
import org.spikewire.spikes.AxisNames;
import org.spikewire.spikes.TimedSeries;
import org.spikewire.support.Numbers;
import org.spikewire.support.Text;

/**
 * Finds the samples in which a tracker did not follow the animal, but wrote numbers all the same. A
 * decoder that took them for behaviour would learn that everything the animal did meanwhile, such
 * as sleep, happens at one spot.
 */
public final class TrackerFaults {
  /** Nothing shorter than this, in seconds, is taken for a stuck tracker. */
  private static final double LEAST_STUCK = 10;

  /**
   * An animal's rests come in all lengths. A stuck tracker's are few, and this many times longer
   * than any other.
   */
  private static final double STANDS_OUT = 5;

  private static final int MOST_STUCK = 10;

  private static final String MEND = " That time is left out; if it is real, use `keepFrozen`.";

  private TrackerFaults() {}

  /**
   * Returns the series without those samples, and notes what was left out. A code for "lost" is
   * looked for in all columns together, in the axes of each point, and in each column alone.
   */
  public static TimedSeries removed(TimedSeries series, Progress progress) {
    List<String> names = series.names();
    List<Integer> all = IntStream.range(0, names.size()).boxed().toList();
    Collection<List<Integer>> points =
        all.stream()
            .collect(
                Collectors.groupingBy(
                    c -> AxisNames.stem(names.get(c)), LinkedHashMap::new, Collectors.toList()))
            .values();
    TimedSeries moving = withoutStuck(series, all, progress);
    double[] longest = Numbers.tabulate(names.size(), c -> LostCodes.longestStep(moving.column(c)));
    TimedSeries kept = withoutLost(moving, all, longest, true, progress);
    for (List<Integer> point : points) {
      if (point.size() > 1 && point.size() < all.size()) {
        kept = withoutLost(kept, point, longest, true, progress);
      }
      for (int column : all.size() > 1 ? point : List.<Integer>of()) {
        kept = withoutLost(kept, List.of(column), longest, point.size() > 1, progress);
      }
    }
    // Among long runs of a code, a stuck tracker did not stand out.
    return kept.equals(moving) ? kept : withoutStuck(kept, all, progress);
  }

  /** Unless {@code isPosition}, 0 is no code: it is what a stimulus is while it is off. */
  private static TimedSeries withoutLost(
      TimedSeries series,
      List<Integer> chosen,
      double[] longest,
      boolean isPosition,
      Progress progress) {
    if (chosen.size() == 1 && staysWithinATurn(series, chosen.get(0))) {
      return series;
    }
    boolean whole = chosen.size() == series.names().size();
    BitSet lost = new BitSet();
    double[] own = chosen.stream().mapToDouble(column -> longest[column]).toArray();
    for (LostCodes.Code code :
        LostCodes.in(columns(series, chosen), own, whole || chosen.size() > 1)) {
      if (isPosition || code.values().get(0) != 0) {
        lost.or(code.samples());
        progress.note(
            "The behaviour"
                + (whole
                    ? ""
                    : " in " + Text.some(chosen.stream().map(series.names()::get).toList()))
                + " leaps "
                + Text.count(code.times(), "time")
                + " to exactly "
                + Text.some(code.values().stream().map(value -> Text.number(value, 6)).toList())
                + " ("
                + Text.count(code.samples().cardinality(), "row")
                + "), as when a tracker loses the animal."
                + MEND);
      }
    }
    return series.without(chosen, lost);
  }

  /** An angle leaps whenever it wraps, so only -1 or a value outside its turn can be a code. */
  private static boolean staysWithinATurn(TimedSeries series, int column) {
    if (series.period(column).isEmpty()) {
      return false;
    }
    DoubleSummaryStatistics range =
        Arrays.stream(series.column(column)).filter(Double::isFinite).summaryStatistics();
    return range.getMin() != -1
        && range.getMax() - range.getMin() <= series.period(column).getAsDouble();
  }

  private static double[][] columns(TimedSeries series, List<Integer> chosen) {
    return chosen.stream().map(series::column).toArray(double[][]::new);
  }

  private static TimedSeries withoutStuck(
      TimedSeries series, List<Integer> all, Progress progress) {
    Runs runs = Runs.of(columns(series, all));
    List<Integer> stuck = runs.areFew() ? List.of() : stuck(runs, series.step());
    double[] times = series.times();
    if (!stuck.isEmpty()) {
      progress.note(
          "The behaviour does not change at all from "
              + stuck.stream()
                  .sorted()
                  .map(
                      run ->
                          Text.number(times[runs.first(run)], 5)
                              + " s to "
                              + Text.number(times[runs.end(run) - 1], 5)
                              + " s")
                  .collect(Collectors.joining(" and from "))
              + ", as when a tracker is stuck."
              + MEND);
    }
    BitSet faulty = new BitSet();
    stuck.forEach(run -> faulty.set(runs.first(run), runs.end(run)));
    return series.without(all, faulty);
  }

  private static List<Integer> stuck(Runs runs, double step) {
    IntToDoubleFunction seconds = run -> (runs.end(run) - runs.first(run)) * step;
    // A run that is shorter than this cannot keep a stuck one from standing out.
    List<Integer> longest =
        IntStream.range(0, runs.count())
            .filter(run -> STANDS_OUT * seconds.applyAsDouble(run) >= LEAST_STUCK)
            .boxed()
            .sorted(Comparator.comparingDouble(seconds::applyAsDouble).reversed())
            .limit(MOST_STUCK + 1)
            .toList();
    for (int count = Math.min(longest.size(), MOST_STUCK); count > 0; count--) {
      double next = count < longest.size() ? seconds.applyAsDouble(longest.get(count)) : step;
      if (seconds.applyAsDouble(longest.get(count - 1))
          >= Math.max(LEAST_STUCK, STANDS_OUT * next)) {
        return longest.subList(0, count);
      }
    }
    return List.of();
  }
}
