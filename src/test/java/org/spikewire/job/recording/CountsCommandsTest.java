package org.spikewire.job.recording;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.spikewire.Fixtures.assertBetween;
import static org.spikewire.Fixtures.write;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spikewire.Fixtures;
import org.spikewire.cli.Cli;
import org.spikewire.io.numpy.NpyContent;
import org.spikewire.support.Numbers;

/** Each command takes counts at their own bin, or says why it cannot. */
class CountsCommandsTest {
  private static final int BINS = 1000;

  @TempDir Path folder;
  private final double[][] counts = new double[BINS][4];

  /** Bins of 40 ms, whose counts follow a slow wave. Few bins are empty, so 0 and 1 say little. */
  @BeforeEach
  void record() {
    Random random = new Random(1);
    double[] wave = Numbers.tabulate(BINS, bin -> Math.sin(bin / 15.0));
    for (int bin = 0; bin < BINS; bin++) {
      for (int unit = 0; unit < 4; unit++) {
        double chance = 0.5 + (unit % 2 == 0 ? 0.25 : -0.25) * wave[bin];
        counts[bin][unit] = (double) random.doubles(16).filter(draw -> draw < chance).count();
      }
    }
    write(folder, "counts.npy", NpyContent.matrix(counts));
    write(
        folder,
        "wave.csv",
        IntStream.range(0, BINS)
            .mapToObj(bin -> (bin + 0.5) * 0.04 + "," + wave[bin])
            .collect(Collectors.joining("\n", "time_s,wave\n", "\n")));
    Cli.ok(folder, "convert @counts.npy @counts.npz --dt 40ms");
  }

  @Test
  void whatNeedsSpikeTimesSaysSo() {
    for (String command :
        new String[] {
          "infer @counts.npz",
          "fit @counts.npy --dt 40ms --method pspm",
          "fit @counts.npz --method likelihood",
          "compare @counts.npz @counts.npz"
        }) {
      Cli.refused(folder, command + " --out @out", "counts in bins of 40 ms", "needs spike times");
    }
  }

  @Test
  void nothingCountsInPartsOfABin() {
    write(folder, "events.csv", "time_s,label\n1,a\n2,b\n3,a\n4,b\n");
    for (String command :
        new String[] {
          "fit @counts.npz --method glm --dt 20ms",
          "stats @counts.npz --window 100ms",
          "readout fit --recording @counts.npz --behaviour @wave.csv --bin 60ms",
          "readout fit --recording @counts.npz --events @events.csv --bins 20"
        }) {
      Cli.refused(folder, command + " --out @out", "counts in bins of 40 ms");
    }
  }

  @Test
  void statisticsAreThoseOfTheCounts() {
    JsonNode summary = Cli.summary(folder, "stats @counts.npz --window 40ms", "out");
    double[] fano =
        Numbers.tabulate(
            4,
            unit ->
                Numbers.variance(Numbers.column(counts, unit))
                    / Numbers.mean(Numbers.column(counts, unit)));
    assertEquals(Numbers.mean(fano), Cli.number(summary, "/fano_factor"), 1e-9);
    assertFalse(summary.path("cv_isi").isNumber());
    assertFalse(summary.path("spike_distance").isNumber());
  }

  @Test
  @Tag("heavy")
  void theDecoderAndTheGlmTakeTheirOwnBin() {
    JsonNode decoded =
        Cli.summary(folder, "readout fit --recording @counts.npz --behaviour @wave.csv", "decoder");
    assertEquals(40, Cli.number(decoded, "/settings/bin_ms"), 1e-9);
    assertEquals("good", decoded.path("trust").asText());
    JsonNode fitted = Cli.summary(folder, "fit @counts.npz --method glm", "glm");
    assertEquals(40, Cli.number(fitted, "/settings/dt_ms"), 1e-9);
    assertEquals(Numbers.sum(Numbers.flat(counts)), Cli.number(fitted, "/spikes"));
    // The true rates gain 0.093 bits a spike, and a unit's own past nearly tells them.
    assertBetween(0.06, Cli.number(fitted, "/bits_per_spike"), 0.11);
    Cli.ok(folder, "predict @glm @counts.npz --start 10.01s --out @predicted");
  }

  @Test
  @Tag("heavy")
  void aReachingMonkeysFileIsDecodedAsItComes() {
    Path file = Fixtures.shared("real/reaching/s1_data.mat");
    String out =
        Cli.ok(
                folder,
                "readout fit --recording %s --dt 50ms --behaviour %s/vel --decoder ridge --out @out"
                    .formatted(file, file))
            .out();
    assertTrue(out.contains("Trust: good"), out);
  }
}
