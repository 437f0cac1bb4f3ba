package org.spikewire.measure;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.spikewire.infer.Trains;
import org.spikewire.spikes.SpikeTrains;

class SynchronyTest {
  /** The expected figures are PySpike 0.7.0's isi_distance, spike_distance and spike_sync. */
  @Test
  void equalsPySpikeWithEdgeSpikesTiesAndAnEmptyTrain() {
    Synchrony found =
        Synchrony.of(
            SpikeTrains.of(
                Map.of(
                    "a",
                    new double[] {0, 1.2, 2.5, 2.9, 6, 10},
                    "b",
                    new double[] {0.4, 2.5, 3.3, 7.7},
                    "c",
                    new double[] {5.1},
                    "d",
                    new double[0],
                    "e",
                    new double[] {1.1, 2.4, 3, 5.8, 9.1, 9.3}),
                0,
                10),
            2);
    assertArrayEquals(
        new double[] {0.4726572297937898, 0.31174011115581235, 0.29411764705882354},
        new double[] {found.isiDistance(), found.spikeDistance(), found.spikeSynchronization()},
        1e-12);
  }

  @Test
  void poissonTrainsGiveTheKnownValues() {
    SpikeTrains spikes = new Trains(1, 1000).background(6, 10).build();
    Synchrony found = Synchrony.of(spikes, 1);
    assertArrayEquals(
        new double[] {0.5, 0.295, 0.25, 1, 1},
        new double[] {
          found.isiDistance(),
          found.spikeDistance(),
          found.spikeSynchronization(),
          Intervals.mean(spikes, Intervals::cv),
          Intervals.mean(spikes, Intervals::lv)
        },
        0.015);
  }
}
