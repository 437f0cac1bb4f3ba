package org.spikewire.network.varied;

import org.spikewire.support.IntList;

/** Point-process neurons whose log rate is their filtered input, with a refractory period. */
final class PoissonCells extends Cells {
  private final float[] excited;
  private final float[] inhibited;
  private final float[] risingExcitation;
  private final float[] risingInhibition;
  private final float[] recovery;
  private final float[] level;
  private final float excitationDecay;
  private final float inhibitionDecay;
  private final float riseDecay;
  private final float recoveryDecay;
  private final float resting;
  private final double[] weights;

  PoissonCells(int count, Draws draws) {
    // A neuron fires when its log chance exceeds minus a Gumbel variate, which needs no exp.
    super(count, 0.5, draws, () -> -Math.log(-Math.log(draws.between(1e-12, 1))));
    excited = new float[count];
    inhibited = new float[count];
    risingExcitation = new float[count];
    risingInhibition = new float[count];
    recovery = new float[count];
    level = new float[count];
    double tau = draws.scale(0.7, 6);
    excitationDecay = decay(tau);
    inhibitionDecay = decay(Math.min(10, tau * draws.scale(0.8, 3)));
    double rise = Math.min(0.7 * tau, draws.scale(0.1, 1.5));
    riseDecay = decay(rise);
    recoveryDecay = decay(draws.scale(0.8, 12));
    resting = (float) Math.log(3 * dtMs / 1000);
    double peak = Math.pow(rise / tau, rise / (tau - rise)) * (1 - rise / tau);
    weights = new double[] {draws.scale(0.3, 2.2) / peak, draws.scale(0.3, 2.5) / peak};
  }

  @Override
  void step(float[] drive, float[] excitation, float[] inhibition, IntList fired) {
    drawNoise();
    filter(excited, risingExcitation, excitation, excitationDecay, riseDecay);
    filter(inhibited, risingInhibition, inhibition, inhibitionDecay, riseDecay);
    for (int i = 0; i < count; i++) {
      recovery[i] *= recoveryDecay;
      recovery[i] += 1e-6f;
      level[i] = drive[i] + noise[i] - recovery[i];
    }
    for (int i = 0; i < count; i++) {
      level[i] +=
          Math.min(4.5f, excited[i] - risingExcitation[i]) - inhibited[i] + risingInhibition[i];
    }
    for (int i = 0; i < count; i++) {
      if (level[i] > -resting) {
        fired.add(i);
      }
    }
  }

  /** The tiny constant keeps idle traces out of the slow subnormal range. */
  private static void filter(
      float[] slow, float[] fast, float[] arriving, float slowDecay, float fastDecay) {
    for (int i = 0; i < slow.length; i++) {
      slow[i] = (slow[i] + arriving[i]) * slowDecay + 1e-6f;
      fast[i] = (fast[i] + arriving[i]) * fastDecay + 1e-6f;
      arriving[i] = 0;
    }
  }

  @Override
  void reset(int neuron) {
    recovery[neuron] = 15;
  }

  @Override
  double weight(boolean inhibitory) {
    return weights[inhibitory ? 1 : 0];
  }
}
