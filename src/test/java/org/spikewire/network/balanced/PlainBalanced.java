package org.spikewire.network.balanced;

import static org.spikewire.Fixtures.normal;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.spikewire.support.Numbers;

/**
 * The classic network with one spike a step, in voltages and dense matrices as the paper writes it.
 */
public final class PlainBalanced {
  private PlainBalanced() {}

  /** Returns the neuron that fires on each step, or -1. The network must have no delay. */
  public static int[] run(BalancedNetwork network, Signal signal) {
    int n = network.neurons();
    double kept = Math.exp(-network.leakHz() * signal.dt());
    double[][] integral = signal.dynamics().integral(signal.dt());
    UnaryOperator<double[]> integrate =
        slope -> Numbers.tabulate(slope.length, m -> Numbers.dot(integral[m], slope));
    double[][] fast = new double[n][n];
    double[][] slow = new double[n][n];
    for (int j = 0; j < n; j++) {
      double[] vector = network.decoder()[j];
      double[] moved =
          integrate.apply(
              Numbers.tabulate(
                  vector.length, m -> Numbers.dot(signal.dynamics().matrix()[m], vector)));
      for (int i = 0; i < n; i++) {
        fast[i][j] = Numbers.dot(network.encoder()[i], vector) + (i == j ? network.cost() : 0);
        slow[i][j] = Numbers.dot(network.encoder()[i], moved) + (1 - kept) * fast[i][j];
      }
    }
    double[] v = new double[n];
    double[] r = new double[n];
    int[] fired = new int[signal.input().length];
    for (int t = 0; t < fired.length; t++) {
      double[] input = integrate.apply(signal.input()[t]);
      for (int i = 0; i < n; i++) {
        v[i] += Numbers.dot(slow[i], r) + Numbers.dot(network.encoder()[i], input);
      }
      int best = Numbers.largest(Numbers.tabulate(n, i -> v[i] - network.thresholds()[i]));
      fired[t] = v[best] > network.thresholds()[best] ? best : -1;
      for (int i = 0; i < n; i++) {
        r[i] = kept * r[i] + (i == fired[t] ? 1 : 0);
        v[i] -= fired[t] < 0 ? 0 : fast[i][best];
      }
    }
    return fired;
  }

  /** Returns a classic network with random decoding vectors of about the given length. */
  public static BalancedNetwork classic(int neurons, int dimensions, double scale, long seed) {
    double[][] decoder =
        Arrays.stream(normal(neurons, dimensions, seed))
            .map(row -> Numbers.scaled(row, scale / Math.sqrt(dimensions)))
            .toArray(double[][]::new);
    double cost = 0.01 * scale * scale;
    return new BalancedNetwork(
        decoder,
        decoder,
        Arrays.stream(decoder).mapToDouble(row -> (Numbers.dot(row, row) + cost) / 2).toArray(),
        SpikingRule.Threshold.ONE,
        10,
        0,
        0,
        0,
        cost,
        0,
        Double.POSITIVE_INFINITY,
        0,
        false);
  }
}
