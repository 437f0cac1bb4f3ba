package org.spikewire.train.encoder;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spikewire.Fixtures;
import org.spikewire.network.balanced.BalancedRun;
import org.spikewire.network.balanced.Perturbation;
import org.spikewire.network.balanced.Signal;
import org.spikewire.network.balanced.Waveform;

class TuningTest {
  private static final Signal SINES =
      Signal.of(Waveform.SINES.draw(4000, 1, 1e-4, 5, 1), null, 1e-4);

  @ParameterizedTest
  @ValueSource(doubles = {5, 40})
  void spendsAboutItsBudget(double budgetHz) {
    Tuning.Tuned tuned =
        Tuning.of(
            new DesignBuilder(Design.Rule.POPULATION)
                .neurons(100)
                .spikeBudgetHz(budgetHz)
                .build(1, 0.1),
            SINES,
            Tuning.Remedy.NONE);
    double rate =
        (double) BalancedRun.of(tuned.network(), SINES, Perturbation.NONE, 9).spikes().spikes()
            / 100
            / SINES.seconds();
    Fixtures.assertBetween(0.5 * budgetHz, rate, 1.2 * budgetHz);
    assertTrue(tuned.sawSignal());
  }

  @Test
  void leavesWhatIsFixedAlone() {
    Tunables fixed = new Tunables(0.3, 0.002, 7, 90, 0.6, 0);
    Tuning.Tuned tuned =
        Tuning.of(
            new DesignBuilder(Design.Rule.LOCAL).fixed(fixed).build(1, 0.1),
            SINES,
            Tuning.Remedy.NONE);
    assertEquals(fixed, tuned.tunables());
    assertFalse(tuned.sawSignal());
  }
}
