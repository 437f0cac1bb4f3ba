package org.spikewire.network.balanced;

import org.spikewire.support.Numbers;

/**
 * A network whose readout is {@code x̂ = Σ decoder · r}, where each r is a spike train that decays
 * at {@code leakHz}, and whose voltages are {@code encoder · (z − x̂)} for its own target z.
 *
 * @param decoder a row for each neuron, as has {@code encoder}
 * @param delay the steps that a spike takes to reach the other neurons and the readout
 * @param refractory the steps after a spike in which a neuron cannot fire
 * @param noise the deviation that each voltage's noise reaches in a second
 * @param cost the quadratic cost of firing, by which a neuron's own r lowers its voltage
 * @param voltageLeakHz the rate at which z relaxes toward x̂
 * @param prunedAbove excitatory synapses stronger than this are removed
 * @param correction the length added to the readout, to undo the bias of a wide box
 * @param trueTarget whether z is the true solution, as in the authors' programs, rather than the
 *     network's own
 */
public record BalancedNetwork(
    double[][] decoder,
    double[][] encoder,
    double[] thresholds,
    SpikingRule rule,
    double leakHz,
    int delay,
    int refractory,
    double noise,
    double cost,
    double voltageLeakHz,
    double prunedAbove,
    double correction,
    boolean trueTarget) {

  /** Returns the number of neurons. */
  public int neurons() {
    return decoder.length;
  }

  /** Returns the change in one neuron's voltage that a spike of another, or its own, makes. */
  public double synapse(int post, int pre) {
    return -Numbers.dot(encoder[post], decoder[pre]);
  }

  /** Returns the readout that a corrected one came from. */
  public double[] uncorrected(double[] corrected) {
    double length = Numbers.norm(corrected);
    double near = Numbers.norm(decoder[0]) / 2;
    return Numbers.scaled(
        corrected,
        correction == 0
            ? 1
            : length > near + correction ? 1 - correction / length : near / (near + correction));
  }

  /** Writes the corrected readout to {@code corrected}. */
  void correct(double[] readout, double[] corrected) {
    double length = correction == 0 ? 0 : Numbers.norm(readout);
    // Within a spike of 0 the readout has no direction to speak of, so the correction fades.
    double factor =
        length == 0 ? 1 : 1 + correction / Math.max(length, Numbers.norm(decoder[0]) / 2);
    for (int m = 0; m < readout.length; m++) {
      corrected[m] = factor * readout[m];
    }
  }
}
