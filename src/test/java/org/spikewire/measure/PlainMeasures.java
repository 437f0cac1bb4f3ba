package org.spikewire.measure;

import org.spikewire.spikes.Raster;
import org.spikewire.support.Numbers;

/** The matcher's full table and the distances by filtering, as the paper states them. */
public final class PlainMeasures {
  private PlainMeasures() {}

  /** Returns the full table of costs. */
  public static long[][] table(int[] a, int[] b, int maxGap, int unpaired) {
    long[][] cost = new long[a.length + 1][b.length + 1];
    for (int k = 0; k <= a.length; k++) {
      for (int l = 0; l <= b.length; l++) {
        if (k == 0 || l == 0) {
          cost[k][l] = (long) (k + l) * unpaired;
        } else {
          int gap = Math.abs(a[k - 1] - b[l - 1]);
          cost[k][l] =
              Math.min(
                  Math.min(cost[k - 1][l], cost[k][l - 1]) + unpaired,
                  gap <= maxGap ? cost[k - 1][l - 1] + gap : Long.MAX_VALUE);
        }
      }
    }
    return cost;
  }

  /** Returns D_P and D_A. */
  static double[] distances(Raster a, Raster b, double[] taps) {
    double pairwise = 0;
    double[] total = new double[a.steps() + taps.length - 1];
    for (int unit = 0; unit < a.units(); unit++) {
      double[] difference = new double[total.length];
      for (int k = 0; k < taps.length; k++) {
        for (int step : a.train(unit)) {
          difference[step + k] += taps[k];
        }
        for (int step : b.train(unit)) {
          difference[step + k] -= taps[k];
        }
      }
      pairwise += Numbers.dot(difference, difference) / total.length;
      Numbers.addScaled(total, 1, difference);
    }
    return new double[] {pairwise, Numbers.dot(total, total) / total.length / a.units()};
  }
}
