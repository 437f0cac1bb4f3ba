package org.spikewire.experiment.recording;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.spikewire.infer.pair.BinnedSpikes;
import org.spikewire.io.output.Content;
import org.spikewire.io.output.UnitTable;
import org.spikewire.measure.Avalanches;
import org.spikewire.measure.Intervals;
import org.spikewire.measure.Synchrony;
import org.spikewire.spikes.SpikeTrains;
import org.spikewire.support.Numbers;
import org.spikewire.support.Parallel;
import org.spikewire.support.Require;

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

  /** Measures a recording; an avalanche bin that is NaN is chosen from the recording. */
  public static RecordingStatistics of(
      SpikeTrains spikes, double windowS, double refractoryS, double binS, long seed, int threads) {
    Require.positive(windowS, "--window");
    Require.notNegative(refractoryS, "--refractory");
    double first = spikes.firstSpike();
    double clockMs =
        BinnedSpikes.of(spikes.slice(first, Math.min(spikes.stop(), first + CLOCK_SAMPLE_S)))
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
        Avalanches.of(spikes, Double.isNaN(binS) ? usual : binS, seed));
  }

  /** Returns a statistic of every unit that has it. */
  public double[] each(ToDoubleFunction<Unit> statistic) {
    return Numbers.finite(units.stream().mapToDouble(statistic).toArray());
  }

  /** Returns {@code units.csv}. */
  public Content csv() {
    return UnitTable.csv(
        spikes,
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
}
