package org.spikewire.io.table;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.spikewire.Fixtures.assertClose;
import static org.spikewire.Fixtures.assertRefused;
import static org.spikewire.Fixtures.write;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spikewire.Fixtures;
import org.spikewire.Progress;
import org.spikewire.io.ReadOptions;
import org.spikewire.io.Recordings;
import org.spikewire.io.data.MatrixFiles;
import org.spikewire.io.data.Targets;
import org.spikewire.io.data.WeightFiles;
import org.spikewire.io.output.SpikeContent;
import org.spikewire.network.lif.Drive;
import org.spikewire.spikes.SpikeTrains;

@SuppressWarnings("StringConcatToTextBlock") // The line ends are what is tested.
class TableTest {
  @TempDir Path folder;

  private SpikeTrains read(String text) {
    return Recordings.read(write(folder, "spikes.csv", text));
  }

  private static void assertClean(SpikeTrains spikes) {
    assertEquals(List.of("1", "2"), spikes.names());
    assertArrayEquals(new double[] {0.5, 1250.25}, spikes.times(0));
    assertArrayEquals(new double[] {0.75}, spikes.times(1));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "unit,time\n1,0.5\n2,0.75\n1,1250.25\n",
        "\uFEFFunit,time_s\r\n1,1250.25\r\n2,0.75\r\n1,0.5",
        "unit,time\r1,0.5\r2,0.75\r1,1250.25\r",
        "Time (ms);Neuron ID\n500,0;1\n750;2\n1.250.250,0;1\n",
        "sep=;\nunit;time\n1;0,5\n2;0,75\n1;1250,25\n",
        "Session 4\nSampling rate,30000\n\nUNIT,TIME\n1,0.5\n\n2,0.75\n,\n1,\"1,250.25\"\n",
        "unit,time\n1,\"0,5\"\n2,\"0,75\"\n1,\"1250,25\"\n",
        "# made by a script\n"
            + "# time_us unit\n"
            + "5.0e+05 1.000e+00\n"
            + "7.5e+05 2.000e+00\n"
            + "1.25025e+09 1.000e+00\n",
        "1\t0.5\n2\t0.75\n1\t1250.25\n",
        "  0.5   1\n  0.75  2\n1250.25 1\n",
        "1 0,5\n2 0,75\n1 1250,25\n",
        ",unit,amplitude,time,\n0,1,9,0.5,\n1,2,9,0.75,\n2,1,9,1250.25,\n",
        "\"unit\" \"time\"\n\"1\" 1 0.5\n\"2\" 2 0.75\n\"3\" 1 1250.25\n",
        "unit, time\n \"1\", 0.5\n2, 0.75\nunit, time\n1, 1250.25\n",
        "unit,time\n,[ms]\n1,500\n2,750\n1,1250250\n",
        "Zelle;Zeit\n1;0,5\n2;0,75\n1;1250,25\n"
      })
  void readsEachWayOfSavingTheSameSpikes(String text) {
    assertClean(read(text));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "UTF-8",
        "UTF-16",
        "UTF-16LE",
        "UTF-16BE",
        "x-UTF-16LE-BOM",
        "X-UTF-32LE-BOM",
        "windows-1252"
      })
  void readsEachEncoding(String charset) {
    Path file =
        write(
            folder,
            "spikes.csv",
            out -> out.write("unit,time (µs)\nné,500000\n".getBytes(Charset.forName(charset))));
    assertEquals(List.of("né"), Recordings.read(file).names());
    assertArrayEquals(new double[] {0.5}, Recordings.read(file).times(0));
  }

  @Test
  void namesTheLineAndTheCause() {
    assertRefused(() -> read("unit,time\n1,0.5\n1,NaN\n"), "spikes.csv, line 3", "NaN");
    assertRefused(
        () -> read("unit,time\n1,0.5\n2,0.6\n1,0,7\n2,0.9\n2,1.9\n"), "line 4", "3 cells");
    assertRefused(() -> read("unit,time\n1,0.5\n2,0.6\n1,0.8\n1"), "line 5", "cut short");
    assertRefused(() -> read("unit,time\n1,0.5\n1,\n"), "line 3", "empty");
    assertRefused(() -> read("unit,time\n1,0.5\n,0.6\n"), "line 3", "empty");
    assertRefused(() -> read("unit,time\n1,0.5\nTotal,1\n"), "line 3", "Total");
    assertRefused(() -> read("unit,time\n"), "no spikes");
    assertRefused(() -> read("\n\n"), "blank");
    assertRefused(() -> read("unit,time_ms,time_s\n1,2,3\n"), "time_ms, time_s");
    assertRefused(() -> read("unit,sample\n1,200\n"), "`ticksPerSecond`");
  }

  @Test
  void saysWhatItAssumedAndLeftOut() {
    Fixtures.Notes notes = new Fixtures.Notes();
    String rows =
        IntStream.range(0, 30)
            .mapToObj(i -> "1," + 1000 * (i / 2 * 2) + "\n2," + 1000 * i + "\n")
            .collect(Collectors.joining());
    Recordings.read(write(folder, "ms.csv", "unit,time\n" + rows), ReadOptions.defaults(), notes);
    assertTrue(
        notes.mention("seconds are assumed")
            && notes.mention("implausible")
            && notes.mention("15 duplicated spikes"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"#DIV/0!", "#N/A", "#VALUE!", "#NAME?"})
  void aSpreadsheetsErrorIsNoComment(String error) {
    assertRefused(() -> read("time_s,unit\n0.5,1\n" + error + ",1\n0.7,2\n"), "line 3", error);
    assertRefused(
        () ->
            MatrixFiles.read(
                write(folder, "m.csv", "x,y\n" + error + ",1\n0.7,2\n3,4\n"), Progress.NONE),
        "line 2",
        error);
    assertRefused(
        () -> read("0.1,0.2,0.3,0.4\n" + error + ",0.2,0.3\n0.1,0.2,0.5\n0.2,0.3,0.6\n"), "line 2");
  }

  @Test
  void remarksAreLeftOutAndNamedColumnsFindTheirPlace() {
    Fixtures.Notes notes = new Fixtures.Notes();
    Path file = write(folder, "w.csv", "b,a,Remarks\n0,1,checked\n2,0,\n");
    Fixtures.assertClose(
        new double[][] {{0, 2}, {1, 0}}, WeightFiles.read(file, List.of("a", "b"), notes), 0);
    assertTrue(notes.mention("\"Remarks\" holds no numbers"));
    assertArrayEquals(
        new double[] {1, 0}, Drive.read(file, List.of("a", "b"), notes).cursor().at(0));
  }

  @Test
  void labelsThatLookAlikeAreJoinedOrNoted() {
    Fixtures.Notes notes = new Fixtures.Notes();
    Path file = write(folder, "y.csv", "label,Remarks\ncafe\u0301,x\ncaf\u00e9,\ndog,\nDog,\n");
    assertEquals(
        List.of("Dog", "caf\u00e9", "dog"), Targets.read(file, Targets.Task.AUTO, notes).labels());
    assertTrue(notes.mention("look alike"));
  }

  @Test
  void optionsChooseTheUnitAndThePart() {
    Path file = write(folder, "a.csv", "unit,time\n1,30000\n1,90000\n2,60000\n");
    SpikeTrains spikes =
        Recordings.read(
            file,
            ReadOptions.defaults()
                .withTicksPerSecond(30000)
                .withStart(2)
                .withStop(5)
                .withUnits(List.of("1")),
            Progress.NONE);
    assertArrayEquals(new double[] {3}, spikes.times(0));
    assertEquals(3, spikes.duration());
  }

  @Test
  void namesAndSilentUnitsSurviveBothFormats() throws IOException {
    Map<String, double[]> times = new HashMap<>(Map.of("silent", new double[0]));
    Stream.of("=1+1", "'=x", "<script>", "a,\"b\"", "-3", "@x", "#3", "# 4", "%", "τ", "007")
        .forEach(name -> times.put(name, new double[] {-0.1, 1e-7, Math.PI}));
    SpikeTrains spikes = SpikeTrains.of(times, 0 - 0.1, Math.PI);
    Path csv = write(folder, "a.csv", SpikeContent.csv(spikes, true));
    assertTrue(Files.readString(csv).contains("\n'=1+1,"));
    assertEquals(spikes.checksum(), Recordings.read(csv).checksum());
    assertEquals(
        spikes.checksum(),
        Recordings.read(write(folder, "a.npz", SpikeContent.npz(spikes))).checksum());
  }

  @Property(tries = 2000, seed = "3")
  void numbersParseAsJavaParsesThem(
      @ForAll long digits, @ForAll @IntRange(min = 0, max = 18) int scale) {
    String text = BigDecimal.valueOf(digits, scale).toPlainString();
    assertEquals(Double.parseDouble(text), NumberStyle.POINT.parse(text));
    assertEquals(Double.parseDouble(text), NumberStyle.COMMA.parse(text.replace('.', ',')));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1.5,2,3\n4,5,6\n",
        "a;b;c\n1,5;2;3\n4;5;6\n",
        ",0,1,2\n0,1.5,2,3\n1,4,5,6\n",
        "0,1,2\n1.5,2,3\n4,5,6\n",
        "My drive,,\n1.5,2,3\n4,5,6\n"
      })
  void readsMatrices(String text) {
    assertClose(
        new double[][] {{1.5, 2, 3}, {4, 5, 6}},
        MatrixFiles.read(write(folder, "m.csv", text), Progress.NONE).toArray(),
        0);
  }

  @Test
  void readsEdgesByName() {
    List<String> names = List.of("a", "b");
    assertClose(
        new double[][] {{0, 0}, {1e-10, 0}},
        WeightFiles.read(
            write(folder, "t.csv", "Weight,Post,Pre\n1e-10,b,a\n2,c,a\n"), names, Progress.NONE),
        0);
    assertRefused(
        () ->
            WeightFiles.read(
                write(folder, "t.csv", "pre,post,weight\n1,2,3\n"), names, Progress.NONE),
        "recording has a, b");
    assertRefused(
        () ->
            WeightFiles.read(
                write(folder, "t.csv", "pre,post,weight\na,b,3\na,b,4\n"), names, Progress.NONE),
        "line 3");
  }
}
