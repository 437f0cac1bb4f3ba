package org.spikewire.measure;

import java.util.function.ToDoubleFunction;
import org.spikewire.Numbers;
import org.spikewire.spikes.SpikeTrains;

/**
 * Statistics of the intervals between one unit's spikes. Each is NaN with fewer than three spikes.
 */
public final class Intervals {
  private Intervals() {}

  /** Returns the intervals. */
  public static double[] of(double[] train) {
    return Numbers.tabulate(Math.max(0, train.length - 1), k -> train[k + 1] - train[k]);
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

  /** Returns the mean of a statistic over the units that have it. */
  public static double mean(SpikeTrains spikes, ToDoubleFunction<double[]> statistic) {
    return Numbers.mean(
        Numbers.finite(
            Numbers.tabulate(spikes.units(), unit -> statistic.applyAsDouble(spikes.view(unit)))));
  }
}
