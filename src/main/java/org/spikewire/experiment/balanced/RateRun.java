package org.spikewire.experiment.balanced;

import java.util.Arrays;
import java.util.Collections;
import java.util.Optional;
import org.spikewire.measure.PredictionScores;
import org.spikewire.network.balanced.BalancedNetwork;
import org.spikewire.network.balanced.BalancedRun;
import org.spikewire.network.balanced.Perturbation;
import org.spikewire.network.balanced.RatePrediction;
import org.spikewire.network.balanced.Signal;
import org.spikewire.network.balanced.SpikingRule;
import org.spikewire.spikes.Raster;
import org.spikewire.support.Numbers;
import org.spikewire.support.Parallel;
import org.spikewire.support.Require;
import org.spikewire.support.Seeds;

/**
 * Rates in Hz, with a row for each signal and a column for each neuron.
 *
 * @param errors for each signal, the length of what the predicted rates fail to represent
 */
public record RateRun(
    double[][] signals, double[][] predicted, double[] errors, Optional<double[][]> simulated) {
  private static final double DT_S = 1e-4;
  private static final double SETTLING_TIME_CONSTANTS = 8;

  /** Predicts rates, and with {@code seconds} above 0 simulates each signal for that long. */
  public static RateRun of(
      double[][] decoder,
      double[][] signals,
      double beta,
      double leakHz,
      double seconds,
      double noise,
      long seed,
      int threads) {
    Require.positive(leakHz, "--leak");
    Require.notNegative(noise, "--noise");
    Require.between(seconds, 0, 1000, "--simulate, in seconds,");
    RatePrediction prediction = new RatePrediction(decoder, beta);
    double[][] filtered = Arrays.stream(signals).map(prediction::solve).toArray(double[][]::new);
    double[][] byDimension = Numbers.transpose(decoder);
    double[] errors =
        Numbers.tabulate(
            signals.length,
            k ->
                Numbers.norm(
                    Numbers.tabulate(
                        byDimension.length,
                        m -> signals[k][m] - Numbers.dot(byDimension[m], filtered[k]))));
    BalancedNetwork network =
        new BalancedNetwork(
            decoder,
            decoder,
            Arrays.stream(decoder)
                .mapToDouble(
                    row ->
                        Numbers.dot(row, row) == 0
                            ? Double.POSITIVE_INFINITY
                            : (Numbers.dot(row, row) + beta) / 2)
                .toArray(),
            SpikingRule.Threshold.IN_TURN,
            leakHz,
            0,
            0,
            noise,
            beta,
            0,
            Double.POSITIVE_INFINITY,
            0,
            false);
    return new RateRun(
        signals,
        Arrays.stream(filtered).map(row -> Numbers.scaled(row, leakHz)).toArray(double[][]::new),
        errors,
        seconds == 0
            ? Optional.empty()
            : Optional.of(
                Parallel.map(
                        signals.length,
                        threads,
                        k ->
                            simulate(network, signals[k], seconds, Seeds.derive(seed, "signal", k)))
                    .toArray(double[][]::new)));
  }

  private static double[] simulate(
      BalancedNetwork network, double[] signal, double seconds, long seed) {
    int settling = (int) (Math.min(100, SETTLING_TIME_CONSTANTS / network.leakHz()) / DT_S);
    int steps = settling + (int) Math.ceil(seconds / DT_S);
    Raster spikes =
        BalancedRun.of(
                network,
                Signal.of(Collections.nCopies(steps, signal).toArray(double[][]::new), null, DT_S),
                Perturbation.NONE,
                seed)
            .spikes();
    return Numbers.scaled(spikes.slice(settling, steps).counts(), 1 / ((steps - settling) * DT_S));
  }

  /**
   * Returns the mean absolute difference between simulated rates and others; NaN without a
   * simulation.
   */
  public double meanError(double[][] rates) {
    return simulated
        .map(measured -> PredictionScores.of(measured, rates).absoluteError())
        .orElse(Double.NaN);
  }
}
