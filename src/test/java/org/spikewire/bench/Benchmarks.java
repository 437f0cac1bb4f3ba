package org.spikewire.bench;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.spikewire.report.page.Table;

/** Runs one benchmark by name and prints a Markdown table. See docs/benchmarks.md. */
public final class Benchmarks {
  private static final Map<String, Supplier<Table>> ALL =
      new TreeMap<>(Map.of("pspm", PspmBenchmark::training, "matcher", PspmBenchmark::matcher));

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

  /** A result and the seconds it took. */
  record Timed<T>(T result, double seconds) {}

  static <T> Timed<T> time(Supplier<T> work) {
    long start = System.nanoTime();
    T result = work.get();
    return new Timed<>(result, (double) (System.nanoTime() - start) / 1e9);
  }
}
