package org.spikewire.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.spikewire.Fixtures.assertClose;
import static org.spikewire.Fixtures.assertRefused;
import static org.spikewire.Fixtures.write;

import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import io.jhdf.api.WritableGroup;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spikewire.Fixtures;
import org.spikewire.io.numpy.NpyContent;
import org.spikewire.io.numpy.Npz;
import org.spikewire.io.output.Content;
import org.spikewire.spikes.SpikeTrains;
import org.spikewire.support.Numbers;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Struct;

/** Each format, written here as its own programs write it, holds the same two trains. */
class LabFormatsTest extends Reading {
  private static Content column(double... values) {
    return NpyContent.matrix(Numbers.transpose(new double[][] {values}));
  }

  static Path phy(Path folder) {
    write(folder, "spike_times.npy", column(100, 200, 250, 300, 500, 600, 700));
    write(folder, "spike_templates.npy", column(0, 1, 0, 1, 1, 1, 0));
    write(folder, "spike_clusters.npy", column(4, 12, 4, 7, 12, 12, 4));
    write(folder, "cluster_KSLabel.tsv", "cluster_id\tKSLabel\n4\tmua\n7\tgood\n12\tmua\n");
    write(folder, "cluster_group.tsv", "cluster_id\tgroup\r\n4\tgood\r\n7\tnoise\r\n");
    write(
        folder,
        "params.py",
        "dat_path = r'C:\\a.bin'\n# sample_rate = 5\nsample_rate = 1000.\nraise SystemExit\n");
    return folder;
  }

  @Test
  void phyFollowsTheCuration() {
    assertTrains(phy(folder), USUAL, "4", "12");
    assertTrue(notes.mention("1 unit labelled noise left out"));
    assertTrains(
        folder.resolve("spike_times.npy"), USUAL.withQualities(List.of("all")), "4", "7", "12");
    assertEquals(
        List.of("4"), Recordings.read(folder, USUAL.withQualities(List.of("good")), notes).names());
  }

  @Test
  void phyWithoutClustersOrRate() throws IOException {
    Files.delete(phy(folder).resolve("spike_clusters.npy"));
    write(folder, "params.py", "sample_rate = int(input())\n");
    assertRefused(() -> Recordings.read(folder), "`ticksPerSecond`");
    assertArrayEquals(
        FIRST, Recordings.read(folder, USUAL.withTicksPerSecond(1000), notes).times(0));
    assertTrue(notes.mention("uncurated"));
  }

  @Test
  @SuppressWarnings("StringConcatToTextBlock") // The tabs are what is tested.
  void phySaysWhichLabelsAreOnlyTheSorters() {
    write(
        phy(folder),
        "cluster_info.tsv",
        "cluster_id\tKSLabel\tch\tdepth\tgroup\tsh\n"
            + "4\tmua\t3\t40.0\tgood\t0\n"
            + "12\tgood\t9\t120.5\t\t1\n"
            + "\t\t\t\tgood\t\n");
    SpikeTrains good = assertTrains(folder, USUAL.withQualities(List.of("good")), "4", "12");
    assertNoted("unit 12 is good by Kilosort's KSLabel alone");
    assertEquals(
        Map.of("shank", "1", "channel", "9", "depth", "120.5", "quality", "good"),
        good.properties(1));
  }

  @Test
  void neuroscopeWithOlderNamesAndAnUnsortedShank() throws IOException {
    Files.move(neuroscope(folder).resolve("rat.res.2"), folder.resolve("rat.2.res"));
    Files.move(folder.resolve("rat.clu.2"), folder.resolve("rat.2.clu"));
    write(folder, "rat.res.3", "100\n");
    assertEquals("2", assertTrains(folder, USUAL, "s1c2", "s2c2").properties(1).get("shank"));
    assertNoted("shank 3 is not sorted");
    assertEquals(List.of("s2c2"), Recordings.read(folder.resolve("rat.2.clu")).names());
  }

  @Test
  void alf() {
    for (Path place : List.of(lab("alf"), lab("alf/spikes.times.npy"))) {
      assertEquals(
          Map.of("channel", "81", "depth", "820"),
          assertTrains(place, USUAL, "0", "2").properties(1));
    }
    assertNoted("spikes.amps left out");
  }

  @Test
  void spikeInterface() {
    assertEquals(
        Map.of("region", "LGN"), assertTrains(lab("sorting"), USUAL, "a", "b").properties(1));
    SpikeTrains segments = read(lab("segments.npz"), USUAL);
    assertClose(new double[][] {{0, 0.701}, {0.701, 2.701}}, segments.intervals(), 1e-12);
    assertArrayEquals(new double[] {0.1, 0.25, 0.7, 2.7}, segments.times(0), 1e-12);
  }

