package org.spikewire.job.reservoir;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.spikewire.Fixtures.assertClose;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spikewire.Fixtures;
import org.spikewire.Progress;
import org.spikewire.cli.Cli;
import org.spikewire.io.data.MatrixFiles;

/** Models that releases saved, each beside its input and what it predicted then. */
class StoredReservoirsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "v1/reservoir-classes",
        "v2/reservoir-spiking",
        "v2/reservoir-rate",
        "v2/reservoir-rate-classes",
        "v2/reservoir-spike-patterns"
      })
  void predictsWhatItDid(String name) {
    Path model = Fixtures.resource("stored/" + name);
    Cli.summary(
        folder, "reservoir --model " + model + " --test " + model.resolve("input.csv"), "now");
    assertClose(
        MatrixFiles.read(model.resolve("predictions.npy"), Progress.NONE).toArray(),
        MatrixFiles.read(folder.resolve("now/predictions.npy"), Progress.NONE).toArray(),
        1e-4);
  }

  @Test
  void oneThatTookTimestampsForAChannelStillGetsThem() throws IOException {
    Path model = Fixtures.resource("stored/v1/reservoir");
    Files.copy(model.resolve("readout.npz"), folder.resolve("readout.npz"));
    Fixtures.write(
        folder,
        "reservoir.json",
        Files.readString(model.resolve("reservoir.json")).replace("\"a\"", "\"timestamp\""));
    String rows =
        IntStream.range(0, 30)
            .mapToObj(k -> k + "," + Math.sin(k) + "\n")
            .collect(Collectors.joining());
    Fixtures.write(folder, "timed.csv", "timestamp,b\n" + rows);
    Cli.ok(folder, "reservoir --model " + folder + " --test @timed.csv --out @now");
    assertEquals(
        2,
        MatrixFiles.read(folder.resolve("now/predictions.npy"), Progress.NONE).toArray()[0].length);
  }

  @ParameterizedTest
  @CsvSource({
    "'\"spiking\"', '\"other\"', not a reservoir.json",
    "'\"reach\"', '\"other\"', lacks its setting reach",
    "'\"neurons\": 12', '\"neurons\": 13', do not fit",
    "'\"lows\": [', '\"lows\": [ 1,', not a reservoir.json",
    "'\"format_version\": 2', '\"format_version\": 3', version"
  })
  void aDamagedOneIsRefused(String right, String wrong, String part) throws IOException {
    Path model = Fixtures.resource("stored/v2/reservoir-spiking");
    Files.copy(model.resolve("readout.npz"), folder.resolve("readout.npz"));
    Fixtures.write(
        folder,
        "reservoir.json",
        Files.readString(model.resolve("reservoir.json")).replace(right, wrong));
    Cli.refused(
        folder,
        "reservoir --model " + folder + " --test " + model.resolve("input.csv") + " --out @bad",
        part);
  }
}
