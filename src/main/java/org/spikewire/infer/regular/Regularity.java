package org.spikewire.infer.regular;

import org.spikewire.support.Numbers;

/** How regularly a unit fires. */
public final class Regularity {
  /** The share of the changes between intervals that the measure covers. */
  private static final double SHARE = 0.8;

  /** That quantile of the size of a difference of two standard normal variates. */
  private static final double NORMAL_QUANTILE = 1.2816 * Math.sqrt(2);

  private static final int SAMPLED = 4000;

  /** Below this variation the counts of a correlogram are far from Poisson, even given the past. */
  private static final double CLOCKLIKE = 0.06;

  /** With so many spikes, such a unit has enough intervals to be judged by them. */
  private static final int LEAST_SPIKES = 200;

  private Regularity() {}

  /** Returns whether a unit's inputs should be found from its intervals alone. */
  public static boolean isClocklike(double variation, int spikes) {
    return variation < CLOCKLIKE && spikes >= LEAST_SPIKES;
  }

  /**
   * Returns a coefficient of variation of the intervals that ignores slow changes of rate and a few
   * pauses: 0 for a clock, and about 1.2 for a Poisson train. It takes at least three spikes.
   */
  public static double variation(double[] spikes) {
    int stride = 1 + spikes.length / SAMPLED;
    double[] changes =
        Numbers.tabulate(
            (spikes.length - 2) / stride,
            i -> {
              int k = i * stride;
              return Math.abs(
                  Math.log(
                      (spikes[k + 2] - spikes[k + 1] + 1e-9) / (spikes[k + 1] - spikes[k] + 1e-9)));
            });
    return Numbers.quantile(changes, SHARE) / NORMAL_QUANTILE;
  }
}
