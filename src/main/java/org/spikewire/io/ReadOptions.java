package org.spikewire.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spikewire.BadInputException;
import org.spikewire.Internal;
import org.spikewire.Progress;
import org.spikewire.io.data.EpochFiles;
import org.spikewire.io.input.TimeUnits;
import org.spikewire.spikes.Spans;
import org.spikewire.spikes.UnitProperty;
import org.spikewire.support.Require;
import org.spikewire.support.Text;

/** How to read a recording, where the file does not say or only a part is wanted. Immutable. */
public final class ReadOptions {
  private static final ReadOptions DEFAULTS = new ReadOptions(new Values());

  /**
   * Which axis of a table of trains counts trials. In nested cells, the rows are the outer ones.
   */
  public enum TrialAxis {
    /** Tell from the names and the spikes, and say what was done. */
    AUTO,
    /** A row for each trial. */
    ROWS,
    /** A column for each trial. */
    COLUMNS,
    /** Every train is a unit of its own. */
    NONE
  }

  /** Changed only while a copy is made. */
  private static final class Values {
    double ticksPerSecond = TimeUnits.UNKNOWN;
    double start = Double.NaN;
    double stop = Double.NaN;
    List<String> units = List.of();
    String variable = "";
    List<String> qualities = List.of();
    double rasterStep = Double.NaN;
    TrialAxis trialAxis = TrialAxis.AUTO;
    @Nullable Spans epochs;
    @Nullable Path epochFile;
    List<String> epochLabels = List.of();
    Map<UnitProperty, List<String>> wanted = Map.of();
  }

  private final Values values;

  private ReadOptions(Values values) {
    Require.that(
        !(values.start >= values.stop),
        "`start` (" + values.start + " s) must come before `stop` (" + values.stop + " s).");
    this.values = values;
  }

  private ReadOptions with(Consumer<Values> change) {
    Values copy = new Values();
    copy.ticksPerSecond = values.ticksPerSecond;
    copy.start = values.start;
    copy.stop = values.stop;
    copy.units = values.units;
    copy.variable = values.variable;
    copy.qualities = values.qualities;
    copy.rasterStep = values.rasterStep;
    copy.trialAxis = values.trialAxis;
    copy.epochs = values.epochs;
    copy.epochFile = values.epochFile;
    copy.epochLabels = values.epochLabels;
    copy.wanted = values.wanted;
    change.accept(copy);
    return new ReadOptions(copy);
  }

  /** Returns the options that read the whole file as it describes itself. */
  public static ReadOptions defaults() {
    return DEFAULTS;
  }

  /** Returns how many of the file's time units make a second; 0 if the file should say. */
  @Internal
  public double ticksPerSecond() {
    return values.ticksPerSecond;
  }

  /** Returns the path of the spikes inside the file; empty if they should be looked for. */
  @Internal
  public String variable() {
    return values.variable;
  }

  /** Returns a raster's step in seconds; NaN if none was given. */
  @Internal
  public double rasterStep() {
    return values.rasterStep;
  }

  /** Returns the labels of the units to keep, in lower case; none means all but noise. */
  @Internal
  public List<String> qualities() {
    return values.qualities;
  }

  /** Returns which axis counts trials. */
  @Internal
  public TrialAxis trialAxis() {
    return values.trialAxis;
  }

  double start() {
    return values.start;
  }

  double stop() {
    return values.stop;
  }

  List<String> units() {
    return values.units;
  }

  Optional<Spans> epochs() {
    return Optional.ofNullable(values.epochs);
  }

  /** Returns the file of the intervals to keep, if one is named. */
  @Internal
  public Optional<Path> epochFile() {
    return Optional.ofNullable(values.epochFile);
  }

  /** Returns the options with the file of epochs read. */
  ReadOptions loaded(Progress progress) {
    return epochFile()
        .map(file -> withEpochs(EpochFiles.read(file, values.epochLabels, progress)))
        .orElse(this);
  }

  /** Takes the epochs from a file: those with one of the labels, or all. */
  @Internal
  public ReadOptions withEpochFile(Path file, List<String> labels) {
    return with(
        copy -> {
          copy.epochFile = file;
          copy.epochLabels = List.copyOf(labels);
        });
  }

  Map<UnitProperty, List<String>> wanted() {
    return values.wanted;
  }

  /** Says how many of the file's time units make a second: 1000 for ms, or the sample rate. */
  public ReadOptions withTicksPerSecond(double ticks) {
    return with(copy -> copy.ticksPerSecond = Require.positive(ticks, "`ticksPerSecond`"));
  }

  /** Starts the observed interval at a time in seconds, leaving earlier spikes out. */
  public ReadOptions withStart(double seconds) {
    return with(copy -> copy.start = Require.finite(seconds, "`start`"));
  }

  /** Ends the observed interval at a time in seconds, leaving later spikes out. */
  public ReadOptions withStop(double seconds) {
    return with(copy -> copy.stop = Require.finite(seconds, "`stop`"));
  }

  /** Keeps only the named units; none means all. */
  public ReadOptions withUnits(List<String> names) {
    return with(copy -> copy.units = List.copyOf(names));
  }

  /** Names the path of the spikes inside a file that holds several things. */
  public ReadOptions withVariable(String path) {
    return with(copy -> copy.variable = path);
  }

  /** Keeps only the units with one of these labels, such as "good"; "all" keeps noise too. */
  public ReadOptions withQualities(List<String> labels) {
    return with(
        copy ->
            copy.qualities = labels.stream().map(label -> label.toLowerCase(Locale.ROOT)).toList());
  }

  /** Gives the step, in seconds, of a file that is a raster of 0 and 1, or counts in bins. */
  public ReadOptions withRasterStep(double seconds) {
    return with(copy -> copy.rasterStep = Require.positive(seconds, "`rasterStep`"));
  }

  /** Says which axis of a MATLAB cell array counts trials. */
  public ReadOptions withTrialAxis(TrialAxis axis) {
    return with(copy -> copy.trialAxis = axis);
  }

  /**
   * Keeps only the time in some intervals, each a start and a stop in seconds. They may be in any
   * order, and may overlap. The time between them becomes gaps.
   */
  public ReadOptions withEpochs(double[][] intervals) {
    List<Spans.Span> spans = new ArrayList<>();
    for (double[] row : intervals) {
      Require.that(
          row.length == 2 && row[0] <= row[1],
          "Each of the `epochs` needs a start, and a stop that is no earlier.");
      spans.add(new Spans.Span(row[0], row[1]));
    }
    return with(copy -> copy.epochs = Spans.of(spans));
  }

  /**
   * Keeps only the units whose property, such as "region", has one of some values. A value such as
   * "100..250" is a range of numbers, with both its ends.
   *
   * @see org.spikewire.spikes.SpikeTrains#properties
   */
  public ReadOptions withProperty(String key, List<String> accepted) {
    UnitProperty property =
        UnitProperty.named(key)
            .orElseThrow(
                () ->
                    new BadInputException(
                        "Units have no property named "
                            + Text.brief(key)
                            + ". Choose among "
                            + Arrays.stream(UnitProperty.values())
                                .map(UnitProperty::key)
                                .collect(Collectors.joining(", "))
                            + "."));
    Map<UnitProperty, List<String>> all = new TreeMap<>(values.wanted);
    all.merge(
        property, List.copyOf(accepted), (a, b) -> Stream.concat(a.stream(), b.stream()).toList());
    return with(copy -> copy.wanted = all);
  }
}
