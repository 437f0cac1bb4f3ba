package org.spikewire.job.balanced;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.spikewire.Fixtures.write;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spikewire.Fixtures;
import org.spikewire.Progress;
import org.spikewire.cli.Cli;
import org.spikewire.io.data.MatrixFiles;
import org.spikewire.io.output.SpikeContent;
import org.spikewire.spikes.SpikeTrains;

/** A signal as a lab has it: far from 0, and with a column of times. */
class LearnDecoderCommandTest {
  @TempDir Path folder;

  @Test
  void theTimesPlaceTheSignalAndItsOffsetIsTheIntercept() {
    double[] spikes =
        new Random(1).ints(0, 2000).distinct().limit(100).sorted().asDoubleStream().toArray();
    StringBuilder signal = new StringBuilder("time_ms,x\n");
    double trace = 0;
    for (int step = 0; step < 2000; step++) {
      trace = trace * Math.exp(-0.1) + (Arrays.binarySearch(spikes, step) >= 0 ? 2 : 0);
      signal.append(50_000 + 10 * step).append(',').append(300 + trace).append('\n');
    }
    write(folder, "x.csv", signal.toString());
    write(
        folder,
        "r.npz",
        SpikeContent.npz(
            SpikeTrains.of(
                Map.of("a", Arrays.stream(spikes).map(k -> 50 + k / 100).toArray()), 50, 70)));
    JsonNode summary = Cli.summary(folder, "learn-decoder @r.npz --signal @x.csv", "learned");
    assertEquals(300, Cli.number(summary, "/intercept/0"), 1e-4);
    Fixtures.assertClose(
        new double[][] {{2}},
        MatrixFiles.read(folder.resolve("learned/decoder.npy"), Progress.NONE).toArray(),
        1e-4);
  }
}
