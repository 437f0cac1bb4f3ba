package org.spikewire.bench;

import java.nio.file.Path;
import java.util.stream.IntStream;
import org.spikewire.Fixtures;
import org.spikewire.Progress;
import org.spikewire.io.input.TextFiles;
import org.spikewire.io.output.AtomicFiles;
import org.spikewire.report.page.Table;

/** Sweeps of tiny trials on the loopback cluster beside threads, which shows what Spark adds. */
final class ClusterBenchmark {
  private static final int FEW = 2;
  private static final int MANY = 2002;

  private ClusterBenchmark() {}

  static Table run() {
    Path recipe =
        Fixtures.write(
            Benchmarks.SCRATCH,
            "tiny.toml",
            """
            format_version = 1
            [[step]]
            name = "net"
            run = "simulate lif --neurons 5 --steps 100"
            """);
    Table table =
        new Table(
            "Two cores",
            "2 trials (s)",
            "2,002 trials (s)",
            "A core's time for each further trial (ms)");
    row(table, "Threads", recipe, "--threads=2");
    Benchmarks.process("./spikewire", "run", "--master", "local", "--help");
    Benchmarks.process("cluster/local", "start");
    try {
      row(
          table,
          "Spark, two workers",
          recipe,
          "--master=" + TextFiles.read(Benchmarks.SCRATCH.resolve("log"), Progress.NONE).strip());
    } finally {
      Benchmarks.process("cluster/local", "stop");
    }
    return table;
  }

  private static void row(Table table, String name, Path recipe, String where) {
    double[] seconds =
        IntStream.of(FEW, MANY)
            .mapToDouble(
                trials -> {
                  AtomicFiles.delete(Benchmarks.SCRATCH.resolve("out"));
                  return Benchmarks.launch("run", recipe.toString(), "--trials=" + trials, where)
                      .seconds();
                })
            .toArray();
    table.row(name, seconds[0], seconds[1], 2 * 1000 * (seconds[1] - seconds[0]) / (MANY - FEW));
  }
}
