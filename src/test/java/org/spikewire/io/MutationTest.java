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
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.spikewire.BadInputException;
import org.spikewire.Fixtures;
import org.spikewire.io.input.InputFiles;
import org.spikewire.io.numpy.NpyContent;
import org.spikewire.io.nwb.NwbTest;
import org.spikewire.io.output.SpikeContent;
import org.spikewire.spikes.SpikeTrains;

/** A damaged file is read or refused; it never ends in another exception, or hangs. */
@Tag("heavy")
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
            NwbTest.nwb(folder.resolve("a.nwb"), "units", new int[] {1, 2, 3}),
            LabFormatsTest.matlab(folder.resolve("a.mat")),
            Fixtures.resource("matlab/cells-7.3.mat"),
            write(folder, "a.txt", "0.1 0.2 0.4 0.8\n0.3 0.5 0.6\n0.2 0.7 0.9\n"),
            write(folder, "a.gdf", "1\t10.5\t\n2\t11.0\t\n1\t30.1\t\n"));
    Random random = new Random(4);
    for (Path sample : samples) {
      byte[] whole = Files.readAllBytes(sample);
      int refused = 0;
      for (int round = 0; round < 400; round++) {
        byte[] bytes = damaged(whole, round, random);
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

  @Test
  @Timeout(120)
  void damagedFoldersEndInAMessage() throws IOException {
    Random random = new Random(5);
    for (Path recording :
        List.of(
            LabFormatsTest.phy(folder.resolve("phy")),
            LabFormatsTest.neuroscope(folder.resolve("rat")))) {
      int refused = 0;
      for (Path file : InputFiles.list(recording, 10)) {
        byte[] whole = Files.readAllBytes(file);
        for (int round = 0; round < 100; round++) {
          Files.write(file, damaged(whole, round, random));
          try {
            assertTrue(Recordings.read(recording).spikes() > 0);
          } catch (BadInputException e) {
            assertTrue(e.getMessage().contains(recording.toString()), e.getMessage());
            refused++;
          }
        }
        Files.write(file, whole);
      }
      assertTrue(refused > 50, recording + " was refused " + refused + " times");
    }
  }

  /** Cuts a file short, or changes up to three of its bytes. */
  private static byte[] damaged(byte[] whole, int round, Random random) {
    byte[] bytes =
        Arrays.copyOf(whole, round % 4 == 0 ? random.nextInt(whole.length) : whole.length);
    for (int flip = 0; flip < round % 4; flip++) {
      bytes[random.nextInt(bytes.length)] =
          (byte) (random.nextBoolean() ? random.nextInt() : "09,\"\n(".charAt(random.nextInt(6)));
    }
    return bytes;
  }
}