  @Test
  void neuroExplorer() {
    SpikeTrains spikes = assertTrains(lab("spikes.nex"), USUAL, "sig001a", "sig002a");
    assertEquals(2, spikes.stop());
    assertEquals(Map.of("channel", "3"), spikes.properties(1));
    assertNoted("Lever left out");
  }

  @Test
  void aWorkbook() {
    assertTrains(lab("spikes.xlsx"), USUAL, "a", "b, 2");
    assertNoted("only Spikes is read");
    assertRefused(() -> read(lab("spikes.xlsx"), USUAL.withVariable("Notes")), "line 4", "soon");
    assertRefused(() -> read(lab("spikes.xlsx"), USUAL.withVariable("Sheet1")), "Spikes, Notes");
  }

  @Test
  void trainsInAnArchiveMayBeInAnyOrder() {
    Content arrays =
        Npz.content(
            Map.of("n1", NpyContent.vector(0.7, 0.1, 0.25), "n2", NpyContent.vector(SECOND)));
    assertTrains(write(folder, "a.npz", arrays), USUAL, "n1", "n2");
  }

  static Path neuroscope(Path folder) {
    write(folder, "rat.res.1", "2000\n3000\n5000\n6000\n14000\n");
    write(folder, "rat.clu.1", "3\n2\n0\n2\n1\n2\n");
    write(folder, "rat.res.2", "4000\n10000\n12000\n");
    write(folder, "rat.clu.2", "1\n2\n2\n2\n");
    write(
        folder,
        "rat.xml",
        "<parameters><video><samplingRate>40</samplingRate></video><acquisitionSystem><samplingRate>20000</samplingRate></acquisitionSystem></parameters>");
    return folder;
  }

  @Test
  void neuroscopeKeepsShanksApart() {
    assertTrains(neuroscope(folder), USUAL, "s1c2", "s2c2");
    assertTrains(folder.resolve("rat.xml"), USUAL, "s1c2", "s2c2");
    assertEquals(List.of("s2c2"), Recordings.read(folder.resolve("rat.clu.2")).names());
    write(folder, "rat.clu.2", "1\n2\n2\n");
    assertRefused(() -> Recordings.read(folder), "rat.clu.2", "cut short");
  }

