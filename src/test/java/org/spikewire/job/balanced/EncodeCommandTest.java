package org.spikewire.job.balanced;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.spikewire.Fixtures.assertBetween;
import static org.spikewire.Fixtures.write;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spikewire.Progress;
import org.spikewire.cli.Cli;
import org.spikewire.io.Recordings;
import org.spikewire.io.data.MatrixFiles;
import org.spikewire.io.numpy.NpyContent;
import org.spikewire.linalg.MatrixView;
import org.spikewire.spikes.SpikeTrains;
import org.spikewire.support.Numbers;
import org.spikewire.train.encoder.Design;

class EncodeCommandTest {
  private static final String OSCILLATOR =
      "encode --input @steps/signal.npy --dynamics datasets/balanced/oscillator.csv ";
  private static final String INTEGRATOR =
      "encode --input @steps/signal.npy --dynamics datasets/balanced/integrator.csv ";
  private static final String BOX = "encode --model box --weight-scale 1 ";
  private static final AtomicInteger RUNS = new AtomicInteger();

  @TempDir static Path folder;

  @BeforeAll
  static void signals() {
    Cli.summary(folder, "simulate signal --duration 2s", "steps");
    Cli.ok(
        folder,
        "simulate signal --kind hold --dimensions 2 --amplitude 3 --duration 1.5s --out @hold");
    Cli.ok(
        folder,
        "simulate signal --kind hold --dimensions 10 --amplitude 3 --duration 0.8s --out @wide");
  }

  private static JsonNode run(String command) {
    return Cli.summary(folder, command, "run" + RUNS.incrementAndGet());
  }

  @ParameterizedTest
  @CsvSource({
    "classic,0ms,0.9686",
    "local,0ms,0.9395",
    "population,0ms,0.9565",
    "local,1ms,0.98",
    "population,1ms,0.98",
    "local,5ms,0.9",
    "population,5ms,0.9"
  })
  @Tag("heavy")
  void computesTheOscillatorWithinItsBudget(String model, String delay, double least) {
    JsonNode summary = run(OSCILLATOR + "--model " + model + " --delay " + delay);
    assertBetween(least, Cli.number(summary, "/r2"), 1);
    assertBetween(0, Cli.number(summary, "/rate_hz"), 24);
    assertFalse(summary.path("ping_pong").asBoolean(true));
  }

  @ParameterizedTest
  @ValueSource(strings = {"--delay 1ms", "--all-spikes --weight-scale 0.1"})
  @Tag("heavy")
  void theClassicRulePingPongsWithoutInstantResets(String option) {
    JsonNode summary = run(OSCILLATOR + "--model classic " + option);
    assertTrue(Cli.number(summary, "/r2") < 0.9 && summary.path("ping_pong").asBoolean());
  }

  @ParameterizedTest
  @CsvSource({"classic,0ms,-1", "local,1ms,1", "population,1ms,1"})
  void likeNeuronsCorrelateByTheirRule(String model, String delay, int sign) {
    assertTrue(
        sign
                * Cli.number(
                    run(INTEGRATOR + "--neurons 40 --model " + model + " --delay " + delay),
                    "/similar_correlation")
            > 0.05);
  }

  @ParameterizedTest
  @ValueSource(strings = {"classic", "local", "population"})
  @Tag("heavy")
  void errorFallsAsOneOverNAndSilencingCostsLittle(String model) {
    String command = INTEGRATOR + "--spike-budget 3 --model " + model;
    double ratio =
        Cli.number(run(command + " --neurons 50"), "/rmse")
            / Cli.number(run(command + " --neurons 400"), "/rmse");
    // The slope on logarithmic axes; independent Poisson neurons would give 0.5.
    assertBetween(0.7, Math.log(ratio) / Math.log(8), 1.3);
    assertBetween(
        -0.01,
        Cli.number(
            run(INTEGRATOR + "--model " + model + " --silence 0.5 --among positive"), "/r2_lost"),
        0.01);
  }

  @Test
  void theEstimateIsTheDecodersReadoutOfTheSpikesEvenForARankDeficientDecoder() {
    write(folder, "flat.csv", "0.02,0.01,-0.03\n0.04,0.02,-0.06\n");
    write(
        folder,
        "line.npy",
        NpyContent.matrix(
            IntStream.range(0, 5000)
                .mapToObj(t -> new double[] {Math.sin(t / 500.0), 2 * Math.sin(t / 500.0)})
                .toArray(double[][]::new)));
    assertBetween(
        0.98,
        Cli.number(
            Cli.summary(
                folder, "encode --input @line.npy --decoder @flat.csv --spike-budget 500", "flat"),
            "/r2"),
        1);
    MatrixView decoder = MatrixFiles.read(folder.resolve("flat/decoder.npy"), Progress.NONE);
    SpikeTrains spikes = Recordings.read(folder.resolve("flat/spikes.csv"));
    double readout =
        IntStream.range(0, spikes.units())
            .mapToDouble(
                unit ->
                    decoder.get(1, Integer.parseInt(spikes.names().get(unit)))
                        * Arrays.stream(spikes.view(unit))
                            .map(time -> Math.exp(-10 * (0.4999 - time)))
                            .sum())
            .sum();
    assertEquals(
        readout,
        MatrixFiles.read(folder.resolve("flat/estimate.npy"), Progress.NONE).get(4999, 1),
        1e-9);
  }

