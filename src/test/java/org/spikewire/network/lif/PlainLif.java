package org.spikewire.network.lif;

import java.util.stream.IntStream;

/** The LIF step as its equation reads, with a dense product on every step. */
public final class PlainLif {
  private PlainLif() {}

  /** Returns whether each neuron fires on each step. */
  public static boolean[][] run(LifModel model, double[][] weights, double[][] drive) {
    int n = weights.length;
    double a = model.dtMs() / model.tauMs();
    double[] v = new double[n];
    double[] s = new double[n];
    boolean[][] spikes = new boolean[n][drive.length];
    for (int t = 0; t < drive.length; t++) {
      for (int i = 0; i < n; i++) {
        spikes[i][t] = v[i] >= model.thresholdMv();
        s[i] = spikes[i][t] ? 1 : 0;
        v[i] = spikes[i][t] ? 0 : v[i];
      }
      for (int i = 0; i < n; i++) {
        double input = 0;
        for (int j = 0; j < n; j++) {
          input += weights[i][j] * s[j];
        }
        v[i] = v[i] + a * (-v[i] + model.resistanceMohm() / 1000 * drive[t][i] + input);
      }
    }
    return spikes;
  }

  /** Returns the steps at which a neuron fires. */
  public static int[] steps(boolean[] fires) {
    return IntStream.range(0, fires.length).filter(t -> fires[t]).toArray();
  }
}
