package org.spikewire.network.balanced;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.spikewire.support.Numbers;
import org.spikewire.support.Seeds;

/** The inputs of the balanced-network papers, with a row for each step. */
public enum Waveform {
  /** Blocks of 0.2 s, each uniform within the amplitude. */
  STEPS,
  /** Twice the amplitude from 0.25 s to 0.55 s, and minus four times it from 0.8 s to 1 s. */
  PULSES,
  /** The sum of two sinusoids of random phase, at about 1 and 3 Hz. */
  SINES,
  /** White noise. */
  NOISE,
  /**
   * A ramp of 0.4 s to a random point, then a hold with slow variations of up to a sixth of the
   * amplitude.
   */
  HOLD,
  /** A circle, once a second. */
  CIRCLE;

  /** Draws the input. */
  public double[][] draw(int steps, int dimensions, double dt, double amplitude, long seed) {
    double[][] columns = new double[dimensions][];
    Arrays.setAll(
        columns,
        m -> {
          UniformRandomProvider random = Seeds.stream(seed, "waveform", m);
          ContinuousSampler normals = Seeds.normals(random);
          double[] levels = random.doubles((long) (steps * dt / 0.2) + 3, -1, 1).toArray();
          double point = normals.sample();
          return Numbers.tabulate(
              steps,
              step -> {
                double t = step * dt;
                return amplitude
                    * switch (this) {
                      case STEPS -> levels[(int) (t / 0.2)];
                      case PULSES -> t >= 0.25 && t < 0.55 ? 2 : t >= 0.8 && t < 1 ? -4 : 0;
                      case SINES ->
                          (Math.sin(2 * Math.PI * ((1 + 0.2 * levels[2]) * t + levels[0]))
                                  + Math.sin(2 * Math.PI * (3 * t + levels[1])))
                              / 2;
                      case NOISE -> normals.sample();
                      case HOLD ->
                          Math.min(1, t / 0.4)
                              * (point
                                  + Math.sin(
                                          2 * Math.PI * ((0.4 + 0.2 * levels[1]) * t + levels[0]))
                                      / 6);
                      case CIRCLE ->
                          Math.min(1, t / 0.1) * Math.cos(2 * Math.PI * t - m * Math.PI / 2);
                    };
              });
        });
    return Numbers.transpose(columns);
  }
}
