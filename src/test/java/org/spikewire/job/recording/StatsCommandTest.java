package org.spikewire.job.recording;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.spikewire.Fixtures.write;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spikewire.cli.Cli;
import org.spikewire.io.output.SpikeContent;
import org.spikewire.spikes.SpikeTrains;

class StatsCommandTest {
  @TempDir Path folder;

  @Test
  void poissonUnitsHaveTheirClosedFormsAndAreNotCritical() {
    Random random = new Random(3);
    Map<String, double[]> trains = new HashMap<>();
    IntStream.range(0, 10)
        .forEach(unit -> trains.put("u" + unit, random.doubles(6000, 0, 600).toArray()));
    write(folder, "a.npz", SpikeContent.npz(SpikeTrains.of(trains, 0, 600)));
    JsonNode summary = Cli.summary(folder, "stats @a.npz", "stats");
    assertEquals(10, Cli.number(summary, "/rate_hz"), 1e-9);
    for (String key : List.of("/cv_isi", "/lv_isi", "/fano_factor")) {
      assertEquals(1, Cli.number(summary, key), 0.03);
    }
    assertEquals(-Math.expm1(-0.02), Cli.number(summary, "/refractory_violations"), 0.002);
    assertFalse(summary.at("/avalanches/looks_critical").asBoolean(true));
  }

  @ParameterizedTest
  @CsvSource({"1,true", "0.8,false"})
  @Tag("heavy")
  void onlyTheCriticalNetworkLooksCritical(String eigenvalue, boolean critical) {
    Cli.summary(folder, "simulate pif --eigenvalue " + eigenvalue, "pif");
    JsonNode summary = Cli.summary(folder, "stats @pif/spikes.csv", "stats");
    assertEquals(critical, summary.at("/avalanches/looks_critical").asBoolean(!critical));
  }

  @Test
  void duplicatesAreCountedButMakeNoIntervals() {
    write(folder, "a.csv", "unit,time_s\n1,1\n1,2\n1,2\n1,2\n1,3\n2,1\n2,2\n2,3\n");
    JsonNode summary = Cli.summary(folder, "stats @a.csv", "stats");
    assertEquals(8, Cli.number(summary, "/spikes"));
    assertEquals(0, Cli.number(summary, "/cv_isi"));
    assertEquals(1, Cli.number(summary, "/spike_synchronization"));
    assertEquals(0.25, Cli.number(summary, "/refractory_violations"));
    assertTrue(summary.path("notes").toString().contains("2 duplicated spikes"));
  }

  @Test
  void namesStayText() throws IOException {
    write(
        folder,
        "a.csv",
        "unit,time_s\n"
            + IntStream.range(1, 40)
                .mapToObj(i -> "<script>," + i + "\n=1+1," + 0.9 * i + "\n")
                .collect(Collectors.joining()));
    for (String command : List.of("stats @a.csv", "compare @a.csv @a.csv")) {
      Cli.summary(folder, command + " --overwrite", "out");
      assertFalse(
          Cli.page(folder.resolve("out/report.html"))
              .select("table, svg")
              .select("script")
              .iterator()
              .hasNext());
      assertTrue(Files.readString(folder.resolve("out/units.csv")).contains("'=1+1"));
    }
  }

  @Test
  void comparesByName() {
    write(folder, "a.csv", "unit,time_s\nx,1\nx,2\ny,3\n");
    write(folder, "b.csv", "unit,time_s\ny,3\nx,1.005\n");
    write(folder, "c.csv", "unit,time_s\nz,3\n");
    JsonNode summary = Cli.summary(folder, "compare @a.csv @b.csv", "ab");
    assertEquals(1.5, Cli.number(summary, "/victor_purpura"), 1e-9);
    assertEquals(Math.sqrt(1 + 2 * (1 - Math.exp(-0.5))), Cli.number(summary, "/van_rossum"), 1e-9);
    assertEquals(0, Cli.number(Cli.summary(folder, "compare @a.csv @a.csv", "aa"), "/d_p"));
    Cli.refused(folder, "compare @a.csv @c.csv --out @ac", "share no unit");
  }
}
