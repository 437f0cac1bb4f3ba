package org.spikewire.report.fit;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.spikewire.experiment.fit.FitEvaluation;
import org.spikewire.experiment.fit.FitEvaluation.Role;
import org.spikewire.experiment.fit.WeightTables;
import org.spikewire.io.output.Json;
import org.spikewire.measure.WeightScores;
import org.spikewire.report.Findings;
import org.spikewire.report.page.Axis;
import org.spikewire.report.page.Chart;
import org.spikewire.report.page.Charts;
import org.spikewire.report.page.Colours;
import org.spikewire.report.page.Page;
import org.spikewire.report.page.Table;
import org.spikewire.support.Numbers;
import org.spikewire.support.Text;
import org.spikewire.train.likelihood.LikelihoodFit;

/** The report of {@code fit --method likelihood}. */
public final class LikelihoodReport {
  /**
   * Noise above this share of the threshold, on each step, means that the model explains little.
   */
  private static final double LARGE_NOISE = 0.02;

  private final FitEvaluation run;
  private final LikelihoodFit fit;
  private final LikelihoodFit.Details details;
  private final WeightTables tables;
  private final List<String> silent;

  /** Takes a fit and its scores. */
  public LikelihoodReport(FitEvaluation run, LikelihoodFit fit) {
    this.run = run;
    this.fit = fit;
    details = fit.details();
    tables = new WeightTables(fit);
    silent = named(neuron -> neuron.spikes() == 0);
  }

  private List<String> named(Predicate<LikelihoodFit.Neuron> test) {
    return IntStream.range(0, fit.names().size())
        .filter(i -> test.test(details.neurons().get(i)))
        .mapToObj(fit.names()::get)
        .toList();
  }

  private double[] each(ToDoubleFunction<LikelihoodFit.Neuron> value) {
    return details.neurons().stream()
        .filter(neuron -> neuron.spikes() > 0)
        .mapToDouble(value)
        .toArray();
  }

  /** Returns the page and the summary. */
  public Findings findings() {
    Page page = new Page("Weights recovered by likelihood", verdict());
    cautions(page);
    FitSections sections = new FitSections(run);
    sections.weights(page);
    certainty(page);
    sections.scores(page);
    sections.spikes(page);
    sections.dynamics(page);
    Map<String, Object> results = sections.results();
    results.putAll(
        Json.object(
            "determined_share",
            details.determined(),
            "recording_needed_s",
            details.lengthNeeded() * seconds(),
            "noise_mv",
            details.noiseMv(),
            "sparsity",
            details.sparsity(),
            "prior_scale_mv",
            details.priorScaleMv(),
            "median_standard_error_mv",
            Numbers.median(WeightScores.offDiagonal(details.errors())),
            "median_tau_ms",
            Numbers.median(each(LikelihoodFit.Neuron::tauMs)),
            "median_gain",
            Numbers.median(each(LikelihoodFit.Neuron::gain)),
            "trials",
            details.trials(),
            "wrong_steps",
            (long) Numbers.sum(each(LikelihoodFit.Neuron::errors)),
            "silent_units",
            silent,
            "inhibitory_units",
            named(neuron -> neuron.excitatoryChance() < 0.5)));
    run.truth().ifPresent(truth -> results.put("interval_coverage", tables.coverage(truth)));
    return new Findings(page, results);
  }

  private double seconds() {
    return details.steps() * run.model().dtSeconds();
  }

  private String verdict() {
    String determined =
        "This recording determines "
            + Text.percent(details.determined())
            + " of the variance of the weights"
            + (details.lengthNeeded() <= 1
                ? "."
                : details.lengthNeeded() > 1000
                    ? ", and no practical length would determine 90%."
                    : "; 90% would take about "
                        + Text.number(details.lengthNeeded(), 2)
                        + " times as much ("
                        + Text.number(details.lengthNeeded() * seconds() / 60, 2)
                        + " min).");
    List<String> checks = new ArrayList<>();
    run.holdout()
        .ifPresent(
            held ->
                checks.add(
                    "predicts "
                        + Text.percent(
                            requireNonNull(held.conditioned().get(Role.FITTED)).exactShare())
                        + " of the held-out spikes on their very step (a naive network: "
                        + Text.percent(
                            requireNonNull(held.conditioned().get(Role.NAIVE)).exactShare())
                        + ")"));
    WeightScores weights = run.weightScores().get(Role.FITTED);
    if (weights != null && Double.isFinite(weights.excitatoryCorrelation())) {
      checks.add(
          "correlates at "
              + Text.number(weights.excitatoryCorrelation())
              + " with the truth among excitatory synapses");
    }
    return determined
        + (checks.isEmpty()
            ? " That holds if the neurons follow the model; --holdout tests it."
            : " The fit " + String.join(", and ", checks) + ".");
  }

