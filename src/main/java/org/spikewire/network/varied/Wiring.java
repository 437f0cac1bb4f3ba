package org.spikewire.network.varied;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Random synapses with delays: each neuron's targets, with their weights and delays in steps. */
record Wiring(int[][] targets, float[][] weights, int[][] delays) {
  static final double LONGEST_DELAY_MS = 21;

  /** Draws a random graph, in some circuits with hubs; a density of 0 gives no synapses. */
  static Wiring draw(
      Cells cells, boolean[] inhibitory, double density, boolean culture, Dice dice) {
    int n = cells.count;
    double hubs = dice.chance(culture ? 0.65 : 0.4) ? dice.between(0.4, 1.3) : 0;
    float[] sending = dice.floats(n, i -> dice.factor(hubs) / Math.exp(hubs * hubs / 2));
    boolean sameHubs = dice.chance(0.5);
    float[] receiving =
        dice.floats(n, i -> sameHubs ? sending[i] : dice.factor(hubs) / Math.exp(hubs * hubs / 2));
    double inhibitoryDensity = density * (dice.chance(0.5) ? 1 : dice.scale(0.8, 2.5));
    double spread =
        dice.chance(culture ? 0.8 : 0.4) ? dice.between(0.05, 0.3) : dice.between(0.3, 0.9);
    boolean distant = dice.chance(culture ? 0.9 : cells.dtMs >= 1 ? 0.65 : 0.12);
    double shortest = dice.between(0.5, distant ? 1.5 : 3);
    double longest =
        distant ? dice.between(8, LONGEST_DELAY_MS - 1) : shortest + dice.scale(0.2, 5);
    double longestInhibitory = dice.chance(0.5) ? longest : shortest + dice.between(0, 2);
    Wiring wiring = new Wiring(new int[n][], new float[n][], new int[n][]);
    for (int pre = 0; pre < n; pre++) {
      int from = pre;
      boolean inhibits = inhibitory[pre];
      int[] targets =
          IntStream.range(0, n)
              .filter(
                  post ->
                      post != from
                          && dice.chance(
                              (inhibits ? inhibitoryDensity : density)
                                  * sending[from]
                                  * receiving[post]))
              .toArray();
      wiring.targets[pre] = targets;
      wiring.weights[pre] =
          dice.floats(targets.length, k -> cells.weight(inhibits) * dice.factor(spread));
      wiring.delays[pre] =
          Arrays.stream(targets)
              .map(
                  post ->
                      (int)
                          Math.max(
                              1,
                              Math.round(
                                  dice.between(shortest, inhibits ? longestInhibitory : longest)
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
