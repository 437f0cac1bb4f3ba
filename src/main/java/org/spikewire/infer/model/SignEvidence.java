package org.spikewire.infer.model;

import java.util.List;
import org.spikewire.support.Numbers;

/** Dale's law as evidence: what one unit's outputs say about the sign of each other one. */
final class SignEvidence {
  private static final double INHIBITORY_UNITS = 0.25;

  /**
   * The share of a unit's apparent outputs that has the other sign, through chains or poor sorting.
   */
  private static final double EXCEPTIONS = 0.03;

  /**
   * {@code rates[type][sign]}: the chance that a unit of a type has a synapse of a sign onto
   * another.
   */
  private final double[][] rates = new double[2][2];

  private double total = Math.log((1 - INHIBITORY_UNITS) / INHIBITORY_UNITS);

  SignEvidence(SynapsePrior prior, List<SynapsePrior.Weighed> outputs) {
    for (int type = 0; type < 2; type++) {
      double ofType = type == SynapsePrior.INHIBITORY ? INHIBITORY_UNITS : 1 - INHIBITORY_UNITS;
      rates[type][type] = Math.min(0.5, prior.share(type) / ofType);
      rates[type][1 - type] = EXCEPTIONS * prior.share(1 - type);
    }
    outputs.forEach(output -> total += vote(output));
  }

  private double vote(SynapsePrior.Weighed output) {
    return logLikelihood(SynapsePrior.EXCITATORY, output)
        - logLikelihood(SynapsePrior.INHIBITORY, output);
  }

  private double logLikelihood(int type, SynapsePrior.Weighed output) {
    return Numbers.logSumExp(
        Math.log(1 - rates[type][0] - rates[type][1]),
        Math.log(rates[type][0]) + output.logFactors()[0],
        Math.log(rates[type][1]) + output.logFactors()[1]);
  }

  /** Returns the log odds that the unit excites, judged from all outputs but one. */
  double excitatoryOdds(SynapsePrior.Weighed without) {
    return total - vote(without);
  }

  /** Returns the log odds of a synapse of each sign against none, for one output. */
  double[] synapseOdds(SynapsePrior.Weighed output, double excitatoryOdds) {
    double excites = Numbers.logistic(excitatoryOdds);
    double[] chances =
        Numbers.tabulate(
            2,
            sign ->
                excites * rates[SynapsePrior.EXCITATORY][sign]
                    + (1 - excites) * rates[SynapsePrior.INHIBITORY][sign]);
    return Numbers.tabulate(
        2,
        sign ->
            Math.log(chances[sign] / (1 - chances[0] - chances[1])) + output.logFactors()[sign]);
  }
}
