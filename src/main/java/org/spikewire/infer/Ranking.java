package org.spikewire.infer;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.commons.math3.special.Erf;
import org.jspecify.annotations.Nullable;
import org.spikewire.infer.model.NetworkModel;
import org.spikewire.infer.model.PairBelief;
import org.spikewire.support.Numbers;

/** Each pair's best claim and its score, and the q-values that the scores imply. */
final class Ranking {
  /** The odds of a pair that nothing is known of, and the most that one without a claim gets. */
  static final double UNINFORMED_ODDS = -4;

  final int units;
  private final double[] scores;
  private final @Nullable Claim[] chosen;
  private final Map<Integer, Artefact> barred = new HashMap<>();
  final FalseDiscovery rates;

  /** The p-value of "no pair has a synapse". No q-value is below it. */
  final double globalPValue;

  Ranking(Judge judge) {
    NetworkModel model = judge.model;
    units = model.data.units();
    chosen = new Claim[units * units];
    scores =
        Numbers.tabulate(
            units * units,
            pair ->
                pair / units == pair % units
                    ? -Double.MAX_VALUE
                    : unclaimed(model.belief(pair / units, pair % units)));
    for (Claim claim : judge.claims()) {
      int pair = claim.pre() * units + claim.post();
      Claim rival = chosen[pair];
      if (rival == null || claim.odds() > rival.odds()) {
        chosen[pair] = claim;
      }
    }
    claims()
        .forEach(
            claim -> {
              int pair = claim.pre() * units + claim.post();
              Artefact artefact = Artefact.barring(claim, model);
              if (artefact == Artefact.NONE) {
                scores[pair] = claim.odds();
              } else {
                barred.put(pair, artefact);
              }
            });
    rates = new FalseDiscovery(scores);
    globalPValue = Math.min(model.globalPValue(), strongestClaim());
  }

  /** Keeps the order of the pairs without a claim, below the odds of an uninformed one. */
  private static double unclaimed(PairBelief belief) {
    return -Numbers.logSumExp(-Numbers.logSumExp(belief.signOdds()), -UNINFORMED_ODDS);
  }

  /** Bonferroni's bound on the clearest claim that no kernel of the correlogram made. */
  private double strongestClaim() {
    double z =
        claims()
            .filter(claim -> claim.candidate() == null)
            .mapToDouble(claim -> Math.abs(claim.transmission().z()))
            .max()
            .orElse(0);
    return Math.min(1, Erf.erfc(z / Math.sqrt(2)) * units * (units - 1));
  }

  /** Returns each pair's best claim. */
  Stream<Claim> claims() {
    return Arrays.stream(chosen).filter(Objects::nonNull);
  }

  @Nullable Claim claim(int pre, int post) {
    return chosen[pre * units + post];
  }

  double score(int pre, int post) {
    return scores[pre * units + post];
  }

  /** Returns what keeps a pair's claim from counting. */
  Artefact bar(int pre, int post) {
    return barred.getOrDefault(pre * units + post, Artefact.NONE);
  }

  /** Returns the q-value of a score, if the scores are right. */
  double qValue(double score) {
    return Math.max(globalPValue, rates.qValue(score));
  }
}
