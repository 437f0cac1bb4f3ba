package org.spikewire.job.balanced;

import java.util.List;
import org.spikewire.experiment.balanced.PerturbationPlan;
import org.spikewire.job.Heading;
import org.spikewire.job.Quantity;
import org.spikewire.network.balanced.Perturbation;
import org.spikewire.network.balanced.Signal;
import picocli.CommandLine.Option;

/**
 * The options of {@code encode} that perturb the network, which then runs beside its unperturbed
 * twin.
 */
@Heading("Perturbing the network, which then runs beside an intact twin")
final class PerturbationOptions {
  @Option(
      names = "--kill",
      paramLabel = "SHARE",
      order = 50,
      description = "This share of the group never fires.")
  double kill;

  @Option(
      names = "--silence",
      paramLabel = "SHARE",
      order = 51,
      description = "This share of the group cannot fire from --from to --to.")
  double silence;

  @Option(
      names = "--excite",
      paramLabel = "N",
      order = 52,
      description = "Lower so many of the group's thresholds by --shift, from --from to --to.")
  int excite;

  @Option(
      names = "--inhibit",
      paramLabel = "N",
      order = 53,
      description = "Raise so many thresholds instead.")
  int inhibit;

  @Option(
      names = "--shift",
      paramLabel = "RESETS",
      order = 54,
      description =
          "By how much, in units of a neuron's reset. Default: 0.3, or less where that"
              + " would narrow a box into ping-pong.")
  double shift = Double.NaN;

  @Option(
      names = "--among",
      paramLabel = "GROUP",
      order = 55,
      description =
          "The group: all (default), positive or negative (by the first decoding weight), or"
              + " busiest (first).")
  PerturbationPlan.Among among = PerturbationPlan.Among.ALL;

  @Option(
      names = "--from",
      paramLabel = "TIME",
      order = 56,
      converter = Quantity.Seconds.class,
      description = "When a perturbation begins. Default: the start.")
  double from;

  @Option(
      names = "--to",
      paramLabel = "TIME",
      order = 57,
      converter = Quantity.Seconds.class,
      description = "When it ends. Default: the end.")
  double to = Double.NaN;

  @Option(
      names = "--threshold-spread",
      paramLabel = "RESETS",
      order = 58,
      description = "Change each threshold at random, with this deviation.")
  double thresholdSpread;

  @Option(
      names = "--reset-factor",
      paramLabel = "FACTOR",
      order = 59,
      description = "Multiply each neuron's own reset.")
  double resetFactor = 1;

  @Option(
      names = "--added-noise",
      paramLabel = "SD",
      order = 60,
      description = "Voltage noise on top of --noise.")
  double addedNoise;

  @Option(
      names = "--mistuning",
      paramLabel = "SHARE",
      order = 61,
      description = "Change each synapse by up to this share.")
  double mistuning;

  @Option(
      names = "--failure",
      paramLabel = "SHARE",
      order = 62,
      description = "The chance that a synapse drops a spike.")
  double failure;

  @Option(
      names = "--added-delay",
      paramLabel = "TIME",
      order = 63,
      converter = Quantity.Milliseconds.class,
      description = "A delay on top of --delay, which tuning does not know of.")
  double addedDelay;

  PerturbationPlan plan(double dtMs) {
    return new PerturbationPlan(
        among,
        kill,
        silence,
        excite,
        inhibit,
        shift,
        from,
        to,
        new Perturbation(
            List.of(),
            thresholdSpread,
            resetFactor,
            addedNoise,
            mistuning,
            failure,
            Signal.steps(addedDelay, dtMs, "--added-delay")));
  }
}
