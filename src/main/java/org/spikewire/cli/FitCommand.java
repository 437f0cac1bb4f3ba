package org.spikewire.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.spikewire.BadInputException;
import org.spikewire.Memory;
import org.spikewire.Numbers;
import org.spikewire.Text;
import org.spikewire.experiment.FitEvaluation;
import org.spikewire.experiment.FitEvaluation.Role;
import org.spikewire.experiment.FitWindow;
import org.spikewire.io.NpyContent;
import org.spikewire.io.Recordings;
import org.spikewire.io.SpikeContent;
import org.spikewire.io.UnitLists;
import org.spikewire.io.WeightFiles;
import org.spikewire.measure.ActivityKernel;
import org.spikewire.measure.SpikeMatcher;
import org.spikewire.network.lif.Drive;
import org.spikewire.network.lif.LifModel;
import org.spikewire.report.Findings;
import org.spikewire.report.PspmReport;
import org.spikewire.spikes.SpikeTrains;
import org.spikewire.train.NetworkData;
import org.spikewire.train.pspm.PspmFit;
import org.spikewire.train.pspm.PspmSettings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "fit",
    description =
        "Fit a network of integrate-and-fire neurons to a recording. Writes weights.npy, edges.csv"
            + " and the fitted network's spikes.csv.",
    footer =
        "  spikewire fit ref/spikes.csv --drive ref/drive.npy --truth ref/weights.npy --holdout"
            + " 0.2")
final class FitCommand extends ReportingCommand {
  enum Method {
    PSPM
  }

  @Mixin ReadingOptions reading;
  @Mixin LifOptions lif;
  @Mixin PspmOptions pspm;

  @Parameters(paramLabel = "RECORDING", description = "A file of spike times.")
  Path recording;

  @Option(names = "--method", paramLabel = "NAME", order = 10, description = "pspm.")
  Method method = Method.PSPM;

  @Option(
      names = "--drive",
      paramLabel = "FILE",
      order = 11,
      description = "The input currents: steps by units, in pA. Without it, one is made up.")
  @Nullable Path driveFile;

  @Option(
      names = "--drive-start",
      paramLabel = "TIME",
      order = 12,
      converter = Quantity.Seconds.class,
      description = "The time of the drive's first row. Default: 0.")
  double driveStart;

  @Option(
      names = "--inhibitory",
      paramLabel = "FILE",
      order = 13,
      description = "The inhibitory units' names, one a line; all others excite.")
  @Nullable Path inhibitoryFile;

  @Option(
      names = "--truth",
      paramLabel = "FILE",
      order = 14,
      description =
          "The true weights, only to score against: W[post, pre] in mV, or pre,post,weight.")
  @Nullable Path truthFile;

  @Option(
      names = "--holdout",
      paramLabel = "SHARE",
      order = 15,
      description =
          "The share at the end to score on and not train on, such as 0.2. Default: none.")
  double holdout;

  @Option(
      names = "--kernel-sigma",
      paramLabel = "STEPS",
      order = 35,
      description =
          "The width of the window in D_P and D_A. Default: that of the PSPM paper's tables, about"
              + " 25.")
  double kernelSigma = Double.NaN;

  @Override
  List<String> outputs() {
    return List.of("weights.npy", "edges.csv", "spikes.csv", "drive.json", PspmOptions.CHECKPOINT);
  }

  @Override
  boolean continuesIn(Path folder) {
    if (pspm.resume && !Files.exists(folder.resolve(PspmOptions.CHECKPOINT))) {
      throw new BadInputException(
          folder,
          "it holds no "
              + PspmOptions.CHECKPOINT
              + " to resume from. Give the --out of the stopped run, or leave --resume out.");
    }
    return pspm.resume;
  }

  @Override
  Findings run(Job job) {
    LifModel model = lif.model();
    PspmSettings settings = pspm.settings(seed);
    ActivityKernel kernel =
        Double.isNaN(kernelSigma)
            ? ActivityKernel.published()
            : ActivityKernel.gaussian(kernelSigma);
    FitWindow all = window(job, model);
    int[] chosen = all.positions(reading.units);
    FitWindow window = all.select(chosen);
    Memory.require(
        100.0 * chosen.length * chosen.length,
        "Fitting " + Text.count(chosen.length, "unit"),
        "Choose fewer with --units");
    int trainingSteps = window.trainingSteps(holdout);
    if (window.merged() > 0) {
      job.progress.note(
          "Binning at "
              + Text.number(model.dtMs())
              + " ms merged "
              + Text.count(window.merged(), "spike")
              + " into another of the same unit. A shorter --dt merges fewer.");
    }
    Optional<double[][]> truth =
        Optional.ofNullable(truthFile)
            .map(
                file ->
                    Numbers.submatrix(
                        job.read(file, path -> WeightFiles.read(path, all.names(), job.progress)),
                        chosen));
    NetworkData data =
        withSigns(
            new NetworkData(window.names(), model, List.of(window.trial(trainingSteps)), null),
            all.names(),
            job);

    PspmFit fit = job.timed("training", () -> pspm.train(data, kernel, job));
    job.settings.putAll(fit.provenance().settings());
    FitEvaluation run =
        FitEvaluation.of(
            window,
            model,
            trainingSteps,
            fit,
            Map.of(Role.NAIVE, fit.naive(), Role.CONTROL, fit.control()),
            truth,
            new FitEvaluation.Measures(kernel, SpikeMatcher.capped(settings.cap()), threads));
    job.out.add("weights.npy", NpyContent.matrix(fit.network().rows()));
    job.out.add("edges.csv", WeightFiles.edgeList(window.names(), fit.network().rows()));
    job.out.add("spikes.csv", SpikeContent.csv(run.fittedSpikes(), false));
    fit.ownDrive()
        .ifPresent(
            drive -> job.out.add("drive.json", drive.lasting(window.spikes().steps()).content()));
    return PspmReport.of(run, fit);
  }

  private FitWindow window(Job job, LifModel model) {
    SpikeTrains spikes =
        job.read(recording, file -> Recordings.read(file, reading.allUnits(), job.progress));
    if (driveFile == null) {
      job.refuse("needs --drive", List.of("--drive-start"));
      return FitWindow.of(spikes, model);
    }
    Drive drive = job.read(driveFile, file -> Drive.read(file, job.progress));
    return FitWindow.of(
        spikes,
        drive,
        new FitWindow.Placement(driveFile, driveStart, reading.start, reading.stop),
        model,
        job.progress);
  }

  private NetworkData withSigns(NetworkData data, List<String> recorded, Job job) {
    if (inhibitoryFile == null) {
      return data;
    }
    List<String> listed = job.read(inhibitoryFile, file -> UnitLists.read(file, job.progress));
    List<String> unknown = listed.stream().filter(name -> !recorded.contains(name)).toList();
    if (!unknown.isEmpty() && unknown.size() == listed.size()) {
      throw new BadInputException(
          inhibitoryFile,
          "it names "
              + Text.some(unknown)
              + ", but the recording's units are "
              + Text.some(recorded)
              + ". List one of those on each line.");
    }
    if (!unknown.isEmpty()) {
      job.progress.note(
          inhibitoryFile + " names " + Text.some(unknown) + ", which the recording does not have.");
    }
    return data.withInhibitory(listed.stream().filter(data.names()::contains).toList());
  }
}
