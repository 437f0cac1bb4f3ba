package org.spikewire.train;

import org.spikewire.Internal;
import org.spikewire.network.lif.Configuration;
import org.spikewire.support.Require;

/**
 * Random weights of the right kind: where PSPM starts, and what every fit must beat.
 *
 * @param maxWeightMv the largest weight; NaN to follow the size of the network
 */
@Internal
public record NaiveWeights(Configuration configuration, double maxWeightMv, long seed) {
  /** Without a known drive the network starts weaker, so that it cannot run away by itself. */
  private static final double UNDRIVEN_WEIGHT_SHARE = 0.2;

  /** Checks the range. */
  public NaiveWeights {
    Require.that(!(maxWeightMv < 0), "`maxWeightMv` must be 0 or more.");
  }

  /** Returns the largest weight in a network of some size. */
  public double maxWeightMv(int neurons, boolean driven) {
    return Double.isNaN(maxWeightMv)
        ? Configuration.defaultMaxWeight(neurons) * (driven ? 1 : UNDRIVEN_WEIGHT_SHARE)
        : maxWeightMv;
  }

  /** Draws {@code W[post, pre]}. */
  public double[][] draw(boolean[] inhibitory, boolean driven) {
    return configuration.naive(inhibitory, maxWeightMv(inhibitory.length, driven), seed);
  }
}
