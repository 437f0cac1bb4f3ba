package org.spikewire.job.fit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.spikewire.Fixtures.assertBetween;
import static org.spikewire.Fixtures.assertClose;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spikewire.Fixtures;
import org.spikewire.cli.Cli;
import org.spikewire.io.Recordings;
import org.spikewire.spikes.SpikeTrains;
import org.spikewire.train.pspm.PspmState;

/** The two schedules, hidden neurons, and the checkpoints of each release. */
class PspmCommandTest {
  private static final String STORED = "src/test/resources/stored/";
  private static final String FIT = "fit " + STORED + "v1/spikes.npz --method pspm --holdout 0.2 ";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"v1, '', --schedule paper, paper", "v2, --hidden 6, --hidden 6, guided"})
  void aStoredCheckpointGoesOnUnderItsOwnSchedule(
      String version, String resumed, String afresh, String schedule) throws IOException {
    Files.copy(
        Path.of(STORED, version, "pspm/checkpoint.npz"),
        Files.createDirectory(folder.resolve("old")).resolve("checkpoint.npz"));
    JsonNode summary = Cli.summary(folder, (FIT + "--epochs 6 --resume " + resumed).strip(), "old");
    assertEquals(schedule, summary.at("/settings/schedule").asText());
    Cli.summary(folder, FIT + "--epochs 6 " + afresh, "new");
    assertClose(
        PspmState.read(folder.resolve("new/checkpoint.npz")).fitted(),
        PspmState.read(folder.resolve("old/checkpoint.npz")).fitted(),
        1e-9);
  }

  @Test
  void anOptionOfThePaperChoosesItsSchedule() {
    assertEquals(
        "paper",
        Cli.summary(folder, FIT + "--epochs 1 --pool-window 10", "a")
            .at("/settings/schedule")
            .asText());
    Cli.refused(folder, FIT + "--schedule guided --pool-window 10 --out @b", "--schedule paper");
    Cli.refused(folder, FIT + "--schedule paper --hidden 5 --out @b", "guided schedule");
    Cli.refused(folder, FIT + "--schedule fast --out @b", "guided or paper");
    Cli.refused(folder, FIT + "--hidden -1 --out @b", "--hidden must");
    Cli.refused(folder, FIT + "--hidden 900000 --out @b", "memory", "--hidden");
  }

  @ParameterizedTest
  @CsvSource({"'', drive.json", "--drive @ref/drive.npy, full_drive.npy"})
  void theWholeNetworkRepeatsTheRecordedUnitsSpikes(String option, String drive) {
    Cli.ok(folder, "simulate lif --neurons 5 --steps 600 --drive-mean 290pA --out @ref");
    String fit =
        "fit @ref/spikes.csv --method pspm --hidden 30 --epochs 8 --truth @ref/weights.npy ";
    JsonNode summary = Cli.summary(folder, (fit + option).strip(), "fit");
    assertEquals(5, Cli.number(summary, "/units"));
    assertTrue(Cli.number(summary, "/d_p_ratio") < 1);
    Cli.ok(
        folder, "simulate lif --weights @fit/weights.npy --drive @fit/" + drive + " --out @again");
    SpikeTrains fitted = Recordings.read(folder.resolve("fit/spikes.csv"));
    SpikeTrains whole = Recordings.read(folder.resolve("again/spikes.csv"));
    assertEquals(5, fitted.units());
    assertBetween(6, whole.units(), 35);
    for (int unit = 0; unit < 5; unit++) {
      assertArrayEquals(whole.times(unit), fitted.times(unit));
    }
  }

  @Test
  @Tag("heavy")
  void aLongRealRecordingEndsInAdviceThatWorks() {
    String fit = "fit " + Fixtures.shared("formats/neuroscope");
    JsonNode bare = Cli.summary(folder, fit, "bare");
    assertEquals("failed", bare.path("trust").asText());
    String advice = "--hidden 400 --start 0s --stop 15s";
    assertTrue(bare.toString().contains(advice) && bare.toString().contains("--method glm"));
    JsonNode advised = Cli.summary(folder, fit + " " + advice, "advised");
    assertBetween(0, Cli.number(advised, "/d_p_ratio_to_constant_rate"), 0.25);
    assertEquals("doubtful", advised.path("trust").asText());
    assertTrue(advised.toString().contains("memorising"));
  }
}
