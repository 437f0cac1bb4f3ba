package org.spikewire.train;

import java.util.Arrays;
import org.spikewire.Internal;
import org.spikewire.network.lif.GaussianDrive;
import org.spikewire.network.lif.LifModel;
import org.spikewire.network.lif.LifNetwork;
import org.spikewire.spikes.Raster;
import org.spikewire.support.Numbers;
import org.spikewire.support.Seeds;

/** Draws a drive under which a network fires at a recording's rates, unit by unit. */
@Internal
public final class FrozenDrive {
  private static final int CURVE_POINTS = 160;
  private static final int TRIAL_STEPS = 40_000;
  private static final int ROUNDS = 8;
  private static final double DAMPING = 0.7;

  private final double deviationPa;

  /** A lone neuron's spikes per step, never decreasing, at each of these mean currents. */
  private final double[] currents;

  private final double[] rates;

  private FrozenDrive(LifModel model, double deviationPa, long seed) {
    this.deviationPa = deviationPa;
    double rheobase = model.thresholdMv() / model.gain();
    double spread =
        Math.max(0.02 * rheobase, deviationPa * Math.sqrt(model.leak() / (2 - model.leak())));
    currents =
        Numbers.tabulate(
            CURVE_POINTS,
            k ->
                rheobase
                    + spread * (0.05 * k - 6)
                    + rheobase * Math.pow(k / (CURVE_POINTS - 1.0), 8) / model.leak());
    rates =
        rates(
            new LifNetwork(model, new double[CURVE_POINTS][CURVE_POINTS]),
            drive(currents, TRIAL_STEPS, seed));
    Arrays.sort(rates);
  }

  /** Returns the deviation that gives the PSPM paper's voltage noise, relative to the threshold. */
  public static double usualDeviation(LifModel model) {
    return model.thresholdMv() / model.gain() / 3 * Math.sqrt(0.1 / model.leak());
  }

  /** Finds each unit's mean current from the rate curve, then corrects it in the whole network. */
  public static GaussianDrive matching(
      Raster recording, LifNetwork network, LifModel model, double deviationPa, long seed) {
    FrozenDrive curve = new FrozenDrive(model, deviationPa, seed);
    int n = recording.units();
    double[] wanted =
        Numbers.tabulate(n, unit -> recording.train(unit).length / (double) recording.steps());
    double[] means =
        Numbers.tabulate(
            n,
            unit ->
                curve.current(wanted[unit])
                    - Numbers.dot(network.rows()[unit], wanted) / model.gain());
    double[] best = means.clone();
    double leastError = Double.POSITIVE_INFINITY;
    for (int round = 0; round < ROUNDS; round++) {
      double[] found =
          rates(network, curve.drive(means, Math.min(recording.steps(), TRIAL_STEPS), seed));
      double error =
          Numbers.sum(Numbers.tabulate(n, unit -> Math.pow(found[unit] - wanted[unit], 2)));
      if (error < leastError) {
        leastError = error;
        best = means.clone();
      }
      for (int unit = 0; unit < n; unit++) {
        means[unit] += DAMPING * (curve.current(wanted[unit]) - curve.current(found[unit]));
      }
    }
    return curve.drive(best, recording.steps(), seed);
  }

  private GaussianDrive drive(double[] means, int steps, long seed) {
    return new GaussianDrive(
        Seeds.derive(seed, "frozen drive"),
        steps,
        means,
        Numbers.tabulate(means.length, i -> deviationPa));
  }

  private static double[] rates(LifNetwork network, GaussianDrive drive) {
    return Arrays.stream(network.run(drive.drive()).counts())
        .map(count -> count / drive.steps())
        .toArray();
  }

  /** The mean current at which a lone neuron fires this many spikes per step. */
  private double current(double rate) {
    int above = Numbers.firstAtLeast(rates, Math.max(rate, Double.MIN_NORMAL));
    if (above == 0 || above == rates.length) {
      return currents[Math.min(above, rates.length - 1)];
    }
    double share = (rate - rates[above - 1]) / (rates[above] - rates[above - 1]);
    return currents[above - 1] + share * (currents[above] - currents[above - 1]);
  }
}
