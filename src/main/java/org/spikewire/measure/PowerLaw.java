package org.spikewire.measure;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.distribution.AliasMethodDiscreteSampler;
import org.apache.commons.rng.sampling.distribution.DiscreteSampler;
import org.spikewire.Internal;
import org.spikewire.support.Numbers;
import org.spikewire.support.Seeds;

/**
 * A discrete power law, {@code P(x) ∝ x^−exponent} from {@code low} to {@code high}, by maximum
 * likelihood, with a Kolmogorov–Smirnov test of the fit (Deluca and Corral 2013).
 *
 * @param count the values within the range
 * @param distance the largest gap between their distribution function and the law's
 * @param pValue the share of samples from the law itself that fit it worse
 */
@Internal
public record PowerLaw(
    double exponent, int low, int high, int count, double distance, double pValue) {
  /** No fit: there are too few values, or they are too alike. */
  public static final PowerLaw NONE = new PowerLaw(Double.NaN, 0, 0, 0, Double.NaN, Double.NaN);

  /** The largest value that a range may hold. */
  static final int HIGHEST = 100_000;

  private static final int SURROGATES = 200;
  private static final int MOST_DRAWS = 20_000;

  /** Fits the values that lie in a range, and leaves the p-value to {@link #tested}. */
  public static PowerLaw fit(int[] values, int low, int high) {
    double[] counts = new double[high + 1];
    Arrays.stream(values).filter(value -> value <= high).forEach(value -> counts[value]++);
    return fit(counts, logs(high), low, high);
  }

  private static double[] logs(int high) {
    return Numbers.tabulate(high + 1, x -> Math.log(Math.max(1, x)));
  }

  /** The distance times √count, which is below 0.9 for nine in ten samples of a true power law. */
  double misfit() {
    return distance * Math.sqrt(count);
  }

  /** Newton's method, which matches the law's mean logarithm to the sample's. */
  private static PowerLaw fit(double[] counts, double[] logs, int low, int high) {
    double total = 0;
    double meanLog = 0;
    for (int x = low; x <= high; x++) {
      total += counts[x];
      meanLog += counts[x] * logs[x];
    }
    meanLog /= Math.max(1, total);
    double exponent = 1.5;
    double[] chances = chances(exponent, logs, low, high);
    for (int step = 0; step < 30 && total > 0; step++) {
      double mean = 0;
      double square = 0;
      for (int x = low; x <= high; x++) {
        mean += chances[x - low] * logs[x];
        square += chances[x - low] * logs[x] * logs[x];
      }
      double change =
          Numbers.clamp((mean - meanLog) / Math.max(1e-9, square - mean * mean), -0.5, 0.5);
      if (Math.abs(change) < 1e-5) {
        break;
      }
      exponent += change;
      chances = chances(exponent, logs, low, high);
    }
    double gap = 0;
    double distance = 0;
    for (int x = low; x <= high; x++) {
      gap += counts[x] / total - chances[x - low];
      distance = Math.max(distance, Math.abs(gap));
    }
    return new PowerLaw(exponent, low, high, (int) total, distance, Double.NaN);
  }

  private static double[] chances(double exponent, double[] logs, int low, int high) {
    return Numbers.normalised(
        Numbers.tabulate(high - low + 1, k -> Math.exp(-exponent * (logs[low + k] - logs[low]))));
  }

  /** Returns the same law with its p-value, from samples drawn from it. */
  public PowerLaw tested(long seed) {
    double[] logs = logs(high);
    DiscreteSampler law =
        AliasMethodDiscreteSampler.of(
            Seeds.stream(seed, "power law"), chances(exponent, logs, low, high));
    double[] misfits =
        Numbers.tabulate(
            SURROGATES,
            round -> {
              double[] counts = new double[high + 1];
              IntStream.range(0, Math.min(count, MOST_DRAWS))
                  .forEach(draw -> counts[low + law.sample()]++);
              return fit(counts, logs, low, high).misfit();
            });
    return new PowerLaw(
        exponent, low, high, count, distance, Numbers.share(misfits, other -> other >= misfit()));
  }

  /** Returns the factor on x to the minus exponent that gives its share of all {@code values}. */
  public double height(int values) {
    return count
        / (double) values
        / IntStream.rangeClosed(low, high).mapToDouble(x -> Math.pow(x, -exponent)).sum();
  }
}
