package org.spikewire.io;

import java.util.List;
import java.util.Locale;
import org.spikewire.Internal;
import org.spikewire.io.input.TimeUnits;
import org.spikewire.support.Require;

/** How to read a recording, where the file does not say or only a part is wanted. Immutable. */
public final class ReadOptions {
  private static final ReadOptions DEFAULTS =
      new ReadOptions(
          TimeUnits.UNKNOWN, Double.NaN, Double.NaN, List.of(), "", List.of(), Double.NaN);

  final double ticksPerSecond;
  final double start;
  final double stop;
  final List<String> units;
  final String variable;
  final List<String> qualities;
  final double rasterStep;

  private ReadOptions(
      double ticksPerSecond,
      double start,
      double stop,
      List<String> units,
      String variable,
      List<String> qualities,
      double rasterStep) {
    Require.that(
        !(start >= stop), "`start` (" + start + " s) must come before `stop` (" + stop + " s).");
    this.ticksPerSecond = ticksPerSecond;
    this.start = start;
    this.stop = stop;
    this.units = List.copyOf(units);
    this.variable = variable;
    this.qualities = qualities;
    this.rasterStep = rasterStep;
  }

  /** Returns the options that read the whole file as it describes itself. */
  public static ReadOptions defaults() {
    return DEFAULTS;
  }

  /** Returns how many of the file's time units make a second; 0 if the file should say. */
  @Internal
  public double ticksPerSecond() {
    return ticksPerSecond;
  }

  /** Returns the path of the spikes inside the file; empty if they should be looked for. */
  @Internal
  public String variable() {
    return variable;
  }

  /** Returns a raster's step in seconds; NaN if none was given. */
  @Internal
  public double rasterStep() {
    return rasterStep;
  }

  /** Says how many of the file's time units make a second: 1000 for ms, or the sample rate. */
  public ReadOptions withTicksPerSecond(double ticks) {
    return new ReadOptions(
        Require.positive(ticks, "`ticksPerSecond`"),
        start,
        stop,
        units,
        variable,
        qualities,
        rasterStep);
  }

  /** Starts the observed interval at a time in seconds, leaving earlier spikes out. */
  public ReadOptions withStart(double seconds) {
    return new ReadOptions(
        ticksPerSecond,
        Require.finite(seconds, "`start`"),
        stop,
        units,
        variable,
        qualities,
        rasterStep);
  }

  /** Ends the observed interval at a time in seconds, leaving later spikes out. */
  public ReadOptions withStop(double seconds) {
    return new ReadOptions(
        ticksPerSecond,
        start,
        Require.finite(seconds, "`stop`"),
        units,
        variable,
        qualities,
        rasterStep);
  }

  /** Keeps only the named units; none means all. */
  public ReadOptions withUnits(List<String> names) {
    return new ReadOptions(ticksPerSecond, start, stop, names, variable, qualities, rasterStep);
  }

  /** Names the path of the spikes inside a file that holds several things. */
  public ReadOptions withVariable(String path) {
    return new ReadOptions(ticksPerSecond, start, stop, units, path, qualities, rasterStep);
  }

  /** Keeps only the units with one of these labels, such as "good"; "all" keeps noise too. */
  public ReadOptions withQualities(List<String> labels) {
    return new ReadOptions(
        ticksPerSecond,
        start,
        stop,
        units,
        variable,
        labels.stream().map(label -> label.toLowerCase(Locale.ROOT)).toList(),
        rasterStep);
  }

  /** Gives the step, in seconds, of a file that is a raster of 0 and 1. */
  public ReadOptions withRasterStep(double seconds) {
    return new ReadOptions(
        ticksPerSecond,
        start,
        stop,
        units,
        variable,
        qualities,
        Require.positive(seconds, "`rasterStep`"));
  }
}
