package org.spikewire.report.reservoir;

import java.util.Map;
import org.spikewire.experiment.reservoir.ReservoirTask;
import org.spikewire.io.output.Json;
import org.spikewire.report.Findings;
import org.spikewire.report.page.Axis;
import org.spikewire.report.page.Chart;
import org.spikewire.report.page.Charts;
import org.spikewire.report.page.Colours;
import org.spikewire.report.page.Page;
import org.spikewire.report.page.Table;
import org.spikewire.report.readout.PredictionSections;
import org.spikewire.support.Text;
import org.spikewire.train.reservoir.Reservoir;

/** The report of {@code reservoir} on a user's data. */
public final class ReservoirReport {
  private ReservoirReport() {}

  /** Describes a trained or an applied reservoir. */
  public static Findings of(ReservoirTask task) {
    Reservoir reservoir = task.reservoir();
    Page page =
        new Page(
            reservoir.horizon() > 0
                ? "A spiking reservoir's forecast"
                : "Sequences classified by a spiking reservoir",
            task.verdict());
    if (!task.scores().isEmpty()) {
      PredictionSections.add(
          page, task.scores(), task.labels(), task.test().targets(), task.scoredPredictions());
    }
    page.section(
        "The reservoir",
        Text.count(reservoir.neurons(), "neuron")
            + " fire at "
            + Text.number(task.rateHz())
            + " Hz. Each frame lasts "
            + Text.number(reservoir.frameMs())
            + " ms, and one deviation of the input gives about "
            + Text.number(reservoir.gainPa())
            + " pA."
            + (task.tried().size() > 1 ? " Both were chosen on the training data alone." : ""));
    if (task.tried().size() > 1) {
      Table table = new Table("Frame (ms)", "Gain (pA)", "Mean squared error in validation");
      task.tried().forEach((each, error) -> table.row(each.frameMs(), each.gainPa(), error));
      page.table(table);
    }
    Map<String, Object> results =
        Json.object(
            "rate_hz",
            task.rateHz(),
            "frame_ms",
            reservoir.frameMs(),
            "gain_pa",
            reservoir.gainPa(),
            "predictions",
            task.predictions().length);
    if (task.memory().length > 0) {
      results.put("memory_capacity", task.memoryCapacity());
      page.section(
              "Linear memory",
              "The memory capacity is "
                  + Text.number(task.memoryCapacity())
                  + " frames: the sum over delays of the share of a random input's variance that a"
                  + " readout recalls. Without a reservoir it is 0.")
          .charts(
              new Chart(
                      "Recall of a random input",
                      new Axis("Delay (frames)").whole(),
                      new Axis("r² on held-out frames").range(0, 1.02))
                  .line("", Colours.BLUE, Charts.times(task.memory().length, 1, 1), task.memory()));
    }
    results.putAll(PredictionSections.keys(task.scores(), task.labels()));
    return new Findings(page, results);
  }
}
