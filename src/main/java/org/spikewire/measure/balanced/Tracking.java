package org.spikewire.measure.balanced;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.spikewire.measure.Intervals;
import org.spikewire.measure.PredictionScores;
import org.spikewire.measure.SpikeScores;
import org.spikewire.network.balanced.BalancedNetwork;
import org.spikewire.network.balanced.BalancedRun;
import org.spikewire.network.balanced.Signal;
import org.spikewire.network.balanced.SpikingRule;
import org.spikewire.spikes.Raster;
import org.spikewire.support.Numbers;

/**
 * How a balanced network followed its signal, and at what cost.
 *
 * @param meanError the mean length of the error
 * @param balance (C⁺ − C⁻)/(C⁺ + C⁻) of the input to neurons that fire; 0 is balanced
 */
public record Tracking(
    double r2,
    double rmse,
    double meanError,
    long spikes,
    double rateHz,
    double cv,
    double balance,
    boolean pingPong) {
  private static final int SAMPLED_NEURONS = 30;
  private static final int SAMPLED_STEPS = 1000;
  private static final double PING_PONG_SHARE = 0.1;
  private static final double PING_PONG_WASTE = 2;

  /** Measures a run whose spikes took {@code delay} steps to arrive. */
  public static Tracking of(BalancedNetwork network, int delay, Signal signal, BalancedRun run) {
    Raster spikes = run.spikes();
    double[][] target = signal.target();
    double cv =
        Numbers.mean(
            Numbers.finite(
                Numbers.tabulate(
                    spikes.units(),
                    unit ->
                        Intervals.cv(
                            Arrays.stream(spikes.train(unit)).asDoubleStream().toArray()))));
    return new Tracking(
        r2(target, run.estimate()),
        Math.sqrt(squaredError(target, run.estimate()) / target.length / target[0].length),
        meanError(target, run.estimate()),
        spikes.spikes(),
        (double) spikes.spikes() / spikes.units() / signal.seconds(),
        cv,
        balance(network, signal, spikes),
        pingPongs(network, delay, signal, spikes));
  }

  /** Returns the sum of squared differences. */
  public static double squaredError(double[][] target, double[][] estimate) {
    return Numbers.sum(
        Numbers.tabulate(target.length, t -> squaredDistance(target[t], estimate[t])));
  }

  /** Returns the mean length of the differences. */
  public static double meanError(double[][] target, double[][] estimate) {
    return Numbers.mean(
        Numbers.tabulate(target.length, t -> Math.sqrt(squaredDistance(target[t], estimate[t]))));
  }

  private static double squaredDistance(double[] a, double[] b) {
    double sum = 0;
    for (int m = 0; m < a.length; m++) {
      sum += (a[m] - b[m]) * (a[m] - b[m]);
    }
    return sum;
  }

  /** Returns the share of the target's variance that is explained; NaN if it is constant. */
  public static double r2(double[][] target, double[][] estimate) {
    return 1 - Math.pow(PredictionScores.of(target, estimate).nrmse(), 2);
  }

  /**
   * Returns whether spikes bounce to and fro: over a tenth of the intervals are no longer than a
   * round trip, and there are several times more spikes than the signal needs.
   */
  public static boolean pingPongs(
      BalancedNetwork network, int delay, Signal signal, Raster spikes) {
    int roundTrip = (int) (1.05 * Math.max(2 * delay, network.refractory())) + 2;
    double[] intervals = SpikeScores.intervalCounts(List.of(spikes));
    double spent =
        Numbers.dot(
            spikes.counts(), Arrays.stream(network.decoder()).mapToDouble(Numbers::norm).toArray());
    double needed =
        Numbers.mean(signal.demands(network.leakHz()))
            * signal.seconds()
            * Math.sqrt(signal.dimensions());
    // A neuron that fires at random has some short intervals by chance.
    double chance =
        Arrays.stream(spikes.counts())
            .map(
                count ->
                    count
                        * -Math.expm1(
                            -count
                                * Math.max(0, roundTrip - network.refractory())
                                / spikes.steps()))
            .sum();
    boolean random =
        network.rule() instanceof SpikingRule.Local
            || network.rule() instanceof SpikingRule.Population;
    double brief = Arrays.stream(intervals).limit(roundTrip + 1L).sum();
    return brief > PING_PONG_SHARE * Numbers.sum(intervals)
        && spent > PING_PONG_WASTE * needed
        && (!random || brief > 2.5 * chance || brief > 0.9 * Numbers.sum(intervals));
  }

  private static double balance(BalancedNetwork network, Signal signal, Raster spikes) {
    int samples = Math.min(SAMPLED_STEPS, spikes.steps());
    List<double[]> demands =
        IntStream.range(0, samples)
            .mapToObj(
                k -> signal.demand((int) ((long) k * spikes.steps() / samples), network.leakHz()))
            .toList();
    return IntStream.range(0, spikes.units())
        .filter(i -> spikes.train(i).length > 0)
        .limit(SAMPLED_NEURONS)
        .mapToDouble(
            i -> {
              double[] inputs =
                  DoubleStream.concat(
                          demands.stream()
                              .mapToDouble(
                                  demand ->
                                      Numbers.dot(network.encoder()[i], demand)
                                          * signal.seconds()
                                          / samples),
                          IntStream.range(0, spikes.units())
                              .filter(j -> j != i && network.synapse(i, j) <= network.prunedAbove())
                              .mapToDouble(j -> spikes.train(j).length * network.synapse(i, j)))
                      .toArray();
              return Numbers.sum(inputs) / Arrays.stream(inputs).map(Math::abs).sum();
            })
        .average()
        .orElse(Double.NaN);
  }
}
