package org.spikewire.report.balanced;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spikewire.experiment.balanced.EncodingRun;
import org.spikewire.io.output.Json;
import org.spikewire.measure.BoxCut;
import org.spikewire.measure.Tracking;
import org.spikewire.measure.TuningCorrelations;
import org.spikewire.network.balanced.BalancedNetwork;
import org.spikewire.network.balanced.Signal;
import org.spikewire.report.Findings;
import org.spikewire.report.page.Axis;
import org.spikewire.report.page.Chart;
import org.spikewire.report.page.Charts;
import org.spikewire.report.page.Colours;
import org.spikewire.report.page.Page;
import org.spikewire.report.page.Table;
import org.spikewire.spikes.Raster;
import org.spikewire.support.Numbers;
import org.spikewire.support.Text;
import org.spikewire.train.encoder.Design;

/** The report of {@code encode}. */
public final class EncodingReport {
  private static final int MOST_DIMENSIONS = 3;

  private EncodingReport() {}

  /** Describes a run under a rule. */
  public static Findings of(EncodingRun run, Design.Rule rule) {
    Tracking tracking = run.tracking();
    BalancedNetwork network = run.tuned().network();
    Page page =
        new Page(
            "A balanced network: the " + Text.label(rule) + " rule",
            Text.count(network.neurons(), "neuron")
                + (run.signal().dynamics() == null
                    ? " represent the signal"
                    : " compute the dynamics")
                + " with R² = "
                + Text.number(tracking.r2(), 4)
                + " (RMSE "
                + Text.number(tracking.rmse())
                + "), using "
                + Text.count(tracking.spikes(), "spike")
                + ": "
                + Text.number(tracking.rateHz())
                + " Hz each."
                + run.twin()
                    .map(
                        twin ->
                            " Unperturbed they reach "
                                + Text.number(twin.tracking().r2(), 4)
                                + "; the relative performance is "
                                + Text.number(twin.relativePerformance())
                                + ", and the estimate is biased by "
                                + Text.number(twin.bias(), 2)
                                + ".")
                    .orElse(""));
    if (tracking.pingPong()) {
      page.caution(
          "The network ping-pongs: opposite neurons keep undoing each other's spikes. Use a Poisson"
              + " rule with its settings left to be tuned, or a box with --remedy widen or prune.");
    }
    if (network.trueTarget()) {
      page.caution(
          "The network was fed the true solution of the dynamics, as in the authors' programs. A"
              + " real network has only its own estimate, and does worse.");
    }
    Table table =
        new Table("", "R²", "RMSE", "Spikes", "Rate (Hz)", "CV", "E/I balance", "Ping-pong");
    row(table, run.twin().isPresent() ? "Perturbed" : "This network", tracking);
    run.twin().ifPresent(twin -> row(table, "Its unperturbed twin", twin.tracking()));
    page.section(
            "Tracking",
            "R² is the share of the target's variance explained; its mean would score 0. An E/I"
                + " balance of 0 means that a neuron's inputs cancel."
                + (run.tuned().trials() == 0
                    ? ""
                    : " The open settings were tuned on this signal in "
                        + Text.count(run.tuned().trials(), "run")
                        + " with other noise; they stand at the end of the page."))
        .table(table);
    traces(page, run);
    correlations(page, run);
    run.box().ifPresent(box -> box(page, box, run.signal().dimensions()));

    Map<String, Object> results = keys(tracking);
    results.putAll(
        Json.object(
            "neurons",
            network.neurons(),
            "dimensions",
            run.signal().dimensions(),
            "true_target",
            network.trueTarget(),
            "weight_scale",
            run.tuned().knobs().scale(),
            "similar_correlation",
            TuningCorrelations.central(run.correlations().similar()),
            "opposite_correlation",
            TuningCorrelations.central(run.correlations().opposite())));
    run.box()
        .ifPresent(
            box ->
                results.putAll(
                    Json.object(
                        "inside_share",
                        box.insideShare(),
                        "threshold",
                        run.tuned().knobs().threshold(),
                        "pruned_share",
                        run.tuned().knobs().pruned())));
    run.twin()
        .ifPresent(
            twin ->
                results.putAll(
                    Json.object(
                        "relative_performance",
                        twin.relativePerformance(),
                        "bias",
                        twin.bias(),
                        "r2_lost",
                        twin.tracking().r2() - tracking.r2(),
                        "twin",
                        keys(twin.tracking()))));
    return new Findings(page, results);
  }

