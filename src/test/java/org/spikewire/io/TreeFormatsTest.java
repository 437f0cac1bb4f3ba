package org.spikewire.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.spikewire.Fixtures.assertClose;
import static org.spikewire.Fixtures.assertRefused;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spikewire.io.data.BehaviourFiles;
import org.spikewire.io.data.EpochFiles;
import org.spikewire.io.data.Events;
import org.spikewire.io.data.Targets;
import org.spikewire.io.nwb.NwbPlaces;
import org.spikewire.spikes.SpikeTrains;
import org.spikewire.spikes.TimedSeries;
import org.spikewire.support.Numbers;

/** HDF5 and Zarr, as h5py and zarr write them. */
class TreeFormatsTest extends Reading {
  private static final double[] LONG = Numbers.tabulate(300, k -> k / 8.0 + k % 3 / 32.0);

  private Path session(String kind) {
    return kind.equals("zarr") ? store("session.zarr", folder) : lab("session.nwb");
  }

  private static double[] array(Path file, String name) {
    return NwbPlaces.open(
        file.resolve(name), (root, inner) -> root.require(inner, "").read().numbers());
  }

  @ParameterizedTest
  @ValueSource(strings = {"gzip", "lzf", "growing", "matrix", "masked"})
  void hdf5Chunks(String name) {
    assertArrayEquals(LONG, array(lab("filters.h5"), name));
  }

  @Test
  void hdf5DamageIsSeen() {
    assertRefused(() -> array(lab("filters.h5"), "damaged"), "/damaged", "Fletcher-32");
    assertRefused(() -> array(lab("filters.h5"), "unwritten"), "1 of its 3 chunks");
    assertRefused(() -> array(lab("filters.h5"), "szip"), "szip", "gzip");
  }

  @Test
  void zarrChunks() throws IOException {
    Path store = store("codecs.zarr", folder);
    for (String name :
        "plain zlib gzip zstd lz4 blosc_lz4 blosc_blocks blosc_bits blosc_zlib blosclz C F"
            .split(" ", -1)) {
      assertArrayEquals(LONG, array(store, name), name);
    }
    assertRefused(() -> array(store, "pickled"), "pickle");
    Files.delete(store.resolve("plain/1"));
    assertRefused(() -> array(store, "plain"), "missing");
  }

  @ParameterizedTest
  @ValueSource(strings = {"hdf5", "zarr"})
  void anNwbExperiment(String kind) {
    Path file = session(kind);
    SpikeTrains spikes = read(file, USUAL);
    assertEquals(List.of("4", "9"), spikes.names());
    assertClose(new double[][] {{0, 3}, {5, 9.5}}, spikes.intervals(), 0);
    assertArrayEquals(new double[] {0.1, 0.25, 0.7, 8}, spikes.times(0));
    assertEquals(4 / 7.5, spikes.rate(0));
    assertEquals(
        Map.of("channel", "20", "y", "0", "region", "CA1", "quality", "good"),
        spikes.properties(0));
    assertEquals(Map.of("region", "CA3", "quality", "mua"), spikes.properties(1));
    List.of("2 s are marked invalid", "1 spike in time that is marked", "snr left out")
        .forEach(this::assertNoted);

    assertClose(new double[][] {{0, 1}, {7, 9}}, EpochFiles.read(file, List.of("Sleep"), notes), 0);
    assertClose(
        new double[][] {{2, 3}},
        EpochFiles.read(file.resolve("intervals/trials"), List.of("right"), notes),
        0);

    Events trials = Events.read(file, Targets.Task.AUTO, notes);
    assertArrayEquals(new double[] {0, 2, 6}, trials.times());
    assertEquals(List.of("left", "right"), trials.targets().labels());
    assertArrayEquals(
        new double[] {0.25, 6.5},
        Events.byLabel(file.resolve("trials/cue_time"), notes).values().iterator().next());
    assertClose(
        new double[][] {{0.5}, {1}, {0.5}},
        Events.read(file.resolve("trials/contrast"), Targets.Task.REGRESS, notes)
            .targets()
            .values(),
        0);
    assertRefused(
        () -> Events.byLabel(file.resolve("intervals/flashes"), notes),
        "epochs, invalid_times, trials");

    TimedSeries head = BehaviourFiles.read(file, List.of(), notes);
    assertEquals(List.of("x", "y"), head.names());
    assertClose(new double[][] {{1, 1.5}, {2.5, 3}}, head.covered().rows(), 0);
    assertEquals(3, head.at(1, 2.75));
    assertEquals(
        13, BehaviourFiles.read(file.resolve("acquisition/wheel"), List.of(), notes).at(0, 2.375));
  }

  @Test
  void sonata() {
    assertEquals(
        Map.of("population", "thalamus"),
        assertTrains(lab("sonata.h5"), USUAL, "cortex_0", "thalamus_0").properties(1));
    assertEquals(List.of("0"), read(lab("sonata.h5"), USUAL.withVariable("spikes/cortex")).names());
  }

  @Test
  void plainHdf5() {
    Path file = lab("plain.h5");
    assertRefused(
        () -> read(file, USUAL),
        "/counts/spikes",
        "/pairs/times_ms",
        "/records/events",
        "`variable`");
    assertTrains(file, USUAL.withVariable("pairs"), "5", "6");
    assertTrains(file, USUAL.withVariable("/pairs/times_ms"), "5", "6");
    assertNoted("amplitude left out");
    assertTrains(file, USUAL.withVariable("records"), "0", "1");
    assertTrains(file, USUAL.withVariable("each"), "a", "b");
    SpikeTrains counted = assertTrains(file, USUAL.withVariable("counts"), "ch_12", "ch_47");
    assertEquals(2, counted.duration());
    assertEquals(Map.of("x", "400", "y", "700"), counted.properties(1));
    assertRefused(() -> read(file, USUAL.withVariable("pair")), "counts, each, pairs, records");
  }
}
