package org.spikewire.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.spikewire.Fixtures.assertClose;
import static org.spikewire.Fixtures.assertRefused;
import static org.spikewire.Fixtures.write;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.spikewire.io.numpy.NpyContent;
import org.spikewire.spikes.SpikeTrains;
import org.spikewire.support.Numbers;

/** Counts in bins: what is taken for them, what is not, and what a part of them is. */
@SuppressWarnings("StringConcatToTextBlock") // A table reads best on one line here.
class CountsTest extends Reading {
  private static final ReadOptions BINNED = USUAL.withRasterStep(0.1);

  private static double[][] counts(int bins, int units, Random random) {
    return IntStream.range(0, bins)
        .mapToObj(bin -> random.ints(units, 0, 5).asDoubleStream().toArray())
        .toArray(double[][]::new);
  }

  private Path array(String name, double[][] rows) {
    return write(folder, name, NpyContent.matrix(rows));
  }

  @Test
  void anyPartIsWholeBinsAndSurvivesConversion() {
    Random random = new Random(1);
    double[][] counts = counts(60, 3, random);
    Path file = array("counts.npy", counts);
    for (int round = 0; round < 20; round++) {
      double from = 3 * random.nextDouble() - 0.5;
      double to = 4 + 3 * random.nextDouble();
      SpikeTrains part = read(file, BINNED.withStart(from).withStop(to));
      int first = (int) Math.max(0, Math.round(from * 10));
      int end = (int) Math.min(60, Math.round(to * 10));
      assertClose(new double[][] {{first / 10.0, end / 10.0}}, part.intervals(), 1e-9);
      assertEquals(
          Numbers.sum(Numbers.flat(Arrays.copyOfRange(counts, first, end))),
          (double) part.spikes());
      Path copy = folder.resolve(round % 2 == 0 ? "a.npz" : "a.csv");
      Recordings.write(part, copy);
      SpikeTrains back = read(copy, USUAL);
      assertEquals(part.structure(), back.structure());
      assertEquals(part.checksum(), back.checksum());
    }
  }

  @Test
  void theyNeedTheirWidth() {
    Path file = array("counts.npy", counts(30, 2, new Random(2)));
    assertRefused(() -> read(file, USUAL), "counts of spikes", "`rasterStep`");
    assertEquals(1.5, read(file, USUAL.withTicksPerSecond(20)).duration());
  }

  @Test
  void timesInWholeNumbersAreNoCounts() {
    Random random = new Random(3);
    double[][] shuffled = new double[200][];
    Arrays.setAll(shuffled, k -> new double[] {random.nextInt(3), random.nextInt(4000)});
    double[][] dense = new double[900][];
    Arrays.setAll(dense, k -> new double[] {random.nextInt(9), Math.floor(k / 30.0)});
    double[][] trains = new double[25][];
    Arrays.setAll(
        trains, k -> new double[] {2 * k + 1, k < 20 ? k + 9 : 0, k + k / 3.0 - k % 3 / 3.0});
    for (double[][] rows : List.of(shuffled, dense, trains)) {
      SpikeTrains spikes = read(array("a.npy", rows), BINNED.withTicksPerSecond(1000));
      assertTrue(spikes.structure().binWidth().isEmpty());
    }
  }

  @Test
  void evenlySpacedSpikesAreNoCounts() {
    for (String unit : List.of("gid", "who")) {
      assertEquals(List.of("0", "2"), table("time_s," + unit + "\n0,2\n1,0\n2,2\n3,0\n").names());
    }
    assertEquals(4, table("time_s,spikes\n0,2\n1,0\n2,2\n3,0\n").duration());
  }

  @Test
  void roundedTimesGiveTheWholeRate() {
    StringBuilder text = new StringBuilder("time_s,a,b\n");
    IntStream.range(0, 50).forEach(k -> text.append(Math.round(k * 1000 / 30.0) / 1e3 + ",1,2\n"));
    assertEquals(1 / 30.0, table(text.toString()).structure().binWidth().orElseThrow());
  }

