package org.spikewire.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spikewire.Fixtures;
import org.spikewire.Progress;
import org.spikewire.io.Recordings;
import org.spikewire.io.data.MatrixFiles;
import org.spikewire.io.output.Checkpoints;
import org.spikewire.io.output.Json;
import org.spikewire.spikes.SpikeTrains;
import org.spikewire.spikes.Structure;

/** Files that earlier releases wrote, which every later one must open. They are never remade. */
class StoredFormatsTest {
  private static final Path V1 = Fixtures.resource("stored/v1");

  @TempDir Path folder;

  private void copy(String name) throws IOException {
    FileUtils.copyDirectory(V1.resolve(name).toFile(), folder.resolve(name).toFile());
  }

  @Test
  void opensARecording() {
    SpikeTrains spikes = Recordings.read(V1.resolve("spikes.npz"));
    assertEquals(List.of("a", "b", "silent"), spikes.names());
    assertArrayEquals(new double[] {0.1, 0.4, 0.9}, spikes.times(0));
    assertEquals(3, spikes.stop());
  }

  @ParameterizedTest
  @CsvSource({"v2/spikes.npz", "v2/spikes.csv"})
  void opensARecordingWithItsStructure(String name) {
    SpikeTrains spikes = Recordings.read(Fixtures.resource("stored/" + name));
    assertEquals(List.of("a", "b"), spikes.names());
    Fixtures.assertClose(new double[][] {{0, 0.25}, {0.5, 1}, {1, 2}}, spikes.intervals(), 0);
    assertArrayEquals(new double[] {0.1, 1.2}, spikes.times(0));
    assertEquals(2, spikes.rate(1));
    assertEquals(Map.of("channel", "7", "region", "CA3"), spikes.properties(1));
    assertEquals(
        List.of("first", "second"),
        spikes.structure().trials().stream().map(Structure.Trial::name).toList());
  }

  @ParameterizedTest
  @CsvSource({"v3/counts.npz", "v3/counts.csv"})
  void opensCounts(String name) {
    SpikeTrains spikes = Recordings.read(Fixtures.resource("stored/" + name));
    assertEquals(0.25, spikes.structure().binWidth().orElseThrow());
    Fixtures.assertClose(new double[][] {{1, 2}, {3, 3.5}}, spikes.intervals(), 0);
    assertArrayEquals(new double[] {1.125, 1.125, 1.625, 3.375}, spikes.times(0));
  }

  @Test
  void remakesADrive() throws IOException {
    Cli.ok(
        folder,
        "simulate lif --weights "
            + V1
            + "/pspm/weights.npy --drive "
            + V1
            + "/pspm/drive.json --out @again");
    assertArrayEquals(
        Recordings.read(V1.resolve("pspm/spikes.csv")).times(0),
        Recordings.read(folder.resolve("again/spikes.csv")).times(0));
  }

  @Test
  void resumesACheckpointAndKeepsEverySummaryKey() throws IOException {
    copy("pspm");
    JsonNode now =
        Cli.summary(
            folder,
            "fit "
                + V1
                + "/spikes.npz --method pspm --holdout 0.2 --truth "
                + V1
                + "/weights.npy --epochs 3 --resume",
            "pspm");
    assertEquals(3, Cli.number(now, "/epochs_done"));
    assertHasKeys(Json.read(V1.resolve("pspm/summary.json"), 1), now, "");
  }

  static void assertHasKeys(JsonNode then, JsonNode now, String pointer) {
    assertFalse(now.isMissingNode(), pointer);
    then.properties()
        .forEach(
            entry ->
                assertHasKeys(
                    entry.getValue(), now.path(entry.getKey()), pointer + "/" + entry.getKey()));
  }

  @ParameterizedTest
  @CsvSource({
    "readout,readout predict %1$s/readout --states %1$s/states.csv",
    "decoding,readout predict %1$s/decoding --recording %1$s/spikes.npz --events %1$s/events.csv",
    "reservoir,reservoir --model %1$s/reservoir --test %1$s/states.csv"
  })
  void aModelPredictsWhatItDid(String model, String command) {
    Cli.summary(folder, command.formatted(V1), "now");
    assertSameArray(V1.resolve(model + "/predictions.npy"), folder.resolve("now/predictions.npy"));
  }

  @ParameterizedTest
  @CsvSource({
    "likelihood,weights.npy,fit %1$s/driven/spikes.csv --drive %1$s/driven/drive.npy",
    "symbols,states.npy,reservoir --neurons 20 --symbols 2 --samples 12 --stimulus 1s"
  })
  void unfinishedWorkResumesAndKeepsEverySummaryKey(String name, String result, String command)
      throws IOException {
    copy(name);
    Cli.refused(folder, command.formatted(V1) + " --out @" + name, "--resume", "--overwrite");
    JsonNode now = Cli.summary(folder, command.formatted(V1) + " --resume", name);
    assertSameArray(
        V1.resolve(name + "-finished").resolve(result), folder.resolve(name).resolve(result));
    assertHasKeys(Json.read(V1.resolve(name + "-finished/summary.json"), 1), now, "");
    assertEquals(List.of(), new Checkpoints(folder.resolve(name), 0).files());
  }

  private static void assertSameArray(Path then, Path now) {
    Fixtures.assertClose(
        MatrixFiles.read(then, Progress.NONE).toArray(),
        MatrixFiles.read(now, Progress.NONE).toArray(),
        1e-4);
  }

  @ParameterizedTest
  @ValueSource(strings = {"v1", "v2"})
  void aDetectorStillDetects(String version) {
    JsonNode now =
        Cli.summary(
            folder,
            "infer datasets/circuit/spikes.npz --truth datasets/circuit/truth.csv --detector "
                + Fixtures.resource("stored/" + version)
                + "/detector.npz",
            "now");
    Fixtures.assertBetween(0.7, Cli.number(now, "/truth/average_precision"), 1);
  }

  @Test
  void goesOnWithASweep() throws IOException {
    copy("sweep");
    Cli.ok(folder, "run " + V1 + "/recipe.toml --trials 2 --out @sweep");
    assertEquals(3, Files.readAllLines(folder.resolve("sweep/results.csv")).size());
    try (Stream<Path> files = Files.walk(folder)) {
      assertEquals(
          1, files.filter(file -> file.endsWith("weights.npy")).count(), "only the new trial ran");
    }
  }
}
