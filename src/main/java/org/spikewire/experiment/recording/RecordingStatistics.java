package org.spikewire.experiment.recording;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.spikewire.experiment.Verdict;
import org.spikewire.infer.counts.BinnedSpikes;
import org.spikewire.io.output.Content;
import org.spikewire.io.output.UnitTable;
import org.spikewire.measure.AvalancheScaling;
import org.spikewire.measure.Avalanches;
import org.spikewire.measure.Intervals;
import org.spikewire.measure.Synchrony;
import org.spikewire.spikes.SpikeTrains;
import org.spikewire.support.Numbers;
import org.spikewire.support.Parallel;
import org.spikewire.support.Require;
import org.spikewire.support.Text;

/**
 * What {@code stats} says of a recording.
 *
 * @param synchronyUnits the units that synchrony was measured among
 * @param correlograms of the busiest units with themselves, then of the pairs among them that are
 *     least flat
 */
public record RecordingStatistics(
    SpikeTrains spikes,
    List<Unit> units,
    Synchrony synchrony,
    int synchronyUnits,
    List<Correlogram> correlograms,
    Avalanches avalanches) {
  /** Synchrony costs units times spikes, so beyond this it is taken among evenly spread units. */
  private static final double MOST_WORK = 5e8;

  /** The recording's clock is told from its first day. */
  private static final double CLOCK_SAMPLE_S = 86_400;

  /**
   * A unit with so many spikes and more refractory violations than this share is poorly isolated.
   */
  private static final double POORLY_ISOLATED = 0.02;

  private static final int JUDGED_SPIKES = 100;

  /** The histogram of intervals takes about this many. */
  private static final int MOST_INTERVALS = 1_000_000;

  /**
   * One unit; {@code violations} is the share of its intervals shorter than the refractory period.
   */
  public record Unit(
      String name,
      int spikes,
      double rateHz,
      double medianIntervalMs,
      double cv,
      double lv,
      double fano,
      double violations) {}

  /** The second unit's spikes around the first one's, in bins centred on zero lag. */
  public record Correlogram(String first, String second, double binMs, double[] counts) {}

  /**
   * Measures a recording; an avalanche bin that is NaN is chosen from the recording. Of counts in
   * wide bins, all that needs the spikes' times is NaN.
   */
  public static RecordingStatistics of(
      SpikeTrains spikes, double windowS, double refractoryS, double binS, long seed, int threads) {
    Require.positive(windowS, "--window");
    Require.notNegative(refractoryS, "--refractory");
    spikes.structure().requireCountable(windowS, "--window");
    if (!Double.isNaN(binS)) {
      spikes.structure().requireCountable(binS, "--bin");
    }
    if (spikes.structure().isCoarse()) {
      return ofCounts(spikes, windowS, binS, seed);
    }
    double first = spikes.firstSpike();
    double clockMs =
        BinnedSpikes.of(spikes.slice(first, Math.min(spikes.stop(), first + CLOCK_SAMPLE_S)), 1)
            .binMs();
    List<Unit> units =
        Parallel.map(
            spikes.units(),
            threads,
            unit -> {
              List<SpikeTrains.Stretch> stretches = spikes.stretches(unit);
              return new Unit(
                  spikes.names().get(unit),
                  spikes.view(unit).length,
                  spikes.rate(unit),
                  1000 * Numbers.median(Intervals.of(stretches)),
                  Intervals.cv(stretches),
                  Intervals.lv(stretches),
                  Intervals.fano(stretches, windowS),
                  Intervals.violations(stretches, refractoryS));
            });
    int count =
        (int)
            Math.min(
                spikes.units(),
                Math.max(
                    2,
                    Math.sqrt(
                        MOST_WORK
                            * spikes.units()
                            / (double) (spikes.spikes() + 10L * spikes.units()))));
    SpikeTrains sample =
        spikes.select(
            IntStream.range(0, count)
                .mapToObj(k -> spikes.names().get((int) ((long) k * spikes.units() / count)))
                .toList());
    // The usual bin is the mean interval between any two spikes, in whole ticks of a coarse clock.
    double usual =
        Math.max(1, Math.rint(1000 * spikes.duration() / (double) spikes.spikes() / clockMs))
            * clockMs
            / 1000;
    return new RecordingStatistics(
        spikes,
        units,
        Synchrony.of(sample, threads),
        count,
        SampleCorrelograms.of(spikes, clockMs),
        Avalanches.of(
            spikes, Double.isNaN(binS) ? spikes.structure().countable(usual) : binS, seed));
  }

  private static RecordingStatistics ofCounts(
      SpikeTrains spikes, double windowS, double binS, long seed) {
    double none = Double.NaN;
    double usual = spikes.structure().countable(spikes.duration() / (double) spikes.spikes());
    return new RecordingStatistics(
        spikes,
        IntStream.range(0, spikes.units())
            .mapToObj(
                unit ->
                    new Unit(
                        spikes.names().get(unit),
                        spikes.view(unit).length,
                        spikes.rate(unit),
                        none,
                        none,
                        none,
                        Intervals.fano(spikes.stretches(unit), windowS),
                        none))
            .toList(),
        new Synchrony(none, none, none),
        0,
        List.of(),
        Avalanches.of(spikes, Double.isNaN(binS) ? usual : binS, seed));
  }

  /** Returns a statistic of every unit that has it. */
  public double[] each(ToDoubleFunction<Unit> statistic) {
    return Numbers.finite(units.stream().mapToDouble(statistic).toArray());
  }

  /** Returns {@code units.csv}. */
  public Content csv() {
    return UnitTable.csv(
        spikes.names(),
        spikes.structure(),
        List.of(
            "unit",
            "spikes",
            "rate_hz",
            "median_isi_ms",
            "cv_isi",
            "lv_isi",
            "fano_factor",
            "refractory_violations"),
        position -> {
          Unit unit = units.get(position);
          return List.of(
              unit.name,
              unit.spikes,
              unit.rateHz,
              unit.medianIntervalMs,
              unit.cv,
              unit.lv,
              unit.fano,
              unit.violations);
        });
  }

  /** Returns the mean of a statistic over the units that have it. */
  public double mean(ToDoubleFunction<Unit> statistic) {
    return Numbers.mean(each(statistic));
  }

  /** Returns log₁₀ of each unit's first intervals, in ms. */
  public double[] logIntervals() {
    return IntStream.range(0, spikes.units())
        .boxed()
        .flatMapToDouble(
            unit ->
                Arrays.stream(Intervals.of(spikes.stretches(unit)))
                    .limit(1 + MOST_INTERVALS / spikes.units()))
        .map(gap -> Math.log10(1000 * gap))
        .toArray();
  }

  /** Describes the recording, and doubts it where units are too sparse or poorly isolated. */
  public Verdict verdict() {
    boolean coarse = spikes.structure().isCoarse();
    Verdict verdict =
        Verdict.good(
            Text.count(spikes.units(), "unit")
                + " fire "
                + Text.count(spikes.spikes(), "spike")
                + " in "
                + Text.number(spikes.duration())
                + " s"
                + division()
                + ": "
                + Text.number(mean(Unit::rateHz))
                + (coarse
                    ? " Hz on average, with a Fano factor of " + Text.number(mean(Unit::fano), 2)
                    : " Hz on average, with a CV of " + Text.number(mean(Unit::cv), 2))
                + ". "
                + criticality(avalanches.scaling()));
    if (coarse) {
      return verdict.withCautions(
          List.of(
              "The recording holds only counts in bins of "
                  + Text.number(1000 * spikes.structure().binWidth().orElseThrow(), 6)
                  + " ms. Intervals, refractory violations, synchrony and correlograms need spike"
                  + " times, and are left out."));
    }
    if (2 * each(Unit::cv).length < units.size()) {
      return verdict.doubted("Most units have too few spikes for any statistic but their rate.");
    }
    List<String> dirty =
        units.stream()
            .filter(unit -> unit.violations > POORLY_ISOLATED && unit.spikes > JUDGED_SPIKES)
            .map(Unit::name)
            .toList();
    return dirty.isEmpty()
        ? verdict
        : verdict
            .doubted(
                "The statistics of "
                    + Text.count(dirty.size(), "unit")
                    + " may not be those of single neurons; check their sorting.")
            .withCautions(
                List.of(
                    "These units may hold more than one neuron, since over 2% of their intervals"
                        + " are shorter than the refractory period: "
                        + Text.some(dirty)
                        + "."));
  }

  /** Returns the words that say how the time is divided; none if it is in one piece. */
  private String division() {
    int trials = spikes.structure().trials().size();
    int gaps = spikes.structure().observed().gaps().list().size();
    return (trials > 1 ? ", over " + Text.count(trials, "trial") : "")
        + (gaps > 0 ? ", with " + Text.count(gaps, "gap") + " left out" : "");
  }

  private static String criticality(AvalancheScaling scaling) {
    if (Double.isNaN(scaling.gap())) {
      return "Its avalanches are too few or too short to test for criticality.";
    }
    if (!scaling.followsPowerLaws()) {
      return "Its avalanches do not look critical: they follow no power law over a decade of"
          + " durations.";
    }
    return "Its avalanches "
        + (scaling.looksCritical()
            ? "are consistent with criticality: they follow power laws, and"
            : "do not look critical: they follow power laws, but")
        + " the observed β is "
        + Text.number(scaling.gap(), 2)
        + " from the predicted one (standard error "
        + Text.number(scaling.gapError(), 2)
        + ").";
  }
}
