package org.spikewire.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.spikewire.Fixtures.write;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.io.TempDir;
import org.spikewire.Fixtures;
import org.spikewire.io.input.InputFiles;
import org.spikewire.spikes.SpikeTrains;

/**
 * What the tests of formats share: a folder, the notes, and the two trains that most files hold.
 */
abstract class Reading {
  static final double[] FIRST = {0.1, 0.25, 0.7};
  static final double[] SECOND = {0.2, 0.5, 0.6};
  static final ReadOptions USUAL = ReadOptions.defaults();

  @TempDir Path folder;
  final Fixtures.Notes notes = new Fixtures.Notes();

  static Path lab(String name) {
    return Fixtures.resource("lab/" + name);
  }

  /** Unpacks a zipped Zarr store into a folder. */
  static Path store(String name, Path folder) {
    return InputFiles.reading(
        name,
        () -> {
          try (ZipFile zip = new ZipFile(lab(name + ".zip").toFile())) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
              Path file = folder.resolve(name).resolve(entry.getName());
              Files.createDirectories(file.getParent());
              Files.copy(zip.getInputStream(entry), file);
            }
          }
          return folder.resolve(name);
        });
  }

  SpikeTrains read(Path place, ReadOptions options) {
    return Recordings.read(place, options, notes);
  }

  SpikeTrains table(String text) {
    return read(write(folder, "spikes.csv", text), USUAL);
  }

  SpikeTrains join(Path... places) {
    return Recordings.open(List.of(places), USUAL, notes).spikes();
  }

  SpikeTrains assertTrains(Path place, ReadOptions options, String... names) {
    SpikeTrains spikes = read(place, options);
    assertEquals(List.of(names), spikes.names());
    assertArrayEquals(FIRST, spikes.times(0), 1e-12);
    assertArrayEquals(SECOND, spikes.times(names.length - 1), 1e-12);
    return spikes;
  }

  void assertNoted(String text) {
    assertTrue(notes.mention(text), "no note says: " + text);
  }
}
