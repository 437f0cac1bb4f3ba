package org.spikewire.job.balanced;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.spikewire.job.Quantity;
import org.spikewire.train.encoder.Tuning;
import picocli.CommandLine.Option;

/** The options of {@code encode} that belong to one spiking rule. */
final class RuleOptions {
  @Option(
      names = "--all-spikes",
      order = 30,
      description = "Classic: let every neuron above threshold fire, as always with a delay.")
  boolean allSpikes;

  @Option(
      names = "--quadratic-cost",
      paramLabel = "MU",
      order = 31,
      description = "Classic: the cost of squared activity. Default: 1%% of a reset.")
  double quadraticCost = Double.NaN;

  @Option(
      names = "--linear-cost",
      paramLabel = "NU",
      order = 32,
      description = "Classic: the cost of activity. Default: none.")
  double linearCost;

  @Option(
      names = "--voltage-leak",
      paramLabel = "HZ",
      order = 33,
      converter = Quantity.Hertz.class,
      description = "Classic: with --dynamics, how fast the voltages leak. Default: not at all.")
  double voltageLeak;

  @Option(
      names = "--alpha",
      paramLabel = "SLOPE",
      order = 34,
      description = "Local: the sigmoid's slope.")
  double alpha = Double.NaN;

  @Option(
      names = "--max-rate",
      paramLabel = "HZ",
      order = 35,
      converter = Quantity.Hertz.class,
      description = "Local: the highest rate, F_max.")
  double maxRate = Double.NaN;

  @Option(
      names = "--min-rate",
      paramLabel = "HZ",
      order = 36,
      converter = Quantity.Hertz.class,
      description = "Local: the lowest rate, F_min. Default: 0.")
  double minRate;

  @Option(
      names = "--authors-sigmoid",
      order = 37,
      description = "Local: the sigmoid of the authors' programs, which gives 1 Hz at threshold.")
  boolean authorsSigmoid;

  @Option(
      names = "--kappa",
      paramLabel = "TIME",
      order = 38,
      converter = Quantity.Milliseconds.class,
      description = "Population: the time in which an error is corrected.")
  double kappa = Double.NaN;

  @Option(
      names = "--threshold",
      paramLabel = "RESETS",
      order = 39,
      description =
          "Box: the box's width, in units of a reset. Default: 0.55, or as --remedy finds.")
  double threshold = Double.NaN;

  @Option(
      names = "--thresholds",
      paramLabel = "FILE",
      order = 40,
      description = "Box: a width for each neuron.")
  @Nullable Path thresholdsFile;

  @Option(
      names = "--prune",
      paramLabel = "SHARE",
      order = 41,
      description = "Box: remove this share of the excitatory synapses, strongest first.")
  double prune = Double.NaN;

  @Option(
      names = "--remedy",
      paramLabel = "NAME",
      order = 42,
      description =
          "Box: with a delay, widen (default) or prune until there is no ping-pong; or none.")
  Tuning.Remedy remedy = Tuning.Remedy.WIDEN;

  @Option(
      names = "--no-correction",
      order = 43,
      description = "Box: leave the readout's bias uncorrected.")
  boolean noCorrection;
}
