package org.spikewire.bench;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.spikewire.Fixtures;
import org.spikewire.io.numpy.NpyContent;
import org.spikewire.io.output.SpikeContent;
import org.spikewire.report.page.Table;
import org.spikewire.spikes.SpikeTrains;
import org.spikewire.support.Numbers;

/**
 * The whole {@code info} process: on spikes beside the first release, and on behaviour beside
 * pandas.
 */
final class ReadBenchmark {
  private static final int SPIKES = 20_000_000;

  private ReadBenchmark() {}

  /** Spikewire's time includes Java's start, so pandas is timed with Python's and without. */
  static Table table() {
    Table table =
        new Table(
            "info --behaviour on a million rows of 30 columns",
            "File (MB)",
            "Spikewire (s)",
            "Python with pandas (s)",
            "Times as long",
            "read_csv alone (s)",
            "Times as long as that",
            "Processor time of the three (s)");
    for (String kind : List.of("rounded", "poses")) {
      Path csv = Benchmarks.SCRATCH.resolve("behaviour.csv");
      double[] took =
          Benchmarks.peer("benchmarks/pandas_read.py", kind, csv.toString(), "./spikewire");
      table.row(
          kind.equals("rounded") ? "Three decimals" : "Poses with every digit, and unsure points",
          csv.toFile().length() / 1_000_000,
          took[4],
          took[2],
          took[4] / took[2],
          took[0],
          took[4] / took[0],
          String.format(Locale.ROOT, "%.1f, %.1f, %.1f", took[5], took[3], took[1]));
    }
    return table;
  }

  static Table run() {
    Random random = new Random(1);
    Map<String, double[]> trains = new HashMap<>();
    IntStream.range(0, 1000)
        .forEach(
            unit ->
                trains.put(
                    Integer.toString(unit),
                    random
                        .ints(SPIKES / 1000, 0, 108_000_000)
                        .mapToDouble(sample -> sample / 30_000.0)
                        .toArray()));
    SpikeTrains spikes = SpikeTrains.adopt(trains, 0, 3600);
    Path csv = Fixtures.write(Benchmarks.SCRATCH, "large.csv", SpikeContent.csv(spikes, false));
    Table table =
        new Table(
            "info on 20 million spikes of 1,000 units",
            "File (MB)",
            "Release (s)",
            "Now (s)",
            "Times faster",
            "Peak memory (MB)");
    Path npz = Fixtures.write(Benchmarks.SCRATCH, "large.npz", SpikeContent.npz(spikes));
    Path phy =
        Fixtures.write(
            Benchmarks.SCRATCH,
            "phy/spike_times.npy",
            NpyContent.vector(Numbers.tabulate(SPIKES, i -> Math.floor(5.4 * i))));
    Fixtures.write(
        Benchmarks.SCRATCH,
        "phy/spike_clusters.npy",
        NpyContent.vector(Numbers.tabulate(SPIKES, i -> random.nextInt(1000))));
    Fixtures.write(Benchmarks.SCRATCH, "phy/params.py", "sample_rate = 30000");
    String release = Release.launcher();
    for (Path file : List.of(csv, npz, phy)) {
      double before = Benchmarks.process(release, "info", file.toString()).seconds();
      Benchmarks.Usage usage = Benchmarks.process("./spikewire", "info", file.toString());
      table.row(
          file.equals(csv) ? "CSV" : file.equals(npz) ? "Compressed .npz" : "Phy folder",
          file.toFile().length() * (file.equals(phy) ? 2 : 1) / 1_000_000,
          before,
          usage.seconds(),
          before / usage.seconds(),
          usage.megabytes());
    }
    double counting = Benchmarks.process("wc", "-l", csv.toString()).seconds();
    return table.row("Counting the CSV's lines with wc", "", "", counting, "", "");
  }
}
