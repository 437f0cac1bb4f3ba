package org.spikewire.report;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.spikewire.io.output.Json;
import org.spikewire.measure.EdgeScores;
import org.spikewire.report.page.Axis;
import org.spikewire.report.page.Chart;
import org.spikewire.report.page.Colours;
import org.spikewire.report.page.Page;
import org.spikewire.report.page.Table;
import org.spikewire.support.Text;

/** How well a method finds the true synapses, in any report that has a ground truth. */
public final class DetectionSection {
  private DetectionSection() {}

  /** Adds the scores and their curves; {@code text} says what was scored. */
  public static void add(Page page, EdgeScores scores, String text) {
    page.section("Finding the true synapses", text);
    if (scores.synapses() == 0 || scores.chance() == 1) {
      page.paragraph(
          (scores.synapses() == 0
                  ? "The truth has no synapse among these units, so all "
                      + Text.count(scores.called(), "call")
                      + " are false."
                  : "In the truth every pair is connected, so there is nothing to tell apart.")
              + " The curves are left out.");
      return;
    }
    page.table(
            new Table(
                    "",
                    "Average precision",
                    "ROC area",
                    "MCC",
                    "Synapses found",
                    "False calls",
                    "Right sign")
                .row(
                    "This result",
                    scores.averagePrecision(),
                    scores.rocArea(),
                    scores.matthews(),
                    Text.count(scores.right()) + " of " + Text.count(scores.synapses()),
                    Text.count(scores.called() - scores.right())
                        + " of "
                        + Text.count(scores.called()),
                    Text.percent(scores.signAccuracy()))
                .row("Baseline: guessing", scores.chance(), 0.5, 0.0, "–", "–", "–"))
        .charts(
            new Chart(
                    "Precision and recall",
                    new Axis("Share of synapses found").range(0, 1.01),
                    new Axis("Share of calls that are right").range(0, 1.02))
                .line("", Colours.BLUE, scores.recalls(), scores.precisions())
                .level("Guessing", Colours.GREY, scores.chance())
                .points(
                    "The calls made",
                    Colours.RED,
                    new double[] {scores.recall()},
                    new double[] {1 - scores.falseDiscoveryRate()}),
            new Chart(
                    "ROC",
                    new Axis("Share of unconnected pairs called").range(-0.01, 1),
                    new Axis("Share of synapses found").range(0, 1.02))
                .line("", Colours.BLUE, fromZero(scores.falseAlarms()), fromZero(scores.recalls()))
                .guide(0, 0, 1, 1));
  }

  private static double[] fromZero(double[] values) {
    return DoubleStream.concat(DoubleStream.of(0), Arrays.stream(values)).toArray();
  }

  /** Returns the scores for a summary. */
  public static Map<String, Object> keys(EdgeScores scores) {
    return Json.object(
        "synapses",
        scores.synapses(),
        "average_precision",
        scores.averagePrecision(),
        "chance_precision",
        scores.chance(),
        "roc_area",
        scores.rocArea(),
        "mcc",
        scores.matthews(),
        "recall",
        scores.recall(),
        "false_discovery_rate",
        scores.falseDiscoveryRate(),
        "sign_accuracy",
        scores.signAccuracy());
  }
}
