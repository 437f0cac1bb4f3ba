package org.spikewire.infer;

import java.util.List;
import org.spikewire.Internal;

/**
 * What a recording's own trains say about the calls made on it.
 *
 * @param controls the negative controls that were run; none holds a synapse
 * @param controlsCalled those that reach the score of a call
 * @param passed whether they are called no more often than the false-discovery rate allows
 * @param withdrawn the calls that were given up because they did not
 * @param falseCalls the false calls that they imply among those that remain
 * @param mostFalseCalls the upper end of that figure's 95% interval
 * @param power how often planted synapses are found, by ascending weight
 */
@Internal
public record SelfCheck(
    int controls,
    int controlsCalled,
    boolean passed,
    int withdrawn,
    double falseCalls,
    double mostFalseCalls,
    List<Power> power) {
  /** That of a recording without a pair to alter. */
  static final SelfCheck NOT_RUN = new SelfCheck(0, 0, true, 0, Double.NaN, Double.NaN, List.of());

  /** Of so many excitatory synapses planted with a weight, so many are found. */
  public record Power(double weight, int planted, int found) {
    /** Returns the share found. */
    public double share() {
      return found / (double) planted;
    }
  }

  /** Returns the least planted weight that is found this often, as are all above it; or NaN. */
  public double weightFound(double share) {
    double least = Double.NaN;
    for (int i = power.size() - 1; i >= 0 && power.get(i).share() >= share; i--) {
      least = power.get(i).weight;
    }
    return least;
  }
}
