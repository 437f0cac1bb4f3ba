package org.spikewire.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.spikewire.Fixtures.assertRefused;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spikewire.BadInputException;
import org.spikewire.Fixtures;
import org.spikewire.cli.Cli;
import org.spikewire.io.Recordings;
import org.spikewire.spikes.SpikeTrains;
import org.spikewire.support.Numbers;
import org.spikewire.support.Text;

class AnalysisTest {
  private static final Path TRACK = Path.of("datasets/track/spikes.csv");
  private static final SpikeTrains SPIKES = Recordings.read(TRACK);

  @TempDir Path folder;

  @Test
  void aRecordingInMemoryGivesTheFilesOfTheCommand() throws IOException {
    JsonNode summary =
        Cli.summary(folder, "stats " + TRACK + " --stop 100 --window 250ms --units 1,2,3", "cli");
    Result result =
        Analysis.of("stats")
            .with("recording", SPIKES)
            .with("stop", 100)
            .with("window", 0.25)
            .with("units", List.of(1, 2, 3))
            .run();
    assertEquals(summary.path("verdict").asText(), result.verdict());
    assertEquals(summary.path("trust").asText(), Text.label(result.trust()));
    assertEquals(Cli.number(summary, "/spikes"), result.number("spikes"));
    assertEquals(List.of("1", "2", "3"), result.table("units").texts("unit"));
    assertTrue(result.report().contains("<html"));

    result.save(folder.resolve("java"));
    assertEquals(
        Files.readString(folder.resolve("cli/units.csv")),
        Files.readString(folder.resolve("java/units.csv")));
    Result loaded = Result.load(folder.resolve("java"));
    assertEquals(result.summary(), loaded.summary());
    assertEquals(result.trust(), loaded.trust());
    assertRefused(() -> result.save(folder.resolve("java")), "exists already", "`overwrite`");
    result.save(folder.resolve("java"), true);
  }

  @Test
  void aResultIsTheModelOfTheNextJob() {
    double[][] states = Fixtures.normal(60, 4, 1);
    double[] targets = Numbers.tabulate(60, row -> 2 * states[row][0] - states[row][3] + 5);
    Result model =
        Analysis.of("readout fit")
            .with("states", states)
            .with("targets", targets)
            .with("method", "pinv")
            .run();
    Result applied =
        Analysis.of("readout predict")
            .with("model", model)
            .with("states", new double[][] {{1, 0, 0, 1}, {0, 0, 0, 0}})
            .run();
    Fixtures.assertClose(new double[][] {{6}, {5}}, applied.array("predictions"), 1e-9);
  }

  @Test
  void labelsAndTablesAreValuesToo() {
    double[] x = Numbers.tabulate(40, row -> row % 2 + 0.01 * row);
    List<String> labels =
        IntStream.range(0, 40).mapToObj(row -> row % 2 == 0 ? "=left" : "right, far").toList();
    DataTable states =
        DataTable.empty().with("x", x).with("noise", Numbers.column(Fixtures.normal(40, 1, 2), 0));
    Result model = Analysis.of("readout fit").with("states", states).with("targets", labels).run();
    Result applied =
        Analysis.of("readout predict").with("model", model).with("states", states).run();
    assertEquals(labels, applied.table("predictions").texts("label"));
  }

  @Test
  void aSimulationsSpikesComeBackAsARecording() {
    Result made =
        Analysis.of("simulate lif")
            .with("neurons", 8)
            .with("steps", 2000)
            .with("dt", Duration.ofMillis(3))
            .run();
    assertEquals(made.number("spikes"), (double) made.recording("spikes").spikes());
    assertEquals(8, made.array("weights").length);
    assertRefused(() -> made.table("edges"), "no edges.csv", "weights.npy");
    assertRefused(() -> made.number("nothing"), "no key nothing", "spikes");
  }

  @Test
  void outWritesAsTheCommandDoes() {
    Analysis job =
        Analysis.of("stats").with("recording", TRACK).with("out", folder.resolve("here"));
    assertEquals(12, job.run().table("units").rows());
    assertTrue(Files.exists(folder.resolve("here/report.html")));
    assertRefused(job::run, "exists already", "`overwrite`");
    assertEquals(12, job.with("overwrite", true).run().table("units").rows());
  }

