package org.spikewire.job.fit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.spikewire.Fixtures.assertBetween;
import static org.spikewire.Fixtures.assertClose;
import static org.spikewire.Fixtures.write;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spikewire.Progress;
import org.spikewire.cli.Cli;
import org.spikewire.io.Recordings;
import org.spikewire.io.data.MatrixFiles;
import org.spikewire.io.data.WeightFiles;
import org.spikewire.io.input.InputFiles;
import org.spikewire.io.numpy.NpyContent;
import org.spikewire.io.output.SpikeContent;
import org.spikewire.spikes.SpikeTrains;
import org.spikewire.spikes.UnitNames;
import org.spikewire.support.Numbers;

class FitCommandTest {
  private static final String FIT = "fit @ref/spikes.csv --method pspm --drive @ref/drive.npy ";

  @TempDir static Path folder;

  @BeforeAll
  static void simulate() {
    Cli.summary(folder, "simulate lif --neurons 60 --steps 1000", "ref");
  }

  @Test
  void goesFromARecordingToAReport() throws IOException {
    JsonNode summary =
        Cli.summary(
            folder,
            FIT + "--inhibitory @ref/inhibitory.txt --truth @ref/weights.npy --holdout 0.3",
            "whole");
    assertBetween(0, Cli.number(summary, "/d_p_ratio"), 0.5);
    assertTrue(
        Cli.number(summary, "/holdout/fitted/d_p") > Cli.number(summary, "/training/fitted/d_p"));
    assertEquals(700, Cli.number(summary, "/training_steps"));
    assertEquals(30, Cli.number(summary, "/settings/tau_ms"));
    assertEquals(
        InputFiles.checksum(folder.resolve("ref/spikes.csv")),
        summary.at("/inputs/0/sha256").asText());
    List<String> names = UnitNames.numbered(0, 60);
    assertClose(
        WeightFiles.read(folder.resolve("whole/weights.npy"), names, Progress.NONE),
        WeightFiles.read(folder.resolve("whole/edges.csv"), names, Progress.NONE),
        0);

    Cli.ok(folder, "simulate lif --weights @whole/weights.npy --drive @ref/drive.npy --out @again");
    assertEquals(
        -1, Files.mismatch(folder.resolve("whole/spikes.csv"), folder.resolve("again/spikes.csv")));
  }

  @Test
  void neitherTheTruthNorHeldOutSpikesReachTheTrainer() throws IOException {
    SpikeTrains early = Recordings.read(folder.resolve("ref/spikes.csv")).slice(0, 2.9);
    write(folder, "early.csv", SpikeContent.csv(early, true));
    Cli.ok(folder, FIT + "--epochs 9 --holdout 0.3 --truth @ref/weights.npy --out @seen");
    Cli.ok(
        folder,
        "fit @early.csv --method pspm --drive @ref/drive.npy --epochs 9 --holdout 0.3 --out"
            + " @blind");
    assertEquals(
        -1,
        Files.mismatch(folder.resolve("seen/weights.npy"), folder.resolve("blind/weights.npy")));
  }

  @Test
  void withoutADriveItSaysSoAndStoresOne() throws IOException {
    Cli.summary(folder, "fit @ref/spikes.csv --method pspm --epochs 5", "undriven");
    assertTrue(
        Cli.page(folder.resolve("undriven/report.html"))
            .select(".caution")
            .text()
            .contains("not the circuit's synapses"));
    Cli.ok(
        folder,
        "simulate lif --weights @undriven/weights.npy --drive @undriven/drive.json --out @remade");
    assertEquals(
        -1,
        Files.mismatch(folder.resolve("undriven/spikes.csv"), folder.resolve("remade/spikes.csv")));
  }

  @Test
  @Tag("heavy")
  void resumingEqualsOneRun() throws IOException {
    Cli.ok(folder, FIT + "--epochs 4 --out @parts");
    Cli.refused(folder, FIT + "--epochs 20 --out @parts", "--overwrite");
    Cli.refused(
        folder, FIT + "--epochs 20 --cap 3 --resume --out @parts", "other data or settings");
    Cli.ok(folder, FIT + "--epochs 20 --resume --out @parts");
    Cli.ok(folder, FIT + "--epochs 20 --threads 1 --out @once");
    assertEquals(
        -1,
        Files.mismatch(
            folder.resolve("parts/checkpoint.npz"), folder.resolve("once/checkpoint.npz")));
  }

  @Test
  void bothRulesOffLeavesTheNaiveNetwork() {
    assertEquals(
        1,
        Cli.number(
            Cli.summary(folder, FIT + "--epochs 3 --no-local-updates --no-homeostasis", "off"),
            "/d_p_ratio"));
  }

