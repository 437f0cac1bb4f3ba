package org.spikewire.network.lif;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ArraySampler;
import org.apache.commons.rng.sampling.PermutationSampler;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.spikewire.Internal;
import org.spikewire.support.Require;
import org.spikewire.support.Seeds;

/** The four pairs of weight distributions in Table 2 of the PSPM paper. */
@Internal
public enum Configuration {
  /** Both networks' magnitudes are uniform up to the largest weight. */
  UNIFORM,
  /** Both are |N(m, m)|, scaled to the mean of the uniform configuration. */
  GAUSSIAN,
  /** As uniform, but half of the naive network's synapses start at 0 and the rest are doubled. */
  SPARSE,
  /** As uniform, but the naive network's magnitudes reach only half as far. */
  NAIVE_HALF_MAX;

  /** The paper's share of inhibitory neurons. */
  public static final double INHIBITORY_SHARE = 0.2;

  private static final double MAX_WEIGHT_MV = 1.5;

  /** Half the largest weight, over the mean of |N(1, 1)|. */
  private static final double GAUSSIAN_SCALE = 0.5 / 1.16663;

  /** Returns the factor on weights that gives this many neurons the input of the paper's 400. */
  public static double scale(int neurons) {
    return 400.0 / Math.max(neurons, 40);
  }

  /** Returns the largest weight that makes this many neurons fire at cortical rates. */
  public static double defaultMaxWeight(int neurons) {
    return MAX_WEIGHT_MV * scale(neurons);
  }

  /** Chooses which neurons are inhibitory. */
  public static boolean[] inhibitory(int neurons, double share, long seed) {
    Require.between(share, 0, 1, "`inhibitoryShare`");
    boolean[] inhibitory = new boolean[neurons];
    int[] order =
        ArraySampler.shuffle(Seeds.stream(seed, "inhibitory"), PermutationSampler.natural(neurons));
    for (int k = 0; k < Math.round(share * neurons); k++) {
      inhibitory[order[k]] = true;
    }
    return inhibitory;
  }

  /** Draws a reference network in which each synapse exists with the given probability. */
  public double[][] reference(
      boolean[] inhibitory, double maxWeightMv, double connectivity, long seed) {
    return draw(
        inhibitory,
        maxWeightMv,
        Require.between(connectivity, 0, 1, "`connectivity`"),
        Seeds.stream(seed, "reference weights"));
  }

  /** Draws a network to start training from. It is independent of any reference of that seed. */
  public double[][] naive(boolean[] inhibitory, double maxWeightMv, long seed) {
    double factor = this == NAIVE_HALF_MAX ? 0.5 : this == SPARSE ? 2 : 1;
    return draw(
        inhibitory,
        factor * maxWeightMv,
        this == SPARSE ? 0.5 : 1,
        Seeds.stream(seed, "naive weights"));
  }

  private double[][] draw(
      boolean[] inhibitory, double maxWeightMv, double connectivity, UniformRandomProvider random) {
    Require.notNegative(maxWeightMv, "`maxWeightMv`");
    ContinuousSampler normals = Seeds.normals(random);
    double[][] weights = new double[inhibitory.length][inhibitory.length];
    for (int post = 0; post < weights.length; post++) {
      for (int pre = 0; pre < weights.length; pre++) {
        double size =
            maxWeightMv
                * (this == GAUSSIAN
                    ? GAUSSIAN_SCALE * Math.abs(1 + normals.sample())
                    : random.nextDouble());
        if (random.nextDouble() < connectivity && pre != post) {
          weights[post][pre] = inhibitory[pre] ? -size : size;
        }
      }
    }
    return weights;
  }
}
