package org.spikewire.infer.model;

import org.spikewire.infer.pair.FinePeak;

/**
 * The least odds of a peak that anyone would call a synapse by eye. A detector knows only what it
 * was trained on, and must not talk such a peak away because its surroundings are unfamiliar.
 */
final class PlainEvidence {
  /** Chance never gives this deviate, however many lags and pairs are tried. */
  private static final double OVERWHELMING_Z = 7;

  /** Unrecorded inputs make broad peaks near zero lag, so a broad one needs this much more. */
  private static final double BROAD_Z = 15;

  /** A shared stimulus often gives a peak of this standard deviation. */
  private static final double BROADEST_MS = 1.6;

  private static final double EARLIEST_MS = 0.9;

  /** The peak at least doubles the target's rate. */
  private static final double LEAST_HEIGHT = 1;

  /** Shared input and other recorded inputs explain less than this factor of the peak's bin. */
  private static final double MOST_EXPLAINED = 1.5;

  private static final double MOST_WITNESSES = 0.5;

  /**
   * The odds at the threshold, below those that simulations show: 4 of 1,000 such peaks are no
   * synapse.
   */
  private static final double FIRST_ODDS = 4.5;

  private PlainEvidence() {}

  /** Returns the odds that are guaranteed, or minus infinity. */
  static double leastOdds(Refit refit) {
    FinePeak peak = refit.spikes().peak();
    double z =
        Math.min(
            refit.spikes().transmission().z(),
            peak.isSharp() ? refit.belief().evidence().peak().z() : refit.spikes().kernelZ());
    double needed = peak.isSharp() ? OVERWHELMING_Z : BROAD_Z;
    boolean plain =
        refit.direction() > 0
            && z > needed
            && peak.spreadMs() < BROADEST_MS
            && peak.height() > LEAST_HEIGHT
            && peak.lagMs() > EARLIEST_MS + (peak.isSharp() ? 0 : 2 * peak.spreadMs())
            && refit.sharedAtPeak() * refit.othersAtPeak() < MOST_EXPLAINED
            && refit.testimony().total() < MOST_WITNESSES;
    return plain ? FIRST_ODDS + 2 * Math.log(z / needed) : Double.NEGATIVE_INFINITY;
  }
}
