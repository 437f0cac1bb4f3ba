package org.spikewire.job.recording;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spikewire.Fixtures;
import org.spikewire.cli.Cli;
import org.spikewire.io.Recordings;
import org.spikewire.spikes.SpikeTrains;

/**
 * Other labs' files give the counts that their own tools give, before and after {@code convert}.
 */
class SampleFilesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "nwb/human-temporal-lobe.nwb,,35,214278",
    "nwb/A8604-211122.nwb,,3,21354",
    "phy-small,,62,314",
    "phy-no-params,--sample-rate 30000,400,378424",
    "neuroscope,,15,98794",
    "matlab/all_unit.mat,,16,35112",
    "matlab/sim20.mat,--time-unit ms,20,259299",
    "matlab/nested-cells.mat,,31,28829",
    "matlab/d533101.cell_metrics.cellinfo.mat,,1,849",
    "nest/brunel-py-ex-12502-0.gdf,,50,1441",
    "nest/spike_recorder-7718-0.dat,,618,832",
    "text/PySpike_testdata.txt,,40,634"
  })
  void survivesConversion(String name, @Nullable String options, int units, long spikes)
      throws IOException {
    String source = Fixtures.shared("formats/" + name) + " " + (options == null ? "" : options);
    JsonNode info = new ObjectMapper().readTree(Cli.ok(folder, "info --json " + source).out());
    assertEquals(units, info.path("units").asInt());
    assertEquals(spikes, info.path("spikes").asLong());
    for (String copy : List.of("a.csv", "a.npz")) {
      Cli.ok(folder, "convert " + source + " @" + copy);
      SpikeTrains back = Recordings.read(folder.resolve(copy));
      assertEquals(units, back.units());
      assertEquals(spikes, back.spikes());
      assertEquals(info.path("last_spike_s").asDouble(), back.lastSpike());
    }
  }

  @Test
  void synchronyIsPySpikes() {
    JsonNode summary =
        Cli.summary(
            folder,
            "stats "
                + Fixtures.shared("formats/text/PySpike_testdata.txt")
                + " --start 0 --stop 4000",
            "stats");
    assertEquals(0.170518, Cli.number(summary, "/isi_distance"), 1e-6);
    assertEquals(0.251881, Cli.number(summary, "/spike_distance"), 1e-6);
    assertEquals(0.718353, Cli.number(summary, "/spike_synchronization"), 1e-6);
  }
}
