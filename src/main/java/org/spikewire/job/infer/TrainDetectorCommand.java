package org.spikewire.job.infer;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spikewire.experiment.infer.DetectorRun;
import org.spikewire.infer.detector.Detector;
import org.spikewire.infer.training.DetectorTraining;
import org.spikewire.infer.training.LabelledPairs;
import org.spikewire.job.Job;
import org.spikewire.job.ReportingCommand;
import org.spikewire.job.recording.RasterOption;
import org.spikewire.job.recording.ReadingOptions;
import org.spikewire.report.Findings;
import org.spikewire.report.infer.DetectorReport;
import org.spikewire.spikes.SpikeTrains;
import org.spikewire.support.Require;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "train-detector",
    description =
        "Train the synapse detector of infer, on simulations or on your own labelled pairs. Writes"
            + " detector.npz.",
    footer =
        "  spikewire train-detector --labelled paired.nwb paired-truth.csv --only-listed --out"
            + " out/mine")
public final class TrainDetectorCommand extends ReportingCommand {
  private static final int USUAL_SIMULATIONS = 600;

  @Mixin ReadingOptions reading;
  @Mixin RasterOption raster;

  @Option(
      names = "--labelled",
      arity = "2",
      paramLabel = "RECORDING TRUTH",
      hideParamSyntax = true,
      order = 10,
      description =
          "A recording and its synapses (pre,post,weight), or the decisions that its report saved."
              + " May be repeated. The shipped detector is then adjusted to them.")
  List<Path> labelled = new ArrayList<>();

  @Option(
      names = "--only-listed",
      order = 11,
      description =
          "A pair that a truth leaves out is unknown, not unconnected. List unconnected pairs with"
              + " the weight 0.")
  boolean onlyListed;

  @Option(
      names = "--from-scratch",
      order = 12,
      description = "Start from random weights even with --labelled.")
  boolean fromScratch;

  @Option(
      names = "--simulations",
      paramLabel = "N",
      order = 13,
      description =
          "The simulations, each of two random circuits, which take about 3 s. Default: 600, or"
              + " none with --labelled.")
  @Nullable Integer simulations;

  @Option(
      names = "--epochs",
      paramLabel = "N",
      order = 14,
      description = "The passes over the examples. Default: 12.")
  int epochs = 12;

  @Override
  protected List<String> outputs() {
    return List.of("detector.npz");
  }

  @Override
  protected Findings run(Job job) {
    int count =
        simulations != null
            ? Require.atLeast(simulations, 0, "--simulations")
            : labelled.isEmpty() ? USUAL_SIMULATIONS : 0;
    DetectorTraining training =
        new DetectorTraining(Require.atLeast(epochs, 1, "--epochs"), seed, threads);
    job.settings.put("simulations", count);
    List<LabelledPairs> own = new ArrayList<>();
    for (int i = 0; i < labelled.size(); i += 2) {
      SpikeTrains spikes = job.recording(List.of(labelled.get(i)), reading.chosen());
      double[][] truth = TruthFiles.read(job, labelled.get(i + 1), spikes.names(), onlyListed);
      own.add(LabelledPairs.of(spikes, truth, threads, job.progress));
    }
    DetectorRun run =
        DetectorRun.of(
            count,
            own,
            own.isEmpty() || fromScratch ? null : Detector.shipped(),
            training,
            job.progress);
    job.out.add("detector.npz", run.detector().content());
    return DetectorReport.of(run);
  }
}
