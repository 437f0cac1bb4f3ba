package org.spikewire.cli.fit;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spikewire.BadInputException;
import org.spikewire.cli.ClusterOption;
import org.spikewire.cli.Job;
import org.spikewire.cli.Quantity;
import org.spikewire.cli.ReportingCommand;
import org.spikewire.cli.recording.ReadingOptions;
import org.spikewire.experiment.fit.FitEvaluation;
import org.spikewire.experiment.fit.FitEvaluation.Role;
import org.spikewire.experiment.fit.FitWindow;
import org.spikewire.experiment.fit.WeightTables;
import org.spikewire.io.data.UnitLists;
import org.spikewire.io.data.WeightFiles;
import org.spikewire.io.numpy.NpyContent;
import org.spikewire.io.output.Checkpoints;
import org.spikewire.io.output.SpikeContent;
import org.spikewire.measure.ActivityKernel;
import org.spikewire.measure.SpikeMatcher;
import org.spikewire.network.lif.Drive;
import org.spikewire.network.lif.LifModel;
import org.spikewire.network.lif.LifNetwork;
import org.spikewire.report.Findings;
import org.spikewire.report.fit.LikelihoodReport;
import org.spikewire.report.fit.PspmReport;
import org.spikewire.spikes.SpikeTrains;
import org.spikewire.support.Memory;
import org.spikewire.support.Numbers;
import org.spikewire.support.Require;
import org.spikewire.support.Text;
import org.spikewire.support.Workers;
import org.spikewire.train.FittedNetwork;
import org.spikewire.train.NetworkData;
import org.spikewire.train.likelihood.Likelihood;
import org.spikewire.train.likelihood.LikelihoodFit;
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
public final class FitCommand extends ReportingCommand {
  enum Method {
    PSPM,
    LIKELIHOOD
  }

  @Mixin ReadingOptions reading;
  @Mixin ClusterOption cluster;
  @Mixin LifOptions lif;
  @Mixin PspmOptions pspm;
  @Mixin LikelihoodOptions likelihood;

  @Parameters(paramLabel = "RECORDING", arity = "1..*", description = ReadingOptions.RECORDING)
  List<Path> recording;

  @Option(
      names = "--method",
      paramLabel = "NAME",
      order = 10,
      description =
          "likelihood recovers the weights, and is the default with --drive. pspm only matches the"
              + " spikes, and is the default without.")
  @Nullable Method method;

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
  protected List<String> outputs() {
    return List.of(
        "weights.npy",
        "edges.csv",
        "spikes.csv",
        "drive.json",
        PspmOptions.CHECKPOINT,
        "naive_spikes.csv",
        "control_spikes.csv",
        "standard_errors.npy",
        "units.csv");
  }

  @Override
  protected boolean continuesIn(Path folder) {
    if (byPspm() && pspm.resume && !Files.exists(folder.resolve(PspmOptions.CHECKPOINT))) {
      throw new BadInputException(
          folder,
          "it holds no "
              + PspmOptions.CHECKPOINT
              + " to resume from. Give the --out of the stopped run, or leave --resume out.");
    }
    return byPspm() && pspm.resume;
  }

  private boolean byPspm() {
    return method == null ? driveFile == null : method == Method.PSPM;
  }

