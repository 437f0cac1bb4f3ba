package org.spikewire.train.likelihood;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.spikewire.Internal;
import org.spikewire.io.output.Json;
import org.spikewire.support.Require;

/**
 * The settings of the likelihood fit. A number that is NaN is estimated from the data.
 *
 * @param dale whether all of a neuron's outputs have one sign
 * @param sparsity the share of the weights that are 0
 * @param noiseMv the deviation of the voltage noise on each step
 * @param mask {@code [post][pre]}: 0 where there can be no synapse; null allows all
 */
@Internal
public record LikelihoodSettings(
    boolean dale,
    double sparsity,
    double noiseMv,
    boolean estimateTau,
    boolean estimateGain,
    double @Nullable [][] mask) {
  /** Dale's law, with the model's τ and gain, and all else estimated. */
  public static final LikelihoodSettings DEFAULTS =
      new LikelihoodSettings(true, Double.NaN, Double.NaN, false, false, null);

  /** Checks the ranges. */
  public LikelihoodSettings {
    Require.that(!(sparsity < 0 || sparsity >= 1), "--sparsity must be at least 0 and below 1.");
    Require.that(!(noiseMv < 0), "--noise must be 0 or more.");
  }

  boolean allows(int post, int pre) {
    return post != pre && (mask == null || mask[post][pre] != 0);
  }

  Map<String, Object> describe() {
    return Json.object(
        "dale",
        dale,
        "sparsity",
        sparsity,
        "noise_mv",
        noiseMv,
        "estimate_tau",
        estimateTau,
        "estimate_gain",
        estimateGain,
        "masked",
        mask != null);
  }
}
