package org.spikewire.job.recording;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.spikewire.Fixtures.assertClose;
import static org.spikewire.Fixtures.write;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spikewire.Progress;
import org.spikewire.cli.Cli;
import org.spikewire.experiment.readout.Decoding;
import org.spikewire.experiment.recording.RecordingStatistics;
import org.spikewire.io.Recordings;
import org.spikewire.io.input.InputFiles;
import org.spikewire.io.output.FolderLock;
import org.spikewire.linalg.MatrixView;
import org.spikewire.spikes.SpikeTrains;
import org.spikewire.support.Numbers;

/** The commands on recordings with gaps, trials and units' properties. */
class StructureCommandsTest {
  private static final String LIF = "datasets/lif-40/";

  @TempDir Path folder;

  private static String rows(int count, IntFunction<String> row) {
    return IntStream.range(0, count).mapToObj(row).collect(Collectors.joining("\n", "", "\n"));
  }

  /**
   * Twenty trials, in which a fires every 100 ms from the start, and b once, just before the end.
   */
  private Path trials(String name, String last) {
    return write(
        folder,
        name,
        "trial,unit,region,time_ms\n"
            + rows(200, k -> k / 10 + ",a,CA1," + k % 10 * 100)
            + rows(20, k -> k + ",b,=CA3," + last));
  }

  @Test
  void nothingInStatsSpansTwoTrials() throws IOException {
    Path file = trials("trials.csv", "999.5");
    JsonNode summary = Cli.summary(folder, "stats @trials.csv", "stats");
    assertEquals(20, Cli.number(summary, "/trials"));
    assertEquals(20, Cli.number(summary, "/duration_s"));
    List<String> units = Files.readAllLines(folder.resolve("stats/units.csv"));
    assertTrue(units.get(0).endsWith(",region"), units.get(0));
    // One spike a trial leaves no interval; nine windows in ten are empty.
    assertEquals("b,20,1,,,,0.9,,'=CA3", units.get(2));

    RecordingStatistics stats =
        RecordingStatistics.of(Recordings.read(file), 0.1, 0.002, Double.NaN, 1, 1);
    RecordingStatistics.Correlogram across = stats.correlograms().get(2);
    assertEquals(List.of("a", "b"), List.of(across.first(), across.second()));
    assertEquals(
        0,
        Numbers.sum(Arrays.copyOf(across.counts(), across.counts().length / 2 + 1)),
        "b's spike and a's next are 0.5 ms apart, but in two trials");
  }

  @Test
  void aClockFillsEveryWindowAlikeEvenAcrossEpochs() {
    write(folder, "clock.csv", "unit,time_s\n" + rows(400, k -> "0," + (1000 + k * 0.1)));
    write(
        folder,
        "epochs.csv",
        "start_s,stop_s,label\n1000,1010,rem\n1010,1020,wake\n1030.3,1035.3,rem\n");
    assertEquals(
        0, Cli.number(Cli.summary(folder, "stats @clock.csv", "all"), "/fano_factor"), 1e-12);
    JsonNode rem =
        Cli.summary(folder, "stats @clock.csv --epochs @epochs.csv --epoch-label rem", "rem");
    assertEquals(15, Cli.number(rem, "/duration_s"), 1e-9);
    assertEquals(0, Cli.number(rem, "/fano_factor"), 1e-12);
    assertEquals(0, Cli.number(rem, "/cv_isi"), 1e-9);
    assertTrue(rem.path("inputs").toString().contains("epochs.csv"));
    Cli.refused(folder, "info @clock.csv --epoch-label rem", "--epochs");
    Cli.refused(
        folder,
        "convert @clock.csv @epochs.csv --epochs=@epochs.csv --overwrite",
        "would be replaced");
  }

  @Test
  void statsHasNoLimitOfElevenDays() {
    write(folder, "long.csv", "unit,time_s\n" + rows(30, k -> "0," + k * 40_000));
    assertEquals(
        1_160_000, Cli.number(Cli.summary(folder, "stats @long.csv", "stats"), "/duration_s"));
  }

  @Test
  void compareMatchesTrialsOnTheirOwnClocks() {
    trials("a.csv", "950");
    trials("b.csv", "952");
    // Each of b's 20 spikes moves by a fifth of the timescale, although B's trials are 2 ms longer.
    assertEquals(
        4,
        Cli.number(Cli.summary(folder, "compare @a.csv @b.csv", "both"), "/victor_purpura"),
        1e-9);
    write(folder, "c.csv", "unit,time_s\na,1\n");
    Cli.refused(folder, "compare @a.csv @c.csv --out @no", "20 and 0 trials");
  }

