package org.spikewire.io;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.spikewire.Fixtures.raster;
import static org.spikewire.Fixtures.write;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.spikewire.BadInputException;
import org.spikewire.spikes.SpikeTrains;

/** A damaged file is read or refused; it never ends in another exception, or hangs. */
class MutationTest {
  @TempDir Path folder;

  @Test
  @Timeout(120)
  void damagedFilesEndInAMessage() throws IOException {
    SpikeTrains spikes = raster(3, 40, 0.2, 1).inSeconds(List.of("1", "2", "x"), 0, 0.01);
    List<Path> samples =
        List.of(
            write(folder, "a.csv", SpikeContent.csv(spikes, true)),
            write(folder, "a.npz", SpikeContent.npz(spikes)),
            write(
                folder, "a.npy", NpyContent.matrix(new double[][] {{1, 0.5}, {2, 0.7}, {1, 0.9}})),
            NwbTest.nwb(folder.resolve("a.nwb"), "units", new int[] {1, 2, 3}));
    Random random = new Random(4);
    for (Path sample : samples) {
      byte[] whole = Files.readAllBytes(sample);
      int refused = 0;
      for (int round = 0; round < 400; round++) {
        byte[] bytes =
            Arrays.copyOf(whole, round % 4 == 0 ? random.nextInt(whole.length) : whole.length);
        for (int flip = 0; flip < round % 4; flip++) {
          bytes[random.nextInt(bytes.length)] =
              (byte)
                  (random.nextBoolean() ? random.nextInt() : "09,\"\n(".charAt(random.nextInt(6)));
        }
        try {
          assertTrue(
              Recordings.read(
                          Files.write(folder.resolve(round + "-" + sample.getFileName()), bytes))
                      .spikes()
                  > 0);
        } catch (BadInputException e) {
          assertTrue(e.getMessage().contains(sample.getFileName().toString()), e.getMessage());
          refused++;
        }
      }
      assertTrue(refused > 50, sample + " was refused " + refused + " times");
    }
  }
}
