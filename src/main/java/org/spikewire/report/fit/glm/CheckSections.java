package org.spikewire.report.fit.glm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.spikewire.experiment.fit.glm.Activity;
import org.spikewire.experiment.fit.glm.Evaluation;
import org.spikewire.experiment.fit.glm.GlmRun;
import org.spikewire.experiment.fit.glm.ModelSimulation;
import org.spikewire.experiment.fit.glm.Rescaling;
import org.spikewire.io.output.Json;
import org.spikewire.report.page.Axis;
import org.spikewire.report.page.Chart;
import org.spikewire.report.page.Charts;
import org.spikewire.report.page.Colours;
import org.spikewire.report.page.Page;
import org.spikewire.report.page.Table;
import org.spikewire.report.recording.RecordingReport;
import org.spikewire.support.Numbers;
import org.spikewire.support.Text;

/** The sections that check a point-process network against spikes. */
final class CheckSections {
  private static final int MOST_LINES = 40;
  private static final int QUANTILES = 41;

  private CheckSections() {}

  static Map<String, Object> results(Evaluation scores) {
    Rescaling rescaling = scores.rescaling();
    return Json.object(
        "bits_per_spike",
        scores.whole().perSpike(),
        "bits_per_spike_error",
        scores.whole().error(),
        "rescaling",
        Json.object(
            "tested", rescaling.tested().length,
            "passing", rescaling.passing(0),
            "median_distance", rescaling.medianDistance()));
  }

  static Chart blocks(Evaluation scores) {
    double[] bits = scores.whole().byBlock();
    return new Chart(
            "Over the scored time",
            new Axis("Share of that time").range(0, 1),
            new Axis("Bits a spike").including(0))
        .line(
            "", Colours.BLUE, Charts.times(bits.length, 0.5 / bits.length, 1.0 / bits.length), bits)
        .level("Constant rates", Colours.GREY, 0);
  }

  static void rescaling(Page page, Rescaling rescaling) {
    int[] tested = rescaling.tested();
    if (tested.length == 0) {
      return;
    }
    double[] shares = Charts.times(QUANTILES, 0, 1.0 / (QUANTILES - 1));
    Chart lines =
        new Chart(
                "Rescaled intervals",
                new Axis("Expected quantile").range(0, 1),
                new Axis("Observed quantile").range(0, 1))
            .sized(Chart.Size.THIRD);
    for (int unit : Arrays.copyOf(tested, Math.min(tested.length, MOST_LINES))) {
      boolean passes = rescaling.distance(unit) <= rescaling.bound(unit);
      lines.line(
          passes ? "Passes" : "Fails",
          passes ? Colours.BLUE : Colours.ORANGE,
          shares,
          rescaling.quantiles(unit, shares));
    }
    page.section(
            "Are the intervals right?",
            "The time-rescaling test stretches time by the predicted rate. If the rates are right,"
                + " a unit's intervals then lie on the diagonal. "
                + rescaling.passing(0)
                + " of "
                + Text.count(tested.length, "unit")
                + " with enough spikes pass it at 5%. With many spikes a small flaw fails, so read"
                + " the distance from the diagonal too: its median is "
                + Text.number(rescaling.medianDistance(), 2)
                + ".")
        .charts(
            lines.guide(0, 0, 1, 1),
            Charts.against(
                "Each unit's distance",
                "The most that passes",
                "Largest distance from the diagonal",
                Numbers.tabulate(tested.length, k -> rescaling.bound(tested[k])),
                Numbers.tabulate(tested.length, k -> rescaling.distance(tested[k]))));
  }

  static Chart rates(String title, ModelSimulation run) {
    return Charts.against(
        title, "Recorded (Hz)", "Simulated (Hz)", run.network().layout().rates(), run.rates());
  }

  static void freeRun(Page page, GlmRun run) {
    Activity recorded = run.recorded();
    Activity simulated = run.simulated();
    boolean timed = !run.problem().recording().structure().isCoarse();
    List<Chart> byUnit =
        new ArrayList<>(List.of(rates("Rates without homeostasis", run.drifting())));
    if (timed) {
      byUnit.add(
          Charts.against(
              "Variation of intervals (CV)",
              "Recorded",
              "Simulated",
              recorded.variation(),
              simulated.variation()));
    }
    byUnit.add(
        Charts.against(
            "Pairs' correlations in " + Text.number(recorded.pairBinMs()) + " ms",
            "Recorded",
            "Simulated",
            recorded.correlations(),
            simulated.correlations()));
    Table table =
        new Table(
            "Run",
            "Units within " + Text.percent(ModelSimulation.TOLERANCE) + " of their rates",
            "Times braked");
    table.row("With homeostasis", run.held().kept(), run.held().braked());
    table.row("Without", run.drifting().kept(), run.drifting().braked());
    page.section(
            "The network running freely",
            "Here it hears only its own spikes, for "
                + Text.number(run.held().spikes().duration())
                + " s. A unit that passes the most intense activity of the recording is briefly"
                + " silenced, or braked. Homeostasis, a slow feedback, holds the mean rates, so"
                + " only the run without it tests them. All other charts are of the run with it,"
                + " and show what the network was not fitted to."
                + (timed
                    ? ""
                    : " The recording holds only counts, so it has no intervals to compare."))
        .table(table)
        .charts(byUnit)
        .charts(
            timed
                ? List.of(intervals(recorded, simulated), bursts(recorded, simulated))
                : List.of(bursts(recorded, simulated)))
        .charts(
            RecordingReport.raster(
                "Recorded", run.problem().recording().within(run.network().time())),
            RecordingReport.raster("Simulated", run.held().spikes()));
  }

  private static Chart intervals(Activity recorded, Activity simulated) {
    double[] edges = Activity.INTERVAL_EDGES_MS;
    double[] middles = Numbers.tabulate(edges.length - 1, k -> Math.sqrt(edges[k] * edges[k + 1]));
    return new Chart(
            "Intervals of all units", new Axis("Interval (ms)").logarithmic(), new Axis("Share"))
        .line("Recorded", Colours.INK, middles, recorded.intervals())
        .line("Simulated", Colours.BLUE, middles, simulated.intervals());
  }

  private static Chart bursts(Activity recorded, Activity simulated) {
    return new Chart(
            "Population bursts",
            new Axis("Spikes in " + Text.number(recorded.burstBinMs()) + " ms").whole(),
            new Axis("Share with at least so many").logarithmic())
        .line(
            "Recorded",
            Colours.INK,
            Charts.times(recorded.bursts().length, 0, 1),
            recorded.bursts())
        .line(
            "Simulated",
            Colours.BLUE,
            Charts.times(simulated.bursts().length, 0, 1),
            simulated.bursts());
  }
}
