package org.spikewire.io;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.spikewire.BadInputException;
import org.spikewire.Progress;
import org.spikewire.io.raw.RawSpikes;
import org.spikewire.spikes.Spans;
import org.spikewire.spikes.SpikeTrains;
import org.spikewire.spikes.Structure;
import org.spikewire.support.Numbers;
import org.spikewire.support.Text;

/** Turns raw spikes into a recording: settles its clock, its observed time and the selection. */
record SpikeAssembly(Path file, ReadOptions options, Progress progress) {
  private static final double SLOWEST_HZ = 0.02;
  private static final double FASTEST_HZ = 500;

  /** Assembles spikes of which {@code ticks} make a second. */
  SpikeTrains assemble(RawSpikes raw, double ticks) {
    Clocks clocks = new Clocks(file, options, progress);
    if (!raw.trials().isEmpty() && ticks != 1) {
      RawSpikes seconds = new RawSpikes(raw.format);
      seconds.trialsAreAlike = raw.trialsAreAlike;
      seconds.absorb(raw, name -> name, ticks);
      return assemble(seconds, 1);
    }
    List<Structure.Trial> trials = raw.stored == null ? clocks.layOut(raw) : raw.stored.trials();
    Map<String, double[]> times = raw.drain(ticks);
    Selection selection = new Selection(file, options, progress);
    // Noise that was stored had been asked for.
    if (raw.stored == null || !options.qualities().isEmpty()) {
      selection.dropByQuality(times, raw.properties);
    }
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
    double start =
        Double.isNaN(raw.start)
            ? Clocks.usualStart(all.getMin(), all.getMax())
            : Math.min(all.getMin(), raw.start / ticks);
    double stop = Double.isNaN(raw.stop) ? all.getMax() : Math.max(all.getMax(), raw.stop / ticks);
    clocks.requireInRange(start, stop);
    SpikeTrains whole = observe(SpikeTrains.adopt(times, start, stop), raw, ticks, trials);
    if (duplicated > 0 && raw.binWidth.isEmpty()) {
      progress.note(
          file
              + ": "
              + Text.count(duplicated, "duplicated spike")
              + " (same unit, same time). They stay in counts and rates; fits, inference, CV, LV"
              + " and synchrony take each time once.");
    }
    checkRates(whole);
    return selection.of(whole);
  }

  /** Gives a recording its gaps, its trials and its units' properties. */
  private SpikeTrains observe(
      SpikeTrains plain, RawSpikes raw, double ticks, List<Structure.Trial> trials) {
    if (plain.duration() == 0) {
      return plain;
    }
    Spans whole = plain.structure().observed();
    Spans valid = whole.minus(raw.invalid.map(time -> time / ticks));
    Map<String, Spans> byUnit = new HashMap<>();
    for (int unit = 0; unit < plain.units(); unit++) {
      Spans stated = raw.observed.get(plain.names().get(unit));
      if (stated != null) {
        byUnit.put(
            plain.names().get(unit), widened(stated.map(time -> time / ticks), plain.view(unit)));
      }
    }
    SpikeTrains kept =
        plain.with(
            new Structure(
                valid,
                byUnit,
                trials.stream()
                    .map(
                        trial ->
                            new Structure.Trial(
                                trial.name(),
                                trial.origin() / ticks,
                                trial.start() / ticks,
                                trial.stop() / ticks))
                    .toList(),
                raw.properties,
                raw.binWidth.stream().map(width -> width / ticks).findAny()));
    if (kept.spikes() == 0) {
      throw new BadInputException(file, "all its spikes lie in time that it marks as invalid.");
    }
    noteUnobserved(plain, kept, whole.length() - valid.length());
    return kept;
  }

  /** Spikes before a unit's first interval or after its last show that it was observed then. */
  private static Spans widened(Spans stated, double[] train) {
    if (train.length == 0) {
      return stated;
    }
    double last = train[train.length - 1];
    return stated.isEmpty()
        ? Spans.of(train[0], last)
        : stated.union(Spans.of(train[0], stated.start())).union(Spans.of(stated.stop(), last));
  }

  private void noteUnobserved(SpikeTrains plain, SpikeTrains kept, double invalid) {
    Structure structure = kept.structure();
    Spans gaps = structure.observed().gaps();
    if (invalid > 0 || !gaps.isEmpty()) {
      progress.note(
          file
              + ": "
              + (invalid > 0
                  ? Text.number(invalid) + " s are marked invalid or unobserved"
                  : Text.number(gaps.length())
                      + " s in "
                      + Text.count(gaps.list().size(), "gap")
                      + " were not observed")
              + ". That time is left out, rather than counted as silence.");
    }
    if (!structure.observedByUnit().isEmpty()) {
      double least =
          structure.observedByUnit().values().stream().mapToDouble(Spans::length).min().orElse(0);
      progress.note(
          file
              + ": "
              + Text.count(structure.observedByUnit().size(), "unit")
              + " observed for only part of the time, down to "
              + Text.percent(least / kept.duration())
              + " of it. Each rate is taken over the unit's own time.");
    }
    if (kept.spikes() < plain.spikes()) {
      progress.note(
          file
              + ": "
              + Text.count(plain.spikes() - kept.spikes(), "spike")
              + " in time that is marked invalid or unobserved left out.");
    }
  }

  private void checkRates(SpikeTrains spikes) {
    double[] rates =
        IntStream.range(0, spikes.units())
            .mapToDouble(spikes::rate)
            .filter(rate -> rate > 0)
            .toArray();
    double busiest = Arrays.stream(rates).max().orElse(0);
    double typical = Numbers.median(rates);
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
}
