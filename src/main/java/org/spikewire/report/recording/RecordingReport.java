package org.spikewire.report.recording;

import java.util.Arrays;
import org.spikewire.io.output.Json;
import org.spikewire.measure.WeightScores;
import org.spikewire.report.Findings;
import org.spikewire.report.fit.FitCharts;
import org.spikewire.report.page.Chart;
import org.spikewire.report.page.Charts;
import org.spikewire.report.page.Colours;
import org.spikewire.report.page.Page;
import org.spikewire.spikes.Raster;
import org.spikewire.spikes.Spans;
import org.spikewire.spikes.SpikeTrains;
import org.spikewire.support.Numbers;
import org.spikewire.support.Text;

/** The report of a simulation that yields a recording and its true weights. */
public final class RecordingReport {
  private static final double SHOWN_S = 5;
  private static final double DT_S = 0.001;

  private RecordingReport() {}

  /** Returns the words that say how a recording's time is divided; none if it is in one piece. */
  static String stretches(SpikeTrains spikes) {
    int trials = spikes.structure().trials().size();
    int gaps = spikes.structure().observed().gaps().list().size();
    return (trials > 1 ? ", over " + Text.count(trials, "trial") : "")
        + (gaps > 0 ? ", with " + Text.count(gaps, "gap") + " left out" : "");
  }

  /** Shows the start of a recording, up to its first gap. */
  static Chart raster(SpikeTrains spikes) {
    double unbroken =
        spikes.structure().observed().list().stream()
            .findFirst()
            .map(Spans.Span::length)
            .orElse(0.0);
    return Charts.raster(
        "The first seconds",
        Raster.of(spikes, spikes.start(), DT_S, 1 + (int) (Math.min(SHOWN_S, unbroken) / DT_S)),
        spikes.names(),
        spikes.start(),
        DT_S,
        Colours.INK);
  }

  /** Describes a recording; {@code origin} says in a sentence where it came from. */
  public static Findings of(String title, String origin, SpikeTrains spikes, double[][] weights) {
    double[] rates = Numbers.tabulate(spikes.units(), spikes::rate);
    long synapses =
        Arrays.stream(WeightScores.offDiagonal(weights)).filter(weight -> weight != 0).count();
    Page page =
        new Page(
                title,
                origin
                    + " Its "
                    + Text.count(spikes.units(), "unit")
                    + " have "
                    + Text.count(synapses, "synapse")
                    + " among them, and fire at "
                    + Text.number(Numbers.mean(rates))
                    + " Hz for "
                    + Text.number(spikes.duration())
                    + " s.")
            .section("Spikes", "The first seconds of the first units, and the rates of all.")
            .charts(raster(spikes), Charts.histogram("Firing rates", "Rate (Hz)", "Units", rates))
            .section("Weights", "A column holds one unit's outputs.")
            .charts(
                Charts.weights(
                    "Weights", weights, spikes.names(), FitCharts.colourLimit(weights), ""));
    return new Findings(
        page,
        Json.object(
            "units",
            spikes.units(),
            "spikes",
            spikes.spikes(),
            "duration_s",
            spikes.duration(),
            "rate_hz",
            Numbers.mean(rates),
            "synapses",
            synapses));
  }
}