  @Test
  void infoListsTheStructureAndWhereChooses() throws IOException {
    trials("a.csv", "999.5");
    JsonNode info =
        new ObjectMapper().readTree(Cli.ok(folder, "info @a.csv --where region=ca1 --json").out());
    assertEquals("[\"CA1\"]", info.at("/unit_properties/region").toString());
    assertEquals(10, Cli.number(info, "/rate_hz"));
    assertEquals(20, info.path("intervals_s").size());
    Cli.refused(folder, "info @a.csv --where region", "region=CA1");
  }

  @Test
  void inferCarriesPropertiesIntoItsUnitsAndItsGraph() throws IOException {
    Cli.summary(folder, "infer src/test/resources/lab/session.nwb", "found");
    List<String> units = Files.readAllLines(folder.resolve("found/units.csv"));
    assertTrue(
        units.get(0).endsWith(",out_degree,channel,y,region,quality")
            && units.get(2).endsWith(",,,CA3,mua"),
        units.toString());
    String graph = Files.readString(folder.resolve("found/graph.graphml"));
    assertTrue(
        graph.contains("attr.name=\"y\" attr.type=\"double\"")
            && graph.contains("<data key=\"region\">CA1<"),
        graph);
  }

  @Test
  @Tag("heavy")
  void aFitLeavesGapsOut() {
    SpikeTrains whole = Recordings.read(Path.of(LIF + "spikes.csv"));
    double third = Math.rint(whole.stop() / 3);
    write(
        folder,
        "epochs.csv",
        "start_s,stop_s\n0," + third + "\n" + 2 * third + "," + whole.stop() + "\n");
    String fit =
        "fit "
            + LIF
            + "spikes.csv --drive "
            + LIF
            + "drive.json --truth "
            + LIF
            + "weights.npy --epochs @epochs.csv";
    JsonNode summary = Cli.summary(folder, fit + " --holdout 0.1", "fit");
    // Taken for silence, the gap would contradict the drive wherever a neuron fired in it.
    assertEquals(0, Cli.number(summary, "/wrong_steps"));
    assertEquals(2, Cli.number(summary, "/stretches"));
    assertEquals((whole.stop() - third) / 0.003, Cli.number(summary, "/steps"), 3);
    assertTrue(
        Cli.ok(folder, fit + " --method pspm --epochs 1 --out @pspm")
            .err()
            .contains("only the longest"));
  }

  @Test
  void whatCannotFollowTrialsSaysSo() {
    trials("a.csv", "999.5");
    write(folder, "two.csv", rows(50, k -> "100,200"));
    Cli.refused(
        folder, "fit @a.csv --drive @two.csv --out @no", "one drive cannot follow", "--trial");
    Cli.refused(folder, "learn-decoder @a.csv --signal @two.csv --out @no", "unbroken");
  }

  @Test
  void aReadoutSkipsEventsThatWereNotObserved() {
    write(folder, "a.csv", "unit,time_s\n" + rows(41, k -> k % 2 + "," + (k + 0.05)));
    write(
        folder,
        "events.csv",
        "time_s,label\n" + rows(40, k -> k + "," + (k % 2 == 0 ? "even" : "odd")));
    write(folder, "epochs.csv", "start_s,stop_s\n0,10.9\n20,40\n");
    Cli run =
        Cli.ok(
            folder,
            "readout fit --recording @a.csv --events @events.csv --epochs @epochs.csv --out"
                + " @model");
    assertTrue(run.err().contains("9 events left out"), run.err());
  }

  @Test
  void aStoredDecodingKeepsItsOrderOfUnitsAndItsBinsEdges() {
    SpikeTrains spikes =
        SpikeTrains.of(Map.of("2_1", new double[] {0.3}, "10_1", new double[] {0.15, 0.16}), 0, 1);
    MatrixView states =
        new Decoding(List.of("10_1", "2_1"), 0, 400, 2)
            .states(spikes, new double[] {0.1}, "events", Progress.NONE);
    assertClose(new double[][] {{2, 0, 0, 1}}, states.toArray(), 0);
  }

  @Test
  void aSecondRunIsKeptOutOfAFolder() {
    write(folder, "a.csv", "unit,time_s\n0,1\n");
    try (FolderLock held = FolderLock.take(folder.resolve("deep/out"))) {
      Cli.refused(folder, "stats @a.csv --overwrite --out " + held.folder(), "another run");
    }
    assertFalse(Files.exists(folder.resolve("deep")));
    Cli.ok(folder, "stats @a.csv --out @deep/out");
    assertEquals(3, InputFiles.list(folder.resolve("deep/out"), 10).size());
  }
}
