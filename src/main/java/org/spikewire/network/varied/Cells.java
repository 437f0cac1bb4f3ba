package org.spikewire.network.varied;

import java.util.function.DoubleSupplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.spikewire.support.IntList;

/** A population of one neuron model. Input is in units in which 1 changes a rate about e-fold. */
abstract class Cells {
  private static final int NOISE_TABLE = 1 << 19;

  final int count;
  final double dtMs;
  final float[] noise;
  private final float[] table;
  private final UniformRandomProvider random;

  /**
   * Noise is read from a random place in a table on each step, which is far cheaper than drawing
   * it.
   */
  Cells(int count, double dtMs, Draws draws, DoubleSupplier draw) {
    this.count = count;
    this.dtMs = dtMs;
    noise = new float[count];
    table = draws.floats(NOISE_TABLE + count, i -> draw.getAsDouble());
    random = draws.random;
  }

  final void drawNoise() {
    System.arraycopy(table, random.nextInt(NOISE_TABLE), noise, 0, count);
  }

  final float decay(double tauMs) {
    return (float) Math.exp(-dtMs / tauMs);
  }

  /** Advances one step, takes in and clears the arriving synaptic input, and lists who fires. */
  abstract void step(float[] drive, float[] excitation, float[] inhibition, IntList fired);

  /** Resets a neuron after a spike. */
  abstract void reset(int neuron);

  /** Returns the usual size of a synapse in this circuit, positive for either sign. */
  abstract double weight(boolean inhibitory);
}
