package org.spikewire.report.recording;

import java.util.Arrays;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.spikewire.io.output.Json;
import org.spikewire.measure.AvalancheScaling;
import org.spikewire.measure.Avalanches;
import org.spikewire.measure.PowerLaw;
import org.spikewire.report.page.Axis;
import org.spikewire.report.page.Chart;
import org.spikewire.report.page.Colours;
import org.spikewire.report.page.Page;
import org.spikewire.report.page.Table;
import org.spikewire.support.Numbers;
import org.spikewire.support.Text;

/** The test for criticality in the report of {@code stats}. */
final class AvalancheSection {
  private AvalancheSection() {}

  static Map<String, Object> keys(Avalanches found) {
    AvalancheScaling scaling = found.scaling();
    return Json.object(
        "count",
        found.sizes().length,
        "bin_ms",
        1000 * found.binS(),
        "threshold",
        found.threshold(),
        "size",
        keys(scaling.size()),
        "duration",
        keys(scaling.duration()),
        "beta_observed",
        scaling.observedBeta(),
        "beta_predicted",
        scaling.predictedBeta(),
        "beta_gap",
        scaling.gap(),
        "beta_gap_error",
        scaling.gapError(),
        "looks_critical",
        scaling.looksCritical());
  }

  private static Map<String, Object> keys(PowerLaw law) {
    return Json.object(
        "exponent",
        law.exponent(),
        "from",
        law.low(),
        "to",
        law.high(),
        "count",
        law.count(),
        "ks_distance",
        law.distance(),
        "p_value",
        law.pValue());
  }

  static void add(Page page, Avalanches found) {
    page.section(
        "Criticality",
        "There are "
            + Text.count(found.sizes().length, "avalanche")
            + ": runs of "
            + Text.number(1000 * found.binS())
            + " ms bins with over "
            + Text.count((long) found.threshold(), "spike")
            + ". The test needs 100 that last 5 bins or more, and rejects a power law if p is below"
            + " 0.05. Recording only some neurons, and the choice of bin (--bin), both bend these"
            + " laws, so passing is no proof.");
    AvalancheScaling scaling = found.scaling();
    if (Double.isNaN(scaling.gap())) {
      return;
    }
    Table table =
        new Table("", "Exponent", "From", "To", "Avalanches in range", "KS distance", "p");
    BiConsumer<String, PowerLaw> row =
        (name, law) ->
            table.row(
                name,
                law.exponent(),
                law.low(),
                law.high(),
                law.count(),
                law.distance(),
                law.pValue());
    row.accept("Size (spikes), τ", scaling.size());
    row.accept("Duration (bins), α", scaling.duration());
    SortedMap<Integer, Double> means = found.meanSizes();
    page.table(table)
        .table(
            new Table("", "Observed β", "Predicted, (α − 1)/(τ − 1)", "Difference")
                .row(
                    "This recording",
                    scaling.observedBeta(),
                    scaling.predictedBeta(),
                    scaling.gap())
                .row("Bagley et al.: critical PIF network", "", "", 0.006)
                .row("Bagley et al.: LIF network trained on it", "", "", 0.064)
                .row("Bagley et al.: its control", "", "", 0.128))
        .charts(
            distribution("Sizes", "Spikes", found.sizes(), scaling.size()),
            distribution("Durations", "Bins", found.durations(), scaling.duration()),
            new Chart(
                    "Mean size by duration",
                    new Axis("Bins").logarithmic(),
                    new Axis("Spikes").logarithmic())
                .sized(Chart.Size.THIRD)
                .points(
                    "",
                    Colours.BLUE,
                    means.keySet().stream().mapToDouble(duration -> duration).toArray(),
                    means.values().stream().mapToDouble(size -> size).toArray()));
  }

  private static Chart distribution(String title, String unit, int[] values, PowerLaw law) {
    int[] sorted = Arrays.stream(values).sorted().toArray();
    int[] edges =
        IntStream.range(0, 80).map(k -> (int) Math.round(Math.pow(1.3, k))).distinct().toArray();
    double[] centres =
        Numbers.tabulate(
            edges.length - 1,
            k ->
                edges[k] > sorted[sorted.length - 1]
                    ? Double.NaN
                    : Math.sqrt(edges[k] * (edges[k + 1] - 1.0)));
    double[] shares =
        Numbers.tabulate(
            centres.length,
            k ->
                (Numbers.firstAtLeast(sorted, edges[k + 1])
                        - Numbers.firstAtLeast(sorted, edges[k]))
                    / (double) (edges[k + 1] - edges[k])
                    / values.length);
    double height = law.height(values.length);
    double[] ends = {law.low(), law.high()};
    return new Chart(title, new Axis(unit).logarithmic(), new Axis("Probability").logarithmic())
        .sized(Chart.Size.THIRD)
        .points("", Colours.BLUE, centres, shares)
        .line(
            "Fit",
            Colours.RED,
            ends,
            Arrays.stream(ends).map(x -> height * Math.pow(x, -law.exponent())).toArray());
  }
}
