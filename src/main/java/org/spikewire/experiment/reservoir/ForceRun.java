package org.spikewire.experiment.reservoir;

import java.util.stream.IntStream;
import org.spikewire.Progress;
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
    double[][] targets, double[][] intact, double[][] damaged, double[][] untrained) {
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
        new double[testSteps][OUTPUTS]);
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

  /** Returns the NRMSE of outputs against the targets. */
  public double nrmse(double[][] outputs) {
    return PredictionScores.of(targets, outputs).nrmse();
  }
}
