package org.spikewire.report.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.spikewire.experiment.fit.FitEvaluation;
import org.spikewire.experiment.fit.FitEvaluation.Role;
import org.spikewire.io.output.Json;
import org.spikewire.measure.WeightScores;
import org.spikewire.report.Findings;
import org.spikewire.report.page.Axis;
import org.spikewire.report.page.Chart;
import org.spikewire.report.page.Charts;
import org.spikewire.report.page.Colours;
import org.spikewire.report.page.Page;
import org.spikewire.support.Numbers;
import org.spikewire.support.Text;
import org.spikewire.train.pspm.PspmFit;
import org.spikewire.train.pspm.PspmState;

/** The report of {@code fit --method pspm}. */
public final class PspmReport {
  /** A distance counts as lower than another if it is below this share of it. */
  private static final double CLEARLY = 0.9;

  private PspmReport() {}

  /** Describes a fit. */
  public static Findings of(FitEvaluation run, PspmFit fit) {
    Page page = new Page("A network fitted with PSPM", training(run) + " " + trust(run));
    if (!fit.complete()) {
      page.caution(
          "Training was stopped after "
              + Text.count(fit.state().epoch(), "epoch")
              + ". These are the best weights so far; repeat the command with --resume to go on.");
    }
    if (fit.ownDrive().isPresent()) {
      page.caution(
          "These weights are not the circuit's synapses. No drive was given, so a frozen random one"
              + " was drawn to give the recorded rates (drive.json remakes it), and the weights"
              + " only reproduce spikes under that made-up input.");
    }
    long weights = (long) fit.names().size() * (fit.names().size() - 1);
    long spikes = run.window().spikes().slice(0, run.trainingSteps()).spikes();
    if (spikes > weights) {
      page.caution(
          "There are "
              + Text.count(spikes, "spike")
              + " to match with only "
              + Text.count(weights, "weight")
              + ". PSPM matches closely only where it has more weights than spikes; a shorter"
              + " stretch (--start, --stop) comes nearer to that.");
    }
    FitSections sections = new FitSections(run);
    sections.scores(page);
    sections.spikes(page);
    page.section(
            "Learning",
            "The fitted weights are those of the lowest D_P, after "
                + Text.count(fit.state().bestEpoch(), "epoch")
                + ". The control gets every change that the fitted network gets, but at a random"
                + " synapse."
                + (fit.segments() > 1
                    ? " Each epoch passes through the recording in " + fit.segments() + " segments."
                    : ""))
        .charts(curve(run, fit.state()));
    sections.dynamics(page);
    sections.weights(page);
    Map<String, Object> results = sections.results();
    results.putAll(
        Json.object(
            "complete",
            fit.complete(),
            "epochs_done",
            fit.state().epoch(),
            "best_epoch",
            fit.state().bestEpoch(),
            "segments",
            fit.segments(),
            "d_p_ratio",
            run.training().distance(Role.FITTED) / run.training().distance(Role.NAIVE),
            "learning_curve_d_p",
            fit.state().curve()));
    return new Findings(page, results);
  }

  private static String training(FitEvaluation run) {
    FitEvaluation.Scores scores = run.training();
    double fitted = scores.distance(Role.FITTED);
    double naive = scores.distance(Role.NAIVE);
    if (!(fitted < naive)) {
      return "Training did not lower the spike distance D_P from "
          + Text.number(naive)
          + ", so the weights are still the naive ones.";
    }
    String change =
        " the spike distance D_P from "
            + Text.number(naive, 4)
            + " to "
            + Text.number(fitted, 4)
            + " (control: "
            + Text.number(scores.distance(Role.CONTROL), 4)
            + ")";
    if (fitted < CLEARLY * Math.min(naive, scores.trivialDistance())) {
      return "Training lowered" + change + ".";
    }
    return (fitted < CLEARLY * naive ? "Training lowered" : "Training barely lowered")
        + change
        + ", and a baseline that knows no spike times reaches "
        + Text.number(scores.trivialDistance(), 4)
        + ", so little or no timing was learned.";
  }

  private static String trust(FitEvaluation run) {
    List<String> clauses = new ArrayList<>();
    run.holdout()
        .ifPresent(
            held -> {
              double fitted = held.distance(Role.FITTED);
              double rival = Math.min(held.distance(Role.NAIVE), held.trivialDistance());
              clauses.add(
                  (fitted < CLEARLY * rival
                          ? "it also does better on held-out time"
                          : fitted < rival
                              ? "it gains little on held-out time"
                              : "it does not carry over to held-out time")
                      + " ("
                      + Text.number(fitted)
                      + ", against "
                      + Text.number(rival)
                      + " without training)");
            });
    WeightScores weights = run.weightScores().get(Role.FITTED);
    if (weights != null && Double.isFinite(weights.excitatoryCorrelation())) {
      clauses.add(
          "the true weights are "
              + (weights.excitatoryCorrelation() > 0.8 ? "" : "not ")
              + "recovered (correlation "
              + Text.number(weights.excitatoryCorrelation(), 2)
              + " among excitatory synapses)");
    }
    String sentence =
        clauses.isEmpty()
            ? "matching spikes does not show that the weights are the true ones"
            : String.join(", and ", clauses);
    return Character.toUpperCase(sentence.charAt(0)) + sentence.substring(1) + ".";
  }

  private static Chart curve(FitEvaluation run, PspmState state) {
    double[] scored =
        IntStream.range(0, state.controlCurve().length)
            .filter(i -> !Double.isNaN(state.controlCurve()[i]))
            .asDoubleStream()
            .toArray();
    return new Chart("Distance on the time trained on", new Axis("Epoch").whole(), new Axis("D_P"))
        .sized(Chart.Size.WIDE)
        .line(
            "Fitted",
            FitCharts.colour(Role.FITTED),
            Charts.times(state.curve().length, 0, 1),
            state.curve())
        .line(
            "Control", FitCharts.colour(Role.CONTROL), scored, Numbers.finite(state.controlCurve()))
        .level("Best baseline", Colours.GREY, run.training().trivialDistance());
  }
}
