package org.spikewire.measure.balanced;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.spikewire.spikes.Raster;
import org.spikewire.support.Numbers;

/**
 * Mean correlograms of a balanced network, by lag in steps from 0, relative to what the neurons'
 * rates over 100 ms would give: 0 is none, and −1 is never together.
 *
 * @param similar among pairs whose decoding vectors are within 45°
 * @param opposite among pairs whose vectors are more than 135° apart
 */
public record TuningCorrelations(double[] own, double[] similar, double[] opposite) {
  private static final int LAGS = 50;
  private static final int CENTRAL_LAGS = 5;
  private static final int MOST_NEURONS = 400;
  private static final double SLOW_S = 0.1;
  private static final double MOST_SPIKES = 40_000;

  /** Measures the first neurons, over as many steps as hold a bounded number of spikes. */
  public static TuningCorrelations of(double[][] decoder, Raster all, double dt) {
    Raster spikes =
        all.slice(
            0,
            (int)
                Math.max(
                    1,
                    Math.min(
                        all.steps(),
                        all.steps() * MOST_SPIKES / (double) Math.max(1, all.spikes()))));
    int[] chosen =
        IntStream.range(0, Math.min(MOST_NEURONS, decoder.length))
            .map(k -> (int) ((long) k * decoder.length / Math.min(MOST_NEURONS, decoder.length)))
            .toArray();
    int window = Math.max(2 * LAGS, (int) (SLOW_S / dt / 2));
    double[][] counts = new double[3][LAGS + 1];
    double[] slow = new double[3];
    for (int a : chosen) {
      for (int b : chosen) {
        double cosine =
            Numbers.dot(decoder[a], decoder[b])
                / Numbers.norm(decoder[a])
                / Numbers.norm(decoder[b]);
        int kind = a == b ? 0 : cosine > Math.sqrt(0.5) ? 1 : cosine < -Math.sqrt(0.5) ? 2 : -1;
        if (kind >= 0) {
          slow[kind] += count(spikes.train(a), spikes.train(b), window, counts[kind]) / window;
        }
      }
    }
    counts[0][0] = 0;
    IntFunction<double[]> relative =
        kind -> Arrays.stream(counts[kind]).map(count -> count / slow[kind] - 1).toArray();
    return new TuningCorrelations(relative.apply(0), relative.apply(1), relative.apply(2));
  }

  /** Adds the short lags to {@code counts}, and returns the pairs at lags from 1 to the window. */
  private static double count(int[] first, int[] second, int window, double[] counts) {
    double pairs = 0;
    int from = 0;
    int to = 0;
    for (int step : first) {
      while (from < second.length && second[from] < step) {
        from++;
      }
      while (to < second.length && second[to] <= step + window) {
        to++;
      }
      pairs += to - from - (from < second.length && second[from] == step ? 1 : 0);
      for (int k = from; k < to && second[k] - step <= LAGS; k++) {
        counts[second[k] - step]++;
      }
    }
    return pairs;
  }

  /** Returns the mean of a correlogram over the first few lags. */
  public static double central(double[] correlogram) {
    return Numbers.mean(Arrays.copyOf(correlogram, CENTRAL_LAGS));
  }
}
