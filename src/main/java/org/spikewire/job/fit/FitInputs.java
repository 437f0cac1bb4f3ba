package org.spikewire.job.fit;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.spikewire.BadInputException;
import org.spikewire.experiment.SpikeComparison;
import org.spikewire.experiment.fit.FitProblem;
import org.spikewire.experiment.fit.FitWindow;
import org.spikewire.io.data.UnitLists;
import org.spikewire.io.data.WeightFiles;
import org.spikewire.job.Choice;
import org.spikewire.job.ClusterOption;
import org.spikewire.job.Heading;
import org.spikewire.job.Job;
import org.spikewire.job.Quantity;
import org.spikewire.job.recording.ReadingOptions;
import org.spikewire.network.lif.Configuration;
import org.spikewire.network.lif.Drive;
import org.spikewire.network.lif.LifModel;
import org.spikewire.spikes.SpikeTrains;
import org.spikewire.spikes.Structure;
import org.spikewire.support.Numbers;
import org.spikewire.support.Require;
import org.spikewire.support.Text;
import org.spikewire.train.NaiveWeights;
import org.spikewire.train.NetworkData;
import org.spikewire.train.pspm.PspmSettings;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The options that every fit method shares, and the reading of the files that they name. */
final class FitInputs {
  private static final String LIF = "With --method likelihood or pspm";

  @Mixin ReadingOptions reading;
  @Mixin ClusterOption cluster;
  @Mixin LifOptions lif;

  @Parameters(paramLabel = "RECORDING", arity = "1..*", description = ReadingOptions.RECORDING)
  List<Path> recording;

  @Heading(LIF)
  @Option(
      names = "--drive",
      paramLabel = "FILE",
      order = 11,
      description =
          "The current that each unit got from outside the network: steps by units, in pA. Without"
              + " it, one is made up.")
  @Nullable Path driveFile;

  @Heading(LIF)
  @Option(
      names = "--drive-start",
      paramLabel = "TIME",
      order = 12,
      converter = Quantity.Seconds.class,
      description = "The time of the drive's first row. Default: 0.")
  double driveStart;

  @Heading(LIF)
  @Option(
      names = "--inhibitory",
      paramLabel = "FILE",
      order = 13,
      description = "The inhibitory units' names, one a line; all others excite.")
  @Nullable Path inhibitoryFile;

  @Heading(LIF)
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
          "The share at the end to score on and not train on, such as 0.2. Default: none; glm"
              + " scores a fifth, and then trains on it too.")
  double holdout;

  @Heading(LIF)
  @Option(
      names = "--kernel-sigma",
      paramLabel = "STEPS",
      order = 35,
      description =
          "The width of the window in D_P and D_A. Default: that of the PSPM paper's tables, about"
              + " 25.")
  double kernelSigma = Double.NaN;

  @Option(
      names = "--resume",
      order = 41,
      description = "Go on from where the same command stopped in --out.")
  boolean resume;

  @Heading(LIF)
  @Option(
      names = "--configuration",
      paramLabel = "NAME",
      order = 52,
      converter = Choice.OfConfiguration.class,
      description =
          "The untrained (naive) network: uniform (default), gaussian, sparse or naive-half-max.")
  Configuration configuration = PspmSettings.DEFAULTS.configuration();

  @Heading(LIF)
  @Option(
      names = "--max-weight",
      paramLabel = "VOLTAGE",
      order = 53,
      converter = Quantity.Millivolts.class,
      description =
          "The naive network's largest weight. Default: 1.5mV at 400 units, and a fifth of that"
              + " without --drive.")
  double maxWeight = PspmSettings.DEFAULTS.maxWeightMv();

  /**
   * A problem, and the units of the whole recording, among which it has those at {@code chosen}.
   */
  record Loaded(FitProblem problem, List<String> allNames, int[] chosen, Structure structure) {}

  NaiveWeights naive(long seed) {
    return new NaiveWeights(configuration, maxWeight, seed);
  }

  /**
   * Reads the inputs.
   *
   * @param cap the widest gap at which spikes pair in the scores
   * @param furtherTrials a recording and its drive, and so on
   * @param unbroken whether the method can fit only one stretch of time
   */
  Loaded load(Job job, int cap, List<Path> furtherTrials, boolean unbroken) {
    // Counts in wide bins come with a --dt that the model would refuse for a lesser reason.
    SpikeTrains recorded = job.recording(recording, reading.allUnits());
    FitWindow.requireTiming(recorded, Structure.WIDEST_STEP);
    LifModel model = lif.model();
    NaiveWeights naive = naive(job.seed);
    SpikeComparison comparison =
        SpikeComparison.of(
            Double.isNaN(kernelSigma) ? OptionalDouble.empty() : OptionalDouble.of(kernelSigma),
            cap,
            job.threads);
    List<String> wanted = reading.unitsOf(recorded, recording.get(0));
    FitWindow all =
        window(job, recorded, FitWindow.fittable(recorded, wanted, unbroken, job.progress), model);
    int[] chosen = all.positions(wanted);
    FitWindow window = all.select(chosen);
    window.checkFittable(model, job.progress);
    int trainingSteps = window.trainingSteps(holdout);
    Optional<double[][]> truth =
        Optional.ofNullable(truthFile).map(file -> weights(job, file, all.names(), chosen));
    List<NetworkData.Trial> trials = new ArrayList<>(window.trials(trainingSteps));
    Require.that(
        furtherTrials.isEmpty() || driveFile != null,
        "--trial needs --drive for the first recording too.");
    for (int k = 0; k < furtherTrials.size(); k += 2) {
      FitWindow trial =
          trial(job, furtherTrials.get(k), furtherTrials.get(k + 1), all.names(), model)
              .select(chosen);
      trials.addAll(trial.trials(trial.spikes().steps()));
    }
    NetworkData data =
        withSigns(new NetworkData(window.names(), model, trials, null), all.names(), job);
    return new Loaded(
        new FitProblem(window, trainingSteps, data, truth, naive, comparison),
        all.names(),
        chosen,
        recorded.structure());
  }

  /** Reads a matrix over all units, and returns it among the chosen ones. */
  static double[][] weights(Job job, Path file, List<String> names, int[] chosen) {
    return Numbers.submatrix(
        job.read(file, path -> WeightFiles.read(path, names, job.progress)), chosen);
  }

  private FitWindow trial(Job job, Path file, Path driven, List<String> names, LifModel model) {
    SpikeTrains spikes = job.recording(List.of(file), reading.whole());
    if (!names.containsAll(spikes.names())) {
      throw new BadInputException(
          file,
          "its units are "
              + Text.some(spikes.names())
              + ", but the first recording has "
              + Text.some(names)
              + ". Every trial needs the same names.");
    }
    return FitWindow.of(
        spikes.withUnits(names),
        job.read(driven, path -> Drive.read(path, names, job.progress)),
        new FitWindow.Placement(driven, driveStart, Double.NaN, Double.NaN),
        model,
        job.progress);
  }

  private FitWindow window(Job job, SpikeTrains recorded, SpikeTrains spikes, LifModel model) {
    if (driveFile == null) {
      job.refuse("needs --drive", List.of("--drive-start"));
      return FitWindow.of(spikes, model);
    }
    Drive drive = job.read(driveFile, file -> Drive.read(file, spikes.names(), job.progress));
    return FitWindow.of(
        spikes,
        drive,
        reading.hasEpochs() || !recorded.structure().isContinuous()
            ? new FitWindow.Placement(driveFile, driveStart, spikes.start(), spikes.stop())
            : new FitWindow.Placement(driveFile, driveStart, reading.start, reading.stop),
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
