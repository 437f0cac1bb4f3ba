package org.spikewire.measure;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.spikewire.Internal;
import org.spikewire.spikes.SpikeTrains;
import org.spikewire.support.Numbers;

/**
 * Statistics of the intervals between one unit's spikes. Each is NaN with fewer than two intervals.
 * Those that take stretches use no interval and no window that spans two of them.
 */
@Internal
public final class Intervals {
  /**
   * A time this near to the edge of a window, as a share of one, is on the edge but for rounding.
   */
  private static final double ON_EDGE = 1e-7;

  private Intervals() {}

  /** Returns the intervals between distinct times. */
  public static double[] of(double[] train) {
    return gaps(train).filter(gap -> gap > 0).toArray();
  }

  /** Returns the intervals between distinct times within each stretch. */
  public static double[] of(List<SpikeTrains.Stretch> stretches) {
    return stretches.stream()
        .flatMapToDouble(each -> gaps(each.times()))
        .filter(gap -> gap > 0)
        .toArray();
  }

  private static DoubleStream gaps(double[] train) {
    return IntStream.range(1, train.length).mapToDouble(k -> train[k] - train[k - 1]);
  }

  private static List<SpikeTrains.Stretch> whole(double[] train) {
    return List.of(
        new SpikeTrains.Stretch(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, train));
  }

  /** Returns the share of spikes that follow another within a time, duplicates included. */
  public static double violations(List<SpikeTrains.Stretch> stretches, double refractory) {
    return Numbers.share(
        stretches.stream().flatMapToDouble(each -> gaps(each.times())).toArray(),
        gap -> gap < refractory * (1 - 1e-6));
  }

  /** Returns the coefficient of variation, which is 1 for a Poisson process. */
  public static double cv(double[] train) {
    return cv(whole(train));
  }

  /** The same over stretches. */
  public static double cv(List<SpikeTrains.Stretch> stretches) {
    double[] intervals = of(stretches);
    return intervals.length < 2
        ? Double.NaN
        : Math.sqrt(Numbers.variance(intervals)) / Numbers.mean(intervals);
  }

  /**
   * Returns Shinomoto's local variation, which is 1 for a Poisson process even if its rate drifts.
   */
  public static double lv(double[] train) {
    return lv(whole(train));
  }

  /** The same over stretches. */
  public static double lv(List<SpikeTrains.Stretch> stretches) {
    return 3
        * Numbers.mean(
            stretches.stream()
                .map(each -> of(each.times()))
                .flatMapToDouble(
                    gaps ->
                        IntStream.range(1, gaps.length)
                            .mapToDouble(
                                k ->
                                    Math.pow((gaps[k - 1] - gaps[k]) / (gaps[k - 1] + gaps[k]), 2)))
                .toArray());
  }

  /**
   * Returns the variance over the mean of the counts in whole windows; NaN with fewer than two. A
   * spike on an edge counts in the window that starts there.
   */
  public static double fano(List<SpikeTrains.Stretch> stretches, double window) {
    double windows = 0;
    double sum = 0;
    double squares = 0;
    for (SpikeTrains.Stretch stretch : stretches) {
      double whole = windowOf(stretch.stop(), stretch.start(), window);
      double last = -1;
      int count = 0;
      for (double time : stretch.times()) {
        double index = windowOf(time, stretch.start(), window);
        count = index == last ? count + 1 : 1;
        last = index;
        sum += index < whole ? 1 : 0;
        squares += index < whole ? 2 * count - 1 : 0;
      }
      windows += whole;
    }
    return windows < 2 ? Double.NaN : squares / sum - sum / windows;
  }

  /** Returns the number of whole windows from {@code origin} up to a time. */
  public static double windowOf(double time, double origin, double window) {
    return Math.floor(
        (time - origin + 4 * Math.ulp(time) + 4 * Math.ulp(origin)) / window + ON_EDGE);
  }

  /** Returns the mean of a statistic over the units that have it. */
  public static double mean(SpikeTrains spikes, ToDoubleFunction<double[]> statistic) {
    return Numbers.mean(
        Numbers.finite(
            Numbers.tabulate(spikes.units(), unit -> statistic.applyAsDouble(spikes.view(unit)))));
  }
}
