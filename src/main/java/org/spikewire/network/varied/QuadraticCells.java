package org.spikewire.network.varied;

import java.util.function.DoubleSupplier;
import org.spikewire.support.IntList;

/** Izhikevich's (2003) neurons on a 1 ms clock, driven by noise or by rare strong kicks. */
final class QuadraticCells extends Cells {
  private static final float PEAK = 30;

  private final float[] voltage;
  private final float[] recovery;
  private final float[] current;
  private final float[] speed;
  private final float[] resetTo;
  private final float[] jump;
  private final double[] weights;

  QuadraticCells(boolean[] inhibitory, boolean culture, Draws draws) {
    super(inhibitory.length, 1, draws, noiseOf(culture, draws));
    voltage = draws.floats(count, i -> -65);
    recovery = draws.floats(count, i -> -13);
    current = new float[count];
    double chatter = draws.chance(0.6) ? 0 : draws.between(0, 1);
    float[] kinds =
        draws.floats(count, i -> inhibitory[i] ? 0 : chatter * Math.pow(draws.between(0, 1), 2));
    speed = draws.floats(count, i -> inhibitory[i] ? 0.1 : 0.02);
    resetTo = draws.floats(count, i -> -65 + 15 * kinds[i]);
    jump = draws.floats(count, i -> inhibitory[i] ? 2 : 8 - 6 * kinds[i]);
    double size = culture ? draws.between(4, 10) : draws.scale(2, 8);
    weights = new double[] {size, size * draws.scale(0.6, culture ? 1.3 : 2)};
  }

  private static DoubleSupplier noiseOf(boolean culture, Draws draws) {
    double kicks = culture || draws.chance(0.5) ? draws.scale(0.0005, 0.004) : 0;
    double deviation =
        kicks > 0 ? draws.scale(culture ? 0.05 : 0.3, culture ? 2 : 3) : draws.scale(2, 6);
    return () -> deviation * draws.normal() + (draws.chance(kicks) ? 20 : 0);
  }

  @Override
  void step(float[] drive, float[] excitation, float[] inhibition, IntList fired) {
    drawNoise();
    for (int i = 0; i < count; i++) {
      current[i] = 140 + 0.6f * drive[i] + noise[i] + excitation[i] - inhibition[i] - recovery[i];
      excitation[i] = 0;
      inhibition[i] = 0;
    }
    for (int half = 0; half < 2; half++) {
      for (int i = 0; i < count; i++) {
        voltage[i] =
            Math.max(
                -100f,
                Math.min(
                    PEAK,
                    voltage[i] + 0.5f * ((0.04f * voltage[i] + 5) * voltage[i] + current[i])));
      }
    }
    for (int i = 0; i < count; i++) {
      recovery[i] += speed[i] * (0.2f * voltage[i] - recovery[i]);
    }
    for (int i = 0; i < count; i++) {
      if (voltage[i] >= PEAK) {
        fired.add(i);
      }
    }
  }

  @Override
  void reset(int neuron) {
    voltage[neuron] = resetTo[neuron];
    recovery[neuron] += jump[neuron];
  }

  @Override
  double weight(boolean inhibitory) {
    return weights[inhibitory ? 1 : 0];
  }
}
