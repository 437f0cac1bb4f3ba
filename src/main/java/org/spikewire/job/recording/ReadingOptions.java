package org.spikewire.job.recording;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.spikewire.Progress;
import org.spikewire.io.ReadOptions;
import org.spikewire.io.Recordings;
import org.spikewire.io.data.EpochFiles;
import org.spikewire.job.Heading;
import org.spikewire.job.Quantity;
import org.spikewire.spikes.Spans;
import org.spikewire.spikes.SpikeTrains;
import org.spikewire.support.Require;
import org.spikewire.support.Text;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options of every command that reads a recording. */
@Command(preprocessor = EpochsFlag.class)
@Heading(ReadingOptions.PART)
public final class ReadingOptions {
  static final String FORMAT = "Reading the recording";
  static final String PART = "Choosing time and units";

  /** The help for a parameter that names a recording. */
  public static final String RECORDING =
      "A file or a folder of spike times, or several files to join. See docs/formats.md.";

  @Spec(Spec.Target.MIXEE)
  CommandSpec command;

  enum Unit {
    S,
    MS,
    US
  }

  @Heading(FORMAT)
  @Option(
      names = "--time-unit",
      paramLabel = "s|ms|us",
      order = 90,
      description = "The unit of the file's times, if it does not say.")
  @Nullable Unit timeUnit;

  @Heading(FORMAT)
  @Option(
      names = "--sample-rate",
      paramLabel = "HZ",
      order = 91,
      converter = Quantity.Hertz.class,
      description = "The times count samples at this rate.")
  double sampleRate = Double.NaN;

  @Option(
      names = "--start",
      paramLabel = "TIME",
      order = 92,
      converter = Quantity.Seconds.class,
      description = "Leave out the time before this, as in 90s or 2min.")
  public double start = Double.NaN;

  @Option(
      names = "--stop",
      paramLabel = "TIME",
      order = 93,
      converter = Quantity.Seconds.class,
      description = "Leave out the time after this.")
  public double stop = Double.NaN;

  @Option(
      names = "--units",
      paramLabel = "NAME",
      order = 94,
      split = ",",
      description = "Keep only these units.")
  public List<String> units = new ArrayList<>();

  @Heading(FORMAT)
  @Option(
      names = "--variable",
      paramLabel = "PATH",
      order = 95,
      description = "Where the spikes are inside the file.")
  String variable = "";

  @Option(
      names = "--quality",
      paramLabel = "LABEL",
      order = 96,
      split = ",",
      description =
          "Keep only units with these labels, such as good, or all. Default: all but noise.")
  List<String> qualities = new ArrayList<>();

  @Option(
      names = "--where",
      paramLabel = "KEY=VALUE",
      order = 96,
      description =
          "Keep only units with a property, as in region=CA1,CA3 or depth=100..900. May be"
              + " repeated.")
  List<String> where = new ArrayList<>();

  @Option(
      names = EpochsFlag.FILE,
      paramLabel = "FILE",
      order = 98,
      description =
          "Or --epochs FILE. Keep only the time in these intervals: a table of start_s and stop_s,"
              + " or an NWB file.")
  @Nullable Path epochsFile;

  @Option(
      names = "--epoch-label",
      paramLabel = "LABEL",
      order = 98,
      split = ",",
      description = "Of those intervals, only the ones with these labels, such as sleep.")
  List<String> epochLabels = new ArrayList<>();

  @Heading(FORMAT)
  @Option(
      names = "--trial-axis",
      paramLabel = "rows|columns|none",
      order = 99,
      description =
          "Which axis of a MATLAB cell array counts trials. Default: told from the data, with a"
              + " note.")
  ReadOptions.TrialAxis trialAxis = ReadOptions.TrialAxis.AUTO;

  /** Returns the options that say how to read a file, without those that choose a part. */
  public ReadOptions whole() {
    Require.that(
        timeUnit == null || Double.isNaN(sampleRate),
        "Give --time-unit or --sample-rate, not both.");
    ReadOptions plain =
        ReadOptions.defaults()
            .withVariable(variable)
            .withQualities(qualities)
            .withTrialAxis(trialAxis);
    // A command's own time step, if the user gave it, is also that of a raster.
    Double stepMs = command.commandLine().getParseResult().matchedOptionValue("--dt", Double.NaN);
    ReadOptions options = stepMs.isNaN() ? plain : plain.withRasterStep(stepMs / 1000);
    if (timeUnit != null) {
      return options.withTicksPerSecond(
          switch (timeUnit) {
            case S -> 1;
            case MS -> 1e3;
            case US -> 1e6;
          });
    }
    return Double.isNaN(sampleRate) ? options : options.withTicksPerSecond(sampleRate);
  }

  /** Returns the options for all units over the chosen time. */
  public ReadOptions allUnits() {
    return fromStartToStop(inEpochs());
  }

  private ReadOptions inEpochs() {
    Require.that(epochsFile != null || epochLabels.isEmpty(), "--epoch-label needs --epochs FILE.");
    return epochsFile == null ? whole() : whole().withEpochFile(epochsFile, epochLabels);
  }

  private ReadOptions fromStartToStop(ReadOptions listed) {
    ReadOptions options = Double.isNaN(start) ? listed : listed.withStart(start);
    return Double.isNaN(stop) ? options : options.withStop(stop);
  }

  /** Returns whether the time is restricted to listed intervals. */
  public boolean hasEpochs() {
    return epochsFile != null;
  }

  /**
   * Returns the time of each label of the chosen epochs. The reading of the recording makes the
   * notes on their file.
   */
  public Map<String, Spans> timeByLabel() {
    return epochsFile == null
        ? Map.of()
        : EpochFiles.byLabel(epochsFile, epochLabels, Progress.NONE);
  }

  /**
   * Returns the names that {@code --units} and {@code --where} choose in a recording; none means
   * all.
   */
  public List<String> unitsOf(SpikeTrains recording, Path file) {
    return where.isEmpty() ? units : Recordings.chosenUnits(recording, file, chosen()).names();
  }

  /** Returns the options for the chosen units and time. */
  public ReadOptions chosen() {
    return fromStartToStop(chosenAtAnyTime());
  }

  /**
   * The same without {@code --start} and {@code --stop}, for a command that needs the time around
   * them.
   */
  public ReadOptions chosenAtAnyTime() {
    ReadOptions options = inEpochs().withUnits(units);
    for (String condition : where) {
      String[] sides = condition.split("=", 2);
      Require.that(
          sides.length == 2 && !sides[1].isBlank(),
          "--where needs a property and its values, as in region=CA1,CA3, not "
              + Text.brief(condition)
              + ".");
      options =
          options.withProperty(sides[0].strip(), List.of(sides[1].strip().split("\\s*,\\s*", -1)));
    }
    return options;
  }
}
