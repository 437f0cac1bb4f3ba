package org.spikewire.measure;

import org.spikewire.Internal;
import org.spikewire.spikes.Raster;
import org.spikewire.support.Numbers;

/**
 * How closely a network's spikes follow a reference.
 *
 * @param isiDistance the ℓ2 distance between the pooled interval histograms, in counts
 * @param countMean the mean over units of the number of spikes
 * @param countVariance its variance over units
 * @param pairedShare the share of the reference's spikes that have a partner
 * @param precision the share of the network's spikes that have a partner
 * @param exactShare the spikes on the very same step, as a share of both sides' mean count
 */
@Internal
public record SpikeScores(
    double pairwiseDistance,
    double aggregateDistance,
    double isiDistance,
    double countMean,
    double countVariance,
    double pairedShare,
    double precision,
    double exactShare) {

  /** Scores spikes against a reference of the same shape. */
  public static SpikeScores of(
      Raster reference, Raster spikes, ActivityKernel kernel, SpikeMatcher matcher) {
    double pairs = pairs(reference, spikes, matcher);
    double[] intervals = intervalCounts(reference);
    Numbers.addScaled(intervals, -1, intervalCounts(spikes));
    return new SpikeScores(
        kernel.pairwiseDistance(reference, spikes),
        kernel.aggregateDistance(reference, spikes),
        Math.sqrt(Numbers.dot(intervals, intervals)),
        Numbers.mean(spikes.counts()),
        Numbers.variance(spikes.counts()),
        pairs / (double) reference.spikes(),
        pairs / (double) spikes.spikes(),
        2
            * pairs(reference, spikes, SpikeMatcher.capped(0))
            / (double) (reference.spikes() + spikes.spikes()));
  }

  private static double pairs(Raster a, Raster b, SpikeMatcher matcher) {
    return Numbers.sum(
        Numbers.tabulate(a.units(), unit -> matcher.match(a.train(unit), b.train(unit)).pairs()));
  }

  /** Returns how many intervals, over all units, last each number of steps. */
  public static double[] intervalCounts(Raster spikes) {
    double[] counts = new double[spikes.steps()];
    for (int unit = 0; unit < spikes.units(); unit++) {
      int[] train = spikes.train(unit);
      for (int k = 1; k < train.length; k++) {
        counts[train[k] - train[k - 1]]++;
      }
    }
    return counts;
  }
}
