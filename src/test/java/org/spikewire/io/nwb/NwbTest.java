package org.spikewire.io.nwb;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.spikewire.Fixtures.assertRefused;

import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import io.jhdf.api.WritableGroup;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spikewire.Progress;
import org.spikewire.io.ReadOptions;
import org.spikewire.io.Recordings;
import org.spikewire.spikes.SpikeTrains;

public class NwbTest {
  @TempDir Path folder;

  public static Path nwb(Path file, String table, int[] ends) {
    try (WritableHdfFile hdf = HdfFile.write(file)) {
      WritableGroup units = hdf.putGroup(table);
      units.putDataset("id", new long[] {20, 3, 7});
      units.putDataset("spike_times", new double[] {0.5, 0.1, 2});
      units.putDataset("spike_times_index", ends);
    }
    return file;
  }

  @Test
  void readsTheUnitsTable() {
    SpikeTrains spikes =
        Recordings.read(nwb(folder.resolve("a.nwb"), "units", new int[] {2, 2, 3}));
    assertEquals(List.of("3", "7", "20"), spikes.names());
    assertArrayEquals(new double[0], spikes.times(0));
    assertArrayEquals(new double[] {0.1, 0.5}, spikes.times(2));
  }

  @Test
  void findsAnotherTableOnlyWhenTold() {
    Path file = nwb(folder.resolve("a.nwb"), "sorted", new int[] {2, 2, 3});
    assertRefused(() -> Recordings.read(file), "sorted", "`variable`");
    assertEquals(
        3,
        Recordings.read(file, ReadOptions.defaults().withVariable("/sorted"), Progress.NONE)
            .spikes());
  }

  @Test
  void refusesAFalseIndex() {
    assertRefused(
        () -> Recordings.read(nwb(folder.resolve("a.nwb"), "units", new int[] {2, 1, 3})),
        "spike_times_index");
  }
}
