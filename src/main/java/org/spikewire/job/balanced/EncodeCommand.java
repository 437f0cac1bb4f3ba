package org.spikewire.job.balanced;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.spikewire.experiment.balanced.EncodingRun;
import org.spikewire.io.data.MatrixFiles;
import org.spikewire.io.numpy.NpyContent;
import org.spikewire.io.output.Json;
import org.spikewire.io.output.SpikeContent;
import org.spikewire.job.Heading;
import org.spikewire.job.Job;
import org.spikewire.job.Quantity;
import org.spikewire.job.ReportingCommand;
import org.spikewire.linalg.MatrixView;
import org.spikewire.network.balanced.Signal;
import org.spikewire.report.Findings;
import org.spikewire.report.balanced.EncodingReport;
import org.spikewire.support.Numbers;
import org.spikewire.train.encoder.Design;
import org.spikewire.train.encoder.DesignBuilder;
import org.spikewire.train.encoder.Tunables;
import org.spikewire.train.encoder.Tuning;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "encode",
    description =
        "Make a balanced spiking network that represents a signal, or computes dx/dt = Ax + c from"
            + " the input c. Settings left out are tuned. Writes estimate.npy, target.npy,"
            + " decoder.npy and spikes.csv.",
    footer =
        "  spikewire encode --input c.npy --dynamics A.csv --model population --delay 1ms --out"
            + " out/net")
public final class EncodeCommand extends ReportingCommand {
  private static final String NETWORK = "The network";

  @Mixin RuleOptions rule;
  @Mixin PerturbationOptions perturbation;

  @Option(
      names = "--input",
      paramLabel = "FILE",
      required = true,
      order = 10,
      description = "A row for each step and a column for each dimension.")
  Path inputFile;

  @Option(
      names = "--dynamics",
      paramLabel = "FILE",
      order = 11,
      description = "The square matrix A, in 1/s.")
  @Nullable Path dynamicsFile;

  @Option(
      names = "--model",
      paramLabel = "RULE",
      order = 12,
      description = "classic, local (Poisson), population (Poisson; default) or box.")
  Design.Rule model = Design.Rule.POPULATION;

  @Option(
      names = "--dt",
      paramLabel = "TIME",
      order = 13,
      converter = Quantity.Milliseconds.class,
      description = "The time from row to row. Default: 0.1ms.")
  double dt = 0.1;

  @Heading(NETWORK)
  @Option(
      names = "--delay",
      paramLabel = "TIME",
      order = 14,
      converter = Quantity.Milliseconds.class,
      description = "The synaptic delay, a multiple of --dt. Default: none.")
  double delay;

  @Heading(NETWORK)
  @Option(
      names = "--neurons",
      paramLabel = "N",
      order = 15,
      description = "Default: 400, anti-neurons included.")
  int neurons = 400;

  @Heading(NETWORK)
  @Option(
      names = "--spike-budget",
      paramLabel = "HZ",
      order = 16,
      converter = Quantity.Hertz.class,
      description = "The mean rate that tuning stays within. Default: 20Hz.")
  double budget = 20;

  @Heading(NETWORK)
  @Option(
      names = "--leak",
      paramLabel = "HZ",
      order = 17,
      converter = Quantity.Hertz.class,
      description = "How fast the readout decays. Default: 10Hz, and 100Hz for a box.")
  @Nullable Double leak;

  @Heading(NETWORK)
  @Option(
      names = "--weight-scale",
      paramLabel = "LENGTH",
      order = 18,
      description = "The length of each decoding vector.")
  double weightScale = Double.NaN;

  @Heading(NETWORK)
  @Option(
      names = "--decoder",
      paramLabel = "FILE",
      order = 19,
      description = "Your own decoder, dimensions by neurons.")
  @Nullable Path decoderFile;

  @Heading(NETWORK)
  @Option(
      names = "--encoder",
      paramLabel = "FILE",
      order = 20,
      description = "With --decoder, a separate encoder of the same shape.")
  @Nullable Path encoderFile;

