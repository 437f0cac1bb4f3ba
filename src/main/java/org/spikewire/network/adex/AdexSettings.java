package org.spikewire.network.adex;

import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.spikewire.support.Memory;
import org.spikewire.support.Require;
import org.spikewire.support.Text;

/**
 * The shape of a circuit.
 *
 * @param gamma the mean inhibitory weight over the mean excitatory one
 * @param inputs the number of spiking inputs, each of which reaches a tenth of the neurons
 */
public record AdexSettings(int neurons, double gamma, int inputs, long seed) {
  /** The time step. */
  public static final double DT_MS = 0.1;

  /** A synapse names its target in 16 bits. */
  public static final int MOST_NEURONS = 1 << 16;

  /**
   * The chance of an excitatory or an input synapse; that of an inhibitory one is twice as high.
   */
  public static final double DENSITY = 0.1;

  /** Checks the ranges, and that the synapses fit in memory. */
  public AdexSettings {
    Require.between(neurons, 10, MOST_NEURONS, "`neurons`");
    Require.between(gamma, 0, 1000, "`gamma`");
    Memory.require(
        4.5 * DENSITY * neurons * (1.2 * neurons + inputs),
        "A circuit of " + Text.count(neurons, "neuron"),
        "Lower `neurons`");
  }

  /** Returns the number of excitatory neurons among so many. They come first. */
  public static int excitatory(int neurons) {
    return neurons * 4 / 5;
  }

  /** Returns the steps in a time. */
  public static int steps(double milliseconds) {
    return (int) Math.round(milliseconds / DT_MS);
  }

  /** Draws from N(1, 0.5) until the value lies between {@code least} and 10. */
  public static double factor(ContinuousSampler normals, double least) {
    double value;
    do {
      value = 1 + 0.5 * normals.sample();
    } while (value <= least || value >= 10);
    return value;
  }
}
