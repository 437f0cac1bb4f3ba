package org.spikewire.infer.model;

import java.util.Arrays;
import org.spikewire.infer.pair.LagGrid;
import org.spikewire.infer.regular.Regularity;
import org.spikewire.support.Numbers;

/** What the detector's features need of a whole recording, computed once. */
final class NetworkTraits {
  /** Shared input above this frequency can pass for a synapse. */
  static final double FAST_HZ = 60;

  final NetworkModel model;
  final LagGrid grid;

  /** The prior before it has learned anything from this recording. */
  final SynapsePrior usual;

  /** The share of the pairs with a bump at zero lag. */
  final double bumpShare;

  /** The factors of fast shared input, summed over the frequencies. */
  final int fastFactors;

  /** Each unit's {@link Regularity#variation}. */
  final double[] variations;

  NetworkTraits(NetworkModel model) {
    this.model = model;
    grid = model.data.grid();
    usual = new SynapsePrior(grid, model.background);
    bumpShare =
        model
            .beliefs()
            .mapToDouble(belief -> belief.evidence().bump() >= 0 ? 1 : 0)
            .average()
            .orElse(0);
    fastFactors =
        Arrays.stream(model.data.shared().latent().ranks())
            .skip((long) (FAST_HZ / grid.stepHz()))
            .sum();
    variations =
        Numbers.tabulate(
            model.data.units(), unit -> Regularity.variation(model.binned.train(unit).seconds()));
  }
}
