package org.spikewire.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.spikewire.Fixtures.assertBetween;
import static org.spikewire.Fixtures.assertClose;
import static org.spikewire.Fixtures.assertRefused;
import static org.spikewire.Fixtures.write;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spikewire.io.numpy.NpyContent;
import org.spikewire.io.raw.RawSpikes;
import org.spikewire.spikes.SpikeTrains;
import org.spikewire.support.Numbers;

/** Which spikes are one unit's, and which are on one clock. */
class IdentityTest extends Reading {
  private static String rows(int count, IntFunction<String> row) {
    return IntStream.range(0, count).mapToObj(row).collect(Collectors.joining("\n", "", "\n"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Channel,Unit,time_s\n",
        "Well,Electrode,time_s\n",
        "tetrode,cluster,time_s\n",
        ""
      })
  void aUnitIsNamedByAllItsColumns(String header) {
    SpikeTrains spikes =
        table(header + rows(24, k -> (k % 2 == 0 ? 2 : 10) + "," + k / 2 % 2 + "," + (k + 0.5)));
    assertEquals(List.of("2_0", "2_1", "10_0", "10_1"), spikes.names());
    assertArrayEquals(new double[] {1.5, 5.5, 9.5, 13.5, 17.5, 21.5}, spikes.times(2));
  }

  @Test
  void cellsThatWouldJoinToOneNameStayApart() {
    assertEquals(4, table("well,unit,time_s\na_b,c,1\na,b_c,2\nd,c,3\nd,b_c,4\n").units());
  }

  @Test
  void aColumnThatTellsNoUnitsApartDescribesThem() {
    SpikeTrains spikes =
        table("unit,channel,area,amp,time_s\n1,7,V1,3,0.5\n2,7,MT,4,0.6\n1,7,V1,5,0.9\n");
    assertEquals(List.of("1", "2"), spikes.names());
    assertEquals(Map.of("channel", "7", "region", "MT"), spikes.properties(1));
    assertNoted("amp left out");
  }

  @Test
  void theChannelOfEachSpikeSplitsNoUnit() {
    assertEquals(
        20,
        table("cluster,channel,time_s\n" + rows(80, k -> k / 4 + "," + (k / 4 + k % 2) + "," + k))
            .units());
    assertNoted("channel left out, as the value changes");
  }

  @ParameterizedTest
  @ValueSource(strings = {"|", ";", "\t"})
  void aClearHeaderSettlesTheDelimiter(String inName) {
    assertEquals(
        List.of("p" + inName + "0", "p" + inName + "1"),
        table("unit,time_s\n" + rows(4, k -> "p" + inName + k % 2 + "," + k)).names());
  }

  @Test
  void trialsLieEndToEnd() {
    SpikeTrains spikes = table("trial,unit,time_ms\n10,a,-100\n2,a,300\n2,b,-20\n10,b,899.5\n");
    assertClose(new double[][] {{-0.1, 0.9}, {0.9, 1.9}}, spikes.intervals(), 1e-12);
    assertArrayEquals(new double[] {0.3, 0.9}, spikes.times(0), 1e-12);
    assertEquals(
        List.of(1, 1), spikes.stretches(0).stream().map(each -> each.times().length).toList());
    assertNoted("2 trials");
  }

  @Test
  void trialsThatAreNumberedWithinEachStimulus() {
    assertEquals(
        4,
        table(
                "stimulus,trial,time_s\n"
                    + rows(12, k -> k / 6 + "," + k / 3 % 2 + "," + k % 3 / 4.0))
            .intervals()
            .length);
  }

  @Test
  void trialsOnOneClockKeepTheirTimes() {
    assertArrayEquals(
        new double[] {0.1, 0.4, 5.2, 5.3},
        table("trial,unit,time_s\n1,a,0.1\n1,a,0.4\n2,a,5.2\n2,a,5.3\n").times(0));
    assertNoted("the times run on");
  }

  @Test
  void aFileForEachUnitMayHaveTrials() {
    write(folder, "a.csv", "trial,time_s\n1,0\n1,0.4\n2,0.1\n");
    write(folder, "b.csv", "trial,time_s\n1,0.2\n1,0.9995\n2,0.3\n");
    assertArrayEquals(new double[] {0, 0.4, 1.1}, read(folder, USUAL).times(0), 1e-12);
  }

  @Test
  void twoProbesStayApartAtTheirOwnRates() {
    Path first = LabFormatsTest.phy(folder.resolve("imec0/ks"));
    Path second = LabFormatsTest.phy(folder.resolve("imec1/ks"));
    write(second, "params.py", "sample_rate = 500\n");
    SpikeTrains both = join(first, second.resolve("params.py"), second.resolve("spike_times.npy"));
    assertEquals(List.of("imec0/12", "imec0/4", "imec1/12", "imec1/4"), both.names());
    assertArrayEquals(Numbers.scaled(FIRST, 2), both.times(3));
    assertEquals("imec1", both.properties(3).get("probe"));
    assertRefused(() -> read(folder, USUAL), "imec0, imec1");
  }

  @Test
  void listsAreOneUnitOnlyIfTheyFollowEachOther() {
    Path early = write(folder, "early.csv", "unit,time_s\n1,0.1\n1,0.9\n");
    assertEquals(
        List.of("1"), join(early, write(folder, "late.csv", "unit,time_s\n1,1.1\n")).names());
    assertEquals(
        List.of("early/1", "other/1"),
        join(early, write(folder, "other.csv", "unit,time_ms\n1,500\n")).names());
  }

  @Test
  void joinedFilesKeepTheirIntervals() {
    Recordings.write(SpikeTrains.of(Map.of("a", FIRST), 0, 10), folder.resolve("a.npz"));
    Recordings.write(SpikeTrains.of(Map.of("b", SECOND), -2, 4), folder.resolve("b.csv"));
    SpikeTrains both = join(folder.resolve("a.npz"), folder.resolve("b.csv"));
    assertClose(new double[][] {{-2, 10}}, both.intervals(), 0);
    assertArrayEquals(new double[] {0.3, 0.5}, Numbers.tabulate(2, both::rate));
  }

  @Test
  void timesAndIdsInTwoFiles() {
    Path times = write(folder, "times.npy", NpyContent.vector(Numbers.tabulate(30, k -> k / 4.0)));
    Path ids = write(folder, "ids.txt", rows(30, k -> "" + k % 3));
    assertEquals(List.of("0", "1", "2"), join(ids, times).names());
    assertEquals(30, read(folder, USUAL).spikes());
    Path unnamed = write(folder, "b.npy", NpyContent.vector(Numbers.tabulate(30, k -> k % 3)));
    assertRefused(() -> join(times, unnamed), "b.npy", "unit ids");
  }

  @ParameterizedTest
  @CsvSource({
    "wrapped,2147483448,overflowed",
    "sorted,2147483448,overflowed",
    "unsigned,4294967096,overflowed",
    "negative,-200,negative sample count"
  })
  void sampleCountsThatTheirTypeCouldNotHold(String array, double first, String cause) {
    SpikeTrains spikes = read(lab("counts.npz"), USUAL.withVariable(array).withTicksPerSecond(1));
    assertEquals(first, spikes.firstSpike());
    assertBetween(500, spikes.lastSpike() - first, 600);
    assertNoted(cause);
  }

  @Test
  void placeholdersAreNoSpikesButOtherNegativeTimesAre() {
    assertEquals(3, table("unit,time_s\n1,-1\n2,-1\n1,-0.5\n").spikes());
    assertFalse(notes.mention("placeholder"));
    assertEquals(1, table("unit,time_s\n1,-1\n2,-1\n1,0.5\n").spikes());
    assertNoted("2 times of -1 are placeholders");
  }

  @Test
  void aClockThatStartsAgainIsNotedButDisorderIsNot() {
    table("unit,time_s\n" + rows(60, k -> k % 2 + "," + k * 23 % 61));
    table("unit,time_s\n" + rows(60, k -> k % 2 + "," + (k + 30) % 60));
    assertFalse(notes.mention("start again"));
    table("unit,time_s\n" + rows(60, k -> k % 2 + "," + (k % 30 + k / 100.0)));
    assertNoted("each unit start again");
  }

  @Test
  void unitsAreChosenByTheirProperties() {
    Path file =
        write(
            folder, "a.csv", "unit,region,depth,time_s\n1,CA1,80,1\n2,CA3,250.5,2\n3,CA1,400,3\n");
    assertEquals(
        List.of("1", "3"), read(file, USUAL.withProperty("region", List.of("ca1"))).names());
    assertEquals(
        List.of("3"),
        read(
                file,
                USUAL
                    .withProperty("region", List.of("CA1"))
                    .withProperty("depth", List.of("100..")))
            .names());
    assertRefused(() -> read(file, USUAL.withProperty("region", List.of("V1"))), "CA1, CA3");
    assertRefused(() -> read(file, USUAL.withProperty("shank", List.of("1"))), "no shank");
    assertRefused(() -> USUAL.withProperty("colour", List.of("red")), "probe, well");
  }

  @Test
  @Tag("heavy")
  void theLimitsAreThoseOfTheManual() {
    RawSpikes raw = new RawSpikes("table");
    IntStream.range(0, 1_000_000).forEach(unit -> raw.unit(Integer.toString(unit)));
    assertEquals(0, raw.unit("7").size());
    assertRefused(() -> raw.unit("one more"), "million");
    IntStream.range(0, 100_000).forEach(trial -> raw.trial(Integer.toString(trial)));
    assertRefused(() -> raw.trial("one more"), "100,000");
    assertEquals(1e12, table("unit,time_s\n1,1e12\n").lastSpike());
    assertRefused(() -> table("unit,time_s\n1,-1.1e12\n"), "reach");
  }
}
