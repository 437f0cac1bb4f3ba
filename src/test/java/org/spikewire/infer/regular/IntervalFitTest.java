package org.spikewire.infer.regular;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spikewire.infer.Trains;
import org.spikewire.infer.counts.Packing;
import org.spikewire.spikes.SpikeTrains;
import org.spikewire.support.DoubleList;
import org.spikewire.support.Numbers;

class IntervalFitTest {
  @ParameterizedTest
  @ValueSource(doubles = {0.01, 0.2})
  void unconnectedSourcesGiveStandardDeviates(double variation) {
    // Counting the spikes of each whole interval would find inhibition in every source.
    SpikeTrains spikes =
        new Trains(1, 300).pacemakers(1, 20, variation).poisson("source", 40).build();
    IntervalFit fit =
        IntervalFit.of(List.of(spikes.view(0), spikes.view(1)), 0, 300, Packing.NONE).orElseThrow();
    assertEquals(variation, Regularity.variation(spikes.view(0)), 0.1 * variation);
    Random random = new Random(1);
    double[] deviates =
        Numbers.tabulate(
            150, i -> fit.probe(random.doubles(6000, 0, 300).sorted().toArray(), 0).z());
    assertEquals(0, Numbers.mean(deviates), 0.25);
    assertEquals(1, Numbers.deviation(deviates), 0.2);
  }

  @Test
  void aPerfectIntegratorsShiftIsItsWeight() {
    Random random = new Random(2);
    double[] source = random.doubles(3000, 0, 300).sorted().toArray();
    DoubleList target = new DoubleList();
    double due = 0.05;
    for (double spike : source) {
      for (; due < spike + 0.002; due += 0.05 * (1 + 0.01 * random.nextGaussian())) {
        target.add(due);
      }
      due += 0.04 * 0.05;
    }
    IntervalFit fit =
        IntervalFit.of(List.of(source, target.toArray()), 1, 300, Packing.NONE).orElseThrow();
    assertEquals(-0.04, fit.shift(0).weight(), 0.003);
    assertEquals(2, fit.delayMs(), 1e-9);
    assertTrue(
        IntervalFit.of(List.of(source, target.toArray()), 0, 300, Packing.NONE).isEmpty(),
        "a Poisson train is not fitted");
  }
}
