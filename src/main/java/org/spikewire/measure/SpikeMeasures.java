package org.spikewire.measure;

import org.spikewire.spikes.SpikeTrains;
import org.spikewire.support.Numbers;
import org.spikewire.support.Parallel;
import org.spikewire.support.Require;
import org.spikewire.support.Text;

/**
 * The measures of {@code stats} and {@code compare}. An array has a value for each unit, in the
 * order of {@link SpikeTrains#names}, and NaN where a unit has too few spikes. Nothing is measured
 * across a gap or between two trials. See docs/statistics.md.
 */
public final class SpikeMeasures {
  private SpikeMeasures() {}

  /** Returns the coefficient of variation of the intervals, which is 1 for a Poisson process. */
  public static double[] cv(SpikeTrains spikes) {
    return Numbers.tabulate(spikes.units(), unit -> Intervals.cv(spikes.stretches(unit)));
  }

  /**
   * Returns Shinomoto's local variation, which is 1 for a Poisson process even if its rate drifts.
   */
  public static double[] lv(SpikeTrains spikes) {
    return Numbers.tabulate(spikes.units(), unit -> Intervals.lv(spikes.stretches(unit)));
  }

  /** Returns the variance over the mean of the spike counts in windows. */
  public static double[] fanoFactor(SpikeTrains spikes, double windowSeconds) {
    Require.positive(windowSeconds, "`windowSeconds`");
    return Numbers.tabulate(
        spikes.units(), unit -> Intervals.fano(spikes.stretches(unit), windowSeconds));
  }

  /**
   * Returns Kreuz's SPIKE-distance over all pairs of units: 0 for equal trains, and about 0.3 for
   * independent ones. It costs O(units · spikes).
   */
  public static double spikeDistance(SpikeTrains spikes) {
    return Synchrony.of(spikes, Parallel.cores()).spikeDistance();
  }

  /**
   * Returns the Victor–Purpura distance between two recordings of the same units. A lone spike
   * costs 1, as does moving one by the timescale.
   */
  public static double[] victorPurpura(SpikeTrains a, SpikeTrains b, double timescaleSeconds) {
    requireComparable(a, b, timescaleSeconds);
    return MatchedStretches.victorPurpura(MatchedStretches.of(a, b), timescaleSeconds);
  }

  /**
   * Returns the van Rossum distance between two recordings of the same units, under an exponential
   * filter. A lone spike counts 1.
   */
  public static double[] vanRossum(SpikeTrains a, SpikeTrains b, double timescaleSeconds) {
    requireComparable(a, b, timescaleSeconds);
    return MatchedStretches.vanRossum(MatchedStretches.of(a, b), timescaleSeconds);
  }

  private static void requireComparable(SpikeTrains a, SpikeTrains b, double timescaleSeconds) {
    Require.positive(timescaleSeconds, "`timescaleSeconds`");
    Require.that(
        a.names().equals(b.names()),
        "One recording has the units "
            + Text.some(a.names())
            + ", and the other "
            + Text.some(b.names())
            + ". Select the same from both.");
  }
}
