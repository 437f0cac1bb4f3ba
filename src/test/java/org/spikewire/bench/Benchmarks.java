package org.spikewire.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.spikewire.Progress;
import org.spikewire.io.input.TextFiles;
import org.spikewire.report.page.Table;

/** Runs one benchmark by name and prints a Markdown table. See docs/benchmarks.md. */
public final class Benchmarks {
  private static final Map<String, Supplier<Table>> ALL =
      new TreeMap<>(
          Map.ofEntries(
              Map.entry("pspm", PspmBenchmark::training),
              Map.entry("matcher", PspmBenchmark::matcher),
              Map.entry("infer", InferBenchmark::run),
              Map.entry("infer-3000", InferBenchmark::large),
              Map.entry("infer-10000", ClusterBenchmark::infer),
              Map.entry("start", StartBenchmark::run),
              Map.entry("ridge", ReservoirBenchmark::ridge),
              Map.entry("reservoir", ReservoirBenchmark::circuit),
              Map.entry("likelihood", LikelihoodBenchmark::run),
              Map.entry("balanced", BalancedBenchmark::run),
              Map.entry("read", ReadBenchmark::run),
              Map.entry("read-table", ReadBenchmark::table),
              Map.entry("cluster", ClusterBenchmark::run),
              Map.entry("report", ReportBenchmark::run),
              Map.entry("forecast", ForecastBenchmark::run),
              Map.entry("glm", GlmBenchmark::peer),
              Map.entry("glm-size", GlmBenchmark::fullSize)));

  static final String PYTHON =
      System.getenv()
          .getOrDefault(
              "PYTHON", Files.exists(Path.of(".venv/bin/python")) ? ".venv/bin/python" : "python3");
  static final Path SCRATCH = Path.of("target/benchmark");

  private Benchmarks() {}

  /** Runs the named benchmarks. */
  public static void main(String[] names) {
    if (names.length == 0 || !ALL.keySet().containsAll(List.of(names))) {
      System.err.println("Name some of: " + String.join(", ", ALL.keySet()));
      System.exit(2);
    }
    for (String name : names) {
      System.out.println(ALL.get(name).get().markdown());
    }
  }

  /** What a whole process took; its peak memory is known on Linux only. */
  record Usage(double seconds, double megabytes) {}

  /** Runs a command of Spikewire into the scratch folder "out". */
  static Usage launch(String... words) {
    return launchWith("./spikewire", "out", words);
  }

  static Usage launchWith(String launcher, String out, String... words) {
    return process(
        Stream.of(
                Stream.of(launcher),
                Stream.of(words),
                Stream.of("--quiet", "--overwrite", "--out", SCRATCH + "/" + out))
            .flatMap(part -> part)
            .toArray(String[]::new));
  }

  /** Runs a peer's script under $PYTHON, and returns the numbers on its last line. */
  static double[] peer(String... words) {

    process(Stream.concat(Stream.of(PYTHON), Stream.of(words)).toArray(String[]::new));
    String last =
        TextFiles.read(SCRATCH.resolve("log"), Progress.NONE).lines().reduce("", (a, b) -> b);
    return Arrays.stream(last.split(" ", -1)).mapToDouble(Double::parseDouble).toArray();
  }

  /** Runs any command; its output goes to the scratch file "log". */
  static Usage process(String... command) {
    try {
      Path log = Files.createDirectories(SCRATCH).resolve("log");
      long start = System.nanoTime();
      Process process =
          new ProcessBuilder(command)
              .redirectErrorStream(true)
              .redirectOutput(log.toFile())
              .start();
      double peak = Double.NaN;
      while (!process.waitFor(20, TimeUnit.MILLISECONDS)) {
        peak = peakMegabytes(process.pid()).orElse(peak);
      }
      if (process.exitValue() != 0) {
        throw new IllegalStateException(Files.readString(log));
      }
      return new Usage((double) (System.nanoTime() - start) / 1e9, peak);
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  private static OptionalDouble peakMegabytes(long pid) {
    try {
      return Files.readAllLines(Path.of("/proc/" + pid + "/status")).stream()
          .filter(line -> line.startsWith("VmHWM"))
          .mapToDouble(line -> Double.parseDouble(line.replaceAll("\\D", "")) * 1024 / 1e6)
          .findFirst();
    } catch (IOException ended) {
      return OptionalDouble.empty();
    }
  }

  /** A result and the seconds it took. */
  record Timed<T>(T result, double seconds) {}

  static <T> Timed<T> time(Supplier<T> work) {
    long start = System.nanoTime();
    T result = work.get();
    return new Timed<>(result, (double) (System.nanoTime() - start) / 1e9);
  }
}
