package org.spikewire.infer;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.spikewire.Fixtures.assertBetween;
import static org.spikewire.infer.Found.DEFAULTS;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A recording's own controls and planted synapses tell the truth about it. */
public class SelfCheckTest {
  /** Pairs of units that each share a cause of their own, at lags of up to 60 ms. */
  public static Trains privateCauses() {
    Trains trains = new Trains(1, 600).background(16, 4);
    Random random = new Random(1);
    for (int cause = 0; cause < 100; cause++) {
      int first = random.nextInt(16);
      double lag = 0.06 * random.nextDouble();
      double[] times = random.doubles(70, 0, 600).toArray();
      trains.add(Integer.toString(first), Arrays.stream(times));
      trains.add(
          Integer.toString((first + 1 + random.nextInt(15)) % 16),
          Arrays.stream(times).map(t -> t + lag + 0.0005 * random.nextGaussian()));
    }
    return trains;
  }

  @Test
  void failedControlsWithdrawTheCalls() {
    Connectome found = DEFAULTS.infer(privateCauses().build());
    SelfCheck check = found.diagnostics().selfCheck();
    assertFalse(check.passed());
    assertEquals(List.of(), found.synapses());
    assertBetween(20, check.withdrawn(), 60);
    assertEquals(
        check.withdrawn(),
        found.edges().stream().filter(edge -> edge.artefact().equals("failed-controls")).count());
  }

  @Test
  void plantedSynapsesPredictHowManyTrueOnesAreFound() {
    double[] weights = {0.002, 0.01, 0.05};
    Trains trains = new Trains(2, 600).background(30, 6);
    for (int i = 0; i < 45; i++) {
      trains.excite(
          Integer.toString(i % 15), Integer.toString(15 + (i + i / 15) % 15), weights[i / 15], 1.5);
    }
    Connectome found = DEFAULTS.infer(trains.build());
    SelfCheck check = found.diagnostics().selfCheck();
    assertTrue(check.passed());
    for (int w = 0; w < weights.length; w++) {
      int group = w;
      long right =
          IntStream.range(0, 15)
              .filter(
                  i ->
                      Found.edge(
                              found, Integer.toString(i), Integer.toString(15 + (i + group) % 15))
                          .connected())
              .count();
      double predicted =
          check.power().stream()
              .filter(power -> power.weight() == weights[group])
              .findFirst()
              .orElseThrow()
              .share();
      assertEquals((double) right / 15, predicted, 0.3);
    }
    assertEquals(0, check.power().get(0).found());
    assertEquals(1, check.power().get(check.power().size() - 1).share());
  }
}
