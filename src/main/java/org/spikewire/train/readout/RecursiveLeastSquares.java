package org.spikewire.train.readout;

import java.util.Arrays;
import org.spikewire.Internal;
import org.spikewire.Progress;
import org.spikewire.io.output.Json;
import org.spikewire.support.Memory;
import org.spikewire.support.Numbers;
import org.spikewire.support.Require;
import org.spikewire.support.Text;

/**
 * Least squares one sample at a time, in O(states²) each. Without forgetting it ends where ridge at
 * the same β does; with it, recent samples count more.
 */
@Internal
public final class RecursiveLeastSquares {
  /**
   * The intercept's prior variance, in units of the weights'; it leaves the intercept all but free.
   */
  private static final double FREE = 1e7;

  private final double[][] inverse;
  private final double[][] weights;
  private final double forgetting;

  /** Starts from weights of 0 and P = I/β. */
  public RecursiveLeastSquares(int inputs, int outputs, double beta, double forgetting) {
    Require.positive(beta, "`beta`");
    this.forgetting = Require.between(forgetting, 0.5, 1, "`forgetting`");
    inverse = new double[inputs][inputs];
    weights = new double[outputs][inputs];
    for (int i = 0; i < inputs; i++) {
      inverse[i][i] = 1 / beta;
    }
  }

  /** Passes once over samples, in order. */
  public static LinearReadout fit(
      Samples samples, double beta, double forgetting, boolean intercept, Progress progress) {
    int p = samples.states.columns();
    Memory.require(
        8.0 * p * p, "Recursive least squares on " + Text.count(p, "state"), "Use ridge");
    double[] centres = intercept ? samples.stateMeans() : new double[p];
    RecursiveLeastSquares learner =
        new RecursiveLeastSquares(p + 1, samples.outputs(), beta, forgetting);
    learner.inverse[p][p] = intercept ? FREE : 0;
    double[] row = new double[p + 1];
    double[] shift = Arrays.copyOf(centres, p + 1);
    row[p] = 1;
    for (int i = 0; i < samples.targets.length; i++) {
      Numbers.addScaled(samples.states.row(i, row), -1, shift);
      learner.update(row, samples.targets[i]);
      progress.advance("Samples", i + 1, samples.targets.length);
    }
    Require.that(
        Double.isFinite(Numbers.sum(learner.predict(row))),
        "`forgetting` is too low for these states: what they do not excite grows without bound."
            + " Move it nearer to 1.");
    double[][] all = Numbers.transpose(learner.weights);
    return new LinearReadout(
        Arrays.copyOf(all, p),
        centres,
        all[p],
        samples.provenance(
            "rls", Json.object("beta", beta, "forgetting", forgetting, "intercept", intercept)));
  }

  /** Returns the outputs for one state. */
  public double[] predict(double[] state) {
    return Numbers.tabulate(weights.length, k -> Numbers.dot(weights[k], state));
  }

  /** Learns from one sample. */
  public void update(double[] state, double[] target) {
    double[] gain = new double[state.length];
    for (int i = 0; i < state.length; i++) {
      Numbers.addScaled(gain, state[i], inverse[i]);
    }
    double scale = 1 / Math.sqrt(forgetting + Numbers.dot(gain, state));
    // Scaling both sides alike keeps the matrix exactly symmetric.
    Arrays.setAll(gain, i -> scale * gain[i]);
    double[] predicted = predict(state);
    for (int k = 0; k < weights.length; k++) {
      Numbers.addScaled(weights[k], scale * (target[k] - predicted[k]), gain);
    }
    double growth = 1 / forgetting;
    for (int i = 0; i < state.length; i++) {
      double[] row = inverse[i];
      double own = gain[i];
      for (int j = 0; j < row.length; j++) {
        row[j] = (row[j] - own * gain[j]) * growth;
      }
    }
  }
}
