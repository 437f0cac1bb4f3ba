package org.spikewire.job.reservoir;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.spikewire.Fixtures.assertBetween;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spikewire.Fixtures;
import org.spikewire.cli.Cli;
import org.spikewire.train.reservoir.Systems;

/** What the default options reach. */
@Tag("heavy")
class DefaultsTest {
  @TempDir Path folder;

  private JsonNode run(String options, String name) {
    return Cli.summary(folder, "reservoir " + options, name);
  }

  @ParameterizedTest
  @CsvSource({
    "santafe_laser.npy, nrmse, 0.09, 0.05",
    "mackey-glass.npy --horizon 10, nrmse, 0.01, 0.00015",
    "mackey-glass.npy --horizon 84, nrmse, 0.10, 0.02",
    "narma10-input.npy --targets %/narma10-target.npy, nrmse, 0.30, 0.17",
    "narma10-input.npy, memory_capacity, 20, 28",
    "lorenz.npy --holdout 0.444 --generate 1500 --lyapunov 0.018112, valid_lyapunov_times, 2, 10",
    "vowels-train.csv --test %/vowels-test.csv, accuracy, 0.98, 0.99",
    "GunPoint_TRAIN.ts --test %/GunPoint_TEST.ts, accuracy, 0.96, 0.98",
    "ArrowHead_TRAIN.ts --test %/ArrowHead_TEST.ts, accuracy, 0.75, 0.85"
  })
  void theStandardTasks(String task, String key, double spiking, double rate) {
    String options = ("--train %/" + task).replace("%", Fixtures.shared("series").toString());
    Map.of("spiking", spiking, "rate", rate)
        .forEach(
            (kind, bound) -> {
              double found = Cli.number(run(options + " --kind " + kind, kind), "/" + key);
              assertTrue(
                  key.equals("nrmse") ? found <= bound : found >= bound, kind + ": " + found);
            });
  }

  @Test
  void spikePatternsAreToldApartByTheirTimingAlone() {
    Fixtures.write(folder, "timed.csv", Systems.timedPatterns(200, 1, false));
    Fixtures.write(folder, "timed-test.csv", Systems.timedPatterns(200, 2, false));
    Fixtures.write(folder, "shuffled.csv", Systems.timedPatterns(200, 1, true));
    Fixtures.write(folder, "shuffled-test.csv", Systems.timedPatterns(200, 2, true));
    assertBetween(
        0.9, Cli.number(run("--train @timed.csv --test @timed-test.csv", "timed"), "/accuracy"), 1);
    JsonNode shuffled = run("--train @shuffled.csv --test @shuffled-test.csv", "shuffled");
    assertBetween(0.16, Cli.number(shuffled, "/accuracy"), 0.34);
    assertEquals("failed", shuffled.path("trust").asText());
    assertBetween(
        0.16,
        Cli.number(run("--model @timed --test @shuffled-test.csv", "later"), "/accuracy"),
        0.34);
  }

  @ParameterizedTest
  @CsvSource({
    "series_gap/nan.csv, /nrmse, 0, 0.02",
    "series_month/month.csv, /nrmse, 0, 0.01",
    "series_newest_first/date_desc.csv, /nrmse, 0, 0.01",
    "series_number_each/seqreg.csv, /nrmse, 0, 0.2",
    "series_row_each/wide.csv, /accuracy, 0.95, 1",
    "series_scales/scales.csv, /channels/1/nrmse, 0.95, 1.1",
    "series_spike_events/ev-train.csv, /accuracy, 0.9, 1",
    "series_spike_hdf5/shd.h5, /accuracy, 0.9, 1",
    "series_unix_time/unix.csv, /nrmse, 0.95, 1.1"
  })
  void filesAsPeopleHaveThem(String file, String key, double least, double most) {
    assertBetween(
        least, Cli.number(run("--train " + Fixtures.shared("cases/" + file), "out"), key), most);
  }

  @Test
  void threadsChangeNothingEvenWithJitter() throws IOException {
    Fixtures.write(folder, "timed.csv", Systems.timedPatterns(40, 1, false));
    String options = "--train @timed.csv --test @timed.csv --neurons 60 --jitter 0.5ms --threads ";
    run(options + 1, "one");
    run(options + 3, "three");
    assertEquals(
        -1,
        Files.mismatch(
            folder.resolve("one/predictions.npy"), folder.resolve("three/predictions.npy")));
  }
}
