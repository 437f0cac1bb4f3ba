package org.spikewire.network.balanced;

import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;
import org.spikewire.BadInputException;
import org.spikewire.spikes.Raster;
import org.spikewire.spikes.Volleys;
import org.spikewire.support.Memory;
import org.spikewire.support.Numbers;
import org.spikewire.support.Seeds;
import org.spikewire.support.Text;

/**
 * One run of a network on a signal, with a row for each step.
 *
 * @param estimate the readout, corrected if the network has a correction
 * @param voltage neuron 0's voltage over the first steps
 */
public record BalancedRun(double[][] estimate, Raster spikes, double[] voltage) {
  private static final int TRACED_STEPS = 5000;

  /** Runs a network; returns nothing as soon as it has fired more than {@code mostSpikes}. */
  public static Optional<BalancedRun> within(
      long mostSpikes,
      BalancedNetwork network,
      Signal signal,
      Perturbation perturbation,
      long seed) {
    Neurons neurons = new Neurons(network, perturbation, signal, seed);
    UniformRandomProvider random = Seeds.stream(seed, "spikes");
    Dynamics dynamics = signal.dynamics();
    double[][] overStep = dynamics == null ? new double[0][] : dynamics.integral(signal.dt());
    double[][] overDelay =
        dynamics == null ? overStep : dynamics.integral(neurons.delay * signal.dt());
    double relaxes = -Math.expm1(-network.voltageLeakHz() * signal.dt());
    int dimensions = signal.dimensions();
    double[][] estimate = new double[signal.target().length][dimensions];
    double[] voltage = new double[Math.min(TRACED_STEPS, estimate.length)];
    double[] own = new double[dimensions];
    double[] slope = new double[dimensions];
    for (int t = 0; t < estimate.length && neurons.fired.size() <= mostSpikes; t++) {
      if (dynamics == null) {
        System.arraycopy(signal.input()[t], 0, neurons.ahead, 0, dimensions);
      } else {
        // Eq. 9: the network moves its own target by the dynamics of its own estimate.
        dynamics.slope(
            network.trueTarget() ? own : estimate[Math.max(0, t - 1)], signal.input()[t], slope);
        for (int m = 0; m < dimensions; m++) {
          own[m] += Numbers.dot(overStep[m], slope) - relaxes * (own[m] - neurons.readout[m]);
          neurons.ahead[m] = own[m] + (neurons.delay == 0 ? 0 : Numbers.dot(overDelay[m], slope));
        }
      }
      neurons.begin(t);
      if (t < voltage.length) {
        voltage[t] = neurons.voltage(0);
      }
      network.rule().apply(neurons, signal.dt(), random);
      neurons.end();
      network.correct(neurons.readout, estimate[t]);
    }
    return neurons.fired.size() > mostSpikes
        ? Optional.empty()
        : Optional.of(
            new BalancedRun(
                estimate,
                new Volleys(neurons.offsets, neurons.fired.toArray()).byUnit(network.neurons()),
                voltage));
  }

  /** Runs a network to the end, unless its spikes would not fit in memory. */
  public static BalancedRun of(
      BalancedNetwork network, Signal signal, Perturbation perturbation, long seed) {
    long most = Math.min(Memory.limit() / 100, 500_000_000);
    return within(most, network, signal, perturbation, seed)
        .orElseThrow(
            () ->
                new BadInputException(
                    "The network runs away: it fires over "
                        + Text.count(most, "spike")
                        + ". Use a shorter input, or leave its settings to be tuned."));
  }
}
