package org.spikewire.network.balanced;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.spikewire.support.IntList;
import org.spikewire.support.Numbers;
import org.spikewire.support.Seeds;

/**
 * The running neurons. A voltage is {@code encoder · error}, with the error shared by all, plus a
 * part of the neuron's own: noise, costs, its spikes still under way, and perturbed synapses. So a
 * step costs O(N · dimensions) at most, and no N × N matrix exists.
 */
public final class Neurons {
  private final BalancedNetwork network;
  private final Perturbation perturbation;
  private final int n;
  private final double[][] byDimension;
  private final double[] resets;
  private final double[] lasting;
  private final double[] thresholds;
  private final double[] own;
  private final double[] excess;
  private final int[] freeFrom;
  private final double longestEncoder;
  private final double kept;
  private final double noiseStep;
  private final boolean disturbed;
  private final long seed;
  private final ContinuousSampler normals;
  private final UniformRandomProvider failures;

  /** The readout, and where the network's own target will be when a spike fired now arrives. */
  final double[] readout;

  final double[] ahead;
  final int delay;
  final IntList fired = new IntList();
  final int[] offsets;

  /** What is left of the readout when a spike fired now arrives. */
  private final double fading;

  private int step;
  private int delivered;

  Neurons(BalancedNetwork network, Perturbation perturbation, Signal signal, long seed) {
    this.network = network;
    this.perturbation = perturbation;
    this.seed = seed;
    n = network.neurons();
    byDimension = Numbers.transpose(network.encoder());
    resets = Numbers.tabulate(n, i -> -network.synapse(i, i));
    ContinuousSampler spread = Seeds.normals(seed, "thresholds");
    lasting =
        Numbers.tabulate(
            n,
            i ->
                network.thresholds()[i]
                    + perturbation.thresholdSpread() * resets[i] * spread.sample());
    thresholds = lasting.clone();
    own = new double[n];
    excess = new double[n];
    freeFrom = new int[n];
    longestEncoder = Arrays.stream(network.encoder()).mapToDouble(Numbers::norm).max().orElse(0);
    readout = new double[signal.dimensions()];
    ahead = new double[readout.length];
    delay = network.delay() + perturbation.delay();
    kept = Math.exp(-network.leakHz() * signal.dt());
    fading = Math.pow(kept, delay);
    noiseStep = Math.hypot(network.noise(), perturbation.noise()) * Math.sqrt(signal.dt());
    normals = Seeds.normals(seed, "voltage noise");
    failures = Seeds.stream(seed, "failures");
    disturbed = noiseStep > 0 || !perturbation.equals(Perturbation.NONE);
    offsets = new int[signal.target().length + 1];
  }

  /** Starts a step: everything decays, and the spikes that are due arrive. */
  void begin(int newStep) {
    step = newStep;
    for (int m = 0; m < readout.length; m++) {
      // The tiny constants keep idle values out of the slow subnormal range.
      readout[m] = readout[m] * kept + 1e-200;
    }
    for (int i = 0; i < n; i++) {
      own[i] = own[i] * kept + 1e-200;
    }
    for (int i = 0; i < n && noiseStep > 0; i++) {
      own[i] += noiseStep * normals.sample();
    }
    for (Perturbation.Shift shift : perturbation.shifts()) {
      if (step == shift.from() || step == shift.to()) {
        shiftThresholds();
      }
    }
    if (delay > 0 && step >= delay) {
      deliver(offsets[step - delay + 1]);
    }
  }

  private void shiftThresholds() {
    System.arraycopy(lasting, 0, thresholds, 0, n);
    perturbation.shifts().stream()
        .filter(shift -> step >= shift.from() && step < shift.to())
        .forEach(
            shift ->
                Arrays.stream(shift.neurons())
                    .forEach(
                        i ->
                            thresholds[i] +=
                                Double.isInfinite(shift.amount())
                                    ? shift.amount()
                                    : shift.amount() * resets[i]));
  }

  void end() {
    deliver();
    offsets[step + 1] = fired.size();
  }

  int count() {
    return n;
  }

  private double error(int dimension) {
    return ahead[dimension] - fading * readout[dimension];
  }

  double voltage(int neuron) {
    double voltage = own[neuron];
    for (int m = 0; m < readout.length; m++) {
      voltage += network.encoder()[neuron][m] * error(m);
    }
    return voltage;
  }

  /** How far a neuron is above threshold; minus infinity if it cannot fire. */
  double excess(int neuron) {
    return freeFrom[neuron] > step
        ? Double.NEGATIVE_INFINITY
        : voltage(neuron) - thresholds[neuron];
  }

  /** The same for all neurons; valid until the next call. */
  double[] excesses() {
    for (int i = 0; i < n; i++) {
      excess[i] = own[i] - thresholds[i];
    }
    for (int m = 0; m < readout.length; m++) {
      Numbers.addScaled(excess, error(m), byDimension[m]);
    }
    for (int k = offsets[Math.max(0, step - network.refractory())]; k < fired.size(); k++) {
      excess[fired.get(k)] =
          freeFrom[fired.get(k)] > step ? Double.NEGATIVE_INFINITY : excess[fired.get(k)];
    }
    return excess;
  }

  /** No neuron's excess is above this. */
  double bound() {
    double square = 0;
    for (int m = 0; m < readout.length; m++) {
      square += error(m) * error(m);
    }
    double highest = 0;
    // Unless something disturbs it, a neuron's own part only ever lowers its excess.
    for (int i = 0; i < n && disturbed; i++) {
      highest = Math.max(highest, own[i] - thresholds[i]);
    }
    return longestEncoder * Math.sqrt(square) + highest;
  }

  /** Fires a neuron, which resets itself at once. */
  void fire(int neuron) {
    fired.add(neuron);
    freeFrom[neuron] = step + Math.max(1, network.refractory());
    own[neuron] -= perturbation.resetFactor() * resets[neuron] + network.cost();
  }

  /** Without a delay, lets this step's spikes arrive, and returns true. */
  boolean deliver() {
    if (delay == 0) {
      deliver(fired.size());
    }
    return delay == 0;
  }

  private void deliver(int end) {
    for (; delivered < end; delivered++) {
      int pre = fired.get(delivered);
      Numbers.addScaled(readout, 1, network.decoder()[pre]);
      // The shared error now holds the reset that the neuron had taken on itself.
      own[pre] += fading * resets[pre];
      if (perturbation.mistuning() > 0
          || perturbation.failure() > 0
          || network.prunedAbove() < Double.POSITIVE_INFINITY) {
        perturbSynapses(pre);
      }
    }
  }

  private void perturbSynapses(int pre) {
    double logRange = Math.log1p(-perturbation.mistuning());
    int key = (int) Seeds.derive(seed, "mistuning", pre);
    for (int post = 0; post < n; post++) {
      double weight = network.synapse(post, pre);
      boolean lost =
          weight > network.prunedAbove()
              || (perturbation.failure() > 0 && failures.nextDouble() < perturbation.failure());
      double factor =
          lost ? 0 : logRange == 0 ? 1 : Math.exp(logRange * (2 * Seeds.uniform(key, post) - 1));
      own[post] += post == pre ? 0 : fading * (factor - 1) * weight;
    }
  }
}