  @Test
  void unsortedSpikesAndSilentUnitsJustWork() throws IOException {
    List<String> rows = new ArrayList<>(Files.readAllLines(folder.resolve("ref/spikes.csv")));
    rows.removeIf(row -> row.startsWith("unit") || row.startsWith("0,") || row.startsWith("17,"));
    Collections.shuffle(rows, new Random(1));
    write(folder, "gaps.csv", "unit,time_s\n" + String.join("\n", rows));
    JsonNode summary =
        Cli.summary(
            folder,
            "fit @gaps.csv --method pspm --drive @ref/drive.npy --truth @ref/weights.npy --epochs"
                + " 2",
            "gaps");
    assertEquals(60, Cli.number(summary, "/units"));
    assertEquals(
        3,
        Cli.number(
            Cli.summary(
                folder,
                FIT
                    + "--units 5,1,30 --start 1s --stop 2s --truth @ref/weights.npy --inhibitory"
                    + " @ref/inhibitory.txt --epochs 2",
                "part"),
            "/units"));
  }

  @Test
  void countsMergedSpikesAndKeepsNamesAsText() throws IOException {
    write(folder, "odd.csv", "unit,time_s\n<script>,0.1\n<script>,0.1001\n=1+1,0.5\n=1+1,2\n");
    assertEquals(
        1,
        Cli.number(
            Cli.summary(folder, "fit @odd.csv --method pspm --epochs 2", "odd"), "/merged_spikes"));
    Document page = Cli.page(folder.resolve("odd/report.html"));
    assertTrue(page.select("script").isEmpty() && page.text().contains("<script>"));
    assertTrue(Files.readString(folder.resolve("odd/edges.csv")).contains("\n'=1+1,<script>,"));
  }

  @Test
  void badInputGetsOneMessageAndWritesNothing() throws IOException {
    byte[] drive = Files.readAllBytes(folder.resolve("ref/drive.npy"));
    Files.write(folder.resolve("cut.npy"), Arrays.copyOf(drive, 5000));
    double[][] currents =
        MatrixFiles.read(folder.resolve("ref/drive.npy"), Progress.NONE).toArray();
    write(folder, "turned.npy", NpyContent.matrix(Numbers.transpose(currents)));
    write(folder, "short.npy", NpyContent.matrix(Arrays.copyOf(currents, 500)));
    write(
        folder,
        "amperes.npy",
        NpyContent.floatMatrix(
            1000, 60, step -> Numbers.tabulate(60, i -> 1e-12 * currents[step][i])));
    write(folder, "empty.csv", "");
    write(folder, "nan.csv", "unit,time\n1,0.5\n2,nan\n");
    write(folder, "long.csv", "unit,time\n1,0.5\n2,9e8\n");
    write(folder, "one.csv", "unit,time\n1,0.5\n1,2\n");
    String out = " --out @bad";
    Cli.refused(folder, "fit @none.csv" + out, "none.csv", "no such file");
    Cli.refused(folder, "fit @empty.csv" + out, "empty.csv", "empty");
    Cli.refused(folder, "fit @nan.csv" + out, "line 3", "nan");
    Cli.refused(folder, "fit @long.csv" + out, "--time-unit");
    Cli.refused(folder, "fit @one.csv" + out, "two units");
    Cli.refused(folder, "fit @ref/weights.npy" + out, "60 rows and 60 columns");
    Cli.refused(folder, "fit @ref/spikes.csv --drive @cut.npy" + out, "cut.npy", "cut short");
    Cli.refused(folder, "fit @ref/spikes.csv --drive @turned.npy" + out, "Transpose");
    Cli.refused(folder, "fit @ref/spikes.csv --drive @short.npy" + out, "500 steps", "--dt");
    Cli.refused(folder, "fit @ref/spikes.csv --drive @amperes.npy" + out, "1e12");
    Cli.refused(folder, FIT + "--dt 6ms" + out, "--dt");
    Cli.refused(folder, FIT + "--dt 3" + out, "3ms");
    Cli.refused(folder, FIT + "--truth @short.npy" + out, "square");
    Cli.refused(folder, FIT + "--holdout 20" + out, "--holdout");
    Cli.refused(folder, FIT + "--resume" + out, "checkpoint.npz");
    Cli.refused(folder, FIT + "--epoch 3" + out, "Did you mean --epochs");
    Cli.refused(folder, FIT + "--overwrite --out @ref", "would be replaced");
    Cli.refused(folder, "simulate lif --neurons 5000000" + out, "memory");
    Cli.refused(folder, "simulate", "subcommand");
    assertFalse(Files.exists(folder.resolve("bad")));
  }
}