  private void cautions(Page page) {
    if (fit.ownDrive().isPresent()) {
      page.caution(
          "No drive was given, so each unit's input is taken as a constant plus independent noise."
              + " Input that units share then passes for synapses, the weights are known only up to"
              + " a common factor, their intervals are too narrow, and single spikes cannot be"
              + " predicted. To find which units are connected, use infer.");
    } else if (details.noiseMv() > LARGE_NOISE * run.model().thresholdMv()) {
      page.caution(
          "The model cannot explain these spikes closely: it needs "
              + Text.number(details.noiseMv(), 2)
              + " mV of noise on each step. Inputs that were not recorded, errors in spike times,"
              + " and a wrong --tau or --threshold all look like that, and they bias the weights"
              + " beyond their intervals.");
    }
    double tauRatio = details.pilotTauMs() / run.model().tauMs();
    if (details.noiseMv() > 0
        && Math.abs(tauRatio - 1) > 0.1
        && Numbers.variance(each(LikelihoodFit.Neuron::tauMs)) < 1e-12) {
      page.caution(
          "The spikes suit a τ of about "
              + Text.number(details.pilotTauMs(), 2)
              + " ms better than the "
              + Text.number(run.model().tauMs())
              + " ms given. Add --estimate-tau.");
    }
    List<String> noisy =
        named(
            neuron -> neuron.noiseMv() > 3 * details.noiseMv() + 0.002 * run.model().thresholdMv());
    if (!noisy.isEmpty()) {
      page.caution(
          "The model explains the spikes of "
              + Text.some(noisy)
              + " far worse than the others'. Check their sorting and their columns of the drive,"
              + " and whether --inhibitory or --mask forbids an input that they have.");
    }
    if (!silent.isEmpty()) {
      page.caution(
          "No spike was trained on from "
              + Text.some(silent)
              + ". The weights to and from a silent unit are the prior, not a finding; edges.csv"
              + " marks them.");
    }
  }

  private void certainty(Page page) {
    page.section(
        "How far to trust the weights",
        "The determined share compares the weights' remaining variance with their variance before"
            + " the data, given their signs; its square root is the correlation with the truth to"
            + " expect. It assumes the model and needs no ground truth. The length needed is an"
            + " extrapolation, good to about a factor of two.");
    Table table =
        new Table(
                "Estimated from "
                    + Text.number(seconds())
                    + " s in "
                    + Text.count(details.trials(), "trial"),
                "")
            .row("Variance determined", Text.percent(details.determined()))
            .row(
                "Correlation to expect, within a sign",
                Text.number(Math.sqrt(details.determined()), 2))
            .row(
                "Median standard error (mV)",
                Numbers.median(WeightScores.offDiagonal(details.errors())))
            .row("Typical weight (mV, root mean square)", details.priorScaleMv())
            .row("Weights that are 0", Text.percent(details.sparsity()))
            .row("Voltage noise on each step (mV)", details.noiseMv())
            .row(
                "Steps trained on that the fit gets wrong",
                (long) Numbers.sum(each(LikelihoodFit.Neuron::errors)))
            .row("Units that inhibit", named(neuron -> neuron.excitatoryChance() < 0.5).size())
            .row(
                "Units whose sign is less than 95% sure",
                named(neuron -> Math.abs(neuron.excitatoryChance() - 0.5) < 0.45).size());
    List<Chart> charts =
        new ArrayList<>(
            List.of(
                Charts.histogram(
                    "Standard errors",
                    "Standard error (mV)",
                    "Weights",
                    WeightScores.offDiagonal(details.errors())),
                new Chart(
                        "Each unit's inputs",
                        new Axis("Its spikes").including(0),
                        new Axis("Share determined").range(0, 1.02))
                    .points(
                        "",
                        Colours.BLUE,
                        each(LikelihoodFit.Neuron::spikes),
                        each(LikelihoodFit.Neuron::determined))));
    run.truth()
        .ifPresent(
            truth -> {
              table.row(
                  "95% intervals that hold the true weight", Text.percent(tables.coverage(truth)));
              charts.add(
                  Charts.histogram(
                      "Errors against the truth",
                      "Error (standard errors)",
                      "Weights",
                      Arrays.stream(tables.standardisedErrors(truth))
                          .map(z -> Numbers.clamp(z, -5, 5))
                          .toArray()));
            });
    if (Numbers.variance(each(LikelihoodFit.Neuron::tauMs)) > 1e-12) {
      charts.add(
          Charts.histogram("Time constants", "τ (ms)", "Units", each(LikelihoodFit.Neuron::tauMs)));
    }
    if (Numbers.variance(each(LikelihoodFit.Neuron::gain)) > 1e-12) {
      charts.add(
          Charts.histogram(
              "Gains on the drive", "Gain", "Units", each(LikelihoodFit.Neuron::gain)));
    }
    page.table(table).charts(charts.stream().map(chart -> chart.sized(Chart.Size.THIRD)).toList());
  }
}