  @Heading(NETWORK)
  @Option(
      names = "--noise",
      paramLabel = "SD",
      order = 21,
      description = "Voltage noise, as its deviation after a second. Default: none.")
  double noise;

  @Heading(NETWORK)
  @Option(
      names = "--refractory",
      paramLabel = "TIME",
      order = 22,
      converter = Quantity.Milliseconds.class,
      description = "Default: 2ms for a box, otherwise none.")
  @Nullable Double refractory;

  @Heading(NETWORK)
  @Option(
      names = "--true-target",
      order = 23,
      description = "Feed the network the true solution, as the authors' programs do.")
  boolean trueTarget;

  @Override
  protected List<String> outputs() {
    return List.of("estimate.npy", "target.npy", "decoder.npy", "spikes.csv");
  }

  @Override
  protected Findings run(Job job) {
    for (String group : List.of("Classic", "Local", "Population", "Box")) {
      if (!group.equalsIgnoreCase(model.name())) {
        job.refuseGroup(group, "needs --model " + group.toLowerCase(Locale.ROOT));
      }
    }
    Signal signal =
        Signal.of(
            matrix(job, inputFile),
            dynamicsFile == null ? null : matrix(job, dynamicsFile),
            dt,
            job.progress);
    if (dynamicsFile == null) {
      job.refuse("needs --dynamics", List.of("--true-target", "--voltage-leak"));
    }
    Design design = design(job, signal.dimensions());
    EncodingRun run = EncodingRun.of(design, rule.remedy, signal, perturbation.plan(dt), job);
    Tuning.Tuned tuned = run.tuned();
    Tunables tunables = tuned.tunables();
    Json.object(
            "neurons",
            tuned.network().neurons(),
            "leak_hz",
            design.leakHz(),
            "refractory_ms",
            design.refractory() * dt,
            "weight_scale",
            tunables.scale(),
            "kappa_ms",
            1000 * tunables.kappa(),
            "alpha",
            tunables.alpha(),
            "max_rate_hz",
            tunables.mostHz(),
            "threshold",
            tunables.threshold(),
            "prune",
            tunables.pruned(),
            "quadratic_cost",
            tuned.network().cost())
        .forEach(job.settings::replace);

    job.out.add("estimate.npy", NpyContent.matrix(run.run().estimate()));
    job.out.add("target.npy", NpyContent.matrix(signal.target()));
    job.out.add("decoder.npy", NpyContent.matrix(Numbers.transpose(tuned.network().decoder())));
    job.out.add("spikes.csv", SpikeContent.csv(run.spikes(), false));
    return EncodingReport.of(run, model);
  }

  private static MatrixView matrix(Job job, Path file) {
    return job.read(file, path -> MatrixFiles.read(path, job.progress));
  }

  private Design design(Job job, int dimensions) {
    if (decoderFile != null) {
      job.refuse("cannot go with --decoder, which sets it", List.of("--neurons"));
    }
    return new DesignBuilder(model)
        .neurons(neurons)
        .decoder(decoderFile == null ? null : DecoderFiles.read(job, decoderFile, dimensions))
        .encoder(encoderFile == null ? null : DecoderFiles.read(job, encoderFile, dimensions))
        .thresholds(
            rule.thresholdsFile == null
                ? null
                : Numbers.flat(matrix(job, rule.thresholdsFile).toArray()))
        .fixed(
            new Tunables(
                weightScale,
                rule.kappa / 1000,
                rule.alpha,
                rule.maxRate,
                rule.threshold,
                rule.prune))
        .leakHz(leak)
        .delayMs(delay)
        .refractoryMs(refractory)
        .noise(noise)
        .quadraticCost(rule.quadraticCost)
        .linearCost(rule.linearCost)
        .voltageLeakHz(rule.voltageLeak)
        .minRateHz(rule.minRate)
        .allSpikes(rule.allSpikes)
        .authorsSigmoid(rule.authorsSigmoid)
        .trueTarget(trueTarget)
        .corrected(!rule.noCorrection)
        .spikeBudgetHz(budget)
        .seed(seed)
        .build(dimensions, dt);
  }
}
