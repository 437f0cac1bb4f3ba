package org.spikewire.train.encoder;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.spikewire.Fixtures.assertBetween;
import static org.spikewire.Fixtures.assertRefused;

import org.junit.jupiter.api.Test;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;
import org.spikewire.support.Numbers;

class PopulationEncoderTest {
  private static INDArray sine(double hz) {
    return Nd4j.createFromArray(
        Numbers.tabulate(5000, t -> 20 * Math.sin(2 * Math.PI * hz * (t + 0.5) * 1e-4)));
  }

  @Test
  void integratesAnInputThatItWasNotTunedOn() {
    EncodingNetwork network =
        PopulationEncoder.defaults()
            .withNeurons(100)
            .withDynamics(Nd4j.zeros(1, 1))
            .withDelayMs(1)
            .fit(sine(2));
    EncodingNetwork.Run run = network.run(sine(3));
    INDArray estimate = run.estimate();
    INDArray target = run.target();
    for (int t = 499; t < 5000; t += 500) {
      double integral = 20 * (1 - Math.cos(6 * Math.PI * (t + 1) * 1e-4)) / (6 * Math.PI);
      assertEquals(integral, target.getDouble(t), 1e-5);
      assertEquals(integral, estimate.getDouble(t), 0.1);
    }
    assertBetween(0.99, run.r2(), 1);
    assertBetween(1, (double) run.spikes().spikes() / 100 / 0.5, 24);
    assertArrayEquals(new long[] {1, 100}, network.decoder().shape());
    assertRefused(() -> network.run(Nd4j.ones(50, 2)), "2 columns");
  }

  @Test
  void messagesNameTheSetting() {
    assertRefused(() -> PopulationEncoder.defaults().withSpikeBudgetHz(0), "`spikeBudgetHz`");
    assertRefused(
        () -> PopulationEncoder.defaults().withDelayMs(0.25).fit(sine(2)), "`delayMs`", "`dtMs`");
  }
}
