package org.spikewire.io;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.spikewire.BadInputException;
import org.spikewire.Progress;
import org.spikewire.io.input.TimeUnits;
import org.spikewire.io.raw.RawSpikes;
import org.spikewire.spikes.SpikeTrains;
import org.spikewire.spikes.UnitNames;
import org.spikewire.support.Numbers;
import org.spikewire.support.Text;

/** Turns raw spikes into a recording: settles the unit of time, the interval and the selection. */
record SpikeAssembly(Path file, ReadOptions options, Progress progress) {
  /** A recording starts at 0 if its first spike is within this share of the last one's time. */
  private static final double NEAR_ZERO = 0.05;

  private static final double SLOWEST_HZ = 0.02;
  private static final double FASTEST_HZ = 500;
  private static final double LONGEST_S = 1e12;

  SpikeTrains assemble(RawSpikes raw) {
    double ticks = ticksPerSecond(raw);
    Map<String, double[]> times = raw.drain(ticks);
    dropByQuality(times, raw.qualities);
    DoubleSummaryStatistics all = new DoubleSummaryStatistics();
    long duplicated = 0;
    for (double[] train : times.values()) {
      Arrays.sort(train);
      for (int k = 1; k < train.length; k++) {
        duplicated += train[k] == train[k - 1] ? 1 : 0;
      }
      if (train.length > 0) {
        all.combine(
            new DoubleSummaryStatistics(train.length, train[0], train[train.length - 1], 0));
      }
    }
    if (all.getCount() == 0) {
      throw new BadInputException(file, "it holds no spikes.");
    }
    if (Math.max(-all.getMin(), all.getMax()) > LONGEST_S) {
      throw new BadInputException(
          file,
          "its times reach "
              + Text.number(Math.max(-all.getMin(), all.getMax()))
              + " s. Give their unit with `ticksPerSecond`, or remove the spike that is"
              + " wrong.");
    }
    double start =
        Double.isNaN(raw.start)
            ? (all.getMin() <= NEAR_ZERO * all.getMax() ? 0 : all.getMin())
            : raw.start / ticks;
    double stop = Double.isNaN(raw.stop) ? all.getMax() : raw.stop / ticks;
    SpikeTrains whole =
        SpikeTrains.adopt(times, Math.min(start, all.getMin()), Math.max(stop, all.getMax()));

    if (duplicated > 0) {
      progress.note(
          file
              + ": "
              + Text.count(duplicated, "duplicated spike")
              + " (same unit, same time). They stay in counts and rates; fits, inference, CV, LV"
              + " and synchrony take each time once.");
    }
    checkRates(whole);
    return select(whole);
  }

  private void dropByQuality(Map<String, double[]> times, Map<String, String> qualities) {
    if (options.qualities.contains("all")) {
      return;
    }
    UnaryOperator<String> label =
        name -> qualities.getOrDefault(name, "unsorted").toLowerCase(Locale.ROOT);
    List<String> dropped =
        times.keySet().stream()
            .filter(
                name ->
                    options.qualities.isEmpty()
                        ? label.apply(name).equals(RawSpikes.NOISE)
                        : !options.qualities.contains(label.apply(name)))
            .sorted(UnitNames.ORDER)
            .toList();
    if (dropped.isEmpty()) {
      return;
    }
    String labels = Text.some(dropped.stream().map(label).distinct().toList());
    if (dropped.size() == times.size()) {
      throw new BadInputException(
          file,
          qualities.isEmpty()
              ? "it does not label its units, so `qualities` cannot choose among them."
              : "all its units are labelled " + labels + ". Choose among those with `qualities`.");
    }
    long spikes =
        dropped.stream().mapToLong(name -> requireNonNull(times.remove(name)).length).sum();
    progress.note(
        file
            + ": "
            + Text.count(dropped.size(), "unit")
            + " labelled "
            + labels
            + " left out, with "
            + Text.count(spikes, "spike")
            + " ("
            + Text.some(dropped)
            + "). `qualities` all keeps them.");
  }

  private double ticksPerSecond(RawSpikes raw) {
    if (options.ticksPerSecond > 0) {
      if (raw.ticksPerSecond > 0 && raw.ticksPerSecond != options.ticksPerSecond) {
        progress.note(
            file
                + " states "
                + Text.exact(raw.ticksPerSecond)
                + " ticks a second; your "
                + Text.exact(options.ticksPerSecond)
                + " is used instead.");
      }
      return options.ticksPerSecond;
    }
    if (raw.ticksPerSecond == TimeUnits.SAMPLED) {
      throw new BadInputException(
          file,
          "its times count samples, and it does not state their rate. Give it, as in"
              + " `ticksPerSecond` 30000.");
    }
    if (raw.ticksPerSecond == TimeUnits.UNKNOWN) {
      progress.note(
          file
              + " does not state its unit of time, so seconds are assumed. If that is wrong, give"
              + " `ticksPerSecond`.");
      return 1;
    }
    return raw.ticksPerSecond;
  }

  private void checkRates(SpikeTrains spikes) {
    double busiest = IntStream.range(0, spikes.units()).mapToDouble(spikes::rate).max().orElse(0);
    double typical =
        Numbers.median(
            IntStream.range(0, spikes.units())
                .mapToDouble(spikes::rate)
                .filter(rate -> rate > 0)
                .toArray());
    if (spikes.spikes() >= 20
        && (typical > FASTEST_HZ || (typical < SLOWEST_HZ && busiest < 10 * SLOWEST_HZ))) {
      progress.note(
          file
              + ": the median unit fires at "
              + Text.number(typical)
              + " Hz over "
              + Text.number(spikes.duration())
              + " s, which is implausible. Check the unit of time (`ticksPerSecond`).");
    }
  }

  private SpikeTrains select(SpikeTrains whole) {
    SpikeTrains kept = options.units.isEmpty() ? whole : whole.select(options.units);
    if (!Double.isNaN(options.start) || !Double.isNaN(options.stop)) {
      double from = Double.isNaN(options.start) ? whole.start() : options.start;
      double to = Double.isNaN(options.stop) ? whole.stop() : options.stop;
      kept = kept.slice(from, Math.max(from, to));
    }
    if (kept.spikes() == 0) {
      throw new BadInputException(
          file,
          "`start`, `stop` and `units` leave no spike. The spikes run from "
              + Text.exact(whole.firstSpike())
              + " s to "
              + Text.exact(whole.lastSpike())
              + " s.");
    }
    if (kept.spikes() < whole.spikes()) {
      progress.note(
          file
              + ": "
              + Text.count(whole.spikes() - kept.spikes(), "spike")
              + " outside the chosen units and time left out.");
    }
    return kept;
  }
}
