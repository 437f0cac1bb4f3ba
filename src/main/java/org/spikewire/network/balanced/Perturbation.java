package org.spikewire.network.balanced;

import java.util.List;
import org.spikewire.support.Require;

/**
 * What is done to a network. Shifts and spreads are in units of a neuron's own reset.
 *
 * @param thresholdSpread the deviation of a lasting change to each threshold
 * @param resetFactor the factor on each neuron's own reset
 * @param noise voltage noise on top of the network's own
 * @param mistuning δ: each synapse is multiplied by (1 − δ)^u, with u uniform from −1 to 1
 * @param failure the chance that a synapse does not pass a spike on
 * @param delay steps of delay on top of the network's own
 */
public record Perturbation(
    List<Shift> shifts,
    double thresholdSpread,
    double resetFactor,
    double noise,
    double mistuning,
    double failure,
    int delay) {
  /** Nothing. */
  public static final Perturbation NONE = new Perturbation(List.of(), 0, 1, 0, 0, 0, 0);

  /**
   * Raises some neurons' thresholds from one step up to another. Below 0 it excites; infinity
   * silences.
   */
  public record Shift(int[] neurons, double amount, int from, int to) {}

  /** Checks the ranges. */
  public Perturbation {
    Require.notNegative(thresholdSpread, "`thresholdSpread`");
    Require.between(resetFactor, 0, 100, "`resetFactor`");
    Require.notNegative(noise, "`addedNoise`");
    Require.between(mistuning, 0, 0.99, "`mistuning`");
    Require.between(failure, 0, 1, "`failure`");
  }

  /** Returns the same with other shifts. */
  public Perturbation withShifts(List<Shift> others) {
    return new Perturbation(others, thresholdSpread, resetFactor, noise, mistuning, failure, delay);
  }
}
