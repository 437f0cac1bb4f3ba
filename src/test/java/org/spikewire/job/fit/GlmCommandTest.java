package org.spikewire.job.fit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.spikewire.cli.Cli.number;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spikewire.Fixtures;
import org.spikewire.cli.Cli;
import org.spikewire.io.Recordings;
import org.spikewire.io.numpy.NpyArray;
import org.spikewire.io.output.SpikeContent;
import org.spikewire.spikes.SpikeTrains;
import org.spikewire.train.glm.KnownGlm;

/** {@code fit --method glm}, {@code predict} and {@code simulate model}. */
class GlmCommandTest {
  /**
   * A network with every kind of term and a correction, as the format's first version stored it.
   */
  private static final Path STORED = Fixtures.resource("stored/glm-v1");

  private static final String MODEL = STORED.resolve("model.npz").toString();
  private static final String RECORDING = STORED.resolve("spikes.npz").toString();

  @TempDir Path folder;

  private double[][] rates(String name) {
    return NpyArray.open(folder.resolve(name).resolve("rates.npy")).matrix().toArray();
  }

  private double[][] predict(String arguments) {
    Cli.ok(folder, "predict " + MODEL + " " + arguments + " --overwrite --out @p");
    return rates("p");
  }

  @Test
  void aStoredModelPredictsAsItDid() {
    double[][] expected = NpyArray.open(STORED.resolve("rates.npy")).matrix().toArray();
    Fixtures.assertClose(expected, predict(RECORDING + " --start 100 --stop 100.2"), 1e-3);
  }

  @Test
  @Tag("heavy")
  void storedProgressIsResumed() throws IOException {
    Path out = Files.createDirectory(folder.resolve("model"));
    Files.copy(STORED.resolve("unfinished-000000000.npz"), out.resolve("unfinished-000000000.npz"));
    String fit = "fit " + RECORDING + " --method glm --holdout ";
    Cli.refused(folder, fit + "0.3 --resume --out @model", "other settings");
    Cli.refused(folder, fit + "0.2 --out @model", "unfinished run");
    assertEquals(
        0.0490292,
        number(Cli.summary(folder, fit + "0.2 --resume", "model"), "/bits_per_spike"),
        1e-6);
  }

  @Test
  void noRateDependsOnItsOwnOrALaterStep() {
    SpikeTrains spikes = Recordings.read(Path.of(RECORDING));
    Map<String, double[]> changed = new HashMap<>();
    for (int unit = 0; unit < spikes.units(); unit++) {
      DoubleStream kept = Arrays.stream(spikes.times(unit)).filter(time -> time < 100.05);
      changed.put(
          spikes.names().get(unit),
          DoubleStream.concat(kept, DoubleStream.of(100.05, 100.0507, 101)).toArray());
    }
    Fixtures.write(
        folder, "changed.npz", SpikeContent.npz(SpikeTrains.of(changed, 0, spikes.stop())));
    double[][] before = predict(RECORDING + " --start 100 --stop 100.1");
    double[][] after = predict("@changed.npz --start 100 --stop 100.1");
    assertEquals(100, before.length);
    Fixtures.assertClose(Arrays.copyOf(before, 51), Arrays.copyOf(after, 51), 0);
    assertTrue(after[51][0] < before[51][0] / 2, "the next step hears of them");
    // The spikes before --start count, so a later start gives the same rows.
    Fixtures.assertClose(
        Arrays.copyOfRange(before, 30, 100),
        predict(RECORDING + " --start 100.03 --stop 100.1"),
        1e-3);
  }

  @Test
  void gapsAreNotPredicted() {
    Fixtures.write(folder, "epochs.csv", "start_s,stop_s\n0,100.01\n100.02,101\n");
    double[][] rates = predict(RECORDING + " --epochs @epochs.csv --start 100 --stop 100.03");
    assertArrayEquals(
        IntStream.range(10, 20).toArray(),
        IntStream.range(0, rates.length).filter(row -> Double.isNaN(rates[row][0])).toArray());
  }

  @Test
  void badInputGetsOneMessage() throws IOException {
    String fit = "fit " + RECORDING + " --out @bad";
    Cli.refused(folder, fit + " --nonlinear", "--nonlinear needs --method glm");
    Cli.refused(folder, fit + " --events e.csv", "--events needs --method glm");
    Cli.refused(folder, fit + " --method glm --tau 5ms", "--tau has no meaning");
    Cli.refused(folder, fit + " --method glm --holdout 1", "--holdout");
    Cli.refused(folder, fit + " --method glm --stop 0.2", "too little");
    Fixtures.write(folder, "late.csv", "time_s,x\n900,1\n901,2\n902,4\n");
    Cli.refused(folder, fit + " --method glm --behaviour @late.csv", "--behaviour runs from 900");
    Cli.refused(folder, fit + " --method glm --events @late.csv", "None of the --events");
    String predict = "predict --out @bad ";
    Cli.refused(folder, predict + RECORDING + " " + RECORDING, "no point-process network");
    Cli.refused(folder, predict + MODEL + " " + RECORDING + " --start 5 --stop 4", "--start");
    Cli.refused(
        folder, predict + MODEL + " " + RECORDING + " --behaviour @late.csv", "needs the columns");
    Fixtures.write(
        folder, "radians.csv", "time_s,x,y,heading,light\n1,1,1,0.1,1\n2,2,2,3,2\n3,1,3,6,1\n");
    Cli.refused(
        folder,
        predict + MODEL + " " + RECORDING + " --behaviour @radians.csv --circular heading",
        "was 360");
    Fixtures.write(folder, "other.csv", "unit,time_s\n0,1\n1,2\n2,3\n3,4\n");
    Cli.refused(folder, predict + MODEL + " @other.csv", "another recording", "--behaviour");
    Fixtures.write(folder, "names.csv", "unit,time_s\na,1\nb,2\n");
    Cli.refused(folder, predict + MODEL + " @names.csv", "the same units");
    Cli.refused(folder, "simulate model " + MODEL + " --duration 0 --out @bad", "--duration");
    byte[] bytes = Files.readAllBytes(Path.of(MODEL));
    Files.write(folder.resolve("cut.npz"), Arrays.copyOf(bytes, bytes.length / 2));
    Cli.refused(folder, "simulate model @cut.npz --out @bad", "cut.npz");
  }

