package org.spikewire.train.readout;

import java.util.Arrays;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.spikewire.Internal;
import org.spikewire.Progress;
import org.spikewire.support.Numbers;
import org.spikewire.support.Require;
import org.spikewire.train.Trainer;

/**
 * Ridge regression with an unpenalised intercept, and β chosen by exact leave-one-out from one
 * eigendecomposition. It costs O(samples · states · min(samples, states)), whatever the number of β
 * tried. Leave-one-out flatters a time series whose neighbouring samples are alike, so score on a
 * later stretch. Without a penalty, use {@link PseudoInverse}.
 */
public final class Ridge implements Trainer<Samples, LinearReadout> {
  private static final int USUAL_BETAS = 25;

  /** A readout, and the mean squared leave-one-out error of each β that was tried. */
  @Internal
  public record Path(LinearReadout readout, double[] betas, double[] errors) {
    /** Returns the error of the β chosen. */
    public double leastError() {
      return Numbers.quantile(errors, 0);
    }
  }

  private final double[] betas;
  private final boolean intercept;

  private Ridge(double[] betas, boolean intercept) {
    this.betas = betas;
    this.intercept = intercept;
  }

  /** Chooses among the given β; without any, among half-decades that span the states' spectrum. */
  public static Ridge leaveOneOut(double... betas) {
    return new Ridge(
        Arrays.stream(betas).map(beta -> Require.positive(beta, "`beta`")).toArray(), true);
  }

  /** Returns the same without an intercept. */
  public Ridge withoutIntercept() {
    return new Ridge(betas, false);
  }

  /** Fits states and targets that have a row for each sample. */
  public LinearReadout fit(INDArray states, INDArray targets) {
    return fit(Samples.of(states, targets));
  }

  @Override
  public LinearReadout fit(Samples samples, Progress progress) {
    return path(samples).readout;
  }

  /** Fits, and keeps the error of each β. */
  @Internal
  public Path path(Samples samples) {
    try (Spectrum spectrum = new Spectrum(samples, intercept)) {
      return path(spectrum);
    }
  }

  /** Fits from a decomposition that the caller also has other uses for. */
  @Internal
  public Path path(Spectrum spectrum) {
    double top = Math.ceil(Math.log10(Math.max(spectrum.variances()[0], 1e-200))) + 1;
    double[] tried =
        betas.length > 0
            ? betas
            : Numbers.tabulate(USUAL_BETAS, i -> Math.pow(10, top - (USUAL_BETAS - 1 - i) / 2.0));
    double[] errors = spectrum.leaveOneOut(tried);
    return new Path(
        spectrum.readout(
            tried[
                Numbers.largest(
                    Arrays.stream(errors)
                        .map(error -> Double.isNaN(error) ? Double.NEGATIVE_INFINITY : -error)
                        .toArray())]),
        tried,
        errors);
  }
}
