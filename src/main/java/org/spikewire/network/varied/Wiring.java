package org.spikewire.network.varied;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Random synapses with delays: each neuron's targets, with their weights and delays in steps. */
record Wiring(int[][] targets, float[][] weights, int[][] delays) {
  static final double LONGEST_DELAY_MS = 21;

  /** Draws a random graph, in some circuits with hubs; a density of 0 gives no synapses. */
  static Wiring draw(
      Cells cells, boolean[] inhibitory, double density, boolean culture, Draws draws) {
    int n = cells.count;
    double hubs = draws.chance(culture ? 0.65 : 0.4) ? draws.between(0.4, 1.3) : 0;
    float[] sending = draws.floats(n, i -> draws.factor(hubs) / Math.exp(hubs * hubs / 2));
    boolean sameHubs = draws.chance(0.5);
    float[] receiving =
        draws.floats(
            n, i -> sameHubs ? sending[i] : draws.factor(hubs) / Math.exp(hubs * hubs / 2));
    double inhibitoryDensity = density * (draws.chance(0.5) ? 1 : draws.scale(0.8, 2.5));
    double spread =
        draws.chance(culture ? 0.8 : 0.4) ? draws.between(0.05, 0.3) : draws.between(0.3, 0.9);
    boolean distant = draws.chance(culture ? 0.9 : cells.dtMs >= 1 ? 0.65 : 0.12);
    double shortest = draws.between(0.5, distant ? 1.5 : 3);
    double longest =
        distant ? draws.between(8, LONGEST_DELAY_MS - 1) : shortest + draws.scale(0.2, 5);
    double longestInhibitory = draws.chance(0.5) ? longest : shortest + draws.between(0, 2);
    Wiring wiring = new Wiring(new int[n][], new float[n][], new int[n][]);
    for (int pre = 0; pre < n; pre++) {
      int from = pre;
      boolean inhibits = inhibitory[pre];
      int[] targets =
          IntStream.range(0, n)
              .filter(
                  post ->
                      post != from
                          && draws.chance(
                              (inhibits ? inhibitoryDensity : density)
                                  * sending[from]
                                  * receiving[post]))
              .toArray();
      wiring.targets[pre] = targets;
      wiring.weights[pre] =
          draws.floats(targets.length, k -> cells.weight(inhibits) * draws.factor(spread));
      wiring.delays[pre] =
          Arrays.stream(targets)
              .map(
                  post ->
                      (int)
                          Math.max(
                              1,
                              Math.round(
                                  draws.between(shortest, inhibits ? longestInhibitory : longest)
                                      / cells.dtMs)))
              .toArray();
    }
    return wiring;
  }

  /** Multiplies the weights of the excitatory neurons. */
  void scaleExcitation(boolean[] inhibitory, float factor) {
    for (int pre = 0; pre < weights.length; pre++) {
      for (int k = 0; !inhibitory[pre] && k < weights[pre].length; k++) {
        weights[pre][k] *= factor;
      }
    }
  }
}
