package org.spikewire.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.spikewire.io.Json;

/** The launcher and signals, in real processes. */
@Tag("heavy")
@Timeout(900)
class ProcessTest {
  @TempDir Path folder;

  private Process start(String command) throws IOException {
    // A shell that started this test in the background leaves SIGINT ignored; env undoes that.
    List<String> words = new ArrayList<>(List.of("env", "--default-signal=INT", "./spikewire"));
    Arrays.stream(command.split(" ", -1))
        .map(word -> word.replace("@", folder + "/"))
        .forEach(words::add);
    return new ProcessBuilder(words)
        .redirectErrorStream(true)
        .redirectOutput(folder.resolve("log").toFile())
        .start();
  }

  private void finish(Process process, int code) throws IOException, InterruptedException {
    assertEquals(code, process.waitFor(), Files.readString(folder.resolve("log")));
  }

  @Test
  void ctrlCKeepsTheBestWeightsAndResumeGoesOn() throws IOException, InterruptedException {
    String fit =
        "fit datasets/lif-40/spikes.csv --method pspm --drive datasets/lif-40/drive.json --out @fit"
            + " --epochs ";
    finish(start("--version"), 0);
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
