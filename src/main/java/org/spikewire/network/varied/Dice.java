package org.spikewire.network.varied;

import java.util.function.IntToDoubleFunction;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.spikewire.support.Numbers;
import org.spikewire.support.Seeds;

/** The draws that describe a random circuit. */
final class Dice {
  final UniformRandomProvider random;
  private final ContinuousSampler normals;

  Dice(long seed, String label) {
    random = Seeds.stream(seed, label);
    normals = Seeds.normals(random);
  }

  boolean chance(double probability) {
    return random.nextDouble() < probability;
  }

  double between(double low, double high) {
    return low + (high - low) * random.nextDouble();
  }

  /** Uniform in the logarithm. */
  double scale(double low, double high) {
    return Math.exp(between(Math.log(low), Math.log(high)));
  }

  double normal() {
    return normals.sample();
  }

  /** An exponential variate of mean 1. */
  double waiting() {
    return -Math.log(1 - random.nextDouble());
  }

  /** A variate of deviation 1 with the shape of an alpha function. */
  double skewed() {
    return (waiting() + waiting()) / Math.sqrt(2);
  }

  /** A log-normal factor of median 1, cut off at two and a half deviations. */
  double factor(double spread) {
    return Math.exp(spread * Numbers.clamp(normal(), -2.5, 2.5));
  }

  float[] floats(int count, IntToDoubleFunction value) {
    float[] values = new float[count];
    for (int i = 0; i < count; i++) {
      values[i] = (float) value.applyAsDouble(i);
    }
    return values;
  }
}