  @Test
  void messagesNameOptionsAndInputsAsTheProgramDoes() {
    Analysis infer = Analysis.infer(SPIKES);
    assertRefused(() -> Analysis.of("infre"), "no job named infre", "readout fit");
    assertRefused(infer.with("fdr", 3)::run, "`fdr`");
    assertRefused(infer.with("frd", 0.1)::run, "no option `frd`", "fdr");
    assertRefused(infer.with("fdr", "often")::run, "`fdr`", "often");
    assertRefused(
        infer.with("only_listed", true)::run, "`only_listed` has no effect without `truth`.");
    assertRefused(infer.with("resume", "yes")::run, "`resume` must be true or false");
    assertRefused(infer.with("truth", new Object())::run, "`truth` takes a file");
    assertRefused(Analysis.of("infer")::run, "Give `recording`.");
    assertRefused(Analysis.of("encode")::run, "Give `input`.");
    assertRefused(
        Analysis.of("infer").with("recording", List.of(SPIKES, SPIKES))::run,
        "Only files can be joined");
    String message =
        assertThrows(
                BadInputException.class,
                Analysis.of("readout fit")
                        .with("states", new double[][] {{1}, {Double.NaN}})
                        .with("targets", new double[] {1, 2})
                    ::run)
            .getMessage();
    assertTrue(message.startsWith("states"), message);
  }

  @Test
  void noPrivatePathIsShownOrLeft() throws IOException {
    Path scratch = Files.createDirectory(folder.resolve("scratch"));
    Fixtures.Notes notes = new Fixtures.Notes();
    try (Inputs inputs = new Inputs(scratch, Path.of(""))) {
      Result result =
          Analysis.of("readout fit")
              .with("states", Fixtures.normal(50, 3, 3))
              .with("targets", Numbers.tabulate(50, row -> row % 3))
              .run(inputs, notes);
      assertFalse(result.report().contains("scratch"));
      assertFalse(result.summary().toString().contains("scratch"));
    }
    assertTrue(notes.mention("targets holds 3 distinct whole numbers"));
    assertTrue(notes.mention("add `task` regress"));
    assertEquals(0, scratch.toFile().list().length);
  }

  @Test
  void everyJobNamesEachOptionOnce() {
    for (String job : Jobs.byName().keySet()) {
      List<String> names =
          Jobs.parser(job).getCommandSpec().args().stream().map(OptionNames::of).toList();
      assertEquals(names.size(), Set.copyOf(names).size(), job + ": " + names);
      names.forEach(name -> assertTrue(name.matches("[a-z_]+"), job + ": " + name));
    }
  }

  @Test
  void theResultsOfEarlierReleasesOpen() throws IOException {
    try (Stream<Path> all = Files.walk(Fixtures.resource("stored"))) {
      List<Path> summaries = all.filter(file -> file.endsWith("summary.json")).toList();
      assertFalse(summaries.isEmpty());
      summaries.forEach(file -> assertFalse(Result.load(file.getParent()).verdict().isEmpty()));
    }
  }

  @Test
  void infoDescribesValues() {
    assertEquals(12, Analysis.info(Map.of("recording", SPIKES)).get("units"));
    DataTable events =
        DataTable.empty()
            .with("onset_ms", new double[] {500, 1500})
            .with("label", List.of("a", "b"));
    assertEquals(1.5, Analysis.info(Map.of("events", events)).get("stop_s"));
  }

  @Test
  void aTableKeepsItsShape() {
    DataTable table = DataTable.empty().with("t", new double[] {0.1, Double.NaN});
    assertEquals(List.of("0.1", ""), table.texts("t"));
    assertRefused(() -> table.with("t", List.of("a", "b")), "two columns");
    assertRefused(() -> table.with("x", new double[3]), "3 rows", "have 2");
    assertRefused(() -> table.with("x", List.of("a", "b")).numbers("x"), "holds texts");
  }
}
