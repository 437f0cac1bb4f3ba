package org.spikewire.infer;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.spikewire.Internal;
import org.spikewire.infer.counts.Deviates;
import org.spikewire.infer.model.Candidate;
import org.spikewire.infer.model.NetworkModel;
import org.spikewire.infer.pair.LagGrid;
import org.spikewire.support.Numbers;

/** What else may explain a pair, or why it cannot be judged. An edge holds the label of one. */
@Internal
public enum Artefact {
  NONE,
  /** A gap at zero lag: overlapping spikes were lost. */
  SHADOW,
  /** A peak at zero lag that is sharper than any synapse. */
  SYNCHRONY,
  /** The two units share much of their spikes. */
  DUPLICATE,
  /** The target may hold the later spikes of the source's bursts. */
  BURST_SPLIT,
  /** Each unit drives the other almost at once. */
  GAP_JUNCTION,
  /** Even a strong synapse could have gone unseen. */
  FEW_SPIKES,
  /** A synapse is likelier than not, but too unsure for the false-discovery rate asked for. */
  WEAK_EVIDENCE,
  /** The pair would be called, had the recording passed its negative controls. */
  FAILED_CONTROLS;

  /** The intervals of a burst lie between these. */
  private static final double SHORTEST_BURST_MS = 1.5;

  private static final double LONGEST_BURST_MS = 15;

  /** A correlogram repeats an autocorrelogram if they correlate this well over those lags. */
  private static final double SAME_SHAPE = 0.8;

  /** A unit bursts if its commonest interval is this many times as common as long ones. */
  private static final double BURST_CONTRAST = 5;

  /** One neuron never fires twice within a millisecond; this share of chance allows for strays. */
  private static final double REFRACTORY_SHARE = 0.3;

  private static final double REFRACTORY_MS = 1;

  /** A target that fires this share of its spikes right after its source has few of its own. */
  private static final double FOLLOWER_SHARE = 0.4;

  /** A burst's intervals vary by more than this; the sharpest synapses do not. */
  private static final double NARROWEST_BURST_MS = 0.8;

  /** The peaks of an electrical synapse come before this lag. */
  private static final double ELECTRICAL_MS = 1.6;

  /**
   * Returns what was seen at zero lag. Sorting neither loses nor shares the spikes of distant
   * units.
   */
  static Artefact atZeroLag(int a, int b, NetworkModel model) {
    Artefact seen = valueOf(model.belief(a, b).evidence().zeroLag().kind().name());
    if (seen == NONE || !model.binned.sites().areApart(a, b)) {
      return seen;
    }
    return seen == SHADOW ? NONE : SYNCHRONY;
  }

  /** Returns why a claim cannot be a synapse between two neurons, or none. */
  static Artefact barring(Claim claim, NetworkModel model) {
    if (atZeroLag(claim.pre(), claim.post(), model) == DUPLICATE) {
      return DUPLICATE;
    }
    return claim.odds() > Ranking.UNINFORMED_ODDS
            && couldBeBursts(claim, model)
            && (repeatsBursts(claim, claim.pre(), model)
                || repeatsBursts(claim, claim.post(), model))
        ? BURST_SPLIT
        : NONE;
  }

  /** Returns what else a called claim may be, given the claim in the other direction. */
  static Artefact doubting(Claim claim, @Nullable Claim reverse, NetworkModel model) {
    if (reverse != null && reverse.odds() > 0 && isImmediate(claim) && isImmediate(reverse)) {
      return GAP_JUNCTION;
    }
    int[] spikes = model.data.spikes();
    return couldBeBursts(claim, model)
            && claim.widthMs() > NARROWEST_BURST_MS
            && claim.transmission().weight() * spikes[claim.pre()]
                > FOLLOWER_SHARE * spikes[claim.post()]
        ? BURST_SPLIT
        : NONE;
  }

  private static boolean isImmediate(Claim claim) {
    Candidate candidate = claim.candidate();
    return candidate != null && claim.direction() > 0 && candidate.peak().lagMs() < ELECTRICAL_MS;
  }

  /** A peak at a burst's interval, between units that nothing shows to be two neurons. */
  private static boolean couldBeBursts(Claim claim, NetworkModel model) {
    Candidate candidate = claim.candidate();
    if (candidate == null
        || model.binned.sites().areApart(claim.pre(), claim.post())
        || claim.direction() < 0
        || candidate.peak().lagMs() < SHORTEST_BURST_MS
        || candidate.peak().lagMs() > LONGEST_BURST_MS) {
      return false;
    }
    LagGrid grid = model.data.grid();
    double[] counts = model.data.correlograms().of(claim.pre(), claim.post());
    double[] near =
        Arrays.copyOfRange(counts, grid.bin(-REFRACTORY_MS), grid.bin(REFRACTORY_MS) + 1);
    double chance =
        near.length * Numbers.mean(Arrays.copyOfRange(counts, 0, grid.bin(-LONGEST_BURST_MS) + 1));
    return Deviates.poisson(Numbers.sum(near), REFRACTORY_SHARE * chance + 0.5) < 2;
  }

  private static boolean repeatsBursts(Claim claim, int unit, NetworkModel model) {
    LagGrid grid = model.data.grid();
    int from = grid.bin(SHORTEST_BURST_MS);
    int to = grid.bin(LONGEST_BURST_MS) + 1;
    double[] own = model.data.correlograms().of(unit, unit);
    double[] intervals = Arrays.copyOfRange(own, from, to);
    double later = Numbers.mean(Arrays.copyOfRange(own, Math.min(to, own.length - 1), own.length));
    return intervals[Numbers.largest(intervals)] > BURST_CONTRAST * (later + 1)
        && Numbers.correlation(
                intervals,
                Arrays.copyOfRange(
                    model.data.correlograms().of(claim.pre(), claim.post()), from, to))
            > SAME_SHAPE;
  }
}
