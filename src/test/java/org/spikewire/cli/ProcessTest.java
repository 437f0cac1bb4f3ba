package org.spikewire.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.spikewire.Fixtures;
import org.spikewire.io.output.FolderLock;
import org.spikewire.io.output.Json;

/** The launcher and signals, in real processes. */
@Tag("heavy")
@Timeout(900)
class ProcessTest {
  @TempDir Path folder;

  private Launcher launcher;

  @BeforeEach
  void build() throws IOException, InterruptedException {
    launcher = new Launcher(folder);
    launcher.run("--version", 0);
  }

  private Process start(String command) throws IOException {
    return launcher.start(command);
  }

  private void finish(Process process, int code) throws InterruptedException {
    launcher.finish(process, code);
  }

  private Path recipe(int trials) {
    return Fixtures.write(
        folder,
        "sweep.toml",
        "format_version = 1\ntrials = "
            + trials
            + "\n"
            + "discard = [\"drive.npy\"]\n"
            + "[[step]]\n"
            + "name = \"net\"\n"
            + "run = \"simulate lif --neurons 100 --steps 10000\"\n"
            + "[[step]]\n"
            + "name = \"stats\"\n"
            + "run = \"stats {net}/spikes.csv\"\n");
  }

  @Test
  void anotherCollectorAndAnAsciiLocale() throws IOException, InterruptedException {
    // The shell spells the name, since this process may have an ASCII locale too.
    String script =
        "f=\"$1/$(printf 'n\\303\\251.csv')\"; printf 'unit,time_s\\n1,0.5\\n' >\"$f\";"
            + " LC_ALL=C JAVA_OPTS=-XX:+UseG1GC \"$2\" info \"$f\"; code=$?; rm \"$f\"; exit $code";
    finish(launcher.start(List.of("sh", "-c", script, "sh", folder.toString()), ""), 0);
    assertTrue(launcher.log().contains("0.5 s"), launcher.log());
  }

  @Test
  void aRunInAnotherProcessIsKeptOut() throws IOException, InterruptedException {
    try (FolderLock held = FolderLock.take(folder.resolve("out"))) {
      launcher.run("stats datasets/lif-40/spikes.csv --out " + held.folder(), 2);
    }
    assertTrue(launcher.log().contains("another run"), launcher.log());
  }

  @Test
  void twentyKillsChangeNoResult() throws IOException, InterruptedException {
    String run = "run " + recipe(120) + " --out @";
    launcher.run(run + "calm", 0);
    Random random = new Random(1);
    for (int kill = 0; kill < 20; kill++) {
      Process sweep = start(run + "killed");
      // Waiting for one more trial makes each kill fall in the middle of the work, on any machine.
      Launcher.awaitTrials(
          folder.resolve("killed"),
          Launcher.trials(folder.resolve("killed")) + random.nextInt(2),
          sweep);
      Thread.sleep(random.nextInt(200));
      assertEquals(137, sweep.destroyForcibly().waitFor());
    }
    launcher.run(run + "killed", 0);
    assertEquals(
        Files.readString(folder.resolve("calm/results.csv")),
        Files.readString(folder.resolve("killed/results.csv")));
  }

  @Test
  void aDiskThatTakesNoMoreLeavesEarlierResultsWhole() throws IOException, InterruptedException {
    String run = "run " + recipe(2) + " --out @sweep";
    launcher.run(run, 0);
    String before = Files.readString(folder.resolve("sweep/results.csv"));
    finish(
        launcher.start(
            List.of("sh", "-c", "ulimit -f 100 && exec \"$@\"", "sh"), run + " --trials 4"),
        1);
    assertTrue(
        launcher.log().contains("could not be written") && !launcher.log().contains("\tat "),
        launcher.log());
    assertEquals(before, Files.readString(folder.resolve("sweep/results.csv")));
    launcher.run(run + " --trials 4", 0);
    assertTrue(Files.readString(folder.resolve("sweep/results.csv")).startsWith(before));
  }

  @Test
  void ctrlCKeepsTheBestWeightsAndResumeGoesOn() throws IOException, InterruptedException {
    String fit =
        "fit datasets/lif-40/spikes.csv --method pspm --drive datasets/lif-40/drive.json --out @fit"
            + " --epochs ";
    Process training = start(fit + "1000000");
    while (training.isAlive() && !Files.readString(folder.resolve("log")).contains("Training:")) {
      Thread.sleep(200);
    }
    assertEquals(
        0, new ProcessBuilder("sh", "-c", "kill -INT " + training.pid()).start().waitFor());
    finish(training, 1);
    JsonNode stopped = Json.read(folder.resolve("fit/summary.json"), 1);
    assertFalse(stopped.path("complete").asBoolean(true));
    assertTrue(Cli.number(stopped, "/d_p_ratio") < 1);
    finish(start(fit + (stopped.path("epochs_done").asInt() + 2) + " --resume"), 0);
    assertTrue(
        Cli.number(Json.read(folder.resolve("fit/summary.json"), 1), "/d_p_ratio")
            <= Cli.number(stopped, "/d_p_ratio"));
  }

  @Test
  void theReadmesCommandsEndInAReport() throws IOException, InterruptedException {
    List<String> commands =
        Files.readAllLines(Path.of("README.md")).stream()
            .filter(line -> line.startsWith("./spikewire "))
            .toList();
    assertFalse(commands.isEmpty());
    for (String command : commands) {
      finish(start(command.substring("./spikewire ".length()).replace("out/", "@")), 0);
      List<String> lines = Files.readAllLines(folder.resolve("log"));
      assertTrue(
          lines.get(lines.size() - 1).endsWith("report.html")
              && Files.exists(Path.of(lines.get(lines.size() - 1))),
          lines.toString());
    }
  }
}
