package org.spikewire.report.fit;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.spikewire.experiment.fit.FitEvaluation;
import org.spikewire.experiment.fit.FitEvaluation.Role;
import org.spikewire.experiment.fit.FitWindow;
import org.spikewire.io.output.Json;
import org.spikewire.measure.SpikeScores;
import org.spikewire.report.DetectionSection;
import org.spikewire.report.SpikeKeys;
import org.spikewire.report.page.Charts;
import org.spikewire.report.page.Page;
import org.spikewire.report.page.Table;
import org.spikewire.support.Text;

/** The sections and summary keys that the reports of all fitting methods share. */
record FitSections(FitEvaluation run) {
  void scores(Page page) {
    FitWindow window = run.window();
    double dtMs = run.model().dtMs();
    page.section(
        "Scores",
        Text.count(window.names().size(), "unit")
            + ", "
            + Text.count(window.spikes().spikes(), "spike")
            + " on "
            + Text.count(window.observedSteps(window.spikes().steps()), "step")
            + " of "
            + Text.number(dtMs)
            + " ms; binning merged "
            + Text.count(window.merged(), "spike")
            + ". D_P compares smoothed spike trains unit by unit, D_A compares their sum, and the"
            + " ISI distance compares histograms of intervals: 0 is a perfect match. A spike is"
            + " paired if it has a partner within "
            + Text.number(run.matcher().maxGap() * dtMs)
            + " ms. A fit has learned timing only as far as it beats all three baselines, which"
            + " know no spike times. In the last two rows each unit is predicted from the recorded"
            + " spikes of the others, so errors do not spread.");
    page.table(
        table(
            "Trained on: "
                + Text.number(window.observedSteps(run.trainingSteps()) * dtMs / 1000)
                + " s",
            run.training()));
    run.holdout()
        .ifPresentOrElse(
            held ->
                page.table(
                    table(
                        "Held out: the last "
                            + Text.number(
                                (window.observedSteps(window.spikes().steps())
                                        - window.observedSteps(run.trainingSteps()))
                                    * dtMs
                                    / 1000)
                            + " s",
                        held)),
            () ->
                page.paragraph(
                    "No time was held out, so these scores do not show whether the fit carries over"
                        + " to new data. To see that, add --holdout with a share such as 0.2."));
  }

  private static Table table(String title, FitEvaluation.Scores scores) {
    Table table =
        new Table(
            title,
            "D_P",
            "D_A",
            "ISI distance",
            "Spikes per unit",
            "Their variance",
            "Reference spikes paired",
            "Own spikes paired");
    scores.free().forEach((role, each) -> row(table, FitCharts.name(role), each));
    Stream.of(Role.NAIVE, Role.FITTED)
        .forEach(
            role ->
                row(
                    table,
                    FitCharts.name(role) + ", fed recorded spikes",
                    requireNonNull(scores.conditioned().get(role))));
    return table;
  }

  private static void row(Table table, String name, SpikeScores scores) {
    table.row(
        name,
        scores.pairwiseDistance(),
        scores.aggregateDistance(),
        scores.isiDistance(),
        scores.countMean(),
        scores.countVariance(),
        Text.percent(scores.pairedShare()),
        Text.percent(scores.precision()));
  }

  void spikes(Page page) {
    FitCharts charts = new FitCharts(run);
    page.section(
            "Spikes",
            "The start of the time trained on"
                + (run.window().names().size() > Charts.RASTER_UNITS
                    ? ", for the first " + Charts.RASTER_UNITS + " units"
                    : "")
                + ". The reference is the recording, and the naive network is a random one.")
        .charts(charts.rasters(0, run.trainingSteps()));
    if (run.holdout().isPresent()) {
      page.paragraph("The start of the held-out time.")
          .charts(charts.rasters(run.trainingSteps(), run.window().spikes().steps()));
    }
  }

  void dynamics(Page page) {
    FitCharts charts = new FitCharts(run);
    page.section(
            "Voltage, activity and intervals",
            "Each network runs on its own spikes. Activity is the sum of all units' spikes under"
                + " the window that D_P and D_A use.")
        .charts(charts.voltage(), charts.activity(), charts.intervals(), charts.rates());
  }

  void weights(Page page) {
    page.section(
        "Weights",
        run.truth().isEmpty()
            ? "A column holds one unit's outputs. No ground truth was given; --truth adds scores"
                + " against one."
            : "A column holds one unit's outputs. Read the correlations within each sign: the"
                + " overall one is high as soon as a network has the right units inhibitory.");
    if (run.truth().isPresent()) {
      Table table =
          new Table(
              "Against the truth",
              "Squared error (V²)",
              "Correlation, overall",
              "Among excitatory",
              "Among inhibitory",
              "Units with the right sign");
      run.weightScores()
          .forEach(
              (role, scores) ->
                  table.row(
                      FitCharts.name(role),
                      scores.squaredErrorMv2() / 1e6,
                      scores.correlation(),
                      scores.excitatoryCorrelation(),
                      scores.inhibitoryCorrelation(),
                      Text.percent(scores.signShare())));
      page.table(table);
    }
    page.charts(new FitCharts(run).weights());
    run.detection()
        .filter(scores -> scores.chance() < 1)
        .ifPresent(
            scores ->
                DetectionSection.add(
                    page,
                    scores,
                    "Over all ordered pairs, sign aside. A likelihood fit calls a pair whose weight"
                        + " is likelier not 0; PSPM calls every weight that is not 0."));
  }

  Map<String, Object> results() {
    FitWindow window = run.window();
    Map<String, Object> results =
        Json.object(
            "method",
            run.fit().provenance().method(),
            "units",
            window.names().size(),
            "unit_names",
            window.names(),
            "spikes",
            window.spikes().spikes(),
            "merged_spikes",
            window.merged(),
            "steps",
            window.observedSteps(window.spikes().steps()),
            "training_steps",
            window.observedSteps(run.trainingSteps()),
            "stretches",
            window.stretches().size(),
            "origin_s",
            window.origin(),
            "drive_given",
            window.drive() != null,
            "training",
            keys(run.training()));
    run.holdout().ifPresent(held -> results.put("holdout", keys(held)));
    if (run.truth().isPresent()) {
      results.put(
          "truth",
          byRole(
              run.weightScores(),
              scores ->
                  Json.object(
                      "squared_error_v2",
                      scores.squaredErrorMv2() / 1e6,
                      "correlation",
                      scores.correlation(),
                      "correlation_excitatory",
                      scores.excitatoryCorrelation(),
                      "correlation_inhibitory",
                      scores.inhibitoryCorrelation(),
                      "unit_sign_accuracy",
                      scores.signShare())));
    }
    run.detection().ifPresent(scores -> results.put("detection", DetectionSection.keys(scores)));
    return results;
  }

  private static Map<String, Object> keys(FitEvaluation.Scores scores) {
    Map<String, Object> keys = byRole(scores.free(), SpikeKeys::of);
    keys.put("conditioned", byRole(scores.conditioned(), SpikeKeys::of));
    return keys;
  }

  private static <T> Map<String, Object> byRole(Map<Role, T> values, Function<T, Object> describe) {
    Map<String, Object> keys = new LinkedHashMap<>();
    values.forEach((role, value) -> keys.put(Text.label(role), describe.apply(value)));
    return keys;
  }
}
