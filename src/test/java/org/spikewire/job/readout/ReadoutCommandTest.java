package org.spikewire.job.readout;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.spikewire.Fixtures.assertBetween;
import static org.spikewire.Fixtures.normal;
import static org.spikewire.Fixtures.write;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spikewire.cli.Cli;
import org.spikewire.infer.Trains;
import org.spikewire.io.numpy.NpyContent;
import org.spikewire.io.output.SpikeContent;
import org.spikewire.support.Numbers;

class ReadoutCommandTest {
  @TempDir Path folder;

  /** DL4J takes tens of seconds for a fit, however small the data. */
  @Test
  @Tag("heavy")
  void aMultilayerReadoutClassifiesAndPredictsLikeTheOthers(@TempDir Path other)
      throws IOException {
    classifiesSortedTextLabelsAndPredictsTheSameAfterLoading("mlp");
    folder = other;
    predictsByTheColumnsNames("mlp");
  }

  @ParameterizedTest
  @ValueSource(strings = {"ridge", "pinv", "rls"})
  void classifiesSortedTextLabelsAndPredictsTheSameAfterLoading(String method) throws IOException {
    double[][] states = normal(150, 4, 1);
    List<String> labels = List.of("<b>", "=big cat", "dog");
    IntStream.range(0, 150).forEach(i -> states[i][i / 50] += 7);
    write(folder, "x.npy", NpyContent.matrix(states));
    write(
        folder,
        "y.csv",
        "label\n"
            + IntStream.range(0, 150)
                .mapToObj(i -> labels.get(i / 50) + "\n")
                .collect(Collectors.joining()));
    JsonNode fit =
        Cli.summary(
            folder, "readout fit --states @x.npy --targets @y.csv --method " + method, "model");
    assertEquals("[[10,0,0],[0,10,0],[0,0,10]]", fit.path("confusion").toString());
    JsonNode again =
        Cli.summary(folder, "readout predict @model --states @x.npy --targets @y.csv", "again");
    assertEquals(Cli.number(fit, "/training/squared_error"), Cli.number(again, "/squared_error"));
    assertEquals(
        "50,'=big cat", Files.readAllLines(folder.resolve("again/predictions.csv")).get(51));
  }

  @Test
  @Tag("heavy")
  void aMultilayerReadoutShowsWhatALinearOneLeaves() {
    double[][] states = normal(600, 2, 1);
    write(
        folder,
        "x.npy",
        NpyContent.matrix(
            Arrays.stream(states)
                .map(row -> new double[] {1e6 + row[0], 1e-3 * row[1]})
                .toArray(double[][]::new)));
    write(
        folder,
        "y.npy",
        NpyContent.vector(Numbers.tabulate(600, i -> 50 + 9 * states[i][0] * states[i][1])));
    JsonNode fit =
        Cli.summary(folder, "readout fit --states @x.npy --targets @y.npy --method mlp", "model");
    assertBetween(0, Cli.number(fit, "/nrmse"), 0.2);
    assertBetween(0.9, Cli.number(fit, "/linear/nrmse"), 1.2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"ridge", "pinv", "rls"})
  void predictsByTheColumnsNames(String method) throws IOException {
    double[][] states = normal(40, 2, 1);
    for (int first = 0; first < 2; first++) {
      int k = first;
      write(
          folder,
          k + ".csv",
          (k == 0 ? "a,b\n" : "b,a\n")
              + Arrays.stream(states)
                  .map(row -> row[k] + "," + row[1 - k] + "\n")
                  .collect(Collectors.joining()));
    }
    write(folder, "y.npy", NpyContent.vector(Numbers.column(states, 0)));
    Cli.ok(folder, "readout fit --states @0.csv --targets @y.npy --out @model --method " + method);
    Cli.ok(folder, "readout predict @model --states @0.csv --out @same");
    Cli.ok(folder, "readout predict @model --states @1.csv --out @swapped");
    assertEquals(
        -1,
        Files.mismatch(
            folder.resolve("same/predictions.npy"), folder.resolve("swapped/predictions.npy")));
  }

