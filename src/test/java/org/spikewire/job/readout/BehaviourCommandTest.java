package org.spikewire.job.readout;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.spikewire.Fixtures.assertBetween;
import static org.spikewire.Fixtures.write;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spikewire.Fixtures;
import org.spikewire.Progress;
import org.spikewire.cli.Cli;
import org.spikewire.io.data.MatrixFiles;
import org.spikewire.io.output.SpikeContent;
import org.spikewire.support.Numbers;
import org.spikewire.train.decoding.Animals;
import org.spikewire.train.decoding.BehaviourDecoder;

/** Decoding behaviour from the command line. */
class BehaviourCommandTest {
  private static final String STORED = "src/test/resources/stored/behaviour-v1";

  @TempDir Path folder;

  private void save(Animals animal) {
    write(folder, "r.npz", SpikeContent.npz(animal.spikes()));
    write(folder, "b.csv", animal.csv());
  }

  /** Both were fitted with --bin 200ms to Animals.heading(60, 1). */
  @ParameterizedTest
  @ValueSource(strings = {"ridge", "bayes"})
  void aDecoderOfVersion1PredictsAsItDid(String method) {
    save(Animals.heading(20, 2));
    JsonNode summary =
        Cli.summary(
            folder,
            "readout predict " + STORED + "/" + method + " --recording @r.npz --behaviour @b.csv",
            "again");
    assertBetween(0.8, Cli.number(summary, "/columns/angle/r2"), 1);
    Fixtures.assertClose(
        MatrixFiles.read(Path.of(STORED, method, "intervals.csv"), Progress.NONE).toArray(),
        MatrixFiles.read(folder.resolve("again/intervals.csv"), Progress.NONE).toArray(),
        1e-6);
  }

  @Test
  @Tag("heavy")
  void trialsKeepTheirOwnClocks() throws IOException {
    Animals rat = Animals.heading(120, 1);
    StringBuilder spikes = new StringBuilder("trial,unit,time_s\n");
    for (int unit = 0; unit < rat.spikes().units(); unit++) {
      for (double time : rat.spikes().times(unit)) {
        spikes.append((int) (time / 3) + "," + unit + "," + time % 3 + "\n");
      }
    }
    StringBuilder angles = new StringBuilder("trial,time_s,angle\n");
    for (double time : rat.behaviour().times()) {
      angles.append((int) (time / 3) + "," + time % 3 + "," + rat.behaviour().at(0, time) + "\n");
    }
    write(folder, "r.csv", spikes.toString());
    write(folder, "trials.csv", angles.toString());
    write(folder, "b.csv", rat.csv());
    JsonNode fit =
        Cli.summary(
            folder,
            "readout fit --recording @r.csv --behaviour @trials.csv --circular angle",
            "model");
    assertBetween(0.95, Cli.number(fit, "/columns/angle/r2"), 1);
    List<String> lines = Files.readAllLines(folder.resolve("model/predictions.csv"));
    assertEquals("trial,time_s,angle", lines.get(0));
    assertTrue(lines.get(lines.size() - 1).startsWith("39,2.9"), lines.get(lines.size() - 1));
    Cli.refused(
        folder, "readout fit --recording @r.csv --behaviour @b.csv --out @bad", "column trial");
  }

  @Test
  @Tag("heavy")
  void gapsInEitherFileAreLeftOut() throws IOException {
    Animals rat = Animals.heading(120, 1);
    save(rat);
    write(folder, "b.csv", rat.csv().replaceAll("(?m)^(2\\d\\.\\d+),.*$", "$1,"));
    write(folder, "e.csv", "start_s,stop_s\n0,50\n70,120\n");
    JsonNode fit =
        Cli.summary(
            folder, "readout fit --recording @r.npz --behaviour @b.csv --epochs @e.csv", "model");
    assertEquals(90, Cli.number(fit, "/trained_s"), 0.2);
    assertBetween(0.95, Cli.number(fit, "/columns/angle/r2"), 1);
    Cli.ok(folder, "readout predict @model --recording @r.npz --start 20 --stop 30 --out @gap");
    assertEquals("time_s,angle", Files.readAllLines(folder.resolve("gap/predictions.csv")).get(0));
    double[][] rows =
        MatrixFiles.read(folder.resolve("gap/predictions.csv"), Progress.NONE).toArray();
    double[] errors =
        Arrays.stream(rows)
            .mapToDouble(
                row -> Math.abs(Math.IEEEremainder(row[1] - rat.behaviour().at(0, row[0]), 360)))
            .toArray();
    assertBetween(0, Numbers.median(errors), 10);
  }

  @Test
  @Tag("heavy")
  void theLinearTrack() {
    JsonNode fit =
        Cli.summary(
            folder,
            "readout fit --start 4430 --stop 5350 --recording "
                + Fixtures.shared("formats/matlab/nested-cells.mat")
                + " --behaviour "
                + Fixtures.shared("real/linear-track/position.csv"),
            "model");
    assertBetween(0.9, Cli.number(fit, "/columns/x/r2"), 1);
    assertBetween(0, Cli.number(fit, "/columns/x/median_error"), 12);
  }

  @Test
  void badInputGetsOneMessage() {
    Animals rat = Animals.heading(20, 1);
    save(rat);
    write(folder, "late.csv", "time_s,x\n500,1\n501,2\n");
    write(
        folder,
        "still.csv",
        rat.csv().replaceAll("(?m)(\\d)$", "$1,5").replace("angle", "angle,z"));
    write(folder, BehaviourDecoder.FILE, "cut short");
    String fit = "readout fit --out @bad --recording @r.npz ";
    Cli.refused(folder, fit + "--behaviour @late.csv", "500 s to 501 s", "one clock");
    Cli.refused(folder, fit + "--behaviour @still.csv", "z never changes", "--columns");
    Cli.refused(folder, fit + "--behaviour @b.csv --bin 5s", "too little", "--bin");
    Cli.refused(folder, fit + "--behaviour @b.csv --method pinv", "--decoder");
    Cli.refused(folder, fit + "--causal", "needs --behaviour");
    Cli.refused(folder, "readout fit --out @bad --behaviour @b.csv", "needs --recording");
    Cli.refused(folder, "readout predict @. --recording @r.npz --out @bad", BehaviourDecoder.FILE);
  }
}
