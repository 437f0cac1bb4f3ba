package org.spikewire.infer;

import org.spikewire.support.Numbers;

/** Turns the pairs' odds into false-discovery rates. */
final class FalseDiscovery {
  private FalseDiscovery() {}

  /**
   * Returns for each pair the expected share of false calls if it and all likelier pairs are
   * called. None is below {@code globalPValue}, so nothing is called unless the recording as a
   * whole rejects the null. A pair that is likelier false than true is never carried in by certain
   * ones.
   */
  static double[] qValues(double[] odds, double globalPValue) {
    double[] q = new double[odds.length];
    double expectedFalse = 0;
    int[] order = Numbers.descending(odds);
    for (int rank = 0; rank < order.length; rank++) {
      double wrong = Numbers.logistic(-odds[order[rank]]);
      expectedFalse += wrong;
      q[order[rank]] = Math.max(globalPValue, wrong > 0.5 ? wrong : expectedFalse / (rank + 1));
    }
    return q;
  }
}
