package org.spikewire.report.recording;

import java.util.List;
import java.util.stream.Stream;
import org.spikewire.experiment.recording.RecordingStatistics;
import org.spikewire.io.output.Json;
import org.spikewire.measure.Synchrony;
import org.spikewire.report.Findings;
import org.spikewire.report.page.Chart;
import org.spikewire.report.page.Charts;
import org.spikewire.report.page.Colours;
import org.spikewire.report.page.Page;
import org.spikewire.report.page.Table;
import org.spikewire.spikes.SpikeTrains;
import org.spikewire.spikes.UnitProperty;
import org.spikewire.support.Text;

/** The report of {@code stats}. */
public final class StatisticsReport {
  private static final int MOST_ROWS = 3000;

  private StatisticsReport() {}

  /** Describes a recording. */
  public static Findings of(RecordingStatistics stats) {
    SpikeTrains spikes = stats.spikes();
    Synchrony synchrony = stats.synchrony();
    double rate = stats.mean(RecordingStatistics.Unit::rateHz);
    double cv = stats.mean(RecordingStatistics.Unit::cv);
    double lv = stats.mean(RecordingStatistics.Unit::lv);
    double fano = stats.mean(RecordingStatistics.Unit::fano);
    Page page = new Page("A recording's statistics", stats.verdict());
    if (spikes.structure().isCoarse()) {
      counts(page, stats);
    } else {
      firing(page, stats);
    }
    AvalancheSection.add(page, stats.avalanches());
    List<UnitProperty> keys = spikes.structure().propertyKeys();
    Table table =
        new Table(
                Stream.concat(
                        Stream.of(
                            "Unit",
                            "Spikes",
                            "Rate (Hz)",
                            "Median interval (ms)",
                            "CV",
                            "LV",
                            "Fano factor",
                            "Refractory violations"),
                        keys.stream().map(key -> key.name().charAt(0) + key.key().substring(1)))
                    .toArray(String[]::new))
            .sortable();
    for (RecordingStatistics.Unit unit :
        stats.units().subList(0, Math.min(MOST_ROWS, spikes.units()))) {
      table.row(
          Stream.concat(
                  Stream.of(
                      Text.brief(unit.name()),
                      unit.spikes(),
                      unit.rateHz(),
                      unit.medianIntervalMs(),
                      unit.cv(),
                      unit.lv(),
                      unit.fano(),
                      Text.percent(unit.violations())),
                  keys.stream()
                      .map(key -> Text.brief(spikes.structure().property(unit.name(), key))))
              .toArray());
    }
    page.section("The units", "")
        .table(table)
        .methods(settings -> RecordingMethods.of(stats, settings));
    return new Findings(
        page,
        Json.object(
            "units",
            spikes.units(),
            "spikes",
            spikes.spikes(),
            "duration_s",
            spikes.duration(),
            "stretches",
            spikes.intervals().length,
            "trials",
            spikes.structure().trials().size(),
            "rate_hz",
            rate,
            "cv_isi",
            cv,
            "lv_isi",
            lv,
            "fano_factor",
            fano,
            "refractory_violations",
            stats.mean(RecordingStatistics.Unit::violations),
            "isi_distance",
            synchrony.isiDistance(),
            "spike_distance",
            synchrony.spikeDistance(),
            "spike_synchronization",
            synchrony.spikeSynchronization(),
            "synchrony_units",
            stats.synchronyUnits(),
            "avalanches",
            AvalancheSection.keys(stats.avalanches())));
  }

  private static void counts(Page page, RecordingStatistics stats) {
    page.section("Firing", "The counts of a Poisson unit have a Fano factor of 1.")
        .charts(
            RecordingReport.raster(stats.spikes()),
            Charts.histogram(
                "Firing rates", "Rate (Hz)", "Units", stats.each(RecordingStatistics.Unit::rateHz)),
            Charts.histogram(
                "Fano factors",
                "Fano factor",
                "Units",
                stats.each(RecordingStatistics.Unit::fano)));
  }

  private static void firing(Page page, RecordingStatistics stats) {
    SpikeTrains spikes = stats.spikes();
    Synchrony synchrony = stats.synchrony();
    page.section(
            "Firing",
            "Means over units, and over pairs of units"
                + (stats.synchronyUnits() < spikes.units()
                    ? " among " + stats.synchronyUnits() + " evenly spread ones."
                    : ".")
                + (spikes.structure().isContinuous()
                    ? ""
                    : " No interval, window, correlogram or avalanche spans a gap or two trials.")
                + (spikes.structure().observedByUnit().isEmpty()
                    ? ""
                    : " Synchrony and avalanches use only the "
                        + Text.number(spikes.structure().observedByAll().length())
                        + " s in which every unit was observed."))
        .table(
            new Table("", "This recording", "Independent Poisson units of one rate")
                .row("CV of the intervals", stats.mean(RecordingStatistics.Unit::cv), 1)
                .row("LV of the intervals", stats.mean(RecordingStatistics.Unit::lv), 1)
                .row("Fano factor", stats.mean(RecordingStatistics.Unit::fano), 1)
                .row("ISI-distance", synchrony.isiDistance(), 0.5)
                .row("SPIKE-distance", synchrony.spikeDistance(), 0.3)
                .row("SPIKE-synchronization", synchrony.spikeSynchronization(), 0.25))
        .charts(
            RecordingReport.raster(spikes),
            Charts.histogram(
                "Firing rates", "Rate (Hz)", "Units", stats.each(RecordingStatistics.Unit::rateHz)),
            Charts.histogram(
                "Intervals of all units",
                "log₁₀ of the interval in ms",
                "Intervals",
                stats.logIntervals()),
            new Chart("Regularity by unit", "CV", "LV")
                .points(
                    "",
                    Colours.BLUE,
                    stats.each(RecordingStatistics.Unit::cv),
                    stats.each(RecordingStatistics.Unit::lv)))
        .section(
            "Correlograms",
            "The busiest units with themselves, then the least flat pairs among the 20 busiest. To"
                + " find synapses, use infer.")
        .charts(stats.correlograms().stream().map(StatisticsReport::correlogram).toList());
  }

  private static Chart correlogram(RecordingStatistics.Correlogram each) {
    int bins = each.counts().length;
    return new Chart(
            Text.brief(
                each.first().equals(each.second())
                    ? each.first()
                    : each.first() + " → " + each.second()),
            "Lag (ms)",
            "Spikes per " + Text.number(each.binMs()) + " ms")
        .sized(Chart.Size.SMALL)
        .bars(
            "",
            each.first().equals(each.second()) ? Colours.GREY : Colours.BLUE,
            Charts.times(bins + 1, -bins * each.binMs() / 2, each.binMs()),
            each.counts());
  }
}
