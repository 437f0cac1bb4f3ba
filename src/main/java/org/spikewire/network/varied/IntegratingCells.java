package org.spikewire.network.varied;

import org.spikewire.support.IntList;

/**
 * Leaky integrators with synaptic currents, coloured noise and an adaptive threshold. Some circuits
 * reset the voltage and some only raise the threshold; with little noise they fire regularly.
 * Voltage is in units of the noise.
 */
final class IntegratingCells extends Cells {
  private static final float DRIVE_GAIN = 0.45f;

  private final float[] voltage;
  private final float[] excited;
  private final float[] inhibited;
  private final float[] coloured;
  private final float[] threshold;
  private final float[] leak;
  private final float excitationDecay;
  private final float inhibitionDecay;
  private final float noiseDecay;
  private final float noiseGain;
  private final float thresholdDecay;
  private final float thresholdJump;
  private final float resetDepth;
  private final double[] weights;

  IntegratingCells(int count, Draws draws) {
    super(count, 0.5, draws, draws::normal);
    voltage = new float[count];
    excited = new float[count];
    inhibited = new float[count];
    coloured = new float[count];
    threshold = new float[count];
    double tau = draws.scale(5, 30);
    leak = draws.floats(count, i -> dtMs / (tau * draws.factor(0.2)));
    double excitationTau = draws.scale(0.3, 5);
    double inhibitionTau = draws.scale(Math.max(0.7, excitationTau), 8);
    excitationDecay = decay(excitationTau);
    inhibitionDecay = decay(inhibitionTau);
    double noiseTau = draws.scale(0.3, 6);
    noiseDecay = decay(noiseTau);
    noiseGain = (float) ((1 - noiseDecay) * Math.sqrt(2 * (tau + noiseTau) / dtMs));
    boolean resets = draws.chance(0.7);
    resetDepth = resets ? (float) draws.scale(2, 25) : 0;
    thresholdDecay = decay(draws.scale(resets ? 3 : 10, 100));
    thresholdJump = (float) draws.scale(resets ? 0.5 : 4, 10);
    double size = draws.scale(0.15, 1.3);
    weights =
        new double[] {
          size * current(tau, excitationTau),
          size * draws.scale(0.6, 3) * current(tau, inhibitionTau)
        };
  }

  /** The jump in current whose potential peaks at 1. */
  private double current(double tau, double synapseTau) {
    double ratio = Math.min(0.9, synapseTau / tau);
    return tau * (1 - decay(synapseTau)) / dtMs / Math.pow(ratio, ratio / (1 - ratio));
  }

  @Override
  void step(float[] drive, float[] excitation, float[] inhibition, IntList fired) {
    drawNoise();
    filter(excited, excitation, excitationDecay);
    filter(inhibited, inhibition, inhibitionDecay);
    for (int i = 0; i < count; i++) {
      coloured[i] = coloured[i] * noiseDecay + noiseGain * noise[i];
      threshold[i] = threshold[i] * thresholdDecay + 1e-6f;
    }
    for (int i = 0; i < count; i++) {
      voltage[i] +=
          leak[i] * (DRIVE_GAIN * drive[i] + coloured[i] + excited[i] - inhibited[i] - voltage[i]);
    }
    for (int i = 0; i < count; i++) {
      if (voltage[i] > 2 + threshold[i]) {
        fired.add(i);
      }
    }
  }

  private static void filter(float[] current, float[] arriving, float decay) {
    for (int i = 0; i < current.length; i++) {
      current[i] = current[i] * decay + arriving[i] + 1e-6f;
      arriving[i] = 0;
    }
  }

  @Override
  void reset(int neuron) {
    voltage[neuron] = resetDepth > 0 ? 2 - resetDepth : voltage[neuron];
    threshold[neuron] += thresholdJump;
  }

  @Override
  double weight(boolean inhibitory) {
    return weights[inhibitory ? 1 : 0];
  }
}
