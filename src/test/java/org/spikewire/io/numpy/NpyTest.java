package org.spikewire.io.numpy;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.spikewire.Fixtures.assertClose;
import static org.spikewire.Fixtures.assertRefused;
import static org.spikewire.Fixtures.write;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spikewire.Fixtures;
import org.spikewire.Progress;
import org.spikewire.io.ReadOptions;
import org.spikewire.io.Recordings;
import org.spikewire.io.output.Content;
import org.spikewire.spikes.SpikeTrains;
import org.spikewire.support.Numbers;

class NpyTest {
  @TempDir Path folder;

  @Test
  void readsWhatNumpyWrites() {
    try (Npz archive = Npz.open(Fixtures.resource("numpy/types.npz"))) {
      List<String> grids =
          archive.names().stream().filter(name -> name.startsWith("grid")).toList();
      assertEquals(44, grids.size());
      grids.forEach(
          name ->
              assertClose(
                  new double[][] {{0, 1, 2}, {3, 100, 127}},
                  archive.get(name).matrix().toArray(),
                  0));
      assertArrayEquals(new double[] {-128, -1}, archive.get("signed").numbers());
      assertArrayEquals(new double[] {255}, archive.get("high_byte").numbers());
      assertEquals(
          List.of("18446744073709551615", "9007199254740993"), archive.get("unsigned").texts());
      assertArrayEquals(
          new double[] {-1.5, 0x1p-24, 65504, Double.POSITIVE_INFINITY},
          archive.get("halves").numbers());
      assertArrayEquals(new double[] {1, 0}, archive.get("flags").numbers());
      assertEquals(List.of("a", "née𝛕"), archive.get("unicode").texts());
      assertEquals(List.of("ab", "c"), archive.get("bytes").texts());
      assertArrayEquals(new double[] {2.5}, archive.get("scalar").numbers());
      assertRefused(() -> archive.get("objects"), "pickled");
      assertRefused(() -> archive.get("complex"), "<c16");
    }
  }

  @Test
  void readsRecordsAsSpikes() {
    SpikeTrains spikes =
        Recordings.read(
            Fixtures.resource("numpy/types.npz"),
            ReadOptions.defaults().withVariable("records"),
            Progress.NONE);
    assertEquals(List.of("7", "9"), spikes.names());
    assertArrayEquals(new double[] {0.0005}, spikes.times(1));
  }

  @Test
  void readsPairsInEitherLayout() {
    double[][] pairs = {{0.5, 2}, {0.25, 1}, {0.75, 2}};
    for (double[][] stored : List.of(pairs, Numbers.transpose(pairs))) {
      SpikeTrains spikes = Recordings.read(write(folder, "pairs.npy", NpyContent.matrix(stored)));
      assertEquals(List.of("1", "2"), spikes.names());
      assertArrayEquals(new double[] {0.5, 0.75}, spikes.times(1));
    }
  }

  @Test
  void namesWhatIsWrongWithAnArchive() {
    assertRefused(
        () -> read(Map.of("times", NpyContent.vector(1, 2), "ids", NpyContent.vector(1))),
        "2 times",
        "1 id");
    assertRefused(
        () ->
            read(Map.of("times", NpyContent.vector(1, Double.NaN), "ids", NpyContent.vector(1, 1))),
        "index 1",
        "NaN");
    assertRefused(
        () -> read(Map.of("times", NpyContent.vector(1, 2), "ids", NpyContent.vector(1, 0.5))),
        "whole numbers");
    assertRefused(
        () -> read(Map.of("x", NpyContent.vector(1), "y", NpyContent.vector(1))),
        "x, y",
        "times and ids");
  }

  private SpikeTrains read(Map<String, Content> arrays) {
    return Recordings.read(write(folder, "a.npz", Npz.content(arrays)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(2000000000, 2000000000)",
        "(99999999999999,)",
        "(-1,)",
        "((((((((((((((((((((1",
        "(1000000, 2)"
      })
  void refusesAFalseShapeWithoutAllocatingIt(String shape) {
    String header = "{'descr': '<f8', 'fortran_order': False, 'shape': " + shape + "}\n";
    Content content =
        out ->
            out.write(
                ("\u0093NUMPY\1\0" + (char) header.length() + "\0" + header)
                    .getBytes(StandardCharsets.ISO_8859_1));
    assertRefused(() -> Recordings.read(write(folder, "a.npy", content)), "a.npy");
    assertRefused(() -> read(Map.of("times", content)), "a.npz");
  }
}