  @Override
  protected Findings run(Job job) {
    LifModel model = lif.model();
    boolean byPspm = byPspm();
    job.settings.put("method", byPspm ? Method.PSPM : Method.LIKELIHOOD);
    job.refuseGroup(
        byPspm ? "Likelihood" : "PSPM", "needs --method " + (byPspm ? "likelihood" : "pspm"));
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
    List<NetworkData.Trial> trials =
        Stream.concat(
                Stream.of(window.trial(trainingSteps)), furtherTrials(all, chosen, model, job))
            .toList();
    NetworkData data =
        withSigns(new NetworkData(window.names(), model, trials, null), all.names(), job);
    BiFunction<FittedNetwork, Map<Role, LifNetwork>, FitEvaluation> finish =
        (fit, rivals) -> {
          job.settings.putAll(fit.provenance().settings());
          FitEvaluation run =
              FitEvaluation.of(
                  window,
                  model,
                  trainingSteps,
                  fit,
                  rivals,
                  truth,
                  new FitEvaluation.Measures(kernel, SpikeMatcher.capped(settings.cap()), threads));
          job.out.add("weights.npy", NpyContent.matrix(fit.network().rows()));
          job.out.add("spikes.csv", SpikeContent.csv(run.spikes(Role.FITTED), false));
          fit.ownDrive()
              .ifPresent(
                  drive ->
                      job.out.add("drive.json", drive.lasting(window.spikes().steps()).content()));
          return run;
        };
    if (byPspm) {
      job.refuse("needs --method likelihood", List.of("--master"));
      PspmFit fit = job.timed("training", () -> pspm.train(data, kernel, job));
      job.out.add(
          "edges.csv", WeightFiles.edgeList(window.names(), fit.network().rows(), weight -> true));
      FitEvaluation run =
          finish.apply(fit, Map.of(Role.NAIVE, fit.naive(), Role.CONTROL, fit.control()));
      job.out.add("naive_spikes.csv", SpikeContent.csv(run.spikes(Role.NAIVE), false));
      job.out.add("control_spikes.csv", SpikeContent.csv(run.spikes(Role.CONTROL), false));
      return PspmReport.of(run, fit);
    }
    double[][] mask =
        likelihood.maskFile == null
            ? null
            : Numbers.submatrix(
                job.read(
                    likelihood.maskFile, path -> WeightFiles.read(path, all.names(), job.progress)),
                chosen);
    Checkpoints checkpoints = job.checkpoints(pspm.resume);
    LikelihoodFit fit;
    try (Workers workers = cluster.open(job)) {
      fit =
          job.timed(
              "training",
              () ->
                  new Likelihood(likelihood.settings(mask), threads)
                      .fit(data, workers, checkpoints, job.progress));
    }
    WeightTables tables = new WeightTables(fit);
    job.out.add("edges.csv", tables.edges());
    job.out.add("units.csv", tables.units());
    job.out.add("standard_errors.npy", NpyContent.matrix(fit.details().errors()));
    return new LikelihoodReport(
            finish.apply(
                fit,
                Map.of(
                    Role.NAIVE,
                    new LifNetwork(model, settings.naive(tables.inhibitory(), data.isDriven())))),
            fit)
        .findings();
  }

  private Stream<NetworkData.Trial> furtherTrials(
      FitWindow first, int[] chosen, LifModel model, Job job) {
    Require.that(
        likelihood.trials.isEmpty() || driveFile != null,
        "--trial needs --drive for the first recording too.");
    return IntStream.range(0, likelihood.trials.size() / 2)
        .mapToObj(
            k -> {
              Path file = likelihood.trials.get(2 * k);
              Path driven = likelihood.trials.get(2 * k + 1);
              SpikeTrains spikes = job.recording(List.of(file), reading.whole());
              if (!first.names().containsAll(spikes.names())) {
                throw new BadInputException(
                    file,
                    "its units are "
                        + Text.some(spikes.names())
                        + ", but the first recording has "
                        + Text.some(first.names())
                        + ". Every trial needs the same names.");
              }
              FitWindow trial =
                  FitWindow.of(
                          spikes.withUnits(first.names()),
                          job.read(driven, path -> Drive.read(path, first.names(), job.progress)),
                          new FitWindow.Placement(driven, driveStart, Double.NaN, Double.NaN),
                          model,
                          job.progress)
                      .select(chosen);
              return trial.trial(trial.spikes().steps());
            });
  }

  private FitWindow window(Job job, LifModel model) {
    SpikeTrains spikes = job.recording(recording, reading.allUnits());
    if (driveFile == null) {
      job.refuse("needs --drive", List.of("--drive-start"));
      return FitWindow.of(spikes, model);
    }
    Drive drive = job.read(driveFile, file -> Drive.read(file, spikes.names(), job.progress));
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
