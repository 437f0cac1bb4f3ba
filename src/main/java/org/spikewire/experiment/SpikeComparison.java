package org.spikewire.experiment;

import java.util.OptionalDouble;
import org.spikewire.measure.ActivityKernel;
import org.spikewire.measure.SpikeMatcher;
import org.spikewire.support.Require;

/** How two sets of spikes are compared, and on how many threads. */
public record SpikeComparison(ActivityKernel kernel, SpikeMatcher matcher, int threads) {
  /**
   * Pairs spikes that are at most {@code cap} steps apart.
   *
   * @param kernelSigma the width of the window in D_P and D_A, in steps; empty for the PSPM paper's
   */
  public static SpikeComparison of(OptionalDouble kernelSigma, int cap, int threads) {
    return new SpikeComparison(
        kernelSigma.isPresent()
            ? ActivityKernel.gaussian(kernelSigma.getAsDouble())
            : ActivityKernel.published(),
        SpikeMatcher.capped(Require.atLeast(cap, 0, "--cap")),
        threads);
  }
}
