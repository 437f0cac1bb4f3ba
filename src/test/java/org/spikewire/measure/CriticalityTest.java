package org.spikewire.measure;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.spikewire.Fixtures.assertBetween;

import java.util.Arrays;
import java.util.Random;
import org.apache.commons.math3.distribution.ZipfDistribution;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.random.Well19937c;
import org.apache.commons.rng.sampling.ArraySampler;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spikewire.network.pif.PifNetwork;
import org.spikewire.support.Seeds;

class CriticalityTest {
  @ParameterizedTest
  @ValueSource(doubles = {1.2, 1.5, 2, 2.8})
  void recoversTheExponentOfASample(double exponent) {
    int[] sample = new ZipfDistribution(new Well19937c(5), 5000, exponent).sample(40_000);
    PowerLaw law = PowerLaw.fit(sample, 2, 1000).tested(1);
    assertEquals(exponent, law.exponent(), 3 * exponent / Math.sqrt(law.count()));
    assertBetween(0.01, law.pValue(), 1);
  }

  @Test
  void rejectsAnExponential() {
    int[] sample =
        new Random(1).doubles(5000).mapToInt(u -> 1 + (int) (-20 * Math.log(u))).toArray();
    assertEquals(0, PowerLaw.fit(sample, 2, 100).tested(1).pValue());
  }

  @Test
  void findsRunsAboveTheQuietBinsAndDropsThoseCutShort() {
    Avalanches found = Avalanches.of(new double[] {3, 1, 2, 5, 1, 1, 4, 1, 2}, 1, 1);
    assertArrayEquals(new int[] {7, 4}, found.sizes());
    assertArrayEquals(new int[] {2, 1}, found.durations());
  }

  @Test
  void sizesThatGrowWithDurationObeyTheScalingRelationAndShuffledOnesDoNot() {
    int[] durations = new ZipfDistribution(new Well19937c(2), 300, 1.8).sample(20_000);
    Random random = new Random(2);
    int[] sizes =
        Arrays.stream(durations)
            .map(each -> (int) Math.round(Math.pow(each + random.nextDouble() - 0.5, 1.6) + 0.5))
            .toArray();
    AvalancheScaling scaling = AvalancheScaling.of(sizes, durations, 1);
    assertEquals(1.8, scaling.duration().exponent(), 0.05);
    assertEquals(1.5, scaling.size().exponent(), 0.05);
    assertEquals(1.6, scaling.observedBeta(), 0.02);
    assertBetween(0, scaling.gap(), 0.1);
    assertBetween(
        1,
        AvalancheScaling.of(ArraySampler.shuffle(Seeds.stream(1, "sizes"), sizes), durations, 1)
            .gap(),
        Double.MAX_VALUE);
  }

  @Test
  void thePifNetworkHasItsEigenvalueAndTheRateOfABranchingProcess() {
    PifNetwork network = PifNetwork.draw(200, 0.2, 0.5, 1);
    double[] real =
        new EigenDecomposition(new Array2DRowRealMatrix(network.weights())).getRealEigenvalues();
    assertEquals(0.5, Arrays.stream(real).max().orElseThrow(), 1e-9);
    assertEquals(
        0.002 / (1 - 0.5),
        (double) network.run(20_000, 0.002, 0, 1).spikes() / 200 / 20_000,
        0.0002);
  }
}
