package org.spikewire.infer.pair;

/**
 * One synapse's kernel, fitted to its correlogram.
 *
 * @param z its deviate against the fit without it
 * @param gain the log of the factor by which it multiplies the target's rate at its peak
 * @param weight the target's extra spikes for each presynaptic spike, as the deconvolved counts
 *     have it
 * @param effect by bin, the share by which it changes the target's rate
 * @param counts the correlogram after deconvolution; zero where it is blanked
 * @param baseline the fit without this synapse
 */
public record SynapseFit(
    Kernel kernel,
    double z,
    double information,
    double gain,
    double gainError,
    double weight,
    double[] effect,
    double[] counts,
    double[] baseline) {
  /** Returns the fit with this synapse. */
  public double[] fitted() {
    double[] fitted = baseline.clone();
    for (int i = 0; i < kernel.values().length; i++) {
      fitted[kernel.from() + i] *= Math.exp(gain * kernel.values()[i]);
    }
    return fitted;
  }
}
