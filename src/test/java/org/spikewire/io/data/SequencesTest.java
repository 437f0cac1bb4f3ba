package org.spikewire.io.data;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.spikewire.Fixtures.assertClose;
import static org.spikewire.Fixtures.assertRefused;
import static org.spikewire.Fixtures.write;

import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spikewire.Fixtures;
import org.spikewire.support.Numbers;

/** Series as people have them. */
@SuppressWarnings("StringConcatToTextBlock") // A table reads best on one line here.
class SequencesTest {
  private static final double[] VALUES = {0.3, -1.2, 0.7, 2.5, 0.1, -0.4, 1.9, 0.2, -2.2, 1.1};

  @TempDir Path folder;
  private final Fixtures.Notes notes = new Fixtures.Notes();

  private Sequences read(String text) {
    return read(write(folder, "series.csv", text));
  }

  private Sequences read(Path file) {
    return Sequences.read(file, "", "", notes);
  }

  private static String rows(IntStream order, IntFunction<String> row) {
    return order.mapToObj(row).collect(Collectors.joining("\n", "", "\n"));
  }

  private static double[] only(Sequences read, int sequence) {
    assertEquals(1, read.width());
    return Numbers.column(read.frames().get(sequence), 0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "date|uuuu-MM-dd|1",
        "when|uuuu-MM-dd'T'HH:mm:ss.SSS'Z'|1",
        "Datum|dd.MM.uuuu HH:mm|1",
        "Date|M/d/uuuu h:mm a|1",
        "Date|dd/MM/uuuu|1",
        "Date|MM/dd/uu|1",
        "ds|d-MMM-uuuu|1",
        "ds|'\"'EEEE, MMMM d, uuuu'\"'|1",
        "Month|uuuu-MM|31",
        "Month|MMM-uu|31",
        "period|uuuu'Q'Q|92",
        "day|uuuuMMdd|1",
        "'Year,Month,Day'|uuuu,M,d|1",
        "'Date,Time'|dd/MM/uuuu,HH:mm:ss|0.25",
        "clock|HH:mm:ss|0.25"
      },
      quoteCharacter = '`')
  void aTimeOfAnySpellingOrdersTheRowsAndIsNoChannel(String name, String pattern, double days) {
    DateTimeFormatter format = DateTimeFormatter.ofPattern(pattern, Locale.US);
    IntFunction<String> row =
        k ->
            LocalDateTime.of(2019, 12, 5, 0, 0).plusHours((long) (24 * days * k)).format(format)
                + ","
                + VALUES[k];
    String header = name.replace("'", "") + ",x\n";
    assertArrayEquals(VALUES, only(read(header + rows(IntStream.range(0, 10), row)), 0));
    assertFalse(notes.mention("order of their times"));
    assertArrayEquals(
        VALUES, only(read(header + rows(IntStream.range(0, 10).map(k -> 9 - k), row)), 0));
    assertTrue(notes.mention("order of their times"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"timestamp,x\n", "Time (ms),x\n", "t,x\n", "counter,x\n", ""})
  void aNumberThatCountsIsTime(String header) {
    String table = rows(IntStream.range(0, 10), k -> (1577836800 + 3600 * k) + "," + VALUES[k]);
    assertArrayEquals(VALUES, only(read(header + table), 0));
  }

  @ParameterizedTest
  @ValueSource(strings = {"timestamp,x\n", ""})
  void aModelThatWasTrainedOnItsTimesStillGetsThem(String header) {
    Path file =
        write(folder, "a.csv", header + rows(IntStream.range(0, 10), k -> k + "," + VALUES[k]));
    Sequences.Trained trained = new Sequences.Trained(List.of("timestamp", "x"), 2);
    assertArrayEquals(
        new double[] {3, VALUES[3]},
        Sequences.read(file, "", "", trained, notes).frames().get(0)[3]);
  }

  @Test
  void labelledSequencesMayHaveOneFrameEach() {
    Sequences found = read("sequence,label,a\n1,up,0.5\n2,down,0.1\n3,up,0.7\n");
    assertEquals(List.of("up", "down", "up"), found.labels());
    assertArrayEquals(new double[] {0.1}, found.frames().get(1)[0]);
  }

  @Test
  void aQuantityWithTheNameOfATimeStaysAChannel() {
    Sequences weather =
        read(
            "T,reaction time,total\n"
                + rows(IntStream.range(0, 10), k -> VALUES[k] + "," + VALUES[9 - k] + "," + k * k));
    assertEquals(List.of("T", "reaction time", "total"), weather.channels());
    assertArrayEquals(VALUES, Numbers.column(weather.frames().get(0), 0));
  }

  @Test
  void aMissingValueIsBridgedFromThePastAlone() {
    Sequences read = read("Month,x\n1960-01,NaN\n1960-02,2\n1960-03,\n1960-04,?\n1960-05,5\n");
    assertArrayEquals(new double[] {2, 2, 2, 2, 5}, only(read, 0));
    assertEquals("{0, 2, 3}", read.bridged().get(0).toString());
    assertTrue(notes.mention("missing in 3 frames"));
  }

  @Test
  void rowsThatAreNoFramesDoNotUpsetTheOrder() {
    Sequences read =
        read("date,x\n,[mm]\n2020-01-03,3\n,7\n2020-01-02,2\n2020-01-01,1\nTotal,13\n");
    assertArrayEquals(new double[] {1, 2, 3}, only(read, 0));
    assertTrue(read.reordered() && notes.mention("1 row without a time") && notes.mention("Total"));
    assertFalse(read("date,x\n2020-01-01,1\n2020-01-02,2\n").reordered());
  }

  @Test
  void aRowForEachSequence() {
    String values =
        Arrays.stream(VALUES).mapToObj(Double::toString).collect(Collectors.joining(","));
    String first = rows(IntStream.range(0, 4), k -> k % 2 + "," + values);
    String last = rows(IntStream.range(0, 4), k -> values + "," + k % 2);
    for (String table :
        List.of(
            first,
            last,
            first.replace(',', '\t'),
            "label,0,1,2,3,4,5,6,7,8,9\n" + first,
            "species,0,1,2,3,4,5,6,7,8,9\n" + first + "Total," + values,
            "V1,V2,V3,V4,V5,V6,V7,V8,V9,V10,class\n" + last)) {
      Sequences read = read(table);
      assertEquals(List.of("0", "1", "0", "1"), read.labels(), table);
      assertArrayEquals(VALUES, only(read, 3));
    }
    Sequences padded = read(first + "1," + values.replace("-2.2,1.1", "NaN,NaN"));
    assertArrayEquals(Arrays.copyOf(VALUES, 8), only(padded, 4));
    assertTrue(padded.bridged().get(4).isEmpty());
  }

  @Test
  void aNumberForEachSequenceIsNoClass() {
    Sequences read = read("sequence,target,x\na,1.5,1\na,1.5,2\nb,-2,3\nb,-2,5\n");
    assertTrue(read.quantities());
    assertClose(new double[][] {{1.5}, {-2}}, read.numbers("file"), 0);
    assertFalse(read("sequence,target,x\na,1,1\na,1,2\nb,2,3\nb,2,5\n").quantities());
    assertEquals(List.of("u", "target"), read("u,target\n1,0.5\n3,0.25\n2,1\n").channels());
  }

  @Test
  void theArchivesOwnFormat() {
    String tags = "# A remark\n@problemName two\n@classLabel true a b\n@data\n";
    Sequences read = read(tags + "1,2,3:4,?,6:a\n(0,7),(1,8):(0,9),(1,10):b\n");
    assertEquals(List.of("a", "b"), read.labels());
    assertClose(new double[][] {{1, 4}, {2, 4}, {3, 6}}, read.frames().get(0), 0);
    assertClose(new double[][] {{7, 9}, {8, 10}}, read.frames().get(1), 0);
    assertTrue(read("@problemName one\n@targetLabel true\n@data\n1,2:3\n").quantities());
    assertRefused(() -> read(tags + "1,2:a\n3,4"), "line 6", "label");
    assertRefused(() -> read(tags + "1,two:a\n"), "line 5", "two");
  }

  @Test
  void arffWithOneChannelOrSeveral() {
    String values = "% A remark\n@RELATION two\n@attribute 'a b' numeric\n@attribute c REAL\n";
    Sequences flat =
        read(values + "@attribute class {up,'far down'}\n@data\n1,2,up\n3,?,'far down'\n");
    assertEquals(List.of("up", "far down"), flat.labels());
    assertArrayEquals(new double[] {1, 2}, only(flat, 0));
    String nested =
        values.replace("two\n", "two\n@attribute s relational\n")
            + "@end s\n@attribute y numeric\n@data\n";
    Sequences read = read(nested + "'1,2\\n3,4',0.5\n");
    assertClose(new double[][] {{1, 3}, {2, 4}}, read.frames().get(0), 0);
    assertTrue(read.quantities());
    assertRefused(() -> read(nested + "'1,2\\n3,4',0.5\n'1,2\\n3"), "line 10", "cut short");
  }

  @Test
  void stacksInEitherOrderOfAxes() {
    Sequences frames = read(Fixtures.resource("series/frames-first.npy"));
    Sequences channels = read(Fixtures.resource("series/channels-first.npz"));
    assertArrayEquals(new double[] {18, 19, 20}, frames.frames().get(1)[1]);
    assertClose(frames.frames().get(1), channels.frames().get(1), 0);
    assertEquals(List.of("up", "down"), channels.labels());
  }

  @Test
  void faults() {
    assertRefused(() -> read("id\n1\n2\n"), "no column of numbers");
    assertRefused(() -> read("t,x\n0,1.5\n1,lost\n2,3\n"), "line 3", "lost");
    assertRefused(() -> read("time,x\n0,1\n1,2\n0,3\n1,4\n"), "several series");
    assertRefused(() -> read("x,label\n1,a\n2,b\n"), "which rows form a sequence");
    assertRefused(() -> read("trial,label,x\n1,a,1\n1,b,2\n"), "the labels a, b");
    assertRefused(() -> read("trial,x,y\n1,1,\n1,2,\n2,1,1\n"), "y has no value in the sequence 1");
  }

  @Test
  void bothFormatsOfTheUcrArchiveAgree() {
    Sequences ts = read(Fixtures.shared("series/GunPoint_TRAIN.ts"));
    Sequences tsv = read(Fixtures.shared("series/GunPoint_TRAIN.tsv"));
    assertEquals(50, ts.labels().size());
    assertEquals(ts.labels(), tsv.labels());
    assertClose(ts.frames().get(49), tsv.frames().get(49), 0);
  }
}