  @Test
  @Tag("heavy")
  void aFitIsScoredSavedAndRun() throws IOException {
    SpikeTrains spikes =
        new KnownGlm(4, 15)
            .filter(0, 0, ms -> -5 * Math.exp(-ms / 4))
            .filter(0, 1, ms -> 2.5 * KnownGlm.alpha(ms - 1, 1))
            .input(2, time -> Math.sin(time))
            .run(300, 1);
    Fixtures.write(folder, "spikes.npz", SpikeContent.npz(spikes));
    Fixtures.write(
        folder,
        "behaviour.csv",
        IntStream.rangeClosed(0, 3001)
            .mapToObj(k -> k / 10.0 + "," + Math.sin(k / 10.0) + "," + Math.sin(k / 3.7) + "\n")
            .collect(Collectors.joining("", "time_s,<b>speed</b>,idle\n", "")));
    String fit = "fit @spikes.npz --method glm --behaviour @behaviour.csv";
    JsonNode summary = Cli.summary(folder, fit + " --holdout 0.2", "model");
    assertEquals("good", summary.path("trust").asText());
    assertEquals(1, number(summary, "/couplings_called_synapses"));
    assertTrue(summary.path("bits_of_variables").path("<b>speed</b>").asDouble() > 0.005);
    assertEquals(0, number(summary, "/bits_of_variables/idle"), 0.003);
    assertEquals(1, number(summary, "/simulation_without_homeostasis/share_keeping_rates"));
    assertTrue(
        Files.readAllLines(folder.resolve("model/couplings.csv")).get(1).matches("0,1,.*,1"));
    assertFalse(Files.readString(folder.resolve("model/report.html")).contains("<b>speed"));

    // The saved model never saw the last fifth, and its rates there give the reported score.
    JsonNode predicted = Cli.summary(folder, "predict @model @spikes.npz --start 240", "p");
    assertEquals("good", predicted.path("trust").asText());
    assertEquals(number(summary, "/bits_per_spike"), bitsPerSpike(rates("p"), spikes, 240), 1e-4);

    // By default the saved model is then fitted to all the time, and a prediction says so.
    assertEquals(
        number(summary, "/bits_per_spike"),
        number(Cli.summary(folder, fit, "all"), "/bits_per_spike"));
    assertTrue(
        Cli.ok(folder, "predict @all @spikes.npz --start 240 --out @q").out().contains("flatters"));

    Cli.summary(folder, "simulate model @model --duration 10min", "free");
    SpikeTrains free = Recordings.read(folder.resolve("free/spikes.csv"));
    assertEquals(spikes.rate(1), free.rate(1), 0.05 * spikes.rate(1));
  }

  private static double bitsPerSpike(double[][] rates, SpikeTrains spikes, double start) {
    double nats = 0;
    double count = 0;
    for (int unit = 0; unit < spikes.units(); unit++) {
      double constant = spikes.slice(0, start).rate(unit);
      for (double[] row : rates) {
        nats -= (row[unit] - constant) / 1000;
      }
      for (double time : spikes.slice(start, spikes.stop()).times(unit)) {
        nats += Math.log(rates[(int) (1000 * (time - start))][unit] / constant);
        count++;
      }
    }
    return nats / Math.log(2) / count;
  }

  @Test
  @Tag("heavy")
  void randomSpikesFailAndOddRecordingsFit() {
    SpikeTrains random = new KnownGlm(6, 10).run(120, 1);
    Fixtures.write(folder, "random.npz", SpikeContent.npz(random));
    JsonNode summary = Cli.summary(folder, "fit @random.npz --method glm --nonlinear", "random");
    assertEquals("failed", summary.path("trust").asText());
    assertEquals(0, number(summary, "/bits_per_spike"), 0.01);
    Map<String, double[]> odd =
        Map.of(
            "=silent", new double[0],
            "late", new double[] {110, 111},
            "clock", IntStream.range(0, 1200).mapToDouble(k -> k / 10.0).toArray(),
            "twin", random.times(0),
            "other twin", random.times(0));
    Fixtures.write(folder, "odd.npz", SpikeContent.npz(SpikeTrains.of(odd, 0, 121)));
    for (String options : new String[] {"--holdout 0", "--dt 100ms", "--units clock", "--stop 2"}) {
      Cli.summary(folder, "fit @odd.npz --method glm --overwrite " + options, "odd");
      Cli.summary(folder, "predict @odd @odd.npz --overwrite", "p");
      assertTrue(
          Arrays.stream(rates("p"))
              .flatMapToDouble(Arrays::stream)
              .allMatch(rate -> rate >= 0 && rate <= 1000));
    }
  }
}
