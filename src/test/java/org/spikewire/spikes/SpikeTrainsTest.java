package org.spikewire.spikes;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.spikewire.Fixtures.assertRefused;
import static org.spikewire.Fixtures.raster;

import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class SpikeTrainsTest {
  private final SpikeTrains spikes =
      SpikeTrains.of(
          Map.of(
              "10",
              new double[] {3, 1, 2, 1},
              "9",
              new double[0],
              "b",
              new double[] {-1},
              "A",
              new double[] {4}),
          -1,
          4);

  @Test
  void ordersUnitsAndTimes() {
    assertEquals(List.of("9", "10", "A", "b"), spikes.names());
    assertArrayEquals(new double[] {1, 1, 2, 3}, spikes.times(1));
    assertArrayEquals(new double[] {1, 2, 3}, spikes.distinct().times(1));
    assertEquals(0.8, spikes.rate(1));
    spikes.times(1)[0] = 99;
    assertEquals(1, spikes.times(1)[0]);
  }

  @Test
  void slicesAndSelects() {
    assertArrayEquals(new double[] {2, 3}, spikes.slice(2, 3).times(1));
    assertEquals(List.of("9", "b"), spikes.select(List.of("b", "9")).names());
    assertRefused(() -> spikes.select(List.of("c")), "no unit named c");
    assertRefused(
        () -> SpikeTrains.of(Map.of("a", new double[] {0.5, Double.NaN}), 0, 1), "unit a");
  }

  @Test
  void binningRoundsAndMerges() {
    SpikeTrains close =
        SpikeTrains.of(Map.of("a", new double[] {0.0014, 0.0016, 0.0044, 0.009}), 0, 0.009);
    assertArrayEquals(
        new int[] {0, 1, 3}, Raster.of(close, 0, 0.003, Raster.stepsOf(close, 0.003)).train(0));
  }

  @Property(tries = 50, seed = "2")
  void stepsSurviveSecondsAndReordering(
      @ForAll long seed, @ForAll @IntRange(min = -100_000, max = 100_000) int origin) {
    Raster raster = raster(4, 300, 0.2, seed);
    Raster back =
        Raster.of(raster.inSeconds(UnitNames.numbered(0, 4), origin, 0.003), origin, 0.003, 300)
            .byStep()
            .byUnit(4);
    for (int unit = 0; unit < 4; unit++) {
      assertArrayEquals(raster.train(unit), back.train(unit));
    }
  }
}
