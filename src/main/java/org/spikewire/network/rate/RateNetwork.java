package org.spikewire.network.rate;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.spikewire.support.Numbers;
import org.spikewire.support.Require;
import org.spikewire.support.Seeds;

/**
 * A chaotic network with a fed-back readout: {@code τẋ = −x + g·J·r + J_z·z}, {@code r = tanh x}.
 */
public final class RateNetwork {
  /** The time step, a tenth of τ. */
  public static final double DT_S = 0.001;

  private static final double LEAK = 0.1;
  private static final double DENSITY = 0.1;
  private static final double GAIN = 1.5;

  /**
   * What is done to a trained network.
   *
   * @param lostShare the share of units held at 0
   * @param rateNoise the deviation of the noise inside the nonlinearity
   * @param mistuning the largest relative change of each recurrent weight
   */
  public record Damage(double lostShare, double rateNoise, double mistuning) {
    /** Checks the ranges. */
    public Damage {
      Require.between(lostShare, 0, 1, "`loss`");
      Require.notNegative(rateNoise, "`rateNoise`");
      Require.between(mistuning, 0, 1, "`mistuning`");
    }
  }

  private final int[][] sources;
  private final double[][] weights;
  private final double[][] feedback;
  private final double[] state;
  private final int lost;
  private final double noise;
  private final ContinuousSampler normals;

  private RateNetwork(
      int[][] sources,
      double[][] weights,
      double[][] feedback,
      double[] state,
      Damage damage,
      long seed) {
    this.sources = sources;
    this.weights = weights;
    this.feedback = feedback;
    this.state = state;
    lost = (int) Math.round(damage.lostShare * state.length);
    noise = damage.rateNoise;
    normals = Seeds.normals(seed, "rate noise");
  }

  /** Draws a network. */
  public static RateNetwork draw(int units, int outputs, long seed) {
    UniformRandomProvider random = Seeds.stream(seed, "rate network");
    ContinuousSampler normals = Seeds.normals(random);
    int[][] sources =
        Stream.generate(
                () ->
                    IntStream.range(0, units).filter(j -> random.nextDouble() < DENSITY).toArray())
            .limit(units)
            .toArray(int[][]::new);
    double[][] weights =
        Arrays.stream(sources)
            .map(
                row ->
                    Numbers.tabulate(
                        row.length, k -> GAIN * normals.sample() / Math.sqrt(DENSITY * units)))
            .toArray(double[][]::new);
    double[][] feedback =
        Stream.generate(() -> random.doubles(outputs, -1, 1).toArray())
            .limit(units)
            .toArray(double[][]::new);
    return new RateNetwork(
        sources,
        weights,
        feedback,
        Numbers.tabulate(units, i -> 0.5 * normals.sample()),
        new Damage(0, 0, 0),
        seed);
  }

  /** Returns a damaged copy, in the same state. */
  public RateNetwork damaged(Damage damage, long seed) {
    UniformRandomProvider random = Seeds.stream(seed, "mistuning");
    double[][] changed =
        Arrays.stream(weights)
            .map(
                row ->
                    Arrays.stream(row)
                        .map(weight -> weight * (1 + damage.mistuning * random.nextDouble(-1, 1)))
                        .toArray())
            .toArray(double[][]::new);
    return new RateNetwork(sources, changed, feedback, state.clone(), damage, seed);
  }

  /** Writes the units' rates to {@code rates}. */
  public void rates(double[] rates) {
    for (int i = 0; i < rates.length; i++) {
      // The same as tanh, and several times faster.
      rates[i] =
          i < lost
              ? 0
              : 1 - 2 / (1 + Math.exp(2 * (state[i] + (noise > 0 ? noise * normals.sample() : 0))));
    }
  }

  /** Advances one step, given the rates and the readout. */
  public void step(double[] rates, double[] readout) {
    for (int i = 0; i < state.length; i++) {
      double input = Numbers.dot(feedback[i], readout);
      int[] from = sources[i];
      double[] row = weights[i];
      for (int k = 0; k < from.length; k++) {
        input += row[k] * rates[from[k]];
      }
      state[i] += LEAK * (input - state[i]);
    }
  }
}
