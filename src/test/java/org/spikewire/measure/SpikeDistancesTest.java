package org.spikewire.measure;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class SpikeDistancesTest {
  private static double[] train(Random random) {
    return random.doubles(random.nextInt(15)).sorted().toArray();
  }

  @Property(tries = 100, seed = "7")
  void victorPurpuraIsTheFullTable(@ForAll long seed) {
    Random random = new Random(seed);
    double[] a = train(random);
    double[] b = train(random);
    double timescale = 0.01 + 0.2 * random.nextDouble();
    double[][] cost = new double[a.length + 1][b.length + 1];
    for (int i = 0; i <= a.length; i++) {
      for (int j = 0; j <= b.length; j++) {
        cost[i][j] =
            i == 0 || j == 0
                ? i + j
                : Math.min(
                    1 + Math.min(cost[i - 1][j], cost[i][j - 1]),
                    cost[i - 1][j - 1] + Math.abs(a[i - 1] - b[j - 1]) / timescale);
      }
    }
    assertEquals(cost[a.length][b.length], SpikeDistances.victorPurpura(a, b, timescale), 1e-9);
  }

  @Property(tries = 100, seed = "8")
  void vanRossumIsTheDoubleSum(@ForAll long seed) {
    Random random = new Random(seed);
    double[] a = train(random);
    double[] b = train(random);
    assertEquals(
        overlap(a, a) + overlap(b, b) - 2 * overlap(a, b),
        Math.pow(SpikeDistances.vanRossum(a, b, 0.05), 2),
        1e-9);
  }

  private static double overlap(double[] a, double[] b) {
    return Arrays.stream(a)
        .flatMap(s -> Arrays.stream(b).map(t -> Math.exp(-Math.abs(s - t) / 0.05)))
        .sum();
  }
}
