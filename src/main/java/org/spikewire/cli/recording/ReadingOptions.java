package org.spikewire.cli.recording;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spikewire.cli.Quantity;
import org.spikewire.io.ReadOptions;
import org.spikewire.support.Require;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options of every command that reads a recording. */
public final class ReadingOptions {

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

  @Option(
      names = "--time-unit",
      paramLabel = "s|ms|us",
      order = 90,
      description = "The unit of the file's times, if it does not say.")
  @Nullable Unit timeUnit;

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

  /** Returns the options that say how to read a file, without those that choose a part. */
  public ReadOptions whole() {
    Require.that(
        timeUnit == null || Double.isNaN(sampleRate),
        "Give --time-unit or --sample-rate, not both.");
    ReadOptions plain = ReadOptions.defaults().withVariable(variable).withQualities(qualities);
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
    ReadOptions options = Double.isNaN(start) ? whole() : whole().withStart(start);
    return Double.isNaN(stop) ? options : options.withStop(stop);
  }

  /** Returns the options for the chosen units and time. */
  public ReadOptions chosen() {
    return allUnits().withUnits(units);
  }
}
