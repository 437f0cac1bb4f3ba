package org.spikewire.measure;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.spikewire.Fixtures.assertRefused;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.spikewire.spikes.SpikeTrains;

class PublicMeasuresTest {
  private static SpikeTrains one(String name, double... times) {
    return SpikeTrains.of(Map.of(name, times), 0, 8);
  }

  @Test
  void giveTheValuesOfTheirDefinitions() {
    // The intervals are 1 and 3, and the windows of 4 s hold two spikes and one.
    SpikeTrains spikes = one("a", 1, 2, 5);
    assertArrayEquals(new double[] {0.5}, SpikeMeasures.cv(spikes), 1e-12);
    assertArrayEquals(new double[] {0.75}, SpikeMeasures.lv(spikes), 1e-12);
    assertArrayEquals(new double[] {0.25 / 1.5}, SpikeMeasures.fanoFactor(spikes, 4), 1e-12);
    assertArrayEquals(
        new double[] {1.2}, SpikeMeasures.victorPurpura(spikes, one("a", 1, 2.1), 0.5), 1e-12);
    assertArrayEquals(
        new double[] {1}, SpikeMeasures.vanRossum(spikes, one("a", 1, 2), 0.5), 1e-12);
    assertEquals(
        0,
        SpikeMeasures.spikeDistance(
            SpikeTrains.of(Map.of("a", spikes.times(0), "b", spikes.times(0)), 0, 8)));
    assertRefused(() -> SpikeMeasures.vanRossum(spikes, one("b", 1), 0.5), "the same");
    assertRefused(() -> SpikeMeasures.fanoFactor(spikes, 0), "`windowSeconds`");
  }
}