  private static void row(Table table, String name, Tracking each) {
    table.row(
        name,
        Text.number(each.r2(), 4),
        each.rmse(),
        each.spikes(),
        each.rateHz(),
        each.cv(),
        each.balance(),
        each.pingPong() ? "yes" : "no");
  }

  private static Map<String, Object> keys(Tracking each) {
    return Json.object(
        "r2",
        each.r2(),
        "rmse",
        each.rmse(),
        "mean_error",
        each.meanError(),
        "spikes",
        each.spikes(),
        "rate_hz",
        each.rateHz(),
        "cv_isi",
        each.cv(),
        "ei_balance",
        each.balance(),
        "ping_pong",
        each.pingPong());
  }

  private static void traces(Page page, EncodingRun run) {
    Signal signal = run.signal();
    double[] times = Charts.times(signal.target().length, 0, signal.dt());
    for (int m = 0; m < Math.min(MOST_DIMENSIONS, signal.dimensions()); m++) {
      page.charts(
          new Chart("Dimension " + (m + 1), "Time (s)", "Value")
              .sized(Chart.Size.WIDE)
              .line("Estimate", Colours.BLUE, times, Numbers.column(run.run().estimate(), m))
              .line("Target", Colours.INK, times, Numbers.column(signal.target(), m)));
    }
    Raster spikes = run.run().spikes();
    int[] shown =
        IntStream.range(0, Math.min(Charts.RASTER_UNITS, spikes.units()))
            .map(k -> k * spikes.units() / Math.min(Charts.RASTER_UNITS, spikes.units()))
            .toArray();
    page.charts(
        Charts.raster(
            "Spikes",
            new Raster(
                Arrays.stream(shown).mapToObj(spikes::train).toArray(int[][]::new), spikes.steps()),
            Arrays.stream(shown).mapToObj(Integer::toString).toList(),
            0,
            signal.dt(),
            Colours.INK),
        new Chart("Voltage of neuron 0", "Time (s)", "Voltage")
            .line(
                "",
                Colours.INK,
                Arrays.copyOf(times, run.run().voltage().length),
                run.run().voltage())
            .level("Threshold", Colours.GREY, run.tuned().network().thresholds()[0]));
    run.twin()
        .ifPresent(
            twin ->
                page.charts(
                    Charts.against(
                        "Each neuron's spikes",
                        "Unperturbed",
                        "Perturbed",
                        twin.run().spikes().counts(),
                        spikes.counts())));
  }

  private static void correlations(Page page, EncodingRun run) {
    TuningCorrelations found = run.correlations();
    double[] lags = Charts.times(found.own().length, 0, 1000 * run.signal().dt());
    page.section(
            "Correlations",
            "Coincidences relative to those that the rates over 100 ms would give: 0 is none, and"
                + " −1 is never together. A chart is empty if too few neurons fire.")
        .charts(
            new Chart("Between neurons", "Lag (ms)", "Correlation")
                .line("Similarly tuned", Colours.PINK, lags, found.similar())
                .line("Oppositely tuned", Colours.ORANGE, lags, found.opposite())
                .level("", Colours.GREY, 0),
            new Chart("Within a neuron", "Lag (ms)", "Correlation")
                .line("", Colours.INK, lags, found.own())
                .level("", Colours.GREY, 0));
  }

  private static void box(Page page, BoxCut box, int dimensions) {
    page.section(
        "The bounding box",
        "The uncorrected readout is inside the box on "
            + Text.percent(box.insideShare())
            + " of the steps. Each face is one neuron's threshold, and the signal is at the centre."
            + (dimensions > 2
                ? " This is the cut along the first two dimensions; the path is projected onto it,"
                    + " so it may seem to leave."
                : ""));
    double reach =
        1.1
            * Stream.of(box.outline(), box.path())
                .flatMap(Arrays::stream)
                .flatMapToDouble(Arrays::stream)
                .filter(Double::isFinite)
                .map(Math::abs)
                .max()
                .orElse(1);
    if (dimensions > 1) {
      page.charts(
          new Chart(
                  "The box, and the last 1,000 steps",
                  new Axis("Readout less signal, dimension 1").range(-reach, reach),
                  new Axis("Dimension 2").range(-reach, reach))
              .sized(Chart.Size.SQUARE)
              .line("Readout", Colours.BLUE, box.path()[0], box.path()[1])
              .line("Box", Colours.INK, box.outline()[0], box.outline()[1]),
          Charts.histogram("Neighbouring faces", "Angle (degrees)", "Pairs", box.angles()));
    }
  }
}
