package org.spikewire.infer.model;

import java.util.Arrays;
import org.spikewire.infer.pair.Pair;
import org.spikewire.infer.pair.SpikeFit;
import org.spikewire.infer.pair.SynapseFit;
import org.spikewire.support.Numbers;

/**
 * All that is measured of one candidate. It is large, and only a {@link Candidate} is kept.
 *
 * @param others the factor by which the target's other inputs raise its rate at each lag
 * @param fit the fit to the deconvolved correlogram, beside those inputs
 * @param spikes the fit to the spikes themselves
 * @param odds the model's final log odds of a synapse
 */
record Refit(
    Pair pair,
    PairBelief belief,
    double[] others,
    SynapseFit fit,
    SpikeFit spikes,
    Witnesses.Testimony testimony,
    double odds) {
  private static final int SURROUNDING_BINS = 8;

  /** Returns 1 for excitation and -1 for inhibition. */
  int direction() {
    return belief.direction();
  }

  /** Returns the bin in which the effect is largest. */
  int peakBin() {
    return spikes.peakBin();
  }

  /** Returns the factor by which shared input lifts that bin above its surroundings. */
  double sharedAtPeak() {
    return pair.shared() == null ? 1 : standsOut(pair.shared());
  }

  /** Returns the same of the target's other inputs. */
  double othersAtPeak() {
    return standsOut(others);
  }

  private double standsOut(double[] factors) {
    int from = Math.max(0, peakBin() - SURROUNDING_BINS);
    int to = Math.min(factors.length, peakBin() + SURROUNDING_BINS + 1);
    return factors[peakBin()] / Numbers.mean(Arrays.copyOfRange(factors, from, to));
  }

  /** Returns the standard deviation of the logarithm of shared input's factor over all lags. */
  double sharedSpread() {
    return Math.sqrt(
        Numbers.variance(Numbers.tabulate(others.length, bin -> Math.log(pair.shared(bin)))));
  }
}
