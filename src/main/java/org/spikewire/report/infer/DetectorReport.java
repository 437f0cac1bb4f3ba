package org.spikewire.report.infer;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.spikewire.experiment.Verdict;
import org.spikewire.experiment.infer.DetectorRun;
import org.spikewire.io.output.Json;
import org.spikewire.measure.EdgeScores;
import org.spikewire.report.Findings;
import org.spikewire.report.page.Charts;
import org.spikewire.report.page.Page;
import org.spikewire.report.page.Table;
import org.spikewire.support.Numbers;
import org.spikewire.support.Text;

/** The report of {@code train-detector}. */
public final class DetectorReport {
  private static final Map<String, String> NAMES =
      Map.of(
          "model",
          "Statistical model alone",
          "before",
          "Detector before training",
          "trained",
          "Trained detector",
          "combined",
          "Both combined");

  private DetectorReport() {}

  /** Describes a training run. */
  public static Findings of(DetectorRun run) {
    double[] model = values(run, "model", EdgeScores::averagePrecision);
    double[] trained = values(run, "trained", EdgeScores::averagePrecision);
    Page page =
        new Page(
            "A trained synapse detector",
            Verdict.good(
                model.length == 0
                    ? "The detector was trained, but no synapse was held out, so nothing shows how"
                        + " well it does. Give more data."
                    : "On held-out pairs from "
                        + Text.count(model.length, "recording")
                        + " the detector's mean average precision is "
                        + Text.number(Numbers.mean(trained))
                        + ", against "
                        + Text.number(Numbers.mean(model))
                        + " for the statistical model alone. Use it with infer --detector."));
    Table table =
        new Table(
            "Held out, mean over recordings",
            "Average precision",
            "MCC",
            "False discoveries at --fdr 0.05",
            "Synapses found");
    Map<String, Object> results =
        Json.object("training_recordings", run.trainedOn(), "held_out_recordings", model.length);
    for (String rival : run.scores().keySet()) {
      double[] means =
          Stream.<ToDoubleFunction<EdgeScores>>of(
                  EdgeScores::averagePrecision,
                  EdgeScores::matthews,
                  EdgeScores::falseDiscoveryRate,
                  EdgeScores::recall)
              .mapToDouble(measure -> Numbers.mean(values(run, rival, measure)))
              .toArray();
      table.row(
          requireNonNull(NAMES.get(rival)),
          means[0],
          means[1],
          Text.percent(means[2]),
          Text.percent(means[3]));
      results.put(
          rival,
          Json.object(
              "average_precision",
              means[0],
              "mcc",
              means[1],
              "false_discovery_rate",
              means[2],
              "recall",
              means[3]));
    }
    double chance = Numbers.mean(values(run, "model", EdgeScores::chance));
    results.put("chance_precision", chance);
    page.section(
            "Scores",
            "One simulation in six is held out, and in each labelled recording the inputs of one"
                + " unit in six.")
        .table(table.row("Baseline: guessing", chance, 0.0, "–", "–"))
        .charts(
            Charts.against(
                "Average precision, by recording",
                "Statistical model",
                "Trained detector",
                model,
                trained));
    return new Findings(page, results);
  }

  private static double[] values(
      DetectorRun run, String rival, ToDoubleFunction<EdgeScores> measure) {
    return requireNonNull(run.scores().get(rival)).stream().mapToDouble(measure).toArray();
  }
}
