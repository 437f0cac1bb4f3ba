package org.spikewire.train.encoder;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.jspecify.annotations.Nullable;
import org.spikewire.Internal;
import org.spikewire.network.balanced.BalancedNetwork;
import org.spikewire.network.balanced.SpikingRule;
import org.spikewire.support.Numbers;
import org.spikewire.support.Require;
import org.spikewire.support.Seeds;

/**
 * What the user fixes of a balanced network. {@link DesignBuilder} makes one.
 *
 * @param decoder with {@code encoder}, a row for each neuron; null to draw, or to derive
 * @param thresholds for each neuron, in units of its own reset; null for all alike
 * @param cost the quadratic cost μ; NaN for a small one under the classic rule, and none otherwise
 * @param budgetHz the mean rate that tuning stays within
 */
@Internal
public record Design(
    Rule rule,
    int neurons,
    double @Nullable [][] decoder,
    double @Nullable [][] encoder,
    double @Nullable [] thresholds,
    Tunables fixed,
    double leakHz,
    int delay,
    int refractory,
    double noise,
    double cost,
    double linearCost,
    double voltageLeakHz,
    double leastHz,
    boolean allSpikes,
    boolean authorsSigmoid,
    boolean trueTarget,
    boolean corrected,
    double budgetHz,
    long seed) {

  /** The small cost, as a share of a reset, that makes like neurons take turns. */
  private static final double TURNS_COST = 0.01;

  /** The strength above which synapses are pruned is estimated from this many neurons' inputs. */
  private static final int SAMPLED_SYNAPSES = 200;

  /** The spiking rules. */
  public enum Rule {
    CLASSIC,
    LOCAL,
    POPULATION,
    BOX
  }

  /** Checks the ranges. */
  public Design {
    Require.between(neurons, 1, 1e6, "`neurons`");
    Require.positive(leakHz, "`leakHz`");
    Require.positive(budgetHz, "`spikeBudgetHz`");
    Require.that(
        DoubleStream.of(noise, cost, linearCost, voltageLeakHz, leastHz)
            .noneMatch(value -> value < 0 || Double.isInfinite(value)),
        "`noise`, the costs, `voltageLeakHz` and `minRateHz` must be 0 or more.");
  }

  /** Returns whether a neuron's firing is random. */
  boolean isPoisson() {
    return rule == Rule.LOCAL || rule == Rule.POPULATION;
  }

  /**
   * Returns the decoding vectors at a scale of 1; a population has an anti-neuron for each neuron.
   */
  double[][] directions(int dimensions) {
    double[][] given = decoder;
    if (given != null && rule != Rule.POPULATION) {
      return given;
    }
    ContinuousSampler normals = Seeds.normals(seed, "decoder");
    // The box's faces are independent, except in one dimension, where it needs both.
    boolean mirrored = rule != Rule.BOX || dimensions == 1;
    double[][] half =
        given != null
            ? given
            : Stream.generate(() -> Numbers.tabulate(dimensions, m -> normals.sample()))
                .limit(mirrored ? (neurons + 1) / 2 : neurons)
                .map(
                    row ->
                        Numbers.scaled(
                            row, (mirrored ? Math.signum(row[0]) : 1) / Numbers.norm(row)))
                .toArray(double[][]::new);
    return mirrored || given != null ? mirror(half) : half;
  }

  private static double[][] mirror(double[][] half) {
    return Stream.concat(
            Arrays.stream(half), Arrays.stream(half).map(row -> Numbers.scaled(row, -1)))
        .toArray(double[][]::new);
  }

  /**
   * Returns the encoding vectors at a scale of 1: the decoder, or for a population its
   * pseudo-inverse.
   */
  double[][] encoders(double[][] directions) {
    if (encoder != null) {
      return rule == Rule.POPULATION ? mirror(encoder) : encoder;
    }
    return rule == Rule.POPULATION
        ? mirror(LearnedDecoder.encoder(Arrays.copyOf(directions, directions.length / 2)))
        : directions;
  }

  /** Builds the network for a choice of all tunables. */
  BalancedNetwork build(double[][] directions, double[][] encoders, Tunables tunables) {
    double[][] weights =
        Arrays.stream(directions)
            .map(row -> Numbers.scaled(row, tunables.scale()))
            .toArray(double[][]::new);
    double[][] inputs =
        Arrays.stream(encoders)
            .map(
                row ->
                    Numbers.scaled(
                        row, rule == Rule.POPULATION ? 1 / tunables.scale() : tunables.scale()))
            .toArray(double[][]::new);
    double[] resets = Numbers.tabulate(weights.length, i -> Numbers.dot(inputs[i], weights[i]));
    double ownCost =
        Double.isNaN(cost) ? (rule == Rule.CLASSIC ? TURNS_COST * Numbers.mean(resets) : 0) : cost;
    double[] widths =
        thresholds != null
            ? thresholds
            : Numbers.tabulate(resets.length, i -> tunables.threshold());
    double sigmoidShift =
        rule == Rule.LOCAL && authorsSigmoid ? Math.log(tunables.mostHz()) / tunables.alpha() : 0;
    double[] levels =
        Numbers.tabulate(
            resets.length,
            i ->
                rule == Rule.POPULATION
                    ? 0
                    : widths[i] * resets[i] + (ownCost + linearCost) / 2 + sigmoidShift);
    SpikingRule spiking =
        switch (rule) {
          // Letting one neuron fire for all is instant communication, which a delay rules out.
          case CLASSIC ->
              allSpikes || delay > 0 ? SpikingRule.Threshold.ALL : SpikingRule.Threshold.ONE;
          case LOCAL -> new SpikingRule.Local(tunables.alpha(), tunables.mostHz(), leastHz);
          case POPULATION -> new SpikingRule.Population(tunables.kappa());
          case BOX -> SpikingRule.Threshold.IN_TURN;
        };
    double correction =
        rule == Rule.BOX && corrected
            ? (Numbers.mean(widths) - 0.5)
                * Arrays.stream(weights).mapToDouble(Numbers::norm).average().orElse(0)
            : 0;
    return new BalancedNetwork(
        weights,
        inputs,
        levels,
        spiking,
        leakHz,
        delay,
        refractory,
        noise,
        ownCost,
        voltageLeakHz,
        cut(inputs, weights, tunables.pruned()),
        correction,
        trueTarget);
  }

  private static double cut(double[][] inputs, double[][] weights, double share) {
    if (share == 0) {
      return Double.POSITIVE_INFINITY;
    }
    double[] excitatory =
        Arrays.stream(inputs)
            .limit(SAMPLED_SYNAPSES)
            .flatMapToDouble(
                input -> Arrays.stream(weights).mapToDouble(row -> -Numbers.dot(input, row)))
            .filter(weight -> weight > 0)
            .toArray();
    return share == 1 || excitatory.length == 0
        ? 0
        : Numbers.quantile(excitatory, 1 - share) * (1 - 1e-9);
  }
}
