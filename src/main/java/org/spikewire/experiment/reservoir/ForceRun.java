package org.spikewire.experiment.reservoir;

import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.spikewire.Progress;
import org.spikewire.experiment.Verdict;
import org.spikewire.measure.PredictionScores;
import org.spikewire.network.rate.RateNetwork;
import org.spikewire.support.Memory;
import org.spikewire.support.Require;
import org.spikewire.support.Text;
import org.spikewire.train.readout.RecursiveLeastSquares;

/**
 * FORCE learning (Sussillo and Abbott 2009) of two sinusoids, then free runs with and without
 * damage. Each matrix has a row for each millisecond after training, and a column for each output.
 */
public record ForceRun(
    double[][] targets,
    double[][] intact,
    double[][] damaged,
    double[][] untrained,
    boolean isDamaged) {
  /**
   * Below this NRMSE the outputs lie on their targets; from the next, they have lost half their
   * variance.
   */
  private static final double HOLDS = 0.3;

  private static final double LOST = 0.7;

  /** The readout learns on every fifth step, since neighbouring steps are alike. */
  private static final int UPDATE_EVERY = 5;

  private static final int OUTPUTS = 2;

  /** Trains a network, then lets it run by itself. */
  public static ForceRun of(
      int units,
      double trainSeconds,
      double testSeconds,
      RateNetwork.Damage damage,
      long seed,
      Progress progress) {
    Require.between(units, 10, 20_000, "--neurons");
    int trainSteps =
        (int) (Require.between(trainSeconds, 0, 1e4, "--train-time") / RateNetwork.DT_S);
    int testSteps =
        (int) (Require.between(testSeconds, 0.1, 1e3, "--test-time") / RateNetwork.DT_S);
    // The inverse correlation matrix, and the sparse synapses intact and damaged.
    Memory.require(
        10.0 * units * units, "Training " + Text.count(units, "unit"), "Lower --neurons");
    RecursiveLeastSquares readout = new RecursiveLeastSquares(units, OUTPUTS, 1, 1);
    RateNetwork network = RateNetwork.draw(units, OUTPUTS, seed);
    double[] rates = new double[units];
    for (int step = 0; step < trainSteps; step++) {
      network.rates(rates);
      if (step % UPDATE_EVERY == 0) {
        readout.update(rates, target(step));
        progress.advance("Training", step, trainSteps);
      }
      network.step(rates, readout.predict(rates));
    }
    RateNetwork hurt = network.damaged(damage, seed);
    return new ForceRun(
        IntStream.range(trainSteps, trainSteps + testSteps)
            .mapToObj(ForceRun::target)
            .toArray(double[][]::new),
        free(network, readout, rates, testSteps),
        free(hurt, readout, rates, testSteps),
        new double[testSteps][OUTPUTS],
        damage.lostShare() + damage.rateNoise() + damage.mistuning() > 0);
  }

  private static double[] target(int step) {
    double phase = 5 * step * RateNetwork.DT_S;
    return new double[] {Math.sin(phase), 0.8 * Math.cos(phase + 3.925)};
  }

  private static double[][] free(
      RateNetwork network, RecursiveLeastSquares readout, double[] rates, int steps) {
    double[][] outputs = new double[steps][];
    for (int step = 0; step < steps; step++) {
      network.rates(rates);
      outputs[step] = readout.predict(rates);
      network.step(rates, outputs[step]);
    }
    return outputs;
  }

  /** Judges the run. */
  public Verdict verdict() {
    return verdict(
        targets.length * RateNetwork.DT_S,
        nrmse(intact),
        isDamaged ? OptionalDouble.of(nrmse(damaged)) : OptionalDouble.empty(),
        nrmse(untrained));
  }

  static Verdict verdict(double seconds, double intact, OptionalDouble damaged, double untrained) {
    String scored =
        "Running by itself for "
            + Text.number(seconds)
            + " s after training, the network has an NRMSE of "
            + Text.number(intact)
            + (damaged.isPresent()
                ? ", and of " + Text.number(damaged.getAsDouble()) + " when damaged"
                : "")
            + ". An untrained readout scores "
            + Text.number(untrained)
            + ".";
    String mend = " Raise --train-time or --neurons.";
    if (!(intact < LOST)) {
      return Verdict.failed("this network", "it loses its targets. " + scored + mend);
    }
    if (intact > HOLDS) {
      return Verdict.doubtful(scored + " It drifts from its targets." + mend);
    }
    return damaged.orElse(0) <= HOLDS
        ? Verdict.good(scored)
        : Verdict.doubtful(
            scored
                + " Only the intact network holds its targets; outputs.npy has the damaged one's.");
  }

  /** Returns the NRMSE of outputs against the targets. */
  public double nrmse(double[][] outputs) {
    return PredictionScores.of(targets, outputs).nrmse();
  }
}