  @Test
  void nestFilesJoinAndCountMilliseconds() {
    write(folder, "gdf/ex-1-0.gdf", "3\t100.000\t\n3\t250.000\t\n3\t700.000\t\n");
    write(folder, "gdf/ex-1-1.gdf", "8\t200.000\t\n8\t500.000\t\n8\t600.000\t\n");
    write(folder, "gdf/ex-1-2.gdf", "");
    assertTrains(folder.resolve("gdf"), USUAL, "3", "8");
    String head = "# NEST version: 3.6\n# RecordingBackendASCII version: 2\nsender\ttime_ms\n";
    write(folder, "dat/rec-0.dat", head + "3\t100\n8\t200\n3\t250\n8\t500\n8\t600\n3\t700\n");
    write(folder, "dat/rec-1.dat", head);
    assertTrains(folder.resolve("dat"), USUAL, "3", "8");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "# trains\n0.1 0.25 0.7\n0.2 0.5 0.6\n",
        "0.1,0.25,0.7\r\n0.2,0.5,0.6\r\n",
        "0,1;0,25;0,7\n0,2;0,5;0,6"
      })
  void aTrainALine(String text) {
    assertTrains(write(folder, "trains.txt", text), USUAL, "0", "1");
  }

  @Test
  void trainsThatAreNamedOrPadded() {
    assertTrains(
        write(folder, "named.csv", "a,0.1,0.25,0.7\nb\nc,0.2,0.5,0.6\n"), USUAL, "a", "b", "c");
    assertTrains(
        write(
            folder,
            "each.npz",
            Npz.content(
                Map.of("unit1", NpyContent.vector(FIRST), "unit2", NpyContent.vector(SECOND)))),
        USUAL,
        "unit1",
        "unit2");
    Path unnamed =
        write(
            folder,
            "pair.npz",
            Npz.content(
                Map.of("arr_0", NpyContent.vector(FIRST), "arr_1", NpyContent.vector(1, 2, 1))));
    assertRefused(() -> Recordings.read(unnamed), "needs times and ids");
    double[][] padded = {
      Arrays.copyOf(FIRST, 5), {0.1, 0.2, 0.3, 0.4, 0.5}, Arrays.copyOf(SECOND, 5)
    };
    assertTrains(write(folder, "padded.npy", NpyContent.matrix(padded)), USUAL, "0", "1", "2");
  }

  @Test
  void aSparseMatlabRaster() {
    assertTrains(Fixtures.resource("matlab/sparse.mat"), USUAL.withRasterStep(0.05), "1", "2");
  }

  @Test
  void aFileForEachUnit() {
    write(folder, "cell a.txt", "0.1\n0.25\n0.7\n");
    write(folder, "cell b.txt", "");
    write(folder, "cell c.npy", column(SECOND));
    write(folder, "README.txt", "Three cells.");
    assertTrains(folder, USUAL, "cell a", "cell b", "cell c");
    assertTrue(notes.mention("README.txt left out"));
  }

  @Test
  void aRasterNeedsItsStep() {
    double[][] steps = new double[20][2];
    Arrays.stream(FIRST).forEach(time -> steps[(int) Math.round(time / 0.05)][0] = 1);
    Arrays.stream(SECOND).forEach(time -> steps[(int) Math.round(time / 0.05)][1] = 1);
    String text =
        Arrays.stream(steps)
            .map(row -> (int) row[0] + "," + (int) row[1] + "\n")
            .collect(Collectors.joining());
    for (Path file :
        List.of(
            write(folder, "a.npy", NpyContent.matrix(steps)),
            write(folder, "b.npy", NpyContent.matrix(Numbers.transpose(steps))),
            write(folder, "c.csv", text))) {
      assertRefused(() -> Recordings.read(file), "raster", "`rasterStep`");
      assertTrains(file, USUAL.withRasterStep(0.05), "0", "1");
    }
  }

  @Test
  void nwbStatesQualityAndObservedTime() {
    Path file = folder.resolve("a.nwb");
    try (WritableHdfFile hdf = HdfFile.write(file)) {
      WritableGroup units = hdf.putGroup("units");
      units.putDataset("id", new long[] {1, 2, 3});
      units.putDataset("spike_times", new double[] {0.1, 0.25, 0.7, 0.3, 0.2, 0.5, 0.6});
      units.putDataset("spike_times_index", new int[] {3, 4, 7});
      units.putDataset("quality", new String[] {"good", "noise", "good"});
      units.putDataset("obs_intervals", new double[][] {{-1, 4}, {-1, 4}, {0, 1}});
      units.putDataset("obs_intervals_index", new int[] {1, 2, 3});
    }
    assertTrains(file, USUAL, "1", "3");
    assertEquals(5, Recordings.read(file).duration());
    assertArrayEquals(
        new double[] {0.6, 3}, Numbers.tabulate(2, Recordings.read(file)::rate), 1e-12);
    assertTrue(notes.mention("only part of the time"));
  }

  private static Matrix vector(double... values) {
    Matrix vector = Mat5.newMatrix(values.length, 1);
    IntStream.range(0, values.length).forEach(i -> vector.setDouble(i, values[i]));
    return vector;
  }

  private static Cell cells() {
    return Mat5.newCell(1, 2).set(0, vector(FIRST)).set(1, vector(SECOND));
  }

  private static Path saved(Path file, MatFile variables) throws IOException {
    Mat5.writeToFile(variables, file.toFile());
    return file;
  }

  static Path matlab(Path file) throws IOException {
    return saved(
        file,
        Mat5.newMatFile()
            .addArray(
                "data",
                Mat5.newStruct().set("spk", cells()).set("t", vector(1, 2, 3, 4, 5, 6, 7))));
  }

  @Test
  void matlabCellsStructsAndPairs() throws IOException {
    assertTrains(matlab(folder.resolve("cells.mat")), USUAL, "1", "2");
    assertTrue(notes.mention("data.spk"));
    Struct units =
        Mat5.newStruct(1, 2).set("times", 0, vector(FIRST)).set("times", 1, vector(SECOND));
    assertTrains(
        saved(folder.resolve("structs.mat"), Mat5.newMatFile().addArray("units", units)),
        USUAL,
        "1",
        "2");
    MatFile pairs =
        Mat5.newMatFile()
            .addArray("times_ms", vector(100, 200, 250, 500, 600, 700))
            .addArray("ids", vector(5, 9, 5, 9, 9, 5));
    assertTrains(saved(folder.resolve("pairs.mat"), pairs), USUAL, "5", "9");
    assertTrains(Fixtures.resource("matlab/cells-7.3.mat"), USUAL, "1", "2", "3");
  }

  @Test
  void matlabListsItsCandidatesAndLimitsItsDepth() throws IOException {
    Path two =
        saved(
            folder.resolve("two.mat"),
            Mat5.newMatFile().addArray("spikes_pre", cells()).addArray("spikes_post", cells()));
    assertRefused(() -> Recordings.read(two), "spikes_pre", "spikes_post", "`variable`");
    assertTrains(two, USUAL.withVariable("spikes_post"), "1", "2");
    Cell nested =
        Stream.iterate(cells(), inner -> Mat5.newCell(1, 1).set(0, inner))
            .skip(40)
            .findFirst()
            .orElseThrow();
    Path deep = saved(folder.resolve("deep.mat"), Mat5.newMatFile().addArray("spikes", nested));
    assertRefused(() -> Recordings.read(deep), "32 levels");
  }
}
