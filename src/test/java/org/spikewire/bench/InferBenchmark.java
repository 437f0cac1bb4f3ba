package org.spikewire.bench;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.spikewire.Fixtures;
import org.spikewire.infer.Trains;
import org.spikewire.infer.counts.BinnedSpikes;
import org.spikewire.infer.counts.Correlograms;
import org.spikewire.infer.counts.Train;
import org.spikewire.io.output.SpikeContent;
import org.spikewire.report.page.Table;
import org.spikewire.spikes.SpikeTrains;

/** The whole {@code infer} process over growing recordings, beside plain correlograms alone. */
final class InferBenchmark {
  private InferBenchmark() {}

  static Table run() {
    Table table =
        new Table(
            "Units at 5 Hz",
            "Minutes",
            "infer, whole process (s)",
            "Peak memory (MB)",
            "Plain correlograms alone (s)");
    for (int[] size : new int[][] {{100, 6}, {100, 60}, {100, 600}, {1000, 60}}) {
      Trains trains = new Trains(1, 60.0 * size[1]).background(size[0], 4.5);
      Random random = new Random(1);
      for (int synapse = 0; synapse < 5 * size[0]; synapse++) {
        int pre = random.nextInt(size[0]);
        trains.excite(
            Integer.toString(pre),
            Integer.toString((pre + 1 + random.nextInt(size[0] - 1)) % size[0]),
            0.02,
            1 + 3 * random.nextDouble());
      }
      SpikeTrains spikes = trains.build();
      Path file = Fixtures.write(Benchmarks.SCRATCH, "infer.npz", SpikeContent.npz(spikes));
      Benchmarks.Usage usage = Benchmarks.launch("infer", file.toString());
      int[][] bins =
          BinnedSpikes.of(spikes).trains().stream().map(Train::bins).toArray(int[][]::new);
      // One unit's pairs are timed, and stand for all.
      double plain =
          Benchmarks.time(
                      () ->
                          Arrays.stream(bins)
                              .mapToDouble(
                                  post -> Correlograms.between(bins[bins.length / 2], post, 100)[0])
                              .sum())
                  .seconds()
              * size[0]
              / 2;
      table.row(size[0], size[1], usage.seconds(), usage.megabytes(), plain);
    }
    return table;
  }
}
