package org.spikewire.experiment.balanced;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.spikewire.Progress;
import org.spikewire.experiment.Verdict;
import org.spikewire.measure.PredictionScores;
import org.spikewire.network.balanced.BalancedNetwork;
import org.spikewire.network.balanced.BalancedRun;
import org.spikewire.network.balanced.Perturbation;
import org.spikewire.network.balanced.RatePrediction;
import org.spikewire.network.balanced.Signal;
import org.spikewire.network.balanced.SpikingRule;
import org.spikewire.spikes.Raster;
import org.spikewire.support.Memory;
import org.spikewire.support.Numbers;
import org.spikewire.support.Parallel;
import org.spikewire.support.Require;
import org.spikewire.support.Seeds;
import org.spikewire.support.Text;

/**
 * Rates in Hz, with a row for each signal and a column for each neuron.
 *
 * @param errors for each signal, the length of what the predicted rates fail to represent
 */
public record RateRun(
    double[][] signals, double[][] predicted, double[] errors, Optional<double[][]> simulated) {
  private static final double DT_S = 1e-4;

  /** A simulation is counted only once its start has decayed to a three-thousandth. */
  private static final double SETTLING_TIME_CONSTANTS = 8;

  /** The least cost, as a share of the decoder's squared norm, that keeps the solution unique. */
  private static final double LEAST_BETA = 1e-10;

  /** A simulation bears the rates out if it is this much nearer to them than to their mean. */
  private static final double AGREES = 0.5;

  /** So it does if it is within this share of the mean rate. */
  private static final double CLOSE = 0.1;

  /**
   * Rates represent their signals if what is left has less than this share of the signals' length.
   */
  private static final double REPRESENTS = 0.5;

  /** Returns a decoder in which some neurons are lost. */
  public static double[][] without(double[][] decoder, List<Integer> lost) {
    double[][] living = Numbers.copy(decoder);
    lost.forEach(
        neuron ->
            Arrays.fill(living[(int) Require.between(neuron, 0, decoder.length - 1, "--lose")], 0));
    return living;
  }

  /** Returns the cost, or with a note the least one that has a single solution. */
  public static double usableCost(double[][] decoder, double beta, Progress progress) {
    double least =
        LEAST_BETA
            * Math.max(
                1e-100, Arrays.stream(decoder).mapToDouble(row -> Numbers.dot(row, row)).sum());
    if (Require.notNegative(beta, "--beta") < least) {
      progress.note(
          "Without a cost, many sets of rates may represent a signal equally well. These are the"
              + " most even ones, found with --beta "
              + Text.number(least)
              + ".");
    }
    return Math.max(beta, least);
  }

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
    Memory.require(40.0 * signals.length * decoder.length, "The rates", "Use fewer signals");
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
            /* delay= */ 0,
            /* refractory= */ 0,
            noise,
            /* cost= */ beta,
            /* voltageLeakHz= */ 0,
            /* prunedAbove= */ Double.POSITIVE_INFINITY,
            /* correction= */ 0,
            /* trueTarget= */ false);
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

  /** Returns the mean predicted rate. */
  public double rateHz() {
    return Arrays.stream(predicted).mapToDouble(Numbers::mean).average().orElse(0);
  }

  /** Returns the mean length of what the rates fail to represent. */
  public double representationError() {
    return Numbers.mean(errors);
  }

  /**
   * Returns how far the simulated rates are from the mean predicted one; NaN without a simulation.
   */
  public double baselineError() {
    double rate = rateHz();
    return meanError(
        Collections.nCopies(predicted.length, Numbers.tabulate(predicted[0].length, i -> rate))
            .toArray(double[][]::new));
  }

  /** Judges the prediction. */
  public Verdict verdict() {
    String made =
        "Predicted the rates of "
            + Text.count(predicted[0].length, "neuron")
            + " for "
            + Text.count(predicted.length, "signal")
            + "; their mean is "
            + Text.number(rateHz())
            + " Hz.";
    double error = meanError(predicted);
    double baseline = baselineError();
    Verdict verdict =
        Verdict.good(made)
            .followedBy(
                simulated.isEmpty()
                    ? "Add --simulate to check them against a spiking network."
                    : "A spiking network differs from them by "
                        + Text.number(error)
                        + " Hz on average, and from their mean by "
                        + Text.number(baseline)
                        + " Hz.");
    String mend = " Lower --leak or --noise, or simulate for longer.";
    // One neuron under one signal is its own mean, so the rate itself is a yardstick too.
    boolean close = !(error > AGREES * baseline) || error < CLOSE * rateHz();
    if (!close && error >= baseline) {
      return Verdict.failed(
          "these rates",
          "their mean predicts a spiking network as well. " + verdict.sentence() + mend);
    }
    if (!close) {
      return verdict.doubted("They give only the outline." + mend);
    }
    double left =
        representationError()
            / Arrays.stream(signals).mapToDouble(Numbers::norm).average().orElse(0);
    return left > REPRESENTS
        ? verdict.doubted(
            "They leave "
                + Text.percent(left)
                + " of the signals unrepresented; lower --beta, or give the decoder more"
                + " directions.")
        : verdict;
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
