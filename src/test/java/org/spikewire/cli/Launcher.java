package org.spikewire.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.spikewire.io.input.InputFiles;

/**
 * Runs {@code ./spikewire} in real processes; each {@code @} in a command stands for the folder.
 */
record Launcher(Path folder) {
  Process start(String command) throws IOException {
    // A shell that started this test in the background leaves SIGINT ignored; env undoes that.
    return start(List.of("env", "--default-signal=INT"), command);
  }

  Process start(List<String> wrapper, String command) throws IOException {
    List<String> words = new ArrayList<>(wrapper);
    words.add("./spikewire");
    Arrays.stream(command.split(" ", -1))
        .map(word -> word.replace("@", folder + "/"))
        .forEach(words::add);
    return new ProcessBuilder(words)
        .redirectErrorStream(true)
        .redirectOutput(folder.resolve("log").toFile())
        .start();
  }

  String log() {
    return InputFiles.reading(folder, () -> Files.readString(folder.resolve("log")));
  }

  void finish(Process process, int code) throws InterruptedException {
    assertEquals(code, process.waitFor(), this::log);
  }

  void run(String command, int code) throws IOException, InterruptedException {
    finish(start(command), code);
  }

  /** Counts the finished trials of a sweep. */
  static long trials(Path sweep) {
    return Stream.ofNullable(sweep.resolve("trials").toFile().listFiles())
        .flatMap(Arrays::stream)
        .filter(trial -> Files.exists(trial.toPath().resolve("trial.json")))
        .count();
  }

  static void awaitTrials(Path sweep, long count, Process running) throws InterruptedException {
    while (running.isAlive() && trials(sweep) < count) {
      Thread.sleep(10);
    }
  }
}
