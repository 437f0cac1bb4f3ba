package org.spikewire.measure;

import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.spikewire.Internal;
import org.spikewire.spikes.SpikeTrains;
import org.spikewire.support.Numbers;

/**
 * Statistics of the intervals between one unit's spikes. Each is NaN with fewer than three spikes.
 */
@Internal
public final class Intervals {
  private Intervals() {}

  /** Returns the intervals between distinct times. */
  public static double[] of(double[] train) {
    return IntStream.range(1, train.length)
        .mapToDouble(k -> train[k] - train[k - 1])
        .filter(gap -> gap > 0)
        .toArray();
  }

  /** Returns the share of spikes that follow another within a time, duplicates included. */
  public static double violations(double[] train, double refractory) {
    return Numbers.share(
        Numbers.tabulate(Math.max(0, train.length - 1), k -> train[k + 1] - train[k]),
        gap -> gap < refractory * (1 - 1e-6));
  }

  /** Returns the coefficient of variation, which is 1 for a Poisson process. */
  public static double cv(double[] train) {
    double[] intervals = of(train);
    return intervals.length < 2
        ? Double.NaN
        : Math.sqrt(Numbers.variance(intervals)) / Numbers.mean(intervals);
  }

  /**
   * Returns Shinomoto's local variation, which is 1 for a Poisson process even if its rate drifts.
   */
  public static double lv(double[] train) {
    double[] intervals = of(train);
    return 3
        * Numbers.mean(
            Numbers.tabulate(
                Math.max(0, intervals.length - 1),
                k ->
                    Math.pow(
                        (intervals[k] - intervals[k + 1]) / (intervals[k] + intervals[k + 1]), 2)));
  }

  /** Returns the variance over the mean of the counts in whole windows; NaN with fewer than two. */
  public static double fano(double[] train, double start, double stop, double window) {
    double windows = Math.floor((stop - start) / window + 1e-9);
    double sum = 0;
    double squares = 0;
    double last = -1;
    int count = 0;
    for (double time : train) {
      double index = Math.floor((time - start) / window);
      count = index == last ? count + 1 : 1;
      last = index;
      sum += index < windows ? 1 : 0;
      squares += index < windows ? 2 * count - 1 : 0;
    }
    return windows < 2 ? Double.NaN : squares / sum - sum / windows;
  }

  /** Returns the mean of a statistic over the units that have it. */
  public static double mean(SpikeTrains spikes, ToDoubleFunction<double[]> statistic) {
    return Numbers.mean(
        Numbers.finite(
            Numbers.tabulate(spikes.units(), unit -> statistic.applyAsDouble(spikes.view(unit)))));
  }
}
