package org.spikewire;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.function.Executable;
import org.spikewire.io.output.AtomicFiles;
import org.spikewire.io.output.Content;
import org.spikewire.spikes.Raster;
import org.spikewire.support.Numbers;

/** Files that tests read. */
public final class Fixtures {
  private Fixtures() {}

  /** Returns a file under src/test/resources. */
  public static Path resource(String name) {
    return Path.of("src/test/resources", name);
  }

  /** Asserts that a resource lists exactly these lines, and writes them to target/ to compare. */
  public static void assertListed(String name, List<String> found) throws IOException {
    Path now = Files.write(Path.of("target", name), found);
    assertEquals(Files.readAllLines(resource(name)), found, now + " lists what there is now");
  }

  /** Returns other people's data, or skips the test if SPIKEWIRE_DATA does not point to it. */
  public static Path shared(String name) {
    String folder = System.getenv("SPIKEWIRE_DATA");
    assumeTrue(
        folder != null && Files.exists(Path.of(folder, name)),
        "set SPIKEWIRE_DATA to a folder that holds " + name);
    return Path.of(folder, name);
  }

  /** Writes text in UTF-8. */
  public static Path write(Path folder, String name, String text) {
    return write(folder, name, Content.of(text));
  }

  /** Writes content. */
  public static Path write(Path folder, String name, Content content) {
    AtomicFiles.write(folder.resolve(name), content);
    return folder.resolve(name);
  }

  /** Returns a matrix of seeded standard normal numbers. */
  public static double[][] normal(int rows, int columns, long seed) {
    Random random = new Random(seed);
    return Stream.generate(() -> Numbers.tabulate(columns, i -> random.nextGaussian()))
        .limit(rows)
        .toArray(double[][]::new);
  }

  /** Returns a seeded raster in which each unit fires on each step with the given probability. */
  public static Raster raster(int units, int steps, double probability, long seed) {
    Random random = new Random(seed);
    return new Raster(
        Stream.generate(
                () ->
                    IntStream.range(0, steps)
                        .filter(step -> random.nextDouble() < probability)
                        .toArray())
            .limit(units)
            .toArray(int[][]::new),
        steps);
  }

  /** Asserts that two matrices agree. */
  public static void assertClose(double[][] expected, double[][] actual, double tolerance) {
    assertEquals(expected.length, actual.length);
    for (int row = 0; row < expected.length; row++) {
      assertArrayEquals(expected[row], actual[row], tolerance, "row " + row);
    }
  }

  /** Asserts that a number lies in a range, and shows it if not. */
  public static void assertBetween(double low, double actual, double high) {
    assertTrue(actual >= low && actual <= high, actual + " is outside " + low + " to " + high);
  }

  /** Asserts that work is refused with a message that holds each of the parts. */
  public static void assertRefused(Executable work, String... parts) {
    String message = assertThrows(BadInputException.class, work).getMessage();
    for (String part : parts) {
      assertTrue(message.contains(part), message);
    }
  }

  /** Returns a listener that throws once a share of a stage is done. */
  public static Progress crashingAt(double share) {
    return new Progress() {
      @Override
      public void advance(String stage, long done, long total) {
        if (done > share * (double) total) {
          throw new IllegalStateException("a crash");
        }
      }
    };
  }

  /** Collects notes. */
  public static final class Notes implements Progress {
    private final List<String> heard = new CopyOnWriteArrayList<>();

    @Override
    public void note(String message) {
      heard.add(message);
    }

    /** Returns whether some note holds the text. */
    public boolean mention(String text) {
      return heard.stream().anyMatch(note -> note.contains(text));
    }
  }
}
