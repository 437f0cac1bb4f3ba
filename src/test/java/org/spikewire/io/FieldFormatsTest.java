package org.spikewire.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.spikewire.Fixtures.assertRefused;
import static org.spikewire.Fixtures.write;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spikewire.io.numpy.NpyContent;
import org.spikewire.spikes.SpikeTrains;

/** Formats that no library at hand writes, and a small file of those that one does. */
class FieldFormatsTest extends Reading {
  @Test
  void aSampleOfEach() {
    assertTrains(lab("spikes.parquet"), USUAL, "a", "b");
    assertTrains(lab("fieldtrip.mat"), USUAL, "a", "b");
    assertTrains(lab("group.npz"), USUAL, "3", "8");
    assertTrains(lab("grown.h5"), USUAL.withRasterStep(0.05), "0", "1");
    assertTrains(store("sorting.zarr", folder), USUAL, "a", "b");
  }

  @Test
  void multiChannelSystems() {
    assertEquals(2, assertTrains(lab("mcs.h5"), USUAL, "21", "47", "48").duration());
    SpikeTrains sorted =
        assertTrains(
            lab("mcs.h5"), USUAL.withVariable("Data/Recording_0/SegmentStream"), "47_1", "47_2");
    assertEquals(Map.of("channel", "47"), sorted.properties(1));
    assertRefused(
        () -> read(lab("mcs.h5"), USUAL.withVariable("Data/Recording_0/AnalogStream")), "voltages");
  }

  private void alf(String place, String name, double... values) throws IOException {
    write(Files.createDirectories(folder.resolve(place)), name + ".npy", NpyContent.vector(values));
  }

  @Test
  void eachFileOfAlfComesFromItsLatestRevision() throws IOException {
    alf("", "spikes.times", 0.1, 0.2, 0.3);
    alf("", "spikes.clusters", 0, 0, 0);
    alf("", "clusters.depths", 500);
    alf("#2024-01-02#", "spikes.clusters", 0, 1, 1);
    alf("#2024-01-02a#", "spikes.clusters", 1, 1, 0);
    SpikeTrains latest = read(folder, USUAL);
    assertArrayEquals(new double[] {0.3}, latest.times(0));
    assertEquals(Map.of(), latest.properties(0));
    assertNoted("revision #2024-01-02a#");
    assertNoted("of an earlier sorting: clusters.depths");
    assertArrayEquals(new double[] {0.1}, read(folder.resolve("#2024-01-02#"), USUAL).times(0));
    assertEquals(
        Map.of("depth", "500"), read(folder.resolve("spikes.times.npy"), USUAL).properties(0));
    assertNoted("later revisions");
  }

  @ParameterizedTest
  @CsvSource({
    "a.plx,PLEXj~~~,PlexonIO",
    "a.bin,NEURALEV~~,BlackrockIO",
    "a.1,trial_date Friday|trial_time 10:00|,AxonaIO",
    "a.ntt,'######## Neuralynx Data File Header',NeuralynxIO",
    "a.tsq,abc~~,TdtIO",
    "a.nex5,NEX5~~,.nex",
    "a.pkl,\u0080\u0004~,pickled"
  })
  void aSystemsOwnFileIsNamed(String name, String start, String advice) throws IOException {
    byte[] bytes = start.replace('~', '\0').replace('|', '\n').getBytes(ISO_8859_1);
    Path file = Files.write(folder.resolve(name), bytes);
    assertRefused(() -> read(file, USUAL), advice);
    if (name.equals("a.ntt")) {
      assertRefused(() -> read(folder, USUAL), "Neuralynx", "docs/python.md");
    }
  }

  @Test
  void burstsAreNoSpikes() {
    assertRefused(
        () ->
            table(
                "Time (s),Electrode,Size (spikes),Duration (s)\n1.5,A1_11,20,0.2\n3,A1_12,7,0.1\n"),
        "2 rows are bursts (of 27 spikes)");
  }
}