  @Test
  void decodesEventsFromARecording() {
    Trains trains = new Trains(1, 200).background(4, 5);
    StringBuilder events = new StringBuilder("Stimulus;Time (ms)\n");
    for (int k = 1; k < 100; k++) {
      trains.add(k % 2 == 0 ? "0" : "1", new Random(k).doubles(9, 2.0 * k + 0.05, 2.0 * k + 0.2));
      events.append(k % 2 == 0 ? "left;" : "right;").append(2000 * k).append('\n');
    }
    write(folder, "r.npz", SpikeContent.npz(trains.build()));
    write(folder, "e.csv", events.toString());
    write(folder, "late.csv", "time_s\n5000\n6000\n");
    assertEquals(
        1,
        Cli.number(
            Cli.summary(
                folder,
                "readout fit --recording @r.npz --events @e.csv --to 300ms --bins 2",
                "model"),
            "/accuracy"));
    assertEquals(
        1,
        Cli.number(
            Cli.summary(
                folder, "readout predict @model --recording @r.npz --events @e.csv", "again"),
            "/accuracy"));
    Cli.refused(
        folder,
        "readout predict @model --recording @r.npz --events @late.csv --out @bad",
        "outside the recording");
  }

  @Test
  void fewTrialsAreCrossValidatedAndTestedAgainstChance() {
    write(folder, "x.npy", NpyContent.matrix(normal(36, 20, 2)));
    write(folder, "y.csv", "label\n" + "a\nb\n".repeat(18));
    JsonNode fit = Cli.summary(folder, "readout fit --states @x.npy --targets @y.csv", "model");
    assertEquals("failed", fit.path("trust").asText());
    assertBetween(0.05, Cli.number(fit, "/p_value"), 1);
    assertEquals(18, Cli.number(fit, "/confusion/0/0") + Cli.number(fit, "/confusion/0/1"));
    assertBetween(
        Cli.number(fit, "/worst_division/accuracy"),
        Cli.number(fit, "/accuracy"),
        Cli.number(fit, "/best_division/accuracy"));
    assertTrue(fit.has("holdout") && fit.has("leave_one_out"));
  }

  @Test
  void badInputGetsOneMessage() {
    write(folder, "x.npy", NpyContent.matrix(normal(20, 3, 1)));
    write(folder, "wide.npy", NpyContent.matrix(normal(20, 4, 1)));
    write(folder, "short.npy", NpyContent.matrix(normal(19, 1, 1)));
    write(folder, "nan.npy", NpyContent.matrix(new double[][] {{1, 2}, {3, Double.NaN}}));
    write(folder, "y.csv", "y\n0.5\n1.5\nn/a\n2.5\n");
    Cli.refused(
        folder,
        "readout fit --states @nan.npy --targets @x.npy --out @bad",
        "nan.npy",
        "[1, 1]",
        "NaN");
    Cli.refused(
        folder,
        "readout fit --states @x.npy --targets @short.npy --out @bad",
        "20 rows",
        "19 targets");
    Cli.refused(folder, "readout fit --states @x.npy --targets @y.csv --out @bad", "line 4");
    Cli.refused(
        folder, "readout fit --states @x.npy --targets @x.npy --beta -1 --out @bad", "--beta");
    Cli.refused(folder, "readout fit --states @x.npy --out @bad", "--targets");
    Cli.summary(folder, "readout fit --states @x.npy --targets @wide.npy", "model");
    Cli.refused(
        folder,
        "readout predict @model --states @wide.npy --out @bad",
        "4 columns",
        "trained on 3");
    Cli.refused(folder, "readout predict @x.npy --states @x.npy --out @bad", "no model");
    assertFalse(Files.exists(folder.resolve("bad")));
  }
}
