package org.spikewire.job.infer;

import static java.util.Objects.requireNonNull;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.spikewire.Fixtures.assertBetween;
import static org.spikewire.Fixtures.write;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spikewire.cli.Cli;
import org.spikewire.infer.Trains;
import org.spikewire.io.output.SpikeContent;
import org.spikewire.spikes.SpikeTrains;

class InferCommandTest {
  @TempDir Path folder;

  @Test
  void writesEdgesAGraphAndAReportThatKeepNamesAsText() throws Exception {
    SpikeTrains spikes =
        new Trains(1, 600)
            .background(4, 8)
            .poisson("<script>", 8)
            .poisson("=1+1", 8)
            .excite("<script>", "=1+1", 0.1, 2)
            .build();
    write(folder, "a.npz", SpikeContent.npz(spikes));
    write(folder, "truth.csv", "pre,post,weight\n<script>,=1+1,1\n0,1,1\n");
    JsonNode summary = Cli.summary(folder, "infer @a.npz --truth @truth.csv", "out");
    assertEquals(1, Cli.number(summary, "/edges"));
    assertEquals(0.5, Cli.number(summary, "/truth/recall"));
    assertEquals(1, Cli.number(summary, "/halves/supported_share"));
    List<String> rows = Files.readAllLines(folder.resolve("out/edges.csv"));
    assertEquals(31, rows.size());
    assertTrue(rows.get(0).startsWith("pre,post,score,connected,sign,weight,latency_ms,"));
    assertEquals(
        1, rows.stream().filter(row -> row.matches("<script>,'=1\\+1,[\\d.]+,1,1,.*")).count());
    assertEquals(
        2,
        Cli.page(folder.resolve("out/report.html")).select("script").size(),
        "only the scripts that sort tables and explore edges");
    org.w3c.dom.NodeList edges =
        javax.xml.parsers.DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(folder.resolve("out/graph.graphml").toFile())
            .getElementsByTagName("edge");
    assertEquals(1, edges.getLength());
    assertEquals("<script>", edges.item(0).getAttributes().getNamedItem("source").getNodeValue());
  }

  @Test
  void edgesChoosesTheRowsAndNothingElse() throws IOException {
    Trains trains =
        new Trains(1, 100).background(5, 8).poisson("few", 0.05).excite("0", "1", 0.3, 2);
    write(folder, "a.npz", SpikeContent.npz(trains.add("twin", trains.of("4")).build()));
    Map<String, List<String>> rows = new HashMap<>();
    for (String which : List.of("called", "candidates", "all")) {
      JsonNode summary = Cli.summary(folder, "infer @a.npz --edges " + which, which);
      assertEquals(42, Cli.number(summary, "/pairs"));
      assertEquals(14, Cli.number(summary, "/undetermined_pairs"));
      rows.put(which, Files.readAllLines(folder.resolve(which).resolve("edges.csv")));
    }
    List<String> all = requireNonNull(rows.get("all"));
    assertEquals(43, all.size());
    assertEquals(
        all.stream().filter(row -> row.matches("pre,.*|0,1,.*")).toList(), rows.get("called"));
    assertEquals(
        all.stream()
            .filter(
                row ->
                    row.matches("pre,.*|.*duplicate.*")
                        || Double.parseDouble(row.split(",", -1)[2]) > -4)
            .toList(),
        rows.get("candidates"));
    Cli.refused(folder, "infer @a.npz --edges some --out @bad", "--edges", "CANDIDATES");
  }

  @Test
  void tinyRecordingsGetAnAnswerAndBadOptionsAMessage() {
    write(folder, "one.csv", "unit,time_s\n1,0.5\n");
    write(folder, "few.csv", "unit,time_s\n1,0.5\n2,0.7\n");
    assertEquals(0, Cli.number(Cli.summary(folder, "infer @one.csv", "one"), "/pairs"));
    assertEquals(
        2, Cli.number(Cli.summary(folder, "infer @few.csv", "few"), "/undetermined_pairs"));
    Cli.refused(folder, "infer @few.csv --fdr 5 --out @bad", "--fdr");
    Cli.refused(folder, "infer @few.csv --detector @one.csv --out @bad", "train-detector");
    Cli.refused(folder, "train-detector --simulations 0 --out @bad", "Label more pairs");
  }

