package org.spikewire.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.stream.IntStream;
import org.spikewire.Fixtures;
import org.spikewire.io.output.Json;
import org.spikewire.linalg.Dense;
import org.spikewire.linalg.NormalEquations;
import org.spikewire.report.page.Table;
import org.spikewire.support.Parallel;
import org.spikewire.support.Text;

/**
 * The whole {@code fit} process over growing networks and recordings, beside one plain Newton step.
 */
final class LikelihoodBenchmark {
  private LikelihoodBenchmark() {}

  static Table run() {
    Table table =
        new Table(
            "Neurons",
            "Steps",
            "Whole process (s)",
            "Peak memory (MB)",
            "Correlation, excitatory",
            "Right sign",
            "One plain Newton step of all rows (s)");
    for (int[] size :
        new int[][] {
          {100, 25_000}, {100, 100_000}, {100, 400_000}, {400, 100_000}, {400, 400_000}
        }) {
      String data = Benchmarks.SCRATCH + "/lif";
      Benchmarks.process(
          "./spikewire",
          "simulate",
          "lif",
          "--neurons",
          "" + size[0],
          "--steps",
          "" + size[1],
          "--overwrite",
          "--out",
          data);
      Benchmarks.Usage usage =
          Benchmarks.launch(
              "fit",
              data + "/spikes.csv",
              "--drive",
              data + "/drive.npy",
              "--truth",
              data + "/weights.npy");
      JsonNode truth =
          Json.read(Benchmarks.SCRATCH.resolve("out/summary.json"), 1).at("/truth/fitted");
      table.row(
          size[0],
          size[1],
          usage.seconds(),
          usage.megabytes(),
          truth.path("correlation_excitatory").asDouble(),
          Text.percent(truth.path("unit_sign_accuracy").asDouble()),
          plainStep(size[0], size[1]));
    }
    return table;
  }

  /** The Hessian over every step, timed for one row on both cores and multiplied by the rows. */
  private static double plainStep(int neurons, int steps) {
    Dense.useThreads(Parallel.cores());
    double[][] rows = Fixtures.normal(100, neurons, 1);
    try (NormalEquations equations = new NormalEquations(neurons)) {
      return neurons
          * Benchmarks.time(
                  () -> {
                    IntStream.range(0, steps).forEach(step -> equations.add(rows[step % 100], 1));
                    return equations;
                  })
              .seconds();
    }
  }
}