  @Test
  void ratesAreRefused() {
    double[][] rates = counts(30, 4, new Random(4));
    rates[7][1] = 0.5;
    assertRefused(() -> read(array("a.npy", rates), BINNED), "no whole counts", "Rates");
  }

  @Test
  void aMissingCountIsNoSilence() {
    SpikeTrains spikes = table("time_s,a,b\n0,2,1\n0.5,,1\n1,1,0\n1.5,0,2\n2,0,0\n");
    assertEquals(3 / 2.0, spikes.rate(0));
    assertEquals(4 / 2.5, spikes.rate(1));
  }

  @Test
  void trialsAreKeptApart() {
    SpikeTrains spikes =
        table(
            "trial,time_ms,count\n"
                + "1,-50,2\n"
                + "1,0,0\n"
                + "1,50,1\n"
                + "1,100,0\n"
                + "1,150,0\n"
                + "2,-50,0\n"
                + "2,0,1\n"
                + "2,50,0\n");
    assertClose(new double[][] {{-0.05, 0.2}, {0.2, 0.35}}, spikes.intervals(), 1e-9);
    assertArrayEquals(new double[] {-0.025, -0.025, 0.075, 0.275}, spikes.times(0), 1e-9);
  }

  @Test
  void whatWouldBeMisreadIsRefused() {
    assertRefused(
        () -> table("time_s,a,b\n0,1,2\n1,0,0\n2,3,1\n3,1,1\n4,0,2\n0,1,1\n1,2,2\n2,0,0\n"),
        "start again",
        "trial");
    assertRefused(
        () -> table("unit,time_s,count\na,0,0\na,1,2\nb,0,1\nb,1,0\n"), "not spikes", "count");
    assertRefused(
        () ->
            table(
                "labels.id,time.1_151,time.51_201,time.101_251,time.151_301,time.201_351\n"
                    + "x,1,2,1,0,1\n"),
        "overlap");
  }

  @Test
  void rowsOfTrialsWithAColumnForEachBin() {
    SpikeTrains spikes =
        table(
            "labels.id,time.-2_-1,time.-1_0,time.0_1,time.1_2,time.2_3\n"
                + "x,1,0,0,0,0\n"
                + "y,0,0,2,0,0\n");
    assertEquals(2, spikes.structure().trials().size());
    assertArrayEquals(new double[] {-0.0015, 0.0055, 0.0055}, spikes.times(0), 1e-9);
  }

  @Test
  void asRAndSpreadsheetsLeaveThem() {
    String trials = "labels.id,time..2_.1,time..1_0,time.0_1,time.1_2,time.2_3\nx,1,0,0,0,0\n";
    assertEquals(-0.0015, table(trials).firstSpike(), 1e-9);
    assertRefused(() -> table(trials + "Total,1,0,0,0,0\n"), "line 3", "Total");
    assertEquals(List.of("a", "b"), table("time_s,a,b,remark\n0,2,1,ok\n1,0,0,\n2,1,1,\n").names());
    assertNoted("remark left out");
  }

  @Test
  void filesAreJoinedOnlyIfTheirBinsAgree() {
    Path first = write(folder, "a.csv", "time_s,n1\n0,2\n1,0\n2,1\n");
    SpikeTrains both = join(first, write(folder, "b.csv", "time_s,n2\n0,0\n1,3\n2,1\n"));
    assertEquals(1, both.structure().binWidth().orElseThrow());
    assertArrayEquals(new double[] {1.5, 1.5, 1.5, 2.5}, both.times(1));
    assertRefused(() -> join(first, write(folder, "c.csv", "time_s,n3\n0,0\n2,3\n4,1\n")), "bins");
    assertRefused(() -> join(first, write(folder, "d.csv", "unit,time_s\nd,0.3\n")), "bins");
  }
}
