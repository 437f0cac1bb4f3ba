package org.spikewire.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.spikewire.io.input.InputFiles;
import org.spikewire.spikes.Spans;
import org.spikewire.spikes.SpikeTrains;
import org.spikewire.spikes.Structure;
import org.spikewire.spikes.UnitProperty;
import org.spikewire.support.Numbers;

/** Random recordings with gaps, trials, properties and awkward names. */
class RoundTripTest extends Reading {
  private static final List<String> NAMES =
      List.of(
          "1",
          "007",
          "3.0",
          "-2",
          "2_10",
          "a|b",
          "a;b",
          "a,\"b\"",
          " x ",
          "x",
          "",
          "l\nm",
          "l\r\n1,2",
          "l\tm",
          "=1+1",
          "'=1+1",
          "'q",
          "#3",
          "%",
          "nan",
          "Total",
          "unit",
          "e\u0301",
          "\u00e9",
          "\uD83D\uDE00");

  /**
   * Times on a clock of 1/64 s from 0 to 8 s, so that many fall on the borders of trials and gaps.
   */
  private static SpikeTrains plain(Random random) {
    Map<String, double[]> times = new HashMap<>(Map.of("busy", Numbers.tabulate(16, k -> k / 2.0)));
    for (int unit = random.nextInt(5); unit > 0; unit--) {
      times.put(
          NAMES.get(random.nextInt(NAMES.size())),
          random.ints(random.nextInt(30), 0, 513).mapToDouble(k -> k / 64.0).toArray());
    }
    return SpikeTrains.of(times, 0, 8);
  }

  private static List<Structure.Trial> trials(int count) {
    return IntStream.range(0, count)
        .mapToObj(
            k ->
                new Structure.Trial(
                    NAMES.get(k + 5),
                    8.0 * k / count + 0.25,
                    8.0 * k / count,
                    8.0 * (k + 1) / count))
        .toList();
  }

  private static Spans holed(Random random) {
    double from = random.nextInt(28) / 4.0;
    return Spans.of(0, 8).minus(Spans.of(from, from + random.nextInt(4) / 4.0));
  }

  private static double[] rates(SpikeTrains spikes) {
    return Numbers.tabulate(spikes.units(), spikes::rate);
  }

  @Test
  void whatIsWrittenIsReadBack() {
    Random random = new Random(1);
    for (int round = 0; round < 60; round++) {
      SpikeTrains plain = plain(random);
      Map<String, Spans> own = new HashMap<>();
      Map<String, Map<UnitProperty, String>> properties = new HashMap<>();
      for (String name : plain.names()) {
        if (random.nextInt(4) == 0) {
          own.put(name, holed(random));
          properties.put(
              name, Map.of(UnitProperty.QUALITY, "noise", UnitProperty.REGION, "=CA1, left"));
        }
      }
      SpikeTrains spikes =
          round % 3 == 0
              ? plain.slice(0, plain.lastSpike())
              : plain.with(
                  new Structure(holed(random), own, trials(random.nextInt(5)), properties));
      for (String name : List.of("a.csv", "a.npz")) {
        Recordings.write(spikes, folder.resolve(name));
        SpikeTrains back = Recordings.read(folder.resolve(name));
        assertEquals(spikes.names(), back.names());
        assertEquals(spikes.structure(), back.structure());
        assertEquals(spikes.checksum(), back.checksum());
      }
    }
  }

  @Test
  void cuttingIntoTrialsChangesNoRate() {
    Random random = new Random(2);
    for (int round = 0; round < 30; round++) {
      // Each of four trials has a spike at its start and one just before its end, which tell its
      // length.
      double[] times =
          DoubleStream.concat(
                  random.doubles(40, 0, 8),
                  DoubleStream.of(0, 1.9995, 2, 3.9995, 4, 5.9995, 6, 7.9995))
              .toArray();
      StringBuilder text = new StringBuilder("trial,unit,time_s\n");
      int[] counts = new int[3];
      for (double time : times) {
        int unit = time % 2 == 0 ? (int) time / 2 % 3 : random.nextInt(3);
        counts[unit]++;
        text.append((int) (time / 2) + "," + unit + "," + time % 2 + "\n");
      }
      SpikeTrains cut = table(text.toString());
      assertEquals(4, cut.intervals().length);
      assertArrayEquals(Numbers.tabulate(3, unit -> counts[unit] / 8.0), rates(cut), 1e-12);

      SpikeTrains whole = plain(random);
      SpikeTrains marked = whole.with(new Structure(Spans.of(0, 8), Map.of(), trials(4), Map.of()));
      assertArrayEquals(rates(whole), rates(marked));
      assertEquals(whole.spikes(), marked.split().stream().mapToLong(SpikeTrains::spikes).sum());
    }
  }

  @Test
  void anUnobservedGapChangesNoRate() {
    Random random = new Random(3);
    for (int round = 0; round < 30; round++) {
      SpikeTrains whole = plain(random);
      double at = 1 + random.nextInt(24) / 4.0;
      double gap = 1 + random.nextInt(1000);
      Map<String, double[]> moved = new HashMap<>();
      for (int unit = 0; unit < whole.units(); unit++) {
        moved.put(
            whole.names().get(unit),
            Arrays.stream(whole.times(unit)).map(time -> time > at ? time + gap : time).toArray());
      }
      Recordings.write(SpikeTrains.of(moved, 0, 8 + gap), folder.resolve("a.npz"));
      SpikeTrains back =
          read(
              folder.resolve("a.npz"),
              USUAL.withEpochs(new double[][] {{at + gap, 8 + gap}, {0, at}}));
      assertArrayEquals(rates(whole), rates(back));
      assertArrayEquals(rates(whole), rates(back.slice(0, 8 + gap)));
    }
  }

  @Test
  void aCompanionCountsOnlyWhileItsTableIsUnchanged() throws IOException {
    Path file = folder.resolve("a.csv");
    Recordings.write(SpikeTrains.of(Map.of("a", FIRST), 0, 10), file);
    assertEquals("unit,time_s\na,0.1\na,0.25\na,0.7\n", Files.readString(file));
    assertEquals(10, read(file, USUAL).stop());
    Files.writeString(file, "a,0.8\n", StandardOpenOption.APPEND);
    assertEquals(0.8, read(file, USUAL).stop());
    assertNoted("has changed");
    Recordings.write(read(file, USUAL), file);
    assertEquals(List.of(file), InputFiles.list(folder, 10));
  }
}
