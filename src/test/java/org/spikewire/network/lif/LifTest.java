package org.spikewire.network.lif;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.spikewire.Fixtures.assertBetween;

import java.util.Arrays;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.nd4j.linalg.factory.Nd4j;
import org.spikewire.measure.WeightScores;
import org.spikewire.spikes.Raster;
import org.spikewire.spikes.SpikeTrains;
import org.spikewire.support.Numbers;

class LifTest {
  private static final LifModel MODEL = LifModel.defaults();

  @Property(tries = 30, seed = "5")
  void equalsThePlainEquationsSpikeForSpike(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 90) int n,
      @ForAll Configuration configuration) {
    double[][] weights =
        configuration.naive(
            Configuration.inhibitory(n, 0.2, seed), Configuration.defaultMaxWeight(n), seed);
    Drive drive = GaussianDrive.uniform(seed, 1500, n, 270, 100).drive();
    boolean[][] expected = PlainLif.run(MODEL, weights, drive.sample(1500));
    Raster actual = new LifNetwork(MODEL, weights).run(drive);
    Raster conditioned =
        new LifSimulator(new LifNetwork(MODEL, weights))
            .conditionedOn(actual)
            .run(drive.cached())
            .byUnit(n);
    assertTrue(actual.spikes() > 0);
    for (int i = 0; i < n; i++) {
      assertArrayEquals(PlainLif.steps(expected[i]), actual.train(i));
      assertArrayEquals(actual.train(i), conditioned.train(i));
    }
  }

  @Test
  void aConstantCurrentGivesTheClosedFormPeriod() {
    // V(k) = 40 mV · (1 − 0.9^k) first reaches 30 mV at k = 14.
    SpikeTrains spikes =
        LifNetwork.of(MODEL, Nd4j.zeros(1, 1))
            .simulate(Drive.of(Nd4j.valueArrayOf(new long[] {45, 1}, 400.0)));
    assertArrayEquals(new double[] {0.042, 0.084, 0.126}, spikes.times(0));
  }

  @Test
  void noiseHasTheStationaryVariance() {
    double[] voltage =
        new LifSimulator(new LifNetwork(MODEL, new double[1][1]))
            .withNoise(0.5, 1)
            .trace(GaussianDrive.uniform(1, 200_000, 1, 0, 0).drive(), 0);
    assertEquals(0.25 / (1 - 0.81), Numbers.variance(voltage), 0.05);
  }

  @ParameterizedTest
  @EnumSource(Configuration.class)
  void everyConfigurationObeysDaleAndFiresAtCorticalRates(Configuration configuration) {
    boolean[] inhibitory = Configuration.inhibitory(400, 0.2, 1);
    double[][] weights = configuration.reference(inhibitory, 1.5, 1, 1);
    assertEquals(80, IntStream.range(0, 400).filter(i -> inhibitory[i]).count());
    for (int pre = 0; pre < 400; pre++) {
      assertEquals(0, weights[pre][pre]);
      assertEquals(inhibitory[pre], weights[(pre + 1) % 400][pre] < 0);
    }
    assertBetween(
        4,
        (double)
                new LifNetwork(MODEL, weights)
                    .run(GaussianDrive.uniform(1, 3000, 400, 250, 100).drive())
                    .spikes()
            / 400
            / 9,
        10);
    assertEquals(
        0,
        WeightScores.of(weights, configuration.naive(inhibitory, 1.5, 1)).excitatoryCorrelation(),
        0.02);
  }

  @Test
  void connectivityThinsTheSynapses() {
    double[] weights =
        WeightScores.offDiagonal(Configuration.UNIFORM.reference(new boolean[200], 1, 0.1, 1));
    assertEquals(
        0.1, (double) Arrays.stream(weights).filter(w -> w != 0).count() / weights.length, 0.01);
  }
}
