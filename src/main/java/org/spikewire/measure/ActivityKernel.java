package org.spikewire.measure;

import java.util.Arrays;
import org.spikewire.Internal;
import org.spikewire.spikes.Raster;
import org.spikewire.support.Numbers;
import org.spikewire.support.Require;

/**
 * The Gaussian window that turns spikes into activity, and the two distances of Bagley et al.
 * (2020) that rest on it. Both are means over time of squared differences in activity, and are
 * computed from the window's autocorrelation without filtering any train.
 */
@Internal
public final class ActivityKernel {
  private final double[] taps;
  private final double[] overlap;

  private ActivityKernel(double[] taps) {
    this.taps = taps;
    this.overlap =
        Numbers.tabulate(
            taps.length, lag -> Numbers.dot(Arrays.copyOfRange(taps, lag, taps.length), taps));
  }

  /** Returns the window behind the paper's tables: 100 taps, with σ of about 25 steps. */
  public static ActivityKernel published() {
    return new ActivityKernel(
        Numbers.tabulate(100, k -> Math.exp(-0.005 * Math.pow(-20 + 40.0 * k / 99, 2))));
  }

  /** Returns a window of height 1 that is cut at four deviations. The paper prints σ = 5√2. */
  public static ActivityKernel gaussian(double sigmaSteps) {
    int half = (int) Math.ceil(4 * Require.between(sigmaSteps, 0.1, 1000, "`kernelSigma`"));
    return new ActivityKernel(
        Numbers.tabulate(2 * half + 1, k -> Math.exp(-0.5 * Math.pow((k - half) / sigmaSteps, 2))));
  }

  /** Returns a copy of the window's values. */
  public double[] taps() {
    return taps.clone();
  }

  /** Returns D_P, the distance unit by unit, summed over units. */
  public double pairwiseDistance(Raster a, Raster b) {
    double sum = 0;
    for (int unit = 0; unit < a.units(); unit++) {
      sum +=
          product(a.train(unit), a.train(unit))
              + product(b.train(unit), b.train(unit))
              - 2 * product(a.train(unit), b.train(unit));
    }
    return Math.max(0, sum) / samples(a);
  }

  /** Returns D_A, the distance between the summed activities, divided by the number of units. */
  public double aggregateDistance(Raster a, Raster b) {
    double[] difference = a.population();
    Numbers.addScaled(difference, -1, b.population());
    double[] filtered = convolve(difference);
    return Numbers.dot(filtered, filtered) / samples(a) / a.units();
  }

  /** Returns the summed activity on each step, with the window centred on each spike. */
  public double[] activity(Raster spikes) {
    return Arrays.copyOfRange(
        convolve(spikes.population()), taps.length / 2, taps.length / 2 + spikes.steps());
  }

  private double[] convolve(double[] counts) {
    double[] filtered = new double[counts.length + taps.length - 1];
    for (int step = 0; step < counts.length; step++) {
      if (counts[step] != 0) {
        for (int k = 0; k < taps.length; k++) {
          filtered[step + k] += counts[step] * taps[k];
        }
      }
    }
    return filtered;
  }

  private double samples(Raster spikes) {
    return spikes.steps() + taps.length - 1.0;
  }

  /** The inner product of two trains' activities. */
  private double product(int[] x, int[] y) {
    double sum = 0;
    int from = 0;
    for (int step : x) {
      while (from < y.length && y[from] <= step - overlap.length) {
        from++;
      }
      for (int l = from; l < y.length && y[l] < step + overlap.length; l++) {
        sum += overlap[Math.abs(step - y[l])];
      }
    }
    return sum;
  }
}
