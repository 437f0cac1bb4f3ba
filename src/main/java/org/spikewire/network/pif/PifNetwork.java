package org.spikewire.network.pif;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.DiscreteSampler;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.spikewire.spikes.Raster;
import org.spikewire.spikes.Volleys;
import org.spikewire.support.IntList;
import org.spikewire.support.Numbers;
import org.spikewire.support.Require;
import org.spikewire.support.Seeds;

/**
 * Each neuron fires with the probability {@code Σ W[post, pre] · s + input}, on the step after s.
 */
public record PifNetwork(double[][] weights) {
  /**
   * The input of one Poisson event, of which a neuron gets one a step. At the printed 0.001
   * avalanches overlap.
   */
  public static final double USUAL_INPUT = 0.0001;

  private static final int POWER_STEPS = 300;

  /** Draws uniform excitatory weights, and scales them to a largest eigenvalue. */
  public static PifNetwork draw(int neurons, double connectivity, double eigenvalue, long seed) {
    Require.between(connectivity, 0, 1, "`connectivity`");
    Require.notNegative(eigenvalue, "`eigenvalue`");
    UniformRandomProvider random = Seeds.stream(seed, "pif weights");
    double[][] weights =
        IntStream.range(0, neurons)
            .mapToObj(
                post ->
                    Numbers.tabulate(
                        neurons,
                        pre ->
                            pre != post && random.nextDouble() < connectivity
                                ? random.nextDouble()
                                : 0))
            .toArray(double[][]::new);
    // Adding the identity keeps the power method from cycling on a matrix that is not negative.
    double[] vector = Numbers.tabulate(neurons, i -> 1.0 / neurons);
    double largest = 0;
    for (int step = 0; step < POWER_STEPS; step++) {
      double[] before = vector;
      double[] after = Numbers.tabulate(neurons, i -> before[i] + Numbers.dot(weights[i], before));
      largest = Numbers.sum(after) - 1;
      vector = Numbers.normalised(after);
    }
    Require.that(
        largest > 0.05,
        "This network has almost no loops, so its eigenvalue cannot be tuned. Raise `neurons` or"
            + " `connectivity`.");
    double factor = eigenvalue / largest;
    return new PifNetwork(
        Arrays.stream(weights).map(row -> Numbers.scaled(row, factor)).toArray(double[][]::new));
  }

  /** Returns the input of each neuron on one step. */
  public double[] input(int step, double size, long seed) {
    DiscreteSampler events = PoissonSampler.of(Seeds.stream(seed, "pif input", step), 1);
    return Numbers.tabulate(weights.length, i -> size * events.sample());
  }

  /** Runs from silence; after a spike a neuron rests for {@code refractory} steps. */
  public Raster run(int steps, double inputSize, int refractory, long seed) {
    Require.notNegative(refractory, "`refractorySteps`");
    long[] freeFrom = new long[weights.length];
    Require.between(inputSize, 0, 1, "`input`");
    UniformRandomProvider random = Seeds.stream(seed, "pif spikes");
    double[][] outgoing = Numbers.transpose(weights);
    int[] offsets = new int[steps + 1];
    IntList fired = new IntList();
    for (int step = 1; step < steps; step++) {
      double[] chances = input(step - 1, inputSize, seed);
      for (int k = offsets[step - 1]; k < offsets[step]; k++) {
        Numbers.addScaled(chances, 1, outgoing[fired.get(k)]);
      }
      for (int i = 0; i < chances.length; i++) {
        if (random.nextDouble() < chances[i] && step >= freeFrom[i]) {
          fired.add(i);
          freeFrom[i] = step + 1L + refractory;
        }
      }
      offsets[step + 1] = fired.size();
    }
    return new Volleys(offsets, fired.toArray()).byUnit(weights.length);
  }
}
