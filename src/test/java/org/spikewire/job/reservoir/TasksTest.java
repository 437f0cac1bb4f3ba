package org.spikewire.job.reservoir;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.spikewire.Fixtures.assertBetween;
import static org.spikewire.Fixtures.assertClose;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.IntFunction;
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
import org.spikewire.io.numpy.NpyContent;
import org.spikewire.linalg.MatrixView;
import org.spikewire.support.Numbers;
import org.spikewire.train.readout.StoredReadout;
import org.spikewire.train.reservoir.Systems;

/** Each task of {@code reservoir} on a user's data, on small networks. */
class TasksTest {
  private static final double[] INPUT = Numbers.column(Fixtures.normal(500, 1, 1), 0);

  @TempDir Path folder;

  private JsonNode run(String options, String name) {
    return Cli.summary(folder, "reservoir " + options, name);
  }

  private double[][] array(String name) {
    return MatrixFiles.read(folder.resolve(name), Progress.NONE).toArray();
  }

  private void table(String name, String header, int rows, IntFunction<String> row) {
    Fixtures.write(
        folder,
        name,
        IntStream.range(0, rows)
            .mapToObj(row)
            .collect(Collectors.joining("\n", header + "\n", "\n")));
  }

  private void vector(String name, double[] values) {
    Fixtures.write(folder, name, NpyContent.vector(values));
  }

  private static double product(int t) {
    return t < 2 ? 0 : INPUT[t] * INPUT[t - 2];
  }

  @ParameterizedTest
  @ValueSource(strings = {"spiking", "rate"})
  void mapsAnInputToTargetsAndExportsWhatTheReadoutSaw(String kind) {
    vector("u.npy", INPUT);
    table("y.csv", "time,y", 500, t -> t + "," + (t == 450 ? "" : product(t)));
    JsonNode summary =
        run("--train @u.npy --targets @y.csv --neurons 60 --states --kind " + kind, "model");
    assertBetween(0, Cli.number(summary, "/nrmse"), 0.3);
    assertBetween(0.9, Cli.number(summary, "/plain_lags/nrmse"), 1.2);
    assertBetween(0.7, Cli.number(summary, "/error_cut"), 1);
    assertEquals("good", summary.path("trust").asText());
    double[][] read =
        StoredReadout.read(folder.resolve("model"))
            .predict(MatrixView.of("", array("model/states.npy")));
    assertEquals(array("model/predictions.npy")[499][0], read[499][0], 1e-6);
    run("--model @model --test @u.npy --targets @y.csv", "later");
    assertClose(array("model/predictions.npy"), array("later/predictions.npy"), 0);
  }

  @Test
  void generatesFromTheEndAndPredictsAContinuationFromItsFirstFrame() {
    double[] henon = Systems.henon(700);
    vector("train.npy", Arrays.copyOf(henon, 500));
    vector("test.npy", Arrays.copyOfRange(henon, 500, 700));
    JsonNode summary =
        run(
            "--train @train.npy --test @test.npy --kind rate --neurons 60 --generate 60 --lyapunov"
                + " 0.42",
            "out");
    assertArrayEquals(
        Arrays.copyOfRange(henon, 500, 505),
        Arrays.copyOf(Numbers.flat(array("out/generated.npy")), 5),
        0.02);
    assertEquals(henon[501], array("out/predictions.npy")[0][0], 0.01);
    assertBetween(10, Cli.number(summary, "/valid_frames"), 59);
    assertEquals(
        0.42 * Cli.number(summary, "/valid_frames"),
        Cli.number(summary, "/valid_lyapunov_times"),
        1e-9);
    assertBetween(0, Cli.number(summary, "/plain_lags_valid_frames"), 2);
  }

  @Test
  void theWidestChannelHidesNoOther() {
    double[] henon = Systems.henon(500);
    table("two.csv", "wide,noise", 500, t -> 1e4 * henon[t] + "," + INPUT[t]);
    JsonNode summary = run("--train @two.csv --kind rate --neurons 60", "out");
    assertBetween(0, Cli.number(summary, "/channels/0/nrmse"), 0.2);
    assertBetween(0.97, Cli.number(summary, "/channels/1/nrmse"), 1.1);
    assertBetween(0.68, Cli.number(summary, "/nrmse"), 0.8);
    assertEquals("doubtful", summary.path("trust").asText());
    assertTrue(summary.path("verdict").asText().contains("predicts noise no better"));
  }

  @Test
  void regressesANumberForEachOfAFewSequences() throws IOException {
    table(
        "waves.csv",
        "sequence,target,x",
        30 * 20,
        k -> {
          int sequence = k / 20;
          double frequency = 0.31 + 0.02 * sequence;
          return "s"
              + sequence
              + ","
              + frequency
              + ","
              + Math.sin(frequency * (k % 20) + 9 * INPUT[sequence]);
        });
    JsonNode summary = run("--train @waves.csv --neurons 30", "out");
    assertBetween(0, Cli.number(summary, "/nrmse"), 0.4);
    assertBetween(0, Cli.number(summary, "/p_value"), 0.01);
    assertTrue(
        Files.readString(folder.resolve("out/predictions.csv"))
            .startsWith("sequence,value\ns0,0."));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--train @u.npy --targets @short.npy | 99 rows, but the input has 500 frames",
        "--train @newest.csv --targets @u.npy | no times to follow",
        "--train @u.npy --generate 5 --horizon 2 | --generate feeds",
        "--train @u.npy --lyapunov 1 | needs --generate",
        "--train @u.npy --kind rate --gamma 3 | --kind adex",
        "--train @u.npy --kind rate --jitter 1ms | --kind spiking",
        "--train @u.npy --fix leak=0.5 | only reach, stretch",
        "--train @u.npy --kind rate --fix leak=2 | --fix leak must",
        "--train @u.npy --fix leek=1 | knows no setting leek",
        "--train @u.npy --bin 2ms | for spike patterns",
        "--train @u.npy --test @u.npy --test-targets @u.npy | forecasts its own input",
        "--train @u.npy --horizon 495 | only 0 targets",
        "--train @spikes.csv --test @u.npy | trained on spike patterns"
      })
  void refusesWhatDoesNotFit(String options, String part) {
    vector("u.npy", INPUT);
    vector("short.npy", Arrays.copyOf(INPUT, 99));
    table("newest.csv", "time,u", 500, t -> (500 - t) + "," + INPUT[t]);
    Fixtures.write(folder, "spikes.csv", Systems.timedPatterns(12, 1, false));
    Cli.refused(folder, "reservoir " + options + " --out @bad", part);
  }
}
