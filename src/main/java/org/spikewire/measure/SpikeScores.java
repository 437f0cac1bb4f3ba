package org.spikewire.measure;

import java.util.List;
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
    return of(List.of(reference), List.of(spikes), kernel, matcher);
  }

  /**
   * Scores stretches of spikes, each against its own reference. D_P and D_A are means over all
   * steps.
   */
  public static SpikeScores of(
      List<Raster> references,
      List<Raster> stretches,
      ActivityKernel kernel,
      SpikeMatcher matcher) {
    double steps = references.stream().mapToDouble(Raster::steps).sum();
    double[] intervals = intervalCounts(references);
    Numbers.addScaled(intervals, -1, intervalCounts(stretches));
    double[] counts = new double[references.get(0).units()];
    double pairwise = 0;
    double aggregate = 0;
    double pairs = 0;
    double exact = 0;
    for (int k = 0; k < references.size(); k++) {
      Raster reference = references.get(k);
      Raster spikes = stretches.get(k);

      Numbers.addScaled(counts, 1, spikes.counts());
      pairwise += kernel.pairwiseDistance(reference, spikes) * (reference.steps() / steps);
      aggregate += kernel.aggregateDistance(reference, spikes) * (reference.steps() / steps);
      pairs += pairs(reference, spikes, matcher);
      exact += pairs(reference, spikes, SpikeMatcher.capped(0));
    }
    double wanted = references.stream().mapToDouble(reference -> (double) reference.spikes()).sum();
    double fired = Numbers.sum(counts);
    return new SpikeScores(
        pairwise,
        aggregate,
        Math.sqrt(Numbers.dot(intervals, intervals)),
        Numbers.mean(counts),
        Numbers.variance(counts),
        pairs / wanted,
        pairs / fired,
        2 * exact / (wanted + fired));
  }

  private static double pairs(Raster a, Raster b, SpikeMatcher matcher) {
    return Numbers.sum(
        Numbers.tabulate(a.units(), unit -> matcher.match(a.train(unit), b.train(unit)).pairs()));
  }

  /** Returns how many intervals within stretches, over all units, last each number of steps. */
  public static double[] intervalCounts(List<Raster> stretches) {
    double[] counts = new double[stretches.stream().mapToInt(Raster::steps).max().orElse(0)];
    for (Raster spikes : stretches) {
      for (int unit = 0; unit < spikes.units(); unit++) {
        int[] train = spikes.train(unit);
        for (int k = 1; k < train.length; k++) {
          counts[train[k] - train[k - 1]]++;
        }
      }
    }
    return counts;
  }
}
