package org.spikewire.job.fit;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spikewire.experiment.fit.LifSimulation;
import org.spikewire.io.data.MatrixFiles;
import org.spikewire.io.data.UnitLists;
import org.spikewire.io.numpy.NpyContent;
import org.spikewire.io.output.Json;
import org.spikewire.io.output.SpikeContent;
import org.spikewire.job.Choice;
import org.spikewire.job.Heading;
import org.spikewire.job.Job;
import org.spikewire.job.Quantity;
import org.spikewire.job.ReportingCommand;
import org.spikewire.linalg.MatrixView;
import org.spikewire.network.lif.Configuration;
import org.spikewire.network.lif.Drive;
import org.spikewire.network.lif.GaussianDrive;
import org.spikewire.network.lif.LifModel;
import org.spikewire.report.Findings;
import org.spikewire.report.fit.LifSimulationReport;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "lif",
    description =
        "Simulate leaky integrate-and-fire neurons. Writes spikes.csv, weights.npy, drive.npy,"
            + " inhibitory.txt, and drive.json, a few lines that stand for the same drive.",
    footer =
        "  spikewire simulate lif --neurons 100 --steps 20000 --noise 0.1mV --out out/reference")
public final class SimulateLifCommand extends ReportingCommand {
  private static final String WEIGHTS = "The weights";
  private static final String DRIVE = "The drive, which is each neuron's input current";
  private static final String FLAWS = "Imperfections";

  @Mixin LifOptions lif;

  @Option(names = "--neurons", paramLabel = "N", order = 10, description = "Default: 400.")
  int neurons = 400;

  @Option(names = "--steps", paramLabel = "N", order = 11, description = "Default: 5000.")
  int steps = 5000;

  @Heading(WEIGHTS)
  @Option(
      names = "--configuration",
      paramLabel = "NAME",
      order = 12,
      converter = Choice.OfConfiguration.class,
      description =
          "uniform (default), gaussian, sparse or naive-half-max. The last two have a uniform"
              + " reference; they differ in the network that fit starts from.")
  Configuration configuration = Configuration.UNIFORM;

  @Heading(WEIGHTS)
  @Option(
      names = "--max-weight",
      paramLabel = "VOLTAGE",
      order = 13,
      converter = Quantity.Millivolts.class,
      description = "The largest weight. Default: 1.5mV * 400 / neurons, at most 15mV.")
  double maxWeight = Double.NaN;

  @Heading(WEIGHTS)
  @Option(
      names = "--connectivity",
      paramLabel = "SHARE",
      order = 14,
      description = "The probability of each synapse. Default: 1.")
  double connectivity = 1;

  @Heading(WEIGHTS)
  @Option(
      names = "--inhibitory-share",
      paramLabel = "SHARE",
      order = 15,
      description = "Default: 0.2.")
  double inhibitoryShare = Configuration.INHIBITORY_SHARE;

  @Heading(WEIGHTS)
  @Option(
      names = "--weights",
      paramLabel = "FILE",
      order = 16,
      description = "Use this matrix W[post, pre], in mV, instead of drawing one.")
  @Nullable Path weightsFile;

  @Heading(DRIVE)
  @Option(
      names = "--drive",
      paramLabel = "FILE",
      order = 17,
      description =
          "Use these currents (steps by neurons, in pA) or a drive.json instead of drawing them.")
  @Nullable Path driveFile;

  @Heading(DRIVE)
  @Option(
      names = "--drive-mean",
      paramLabel = "CURRENT",
      order = 18,
      converter = Quantity.Picoamperes.class,
      description = "Default: 250pA.")
  double driveMean = GaussianDrive.MEAN_PA;

  @Heading(DRIVE)
  @Option(
      names = "--drive-sd",
      paramLabel = "CURRENT",
      order = 19,
      converter = Quantity.Picoamperes.class,
      description = "Default: 100pA.")
  double driveSd = GaussianDrive.DEVIATION_PA;

  @Heading(FLAWS)
  @Option(
      names = "--noise",
      paramLabel = "VOLTAGE",
      order = 20,
      converter = Quantity.Millivolts.class,
      description = "The deviation of the voltage noise on each step. Default: none.")
  double noise;

  @Heading(FLAWS)
  @Option(
      names = "--jitter",
      paramLabel = "TIME",
      order = 21,
      converter = Quantity.Milliseconds.class,
      description = "The deviation of the error in each spike time written. Default: none.")
  double jitter;

  @Heading(FLAWS)
  @Option(
      names = "--observed",
      paramLabel = "SHARE",
      order = 22,
      description = "Write only this share of the neurons. Default: 1.")
  double observed = 1;

  @Override
  protected List<String> outputs() {
    return List.of("spikes.csv", "weights.npy", "drive.npy", "drive.json", "inhibitory.txt");
  }

  @Override
  protected Findings run(Job job) {
    LifModel model = lif.model();
    LifSimulation.Imperfections flaws = new LifSimulation.Imperfections(noise, jitter, observed);
    MatrixView givenWeights =
        weightsFile == null
            ? null
            : job.read(weightsFile, file -> MatrixFiles.read(file, job.progress));
    Drive givenDrive =
        driveFile == null
            ? null
            : job.read(driveFile, file -> Drive.read(file, List.of(), job.progress));
    if (givenDrive != null) {
      job.refuse(
          "cannot be given with --drive, which sets it",
          List.of("--neurons", "--steps", "--drive-mean", "--drive-sd"));
      neurons = givenDrive.neurons();
      steps = givenDrive.steps();
    }
    if (givenWeights != null) {
      job.refuse(
          "cannot be given with --weights, which sets it",
          List.of(
              "--neurons",
              "--configuration",
              "--max-weight",
              "--connectivity",
              "--inhibitory-share"));
      neurons = givenWeights.rows();
    }
    LifSimulation.requireRoom(neurons, steps);
    job.out.requireRoom(
        4.0 * neurons * steps + 8.0 * neurons * neurons, "Lower --neurons or --steps");
    double largest = Double.isNaN(maxWeight) ? Configuration.defaultMaxWeight(neurons) : maxWeight;
    job.settings.putAll(
        Json.object(
            "neurons",
            neurons,
            "steps",
            steps,
            "max_weight_mv",
            givenWeights == null ? largest : Double.NaN));

    double[][] weights =
        givenWeights != null
            ? givenWeights.toArray()
            : configuration.reference(
                Configuration.inhibitory(neurons, inhibitoryShare, seed),
                largest,
                connectivity,
                seed);
    GaussianDrive drawn = GaussianDrive.uniform(seed, steps, neurons, driveMean, driveSd);
    Drive drive = givenDrive != null ? givenDrive : drawn.drive();
    LifSimulation run =
        job.timed("simulation", () -> LifSimulation.run(model, weights, drive, flaws, seed));

    job.out.add("spikes.csv", SpikeContent.csv(run.spikes(), false));
    job.out.add("weights.npy", NpyContent.matrix(run.weights()));
    if (givenDrive == null && observed == 1) {
      job.out.add("drive.json", drawn.content());
    }
    job.out.add(
        "drive.npy",
        NpyContent.floatMatrix(steps, run.drive().neurons(), run.drive().cursor()::at));
    job.out.add("inhibitory.txt", UnitLists.content(run.inhibitory()));
    return LifSimulationReport.of(run);
  }
}
