package org.spikewire.infer.model;

import org.spikewire.infer.pair.FinePeak;
import org.spikewire.infer.pair.Kernel;
import org.spikewire.infer.pair.Transmission;

/**
 * A possible synapse of one sign, after all fits. Units are counted as in {@code BinnedSpikes}.
 *
 * @param kernel the kernel that the spikes were fitted with
 * @param odds the statistical model's log odds of this synapse against none
 * @param leastOdds the log odds that plain evidence guarantees, whatever a detector says
 * @param spikesZ the kernel's deviate in the fit to the spikes, positive in the way of the sign
 * @param outline what other candidates are compared by
 * @param features what {@link Feature} makes of it
 */
public record Candidate(
    int pre,
    int post,
    int sign,
    Kernel kernel,
    double odds,
    double leastOdds,
    double spikesZ,
    Outline outline,
    Transmission transmission,
    FinePeak peak,
    float[] features) {
  /**
   * The fit to the deconvolved correlogram, in brief.
   *
   * @param z its deviate, positive if the correlogram bends the way of the sign
   */
  public record Outline(double z, double height, double peakMs, int shape, double weight) {}

  /** Returns 1 for excitation and -1 for inhibition. */
  public int direction() {
    return sign == SynapsePrior.EXCITATORY ? 1 : -1;
  }
}
