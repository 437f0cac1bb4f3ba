package org.spikewire.network.balanced;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.spikewire.Fixtures.assertClose;
import static org.spikewire.Fixtures.normal;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spikewire.Fixtures;
import org.spikewire.experiment.balanced.RateRun;
import org.spikewire.io.numpy.Npz;
import org.spikewire.spikes.Raster;
import org.spikewire.support.Numbers;

class BalancedTest {
  private static final Dynamics OSCILLATOR = new Dynamics(new double[][] {{-1, -10}, {10, -1}});

  private static Signal steady(int steps, double... value) {
    return Signal.of(Collections.nCopies(steps, value).toArray(double[][]::new), null, 1e-4);
  }

  private static BalancedNetwork pair(SpikingRule rule, int delay, double threshold) {
    double[][] vectors = {{1}, {-1}};
    return new BalancedNetwork(
        vectors,
        vectors,
        new double[] {threshold, threshold},
        rule,
        10,
        delay,
        0,
        0,
        0,
        0,
        Double.POSITIVE_INFINITY,
        0,
        false);
  }

  @Property(tries = 10, seed = "12")
  void theLowRankCoreEqualsTheDenseEquationsSpikeForSpike(@ForAll long seed) {
    Signal signal = Signal.of(Waveform.STEPS.draw(3000, 2, 1e-4, 25, seed), OSCILLATOR, 1e-4);
    BalancedNetwork network = PlainBalanced.classic(30, 2, 0.05, seed);
    int[] expected = PlainBalanced.run(network, signal);
    Raster spikes = BalancedRun.of(network, signal, Perturbation.NONE, 1).spikes();
    assertTrue(spikes.spikes() > 10);
    for (int i = 0; i < 30; i++) {
      int neuron = i;
      assertArrayEquals(
          IntStream.range(0, 3000).filter(t -> expected[t] == neuron).toArray(), spikes.train(i));
    }
  }

  @Test
  void integrationIsExactAlsoForASingularMatrix() {
    double[][] push = {{0, 1}, {0, 1}};
    assertArrayEquals(
        new double[] {8, 4},
        new Dynamics(new double[][] {{0, 1}, {0, 0}}).solve(push, 2)[1],
        1e-12);
    assertArrayEquals(
        new double[] {(Math.cos(40) - 1) / 10, Math.sin(40) / 10},
        new Dynamics(new double[][] {{0, -10}, {10, 0}}).solve(push, 2)[1],
        1e-12);
  }

  @Test
  void aDelayedSpikeResetsItsOwnNeuronAtOnceAndReachesTheReadoutLater() {
    BalancedRun run =
        BalancedRun.of(
            pair(SpikingRule.Threshold.IN_TURN, 10, 0.55), steady(30, 1), Perturbation.NONE, 1);
    assertArrayEquals(new int[] {0}, run.spikes().train(0));
    assertEquals(0, run.estimate()[9][0], 1e-100);
    assertEquals(1, run.estimate()[10][0], 1e-12);
    for (int t = 1; t < 30; t++) {
      assertEquals(1 - Math.exp(-1e-3 * t), run.voltage()[t], 1e-12);
    }
  }

  @Test
  void thePoissonRulesFireAtTheirClosedFormRates() {
    // The population rule settles where error / κ = λ · readout.
    assertEquals(
        50 / (1 + 0.02 * 10),
        Numbers.mean(
            Numbers.column(
                BalancedRun.of(
                        pair(new SpikingRule.Population(0.02), 0, 0),
                        steady(400_000, 50),
                        Perturbation.NONE,
                        1)
                    .estimate(),
                0)),
        0.3);
    assertEquals(
        2 * 40 * 110,
        (double)
            BalancedRun.of(
                    pair(new SpikingRule.Local(1e-9, 200, 20), 0, 0),
                    steady(400_000, 0),
                    Perturbation.NONE,
                    1)
                .spikes()
                .spikes(),
        350);
  }

  @Test
  void aSynapseThatAlwaysFailsLeavesItsTargetAlone() {
    Perturbation failing = new Perturbation(List.of(), 0, 1, 0, 0, 1, 0);
    BalancedRun run =
        BalancedRun.of(pair(SpikingRule.Threshold.IN_TURN, 0, 0.55), steady(2000, -3), failing, 1);
    assertTrue(run.spikes().train(1).length > 5);
    assertArrayEquals(Numbers.tabulate(2000, t -> -3), run.voltage(), 1e-9);
  }

  @ParameterizedTest
  @CsvSource({"0.01,rates_0.01", "1e-6,rates_1e-06"})
  void predictedRatesEqualScipysNnls(double beta, String key) {
    try (Npz peer = Npz.open(Fixtures.resource("scipy/nnls.npz"))) {
      assertClose(
          peer.get(key).matrix().toArray(),
          RateRun.of(
                  peer.get("decoder").matrix().transpose().toArray(),
                  peer.get("signals").matrix().toArray(),
                  beta,
                  10,
                  0,
                  0,
                  1,
                  1)
              .predicted(),
          1e-6);
    }
  }

  @Property(tries = 200, seed = "13")
  void predictedRatesMeetTheOptimalityConditions(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 40) int n,
      @ForAll @IntRange(min = 1, max = 6) int m,
      @ForAll @IntRange(min = 0, max = 7) int decades) {
    double[][] decoder = normal(n, m, seed);
    double beta = Math.pow(10, -decades);
    RatePrediction prediction = new RatePrediction(decoder, beta);
    for (double[] signal : normal(3, m, seed + 1)) {
      double[] r = prediction.solve(signal);
      double[] error =
          Numbers.tabulate(m, k -> signal[k] - Numbers.dot(Numbers.column(decoder, k), r));
      assertArrayEquals(
          Numbers.scaled(r, beta),
          Numbers.tabulate(n, i -> Math.max(0, Numbers.dot(decoder[i], error))),
          1e-6);
    }
  }
}