  @Test
  void eventsExplainAResponseAndUnusableOnesAreRefused() throws IOException {
    Trains trains = new Trains(1, 600).background(2, 5);
    double[] times = trains.onsets(3);
    // Each kind of stimulus reaches the units in its own order.
    StringBuilder events = new StringBuilder("time_ms,label\n");
    for (int kind = 0; kind < 2; kind++) {
      double[] own =
          Arrays.copyOfRange(times, kind * times.length / 2, (kind + 1) * times.length / 2);
      trains
          .add("s" + kind, Arrays.stream(own))
          .excite("s" + kind, "0", 0.6, 8 + 12 * kind)
          .excite("s" + kind, "1", 0.6, 14);
      for (double time : own) {
        events.append(1000 * time).append(kind == 0 ? ",left\n" : ",right\n");
      }
    }
    write(
        folder,
        "a.npz",
        SpikeContent.npz(trains.excite("0", "1", 0.1, 1).build().select(List.of("0", "1"))));
    write(folder, "events.csv", events.toString());
    write(folder, "late.csv", "time_s\n7000\n8000\n");
    write(folder, "truth.csv", "pre,post,weight\n0,1,1\n");
    JsonNode summary =
        Cli.summary(
            folder, "infer @a.npz --events @events.csv --truth @truth.csv --only-listed", "out");
    assertEquals(1, Cli.number(summary, "/edges"));
    assertEquals(1, Cli.number(summary, "/truth/found"));
    assertEquals(2, Cli.number(summary, "/units_responding_to_events"));
    assertEquals(0, Cli.number(summary, "/self_check/edges_withdrawn"));
    assertEquals(
        6,
        Files.readAllLines(folder.resolve("out/dynamics.csv")).stream()
            .filter(row -> row.startsWith("0,1,time,"))
            .count());
    Cli.refused(folder, "infer @a.npz --events @late.csv --out @bad", "--events", "unit of time");
    Cli.refused(folder, "infer @a.npz --only-listed --out @bad", "--truth");
  }

  @Test
  @Tag("heavy")
  void learnsFromAUsersOwnLabels() {
    // This user counts only slow effects as synapses, which the shipped detector cannot know.
    for (int seed = 0; seed < 2; seed++) {
      Trains trains = new Trains(seed, 400).background(40, 6);
      StringBuilder truth = new StringBuilder("pre,post,weight\n");
      for (int i = 0; i < 80; i++) {
        String pre = Integer.toString((i + i / 20) % 20);
        String post = Integer.toString(20 + i % 20);
        trains.excite(pre, post, 0.06, i < 40 ? 2 : 15);
        truth.append(i < 40 ? "" : pre + "," + post + ",1\n");
      }
      write(folder, seed + ".npz", SpikeContent.npz(trains.build()));
      write(folder, seed + ".csv", truth.toString());
    }
    Cli.summary(folder, "train-detector --labelled @0.npz @0.csv --epochs 40", "mine");
    assertBetween(
        0,
        Cli.number(
            Cli.summary(folder, "infer @1.npz --truth @1.csv", "shipped"),
            "/truth/average_precision"),
        0.7);
    assertBetween(
        0.9,
        Cli.number(
            Cli.summary(folder, "infer @1.npz --truth @1.csv --detector @mine/detector.npz", "own"),
            "/truth/average_precision"),
        1);
  }

  @Test
  @Tag("heavy")
  void trainsFromSimulationsTheSameOnAnyThreads() throws IOException {
    JsonNode summary = Cli.summary(folder, "train-detector --simulations 12 --threads 2", "two");
    assertTrue(
        Cli.number(summary, "/trained/average_precision")
            > 2 * Cli.number(summary, "/chance_precision"));
    Cli.ok(folder, "train-detector --simulations 12 --threads 1 --out @one");
    assertEquals(
        -1, Files.mismatch(folder.resolve("one/detector.npz"), folder.resolve("two/detector.npz")));
  }
}