  @Test
  @Tag("heavy")
  void theBoxHoldsTheReadoutForgivesDeathAndFeelsExcitation() {
    String command = BOX + "--input @hold/signal.npy --neurons 40 ";
    assertEquals(1, Cli.number(run(command), "/inside_share"));
    assertBetween(0.95, Cli.number(run(command + "--kill 0.5"), "/relative_performance"), 1.05);
    for (String box : List.of("", "--threshold 1 ")) {
      double excited = Cli.number(run(command + box + "--excite 1 --among busiest"), "/bias");
      assertBetween(box.isEmpty() ? 0.08 : 0.25, excited, 0.5);
      assertBetween(
          0, Cli.number(run(command + box + "--inhibit 1 --among busiest"), "/bias"), excited / 3);
    }
  }

  @Test
  @Tag("heavy")
  void bothRemediesStopPingPong() {
    String command = BOX + "--input @wide/signal.npy --neurons 100 --delay 1ms --remedy ";
    JsonNode plain = run(command + "none");
    assertTrue(plain.path("ping_pong").asBoolean());
    for (String remedy : List.of("widen", "prune")) {
      JsonNode mended = run(command + remedy);
      assertFalse(mended.path("ping_pong").asBoolean(true));
      assertTrue(
          Cli.number(mended, "/rate_hz") < Cli.number(plain, "/rate_hz") / 3
              && Cli.number(mended, "/rmse") < Cli.number(plain, "/rmse"));
    }
  }

  @Test
  @Tag("heavy")
  void theEndOfTheSignalIsScoredAndPlaysNoPartInTuning() {
    List<JsonNode> runs =
        DoubleStream.of(1, 20, 100)
            .mapToObj(
                louder -> {
                  write(
                      folder,
                      "end.npy",
                      NpyContent.vector(
                          Numbers.tabulate(
                              6000, t -> Math.sin(t * Math.PI / 1000) * (t < 4000 ? 1 : louder))));
                  return run("encode --input @end.npy --neurons 40 --model local");
                })
            .toList();
    assertEquals(
        runs.get(0).at("/settings/weight_scale"), runs.get(1).at("/settings/weight_scale"));
    assertEquals(
        List.of("good", "failed", "doubtful"),
        runs.stream().map(each -> each.path("trust").asText()).toList());
    assertTrue(Cli.number(runs.get(1), "/r2") < Cli.number(runs.get(1), "/whole_r2"));
    // A start a hundred times quieter is no guide, and the verdict owns up to tuning on all.
    assertEquals(6000, Cli.number(runs.get(2), "/tuned_steps"));
  }

  @Test
  void predictedRatesMeetSimulatedOnes() {
    assertBetween(
        0,
        Cli.number(
            run(
                "rates --decoder datasets/balanced/ring-16.csv --signals"
                    + " datasets/balanced/circle.csv --beta 0.01 --leak 10 --lose 3 --simulate 2s"),
            "/mean_error_hz"),
        1);
  }

  @Test
  @Tag("heavy")
  void learnsTheDecoderBack() {
    Cli.ok(folder, "simulate signal --kind sines --dimensions 2 --duration 6s --out @sines");
    Cli.ok(folder, "encode --input @sines/signal.npy --neurons 60 --out @net");
    JsonNode summary =
        run("learn-decoder @net/spikes.csv --signal @sines/signal.npy --truth @net/decoder.npy");
    assertBetween(0.99, Cli.number(summary, "/truth/ridge/decoder_correlation"), 1);
    assertBetween(0.98, Cli.number(summary, "/truth/pinv/connectivity_correlation"), 1);
    Cli.refused(
        folder,
        "learn-decoder @net/spikes.csv --signal @sines/signal.npy --dt 0.01ms --out @bad",
        "--dt");
  }

  @Test
  void badSettingsGetOneMessageAndOddSignalsNoNan() {
    write(folder, "unstable.csv", "1,-10\n10,1\n");
    write(folder, "oblong.csv", "1,2,3\n4,5,6\n");
    write(folder, "zeros.npy", NpyContent.matrix(new double[500][1]));
    Cli.refused(
        folder, "encode --input @steps/signal.npy --dynamics @unstable.csv --out @bad", "unstable");
    Cli.refused(
        folder, "encode --input @steps/signal.npy --dynamics @oblong.csv --out @bad", "square");
    Cli.refused(folder, OSCILLATOR + "--delay 0.25ms --out @bad", "multiple of --dt", "0.3ms");
    Cli.refused(folder, OSCILLATOR + "--alpha 3 --out @bad", "--model local");
    Cli.refused(
        folder,
        "rates --decoder @oblong.csv --signals @oblong.csv --beta 1 --out @bad",
        "3 dimensions");
    for (Design.Rule rule : Design.Rule.values()) {
      assertEquals(
          0,
          Cli.number(run("encode --input @zeros.npy --kill 0.5 --model " + rule), "/rmse"),
          1e-6);
    }
    assertTrue(
        run(OSCILLATOR + "--true-target").path("notes").toString().contains("true solution"));
  }
}
