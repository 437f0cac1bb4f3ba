package org.spikewire.train.readout;

import java.util.Arrays;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.spikewire.Progress;
import org.spikewire.io.output.Json;
import org.spikewire.linalg.Dense;
import org.spikewire.linalg.Matrices;
import org.spikewire.linalg.MatrixView;
import org.spikewire.support.Memory;
import org.spikewire.support.Numbers;
import org.spikewire.train.Trainer;

/**
 * Least squares by the Moore–Penrose pseudo-inverse of the centred states: of all best fits, the
 * one of least norm. It is right at any rank, but amplifies noise where {@link Ridge} would not.
 */
public final class PseudoInverse implements Trainer<Samples, LinearReadout> {
  private final boolean intercept;

  private PseudoInverse(boolean intercept) {
    this.intercept = intercept;
  }

  /** Returns the fit with an intercept. */
  public static PseudoInverse defaults() {
    return new PseudoInverse(true);
  }

  /** Returns the plain {@code pinv(states) · targets}. */
  public PseudoInverse withoutIntercept() {
    return new PseudoInverse(false);
  }

  /** Fits states and targets that have a row for each sample. */
  public LinearReadout fit(INDArray states, INDArray targets) {
    return fit(Samples.of(states, targets));
  }

  @Override
  public LinearReadout fit(Samples samples, Progress progress) {
    MatrixView states = samples.states;
    if (32.0 * states.rows() * states.columns() > Memory.limit()) {
      progress.note(
          "The states are too large for a singular value decomposition, so they are read in blocks."
              + " Directions a million times weaker than the strongest are then left out.");
      try (Spectrum spectrum = new Spectrum(samples, intercept)) {
        return spectrum.readout(0);
      }
    }
    double[] centres = intercept ? samples.stateMeans() : new double[states.columns()];
    double[] levels = intercept ? samples.targetMeans() : new double[samples.outputs()];
    INDArray weights =
        Dense.leastSquares(
            centred(states.toArray(), centres), centred(Numbers.copy(samples.targets), levels));
    return new LinearReadout(
        Matrices.rows(weights),
        centres,
        levels,
        samples.provenance("pinv", Json.object("beta", 0.0, "intercept", intercept)));
  }

  private static INDArray centred(double[][] rows, double[] centres) {
    Arrays.stream(rows).forEach(row -> Numbers.addScaled(row, -1, centres));
    return Matrices.of(rows);
  }
}
