package org.spikewire.report.infer;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.spikewire.experiment.infer.InferenceRun;
import org.spikewire.infer.Connectome;
import org.spikewire.infer.Edge;
import org.spikewire.report.page.Axis;
import org.spikewire.report.page.Chart;
import org.spikewire.report.page.Charts;
import org.spikewire.report.page.Colours;
import org.spikewire.report.page.Page;
import org.spikewire.report.page.Table;
import org.spikewire.support.Text;

/** The parts of the report of {@code infer} that show single edges. */
record EdgeSections(InferenceRun run) {
  private static final int NEAR_MISSES = 10;
  private static final double SHOWN_MS = 30;

  void edges(Page page) {
    page.section(
            "The edges",
            "The weight is the spike transmission probability: the target's extra spikes for each"
                + " spike of the source. The q-value is the lowest false-discovery rate at which an"
                + " edge is called."
                + (run.synapses().size() > InferenceReport.MOST_ROWS
                    ? " These are the "
                        + Text.count(InferenceReport.MOST_ROWS)
                        + " likeliest; edges.csv has all."
                    : " Click a heading to sort."))
        .table(edgeTable(run.synapses()))
        .paragraph(
            "The correlograms of the likeliest edges, and last of the least likely ones called."
                + " Bars: the target's spikes around the source's, in colour where the weight is"
                + " measured. Black: what shared input, other inputs and both units' own firing"
                + " explain. An edge without that line was found in the target's intervals.")
        .charts(correlograms(true));
  }

  private List<Chart> correlograms(boolean called) {
    return run.connectome().diagnostics().examples().stream()
        .filter(example -> example.edge().connected() == called)
        .map(EdgeSections::correlogram)
        .toList();
  }

  private static Table edgeTable(List<Edge> edges) {
    Table table =
        new Table(
                "From",
                "To",
                "Sign",
                "Weight",
                "95% interval",
                "Latency (ms)",
                "Width (ms)",
                "Dynamics",
                "Score",
                "q-value",
                "Flag")
            .sortable();
    edges.stream()
        .limit(InferenceReport.MOST_ROWS)
        .forEach(
            edge ->
                table.row(
                    edge.pre(),
                    edge.post(),
                    edge.sign() > 0 ? "excitatory" : "inhibitory",
                    edge.weight(),
                    Text.number(edge.weightLow(), 2)
                        + "\u00a0to\u00a0"
                        + Text.number(edge.weightHigh(), 2),
                    edge.latencyMs(),
                    Text.number(edge.widthMs(), 2),
                    edge.dynamics(),
                    edge.score(),
                    Text.number(edge.qValue(), 2),
                    edge.artefact()));
    return table;
  }

  private static Chart correlogram(Connectome.Example example) {
    double[] lags = example.lagsMs();
    double width = lags[1] - lags[0];
    double shown = Math.max(SHOWN_MS, 10 * width);
    double[] edges = Charts.times(lags.length + 1, lags[0] - width / 2, width);
    Edge edge = example.edge();
    return new Chart(
            Text.brief(edge.pre() + " → " + edge.post()) + ", q = " + Text.number(edge.qValue(), 1),
            new Axis("Lag (ms)").range(-shown, shown),
            new Axis("Spikes per " + Text.number(width) + " ms"))
        .sized(Chart.Size.SMALL)
        .bars("", Colours.GREY, edges, example.counts())
        .bars(
            "",
            edge.sign() > 0 ? Colours.RED : Colours.BLUE,
            Arrays.copyOfRange(edges, example.from(), example.to() + 1),
            Arrays.copyOfRange(example.counts(), example.from(), example.to()))
        .line("", Colours.INK, lags, example.baseline());
  }

  void nearMisses(Page page) {
    List<Edge> near =
        run.connectome().edges().stream()
            .filter(
                edge ->
                    !edge.connected()
                        && (edge.status() == Edge.Status.UNCONNECTED || edge.score() > 0))
            .sorted(Comparator.comparingDouble(edge -> -edge.score()))
            .limit(NEAR_MISSES)
            .toList();
    if (!near.isEmpty()) {
      page.section(
              "Nearest misses",
              "The likeliest pairs that are not called. The score is the log odds of a synapse, so"
                  + " those near 0 are the ones that more recording would settle. Those above 0 are"
                  + " undetermined.")
          .table(edgeTable(near))
          .charts(correlograms(false));
    }
  }

  void halves(Page page) {
    List<Connectome.Checked> halves = run.connectome().diagnostics().checked();
    InferenceRun.Agreement agreement = run.halves();
    page.section(
            "Do the two halves agree?",
            "Each of "
                + Text.count(agreement.checked(), "edge")
                + " was fitted again in the first and in the second half of the recording. "
                + Text.percent(agreement.sameSignShare())
                + " have their sign in both, and "
                + Text.percent(agreement.supportedShare())
                + " reach p < 0.05 in both"
                + (agreement.checked() > 2
                    ? "; their weights correlate at " + Text.number(agreement.correlation(), 2)
                    : "")
                + ". The edges were chosen on the whole recording, so this shows stability over"
                + " time and is no independent test.")
        .charts(
            Charts.against(
                "Weights",
                "First half",
                "Second half",
                halves.stream().mapToDouble(half -> half.first().weight()).toArray(),
                halves.stream().mapToDouble(half -> half.second().weight()).toArray()),
            Charts.histogram(
                    "Latencies",
                    "Latency (ms)",
                    "Edges",
                    run.synapses().stream().mapToDouble(Edge::latencyMs).toArray())
                .sized(Chart.Size.THIRD));
  }
}
