package org.spikewire.bench;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.spikewire.network.balanced.BalancedNetwork;
import org.spikewire.network.balanced.BalancedRun;
import org.spikewire.network.balanced.Dynamics;
import org.spikewire.network.balanced.Perturbation;
import org.spikewire.network.balanced.PlainBalanced;
import org.spikewire.network.balanced.Signal;
import org.spikewire.network.balanced.Waveform;
import org.spikewire.report.page.Table;
import org.spikewire.support.Numbers;

/** The low-rank core beside the dense equations. */
final class BalancedBenchmark {
  private BalancedBenchmark() {}

  private static Signal signal(int dimensions) {
    double[][] decay =
        IntStream.range(0, dimensions)
            .mapToObj(
                i ->
                    Numbers.tabulate(
                        dimensions, j -> i == j ? -1 : j == (i ^ 1) ? 10 * (i - j) : 0))
            .toArray(double[][]::new);
    return Signal.of(
        Waveform.STEPS.draw(30_000, dimensions, 1e-4, 25, 1), new Dynamics(decay), 1e-4);
  }

  static Table run() {
    Table table =
        new Table("3 s at 0.1 ms, classic rule", "Neurons", "Dimensions", "Seconds", "Spikes");
    for (int[] size : new int[][] {{400, 2}, {5000, 100}}) {
      Signal signal = signal(size[1]);
      BalancedNetwork network =
          PlainBalanced.classic(size[0], size[1], 0.03 * Math.sqrt(size[1] / 2.0), 1);
      Supplier<Long> ours =
          () -> BalancedRun.of(network, signal, Perturbation.NONE, 1).spikes().spikes();
      Map<String, Supplier<Long>> runs = new LinkedHashMap<>(Map.of("Spikewire, cold start", ours));
      if (size[0] == 400) {
        runs.put("Spikewire", ours);
        runs.put(
            "Plain dense version",
            () ->
                Arrays.stream(PlainBalanced.run(network, signal))
                    .filter(neuron -> neuron >= 0)
                    .count());
      }
      runs.forEach(
          (name, run) -> {
            Benchmarks.Timed<Long> timed = Benchmarks.time(run);
            table.row(name, size[0], size[1], timed.seconds(), timed.result());
          });
    }
    return table;
  }
}
