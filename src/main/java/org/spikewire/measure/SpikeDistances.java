package org.spikewire.measure;

import org.spikewire.Internal;

/** Distances between two trains of times in seconds. Each counts a lone spike as 1. */
@Internal
public final class SpikeDistances {
  private SpikeDistances() {}

  /**
   * Returns the Victor–Purpura distance: moving a spike by {@code timescale}, which is 1/q, costs
   * 1.
   */
  public static double victorPurpura(double[] a, double[] b, double timescale) {
    return new SpikeMatcher(2 * timescale, timescale).match(a, b).cost() / timescale;
  }

  /** Returns the van Rossum distance under an exponential filter, in O(spikes). */
  public static double vanRossum(double[] a, double[] b, double timescale) {
    double square = 0;
    double difference = 0;
    double last = Double.NEGATIVE_INFINITY;
    int i = 0;
    int j = 0;
    while (i < a.length || j < b.length) {
      boolean first = j == b.length || (i < a.length && a[i] <= b[j]);
      double time = first ? a[i++] : b[j++];
      double decayed = difference * Math.exp((last - time) / timescale);
      square += difference * difference - decayed * decayed;
      difference = decayed + (first ? 1 : -1);
      last = time;
    }
    return Math.sqrt(square + difference * difference);
  }
}
