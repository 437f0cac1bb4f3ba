package org.spikewire.job.infer;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.spikewire.Fixtures.write;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spikewire.cli.Cli;
import org.spikewire.infer.change.TwoStates;
import org.spikewire.io.output.SpikeContent;

class ConditionsTest {
  private static final String INFER = "infer @a.npz --epochs @epochs.csv";

  @TempDir Path folder;

  @BeforeEach
  void record() {
    write(
        folder,
        "a.npz",
        SpikeContent.npz(
            new TwoStates(1)
                .pair(TwoStates.Action.ADDING, TwoStates.Shift.rates(1, 1).times(2.5))
                .build()));
    write(
        folder,
        "epochs.csv",
        "start_s,stop_s,label\n0,400,wake\n450,900,Wake\n900,1800,=drug\n5000,6000,wash\n");
  }

  @Test
  void labelledEpochsAreCompared() throws IOException {
    JsonNode summary = Cli.summary(folder, INFER, "out");
    assertEquals(1, Cli.number(summary, "/conditions/changed_synapses"));
    assertEquals(850, Cli.number(summary, "/conditions/labels/0/duration_s"), 1);
    assertTrue(summary.path("verdict").asText().contains("differs in 1 synapse"));
    assertTrue(summary.path("notes").toString().contains("not compared: wash"));
    List<String> rows = Files.readAllLines(folder.resolve("out/changes.csv"));
    assertTrue(rows.get(1).startsWith("pre0,post0,wake,'=drug,stronger,"), rows.get(1));
    assertTrue(
        Cli.page(folder.resolve("out/report.html"))
            .select(".references")
            .text()
            .contains("Benjamini"));
  }

  @Test
  @Tag("heavy")
  void theChosenLabelsSetTheOrderAndOneOrTooManyCompareNothing() {
    assertEquals(
        1,
        Cli.number(
            Cli.summary(folder, INFER + " --epoch-label =drug,wake", "turned"),
            "/conditions/outcomes/weaker"));
    assertFalse(Cli.summary(folder, INFER + " --epoch-label wake", "one").has("conditions"));
    assertFalse(Files.exists(folder.resolve("one/changes.csv")));
    write(
        folder,
        "epochs.csv",
        IntStream.range(0, 9)
            .mapToObj(k -> 200 * k + "," + 200 * (k + 1) + ",e" + k + "\n")
            .collect(Collectors.joining("", "start_s,stop_s,label\n", "")));
    assertTrue(
        Cli.summary(folder, INFER, "many")
            .path("notes")
            .toString()
            .contains("up to 8 with --epoch-label"));
    write(folder, "epochs.csv", "start_s,stop_s,label\n0,1795,long\n1795,1800,brief\n");
    JsonNode brief = Cli.summary(folder, INFER, "brief");
    assertEquals(1, Cli.number(brief, "/conditions/outcomes/few_spikes"));
    assertTrue(brief.path("verdict").asText().contains("No synapse could be compared"));
  }
}
