package org.spikewire.network.balanced;

import org.apache.commons.rng.UniformRandomProvider;
import org.spikewire.support.Numbers;

/** Decides on each step which neurons fire. */
public interface SpikingRule {
  /** Fires neurons through {@link Neurons#fire}. */
  void apply(Neurons neurons, double dt, UniformRandomProvider random);

  /** The hard thresholds. */
  enum Threshold implements SpikingRule {
    /** Only the neuron furthest above threshold fires. */
    ONE,
    /** All above threshold fire at once, which makes ping-pong. */
    ALL,
    /** The furthest fires, the voltages follow, and so on: Algorithms 1 and 2 of Calaim et al. */
    IN_TURN;

    @Override
    public void apply(Neurons neurons, double dt, UniformRandomProvider random) {
      double[] excess = neurons.excesses();
      int best = Numbers.largest(excess);
      if (this == ALL) {
        for (int i = 0; excess[best] > 0 && i < excess.length; i++) {
          if (excess[i] > 0) {
            neurons.fire(i);
          }
        }
        return;
      }
      while (excess[best] > 0) {
        neurons.fire(best);
        if (this == ONE) {
          return;
        }
        excess[best] = Double.NEGATIVE_INFINITY;
        excess = neurons.deliver() ? neurons.excesses() : excess;
        best = Numbers.largest(excess);
      }
    }
  }

  /** The local Poisson rule: each neuron fires at a sigmoid of its own voltage (Eqs. 17 and 18). */
  record Local(double alpha, double mostHz, double leastHz) implements SpikingRule {
    @Override
    public void apply(Neurons neurons, double dt, UniformRandomProvider random) {
      double most = -Math.expm1(-dt * Math.max(mostHz, leastHz));
      for (int i = next(-1, most, random); i < neurons.count(); i = next(i, most, random)) {
        double excess = neurons.excess(i);
        if (excess > Double.NEGATIVE_INFINITY
            && most * random.nextDouble()
                < -Math.expm1(
                    -dt * (leastHz + (mostHz - leastHz) * Numbers.logistic(alpha * excess)))) {
          neurons.fire(i);
        }
      }
    }
  }

  /**
   * The population Poisson rule: the expected spikes within κ seconds cancel the error (Eqs. 22 to
   * 25).
   */
  record Population(double kappa) implements SpikingRule {
    @Override
    public void apply(Neurons neurons, double dt, UniformRandomProvider random) {
      double most = Math.min(1, neurons.bound() * dt / kappa);
      for (int i = next(-1, most, random); i < neurons.count(); i = next(i, most, random)) {
        if (most * random.nextDouble() < neurons.excess(i) * dt / kappa) {
          neurons.fire(i);
        }
      }
    }
  }

  /**
   * Skips to the next neuron that a chance picks. Only those are looked at, and thinned to their
   * own chance.
   */
  private static int next(int last, double chance, UniformRandomProvider random) {
    return chance <= 0
        ? Integer.MAX_VALUE
        : (int)
            Math.min(
                Integer.MAX_VALUE,
                last + 1 + Math.floor(Math.log(1 - random.nextDouble()) / Math.log1p(-chance)));
  }
}
