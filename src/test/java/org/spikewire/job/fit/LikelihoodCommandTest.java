package org.spikewire.job.fit;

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
import org.junit.jupiter.params.provider.CsvSource;
import org.spikewire.Progress;
import org.spikewire.cli.Cli;
import org.spikewire.infer.Trains;
import org.spikewire.io.data.MatrixFiles;
import org.spikewire.io.numpy.NpyContent;
import org.spikewire.io.output.SpikeContent;
import org.spikewire.network.lif.GaussianDrive;

class LikelihoodCommandTest {
  @TempDir Path folder;

  @Test
  @Tag("heavy")
  void isTheDefaultWithADriveAndPredictsHeldOutSpikes() throws IOException {
    Cli.ok(folder, "simulate lif --neurons 30 --steps 8000 --connectivity 0.5 --out @a");
    Cli.ok(folder, "simulate lif --weights @a/weights.npy --steps 8000 --seed 2 --out @b");
    String fit = "fit @a/spikes.csv --drive @a/drive.npy ";
    JsonNode summary =
        Cli.summary(
            folder,
            fit + "--trial @b/spikes.csv @b/drive.json --truth @a/weights.npy --holdout 0.25",
            "fit");
    assertEquals("likelihood", summary.path("method").asText());
    assertEquals(2, Cli.number(summary, "/trials"));
    assertEquals(0, Cli.number(summary, "/training/fitted/d_p"));
    assertTrue(
        Cli.number(summary, "/holdout/conditioned/fitted/d_p")
            < 0.3 * Cli.number(summary, "/holdout/conditioned/naive/d_p"));
    assertBetween(0.85, Cli.number(summary, "/detection/average_precision"), 1);
    assertEquals(
        30, MatrixFiles.read(folder.resolve("fit/standard_errors.npy"), Progress.NONE).rows());
    assertEquals(1 + 30 * 29, Files.readAllLines(folder.resolve("fit/edges.csv")).size());
    assertEquals("good", summary.path("trust").asText());
    Cli.refused(folder, fit + "--method glue --out @bad", "one of pspm, likelihood");
    Cli.refused(folder, fit + "--epochs 3 --out @bad", "--method pspm");
    Cli.refused(folder, fit + "--method pspm --estimate-tau --out @bad", "--method likelihood");
    assertTrue(
        Cli.summary(folder, fit + "--tau 40ms", "slow")
            .path("notes")
            .toString()
            .contains("--estimate-tau"));
  }

  /** The check sees no truth; the coverage, which does, says whether the allowance was right. */
  @Test
  @Tag("heavy")
  void hiddenNeuronsShowInTheResiduals() {
    theResidualsShowAFaultAndTheIntervalsHold("--neurons 60 --observed 0.25", "doubtful", 0.85, 1);
  }

  @Tag("heavy")
  @ParameterizedTest
  @CsvSource({
    "--neurons 20 --noise 0.1mV, good, 0.88, 1",
    "--neurons 60 --jitter 1ms, doubtful, 0.85, 1"
  })
  void theResidualsShowAFaultAndTheIntervalsHold(
      String flaw, String trust, double least, double most) {
    Cli.ok(folder, "simulate lif --steps 12000 --seed 5 --out @a " + flaw);
    String fit = "fit @a/spikes.csv --drive @a/drive.npy --holdout 0.2";
    assertEquals(trust, Cli.summary(folder, fit, "blind").path("trust").asText());
    assertBetween(
        least,
        Cli.number(
            Cli.summary(folder, fit + " --truth @a/weights.npy", "scored"), "/interval_coverage"),
        most);
  }

  @Test
  void theMethodsSayWhatWasGivenAndWhatWasEstimated() throws IOException {
    Cli.ok(folder, "simulate lif --neurons 6 --steps 1500 --out @a");
    String fit = "fit @a/spikes.csv --drive @a/drive.npy ";
    Cli.ok(folder, fit + "--out @plain");
    Cli.ok(
        folder,
        fit
            + "--inhibitory @a/inhibitory.txt --noise 0.1mV --estimate-tau --holdout 0.2 --out"
            + " @told");
    String plain = Files.readString(folder.resolve("plain/report.html"));
    String told = Files.readString(folder.resolve("told/report.html"));
    for (String words : List.of("among 6 units", "4.5 s", "estimated at 0 mV", "was inferred")) {
      assertTrue(plain.contains(words), words);
    }
    for (String words :
        List.of("set to 0.1 mV", "which was given", "that start", "time after it")) {
      assertTrue(told.contains(words) && !plain.contains(words), words);
    }
  }

  @Test
  void aSilentNeuronGetsItsPriorAndIsMarked() throws IOException {
    double[][] drive = GaussianDrive.uniform(1, 4000, 12, 250, 100).drive().sample(4000);
    Arrays.stream(drive).forEach(row -> row[4] = 0);
    write(folder, "drive.npy", NpyContent.matrix(drive));
    Cli.ok(folder, "simulate lif --drive @drive.npy --out @a");
    assertEquals(
        "[\"4\"]",
        Cli.summary(folder, "fit @a/spikes.csv --drive @drive.npy", "fit")
            .path("silent_units")
            .toString());
    List<String> marked =
        Files.readAllLines(folder.resolve("fit/edges.csv")).stream()
            .filter(row -> row.endsWith(",prior"))
            .toList();
    assertEquals(22, marked.size());
    assertEquals(
        1,
        marked.stream()
            .filter(row -> row.startsWith("4,"))
            .map(row -> row.split(",", -1)[2])
            .distinct()
            .count());
  }

  @Test
  @Tag("heavy")
  void withoutADriveItSaysWhatThatLimits() {
    write(folder, "a.npz", SpikeContent.npz(new Trains(1, 200).modulated(5).build()));
    assertTrue(
        Cli.summary(folder, "fit @a.npz --method likelihood --holdout 0.2", "fit")
            .path("notes")
            .toString()
            .contains("common factor"));
    write(folder, "few.csv", "unit,time_s\n1,0\n2,0.7\n");
    assertBetween(
        0,
        Cli.number(
            Cli.summary(folder, "fit @few.csv --method likelihood", "few"), "/determined_share"),
        0.5);
  }
}
