package org.spikewire.cli.balanced;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.spikewire.BadInputException;
import org.spikewire.cli.Job;
import org.spikewire.cli.Quantity;
import org.spikewire.cli.ReportingCommand;
import org.spikewire.experiment.balanced.EncodingRun;
import org.spikewire.io.data.MatrixFiles;
import org.spikewire.io.numpy.NpyContent;
import org.spikewire.io.output.Json;
import org.spikewire.io.output.SpikeContent;
import org.spikewire.linalg.MatrixView;
import org.spikewire.network.balanced.Dynamics;
import org.spikewire.network.balanced.Signal;
import org.spikewire.report.Findings;
import org.spikewire.report.balanced.EncodingReport;
import org.spikewire.spikes.UnitNames;
import org.spikewire.support.Memory;
import org.spikewire.support.Numbers;
import org.spikewire.support.Require;
import org.spikewire.support.Text;
import org.spikewire.train.encoder.Design;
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

  @Option(
      names = "--delay",
      paramLabel = "TIME",
      order = 14,
      converter = Quantity.Milliseconds.class,
      description = "The synaptic delay, a multiple of --dt. Default: none.")
  double delay;

  @Option(
      names = "--neurons",
      paramLabel = "N",
      order = 15,
      description = "Default: 400, anti-neurons included.")
  int neurons = 400;

  @Option(
      names = "--spike-budget",
      paramLabel = "HZ",
      order = 16,
      converter = Quantity.Hertz.class,
      description = "The mean rate that tuning stays within. Default: 20Hz.")
  double budget = 20;

  @Option(
      names = "--leak",
      paramLabel = "HZ",
      order = 17,
      converter = Quantity.Hertz.class,
      description = "How fast the readout decays. Default: 10Hz, and 100Hz for a box.")
  double leak = Double.NaN;

  @Option(
      names = "--weight-scale",
      paramLabel = "LENGTH",
      order = 18,
      description = "The length of each decoding vector.")
  double weightScale = Double.NaN;

  @Option(
      names = "--decoder",
      paramLabel = "FILE",
      order = 19,
      description = "Your own decoder, dimensions by neurons.")
  @Nullable Path decoderFile;

  @Option(
      names = "--encoder",
      paramLabel = "FILE",
      order = 20,
      description = "With --decoder, a separate encoder of the same shape.")
  @Nullable Path encoderFile;

  @Option(
      names = "--noise",
      paramLabel = "SD",
      order = 21,
      description = "Voltage noise, as its deviation after a second. Default: none.")
  double noise;

  @Option(
      names = "--refractory",
      paramLabel = "TIME",
      order = 22,
      converter = Quantity.Milliseconds.class,
      description = "Default: 2ms for a box, otherwise none.")
  double refractory = Double.NaN;

  @Option(
      names = "--true-target",
      order = 23,
      description = "Feed the network the true solution, as the authors' programs do.")
  boolean trueTarget;

  @Override
  protected List<String> outputs() {
    return List.of("estimate.npy", "target.npy", "decoder.npy", "spikes.csv");
  }

  /** Returns a time in steps, or throws if it is no whole number of them. */
  static int steps(double milliseconds, double dtMs, String option) {
    double steps = Require.between(milliseconds, 0, 1e6 * dtMs, option + ", in ms,") / dtMs;
    Require.that(
        Math.abs(steps - Math.rint(steps)) < 1e-6,
        option
            + " ("
            + Text.exact(milliseconds)
            + " ms) must be a multiple of --dt ("
            + Text.exact(dtMs)
            + " ms), such as "
            + Text.number(Math.ceil(steps) * dtMs, 9)
            + "ms.");
    return (int) Math.rint(steps);
  }

  @Override
  protected Findings run(Job job) {
    for (String group : List.of("Classic", "Local", "Population", "Box")) {
      if (!group.equalsIgnoreCase(model.name())) {
        job.refuseGroup(group, "needs --model " + group.toLowerCase(Locale.ROOT));
      }
    }
    int delaySteps = steps(delay, Require.positive(dt, "--dt"), "--delay");
    Signal signal = signal(job);
    Design design = design(job, signal.dimensions(), delaySteps);
    Tuning.Tuned tuned = job.timed("tuning", () -> Tuning.of(design, signal, rule.remedy));
    Design.Knobs knobs = tuned.knobs();
    Json.object(
            "neurons",
            tuned.network().neurons(),
            "leak_hz",
            design.leakHz(),
            "refractory_ms",
            design.refractory() * dt,
            "weight_scale",
            knobs.scale(),
            "kappa_ms",
            1000 * knobs.kappa(),
            "alpha",
            knobs.alpha(),
            "max_rate_hz",
            knobs.mostHz(),
            "threshold",
            knobs.threshold(),
            "prune",
            knobs.pruned(),
            "quadratic_cost",
            tuned.network().cost())
        .forEach(job.settings::replace);
    EncodingRun run =
        job.timed(
            "simulation",
            () ->
                EncodingRun.of(
                    tuned, signal, twin -> perturbation.of(tuned.network(), twin, dt, seed), seed));
    job.out.add("estimate.npy", NpyContent.matrix(run.run().estimate()));
    job.out.add("target.npy", NpyContent.matrix(signal.target()));
    job.out.add("decoder.npy", NpyContent.matrix(Numbers.transpose(tuned.network().decoder())));
    job.out.add(
        "spikes.csv",
        SpikeContent.csv(
            run.run()
                .spikes()
                .inSeconds(UnitNames.numbered(0, tuned.network().neurons()), 0, signal.dt()),
            false));
    return EncodingReport.of(run, model);
  }

  private Signal signal(Job job) {
    MatrixView input = job.read(inputFile, file -> MatrixFiles.read(file, job.progress));
    if (input.rows() < Math.max(10, input.columns())) {
      throw new BadInputException(
          inputFile,
          "it has "
              + input.shapeText()
              + ". Give a row for each step, at least ten, and a column for each dimension.");
    }
    Dynamics dynamics =
        dynamicsFile == null
            ? null
            : Dynamics.of(
                job.read(dynamicsFile, file -> MatrixFiles.read(file, job.progress)),
                input.rows() * dt / 1000);
    int dimensions = dynamics == null ? input.columns() : dynamics.matrix().length;
    Memory.require(
        input.rows() * (40.0 * dimensions + 100),
        "A signal of " + Text.count(input.rows(), "step"),
        "Use a part of it");
    if (dynamics == null) {
      job.refuse("needs --dynamics", List.of("--true-target", "--voltage-leak"));
    } else if (input.columns() == 1 && dimensions > 1) {
      job.progress.note(
          inputFile + " has one column, which drives each of the " + dimensions + " dimensions.");
    } else if (input.columns() != dimensions) {
      throw new BadInputException(
          inputFile,
          "it has "
              + Text.count(input.columns(), "column")
              + ", but the dynamics have "
              + Text.count(dimensions, "dimension")
              + ".");
    }
    return Signal.of(
        new MatrixView(
                input.source(),
                input.rows(),
                dimensions,
                (step, m) -> input.get(step, Math.min(m, input.columns() - 1)))
            .toArray(),
        dynamics,
        dt / 1000);
  }

  private Design design(Job job, int dimensions, int delaySteps) {
    boolean box = model == Design.Rule.BOX;
    double[][] decoder = decoderFile == null ? null : vectors(job, decoderFile, dimensions);
    double[][] encoder = encoderFile == null ? null : vectors(job, encoderFile, dimensions);
    double[] widths =
        rule.thresholdsFile == null
            ? null
            : Numbers.flat(
                job.read(rule.thresholdsFile, file -> MatrixFiles.read(file, job.progress))
                    .toArray());
    if (decoder != null) {
      job.refuse("cannot go with --decoder, which sets it", List.of("--neurons"));
    }
    int count =
        decoder != null ? decoder.length : box && dimensions > 1 ? neurons : neurons + neurons % 2;
    Require.that(
        encoder == null || (decoder != null && encoder.length == count),
        "--encoder needs a --decoder of the same shape.");
    Require.that(
        widths == null
            || (widths.length == count && Arrays.stream(widths).allMatch(width -> width > 0)),
        "--thresholds needs a number above 0 for each of the " + count + " neurons.");
    Memory.require(
        100.0 * count * dimensions,
        "A network of " + Text.count(count, "neuron"),
        "Lower --neurons");
    return new Design(
        model,
        count,
        decoder,
        encoder,
        widths,
        new Design.Knobs(
            weightScale, rule.kappa / 1000, rule.alpha, rule.maxRate, rule.threshold, rule.prune),
        Double.isNaN(leak) ? (box ? 100 : 10) : leak,
        delaySteps,
        Double.isNaN(refractory)
            ? (box ? (int) Math.round(2 / dt) : 0)
            : steps(refractory, dt, "--refractory"),
        noise,
        rule.quadraticCost,
        rule.linearCost,
        rule.voltageLeak,
        rule.minRate,
        rule.allSpikes,
        rule.authorsSigmoid,
        trueTarget,
        !rule.noCorrection,
        budget,
        seed);
  }

  /** Reads a matrix of dimensions by neurons, and returns a row for each neuron. */
  static double[][] vectors(Job job, Path file, int dimensions) {
    MatrixView matrix = job.read(file, path -> MatrixFiles.read(path, job.progress));
    if (dimensions == 1 && matrix.columns() == 1) {
      return matrix.toArray();
    }
    if (matrix.rows() != dimensions) {
      throw new BadInputException(
          file,
          "it has "
              + matrix.shapeText()
              + ", but the signal has "
              + Text.count(dimensions, "dimension")
              + ". Give a row for each dimension and a column for each neuron.");
    }
    return matrix.transpose().toArray();
  }
}
