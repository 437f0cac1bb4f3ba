package org.spikewire.network.varied;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.Stream;
import org.spikewire.support.DoubleList;
import org.spikewire.support.Numbers;

/**
 * Neurons in continuous time whose synapses pass single spikes on, as sharply as real ones do. The
 * chance depends on the source's last interval, so synapses depress or facilitate. Targets have
 * refractory periods and bursts, and inhibition vetoes their spikes for a while.
 */
final class RelayCircuit {
  /** No spike causes more than this many on average, which keeps activity from exploding. */
  private static final double MOST_OFFSPRING = 0.75;

  private static final double MOST_CHANCE = 0.8;

  /**
   * A synapse.
   *
   * @param strength the chance of passing a spike, or the logarithm of inhibition's factor
   * @param plasticity by what share a spike that follows another at once is stronger
   */
  private record Synapse(
      int post, double strength, double latencyMs, double jitterMs, double plasticity) {}

  /** A neuron tries to fire, or if {@code inhibition} is not 0, receives that. */
  private record Event(double time, int neuron, double inhibition) {}

  private final Dice dice;
  private final int n;
  private final boolean[] inhibitory;
  private final float[] refractoryMs;
  private final float[] burstChance;
  private final float[] burstMs;
  private final List<List<Synapse>> outputs = new ArrayList<>();
  private final double recoveryMs;
  private final double inhibitionMs;
  private final double plasticityMs;
  private final boolean skewed;

  /** {@code weights[post][pre]}. */
  final double[][] weights;

  RelayCircuit(int n, Dice dice) {
    this.dice = dice;
    this.n = n;
    double inhibitoryShare = dice.chance(0.5) ? 0 : 0.22;
    inhibitory = new boolean[n];
    for (int i = 0; i < n; i++) {
      inhibitory[i] = dice.chance(inhibitoryShare);
    }
    double bursting = dice.chance(0.65) ? dice.between(0.3, 1) : 0;
    refractoryMs = dice.floats(n, i -> dice.between(1, 3));
    burstChance = dice.floats(n, i -> dice.chance(bursting) ? dice.between(0.1, 0.6) : 0);
    burstMs = dice.floats(n, i -> dice.scale(0.5, 6));
    recoveryMs = dice.scale(0.1, 3);
    inhibitionMs = dice.scale(1.5, 8);
    plasticityMs = dice.scale(8, 200);
    skewed = dice.chance(0.65);
    weights = new double[n][n];
    wire();
  }

  private void wire() {
    double density = dice.chance(0.15) ? 0 : Math.max(0.7 / n, dice.scale(0.01, 0.15));
    double chance = dice.scale(0.008, 0.25);
    double depth = dice.scale(0.5, 3);
    double jitterMs = dice.scale(0.08, 1.3);
    double shortest = dice.between(0.7, 3);
    double longest = shortest + dice.scale(0.3, 4);
    double plastic = dice.chance(0.6) ? 1 : 0;
    for (int pre = 0; pre < n; pre++) {
      List<Synapse> own = new ArrayList<>();
      double left = MOST_OFFSPRING * (1 - burstChance[pre]);
      for (int post = 0; post < n; post++) {
        double plasticity =
            plastic * (dice.chance(0.5) ? dice.between(0, 2) : dice.between(-0.9, 0));
        double room = left / Math.max(1, 1 + plasticity);
        double strength =
            inhibitory[pre] ? depth * dice.factor(0.4) : Math.min(room, chance * dice.factor(0.7));
        if (post != pre && dice.chance(density) && (inhibitory[pre] || room > 0.005)) {
          left -= inhibitory[pre] ? 0 : strength * Math.max(1, 1 + plasticity);
          own.add(
              new Synapse(
                  post,
                  strength,
                  dice.between(shortest, longest),
                  jitterMs * dice.factor(0.4),
                  plasticity));
          weights[post][pre] = inhibitory[pre] ? -strength / depth : strength / chance;
        }
      }
      outputs.add(own);
    }
  }

  /** Returns whether another neuron excites this one. */
  boolean isDriven(int neuron) {
    return Arrays.stream(weights[neuron]).anyMatch(weight -> weight > 0);
  }

  /**
   * Returns each neuron's spikes, given the ascending times at which it tries to fire by itself.
   */
  double[][] run(double[][] attempts, double seconds) {
    PriorityQueue<Event> due = new PriorityQueue<>(Comparator.comparingDouble(Event::time));
    int[] next = new int[n];
    for (int i = 0; i < n; i++) {
      if (attempts[i].length > 0) {
        due.add(new Event(attempts[i][0], i, 0));
      }
    }
    DoubleList[] trains = Stream.generate(DoubleList::new).limit(n).toArray(DoubleList[]::new);
    double[] lastSpike = Numbers.tabulate(n, i -> -1);
    double[] inhibition = new double[n];
    double[] inhibitedAt = new double[n];
    while (!due.isEmpty() && due.element().time < seconds) {
      Event event = due.remove();
      int i = event.neuron;
      inhibition[i] =
          inhibition[i] * Math.exp(-1000 * Math.max(0, event.time - inhibitedAt[i]) / inhibitionMs)
              + event.inhibition;
      inhibitedAt[i] = event.time;
      if (next[i] + 1 < attempts[i].length && attempts[i][next[i]] == event.time) {
        due.add(new Event(attempts[i][++next[i]], i, 0));
      }
      double sinceMs = 1000 * (event.time - lastSpike[i]);
      double ready = -Math.expm1(-Math.max(0, sinceMs - refractoryMs[i]) / recoveryMs);
      if (event.inhibition == 0
          && event.time >= 0
          && dice.chance(ready * Math.exp(-inhibition[i]))) {
        lastSpike[i] = event.time;
        trains[i].add(event.time);
        send(i, event.time, sinceMs, due);
      }
    }
    return Arrays.stream(trains).map(DoubleList::toArray).toArray(double[][]::new);
  }

  private void send(int pre, double time, double sinceMs, PriorityQueue<Event> due) {
    if (dice.chance(burstChance[pre])) {
      due.add(
          new Event(time + (refractoryMs[pre] + burstMs[pre] * dice.factor(0.4)) / 1000, pre, 0));
    }
    double recent = Math.exp(-sinceMs / plasticityMs);
    for (Synapse synapse : outputs.get(pre)) {
      double strength = synapse.strength * (1 + synapse.plasticity * recent);
      if (inhibitory[pre] || dice.chance(Math.min(MOST_CHANCE, strength))) {
        double lagMs =
            synapse.latencyMs
                + synapse.jitterMs * (skewed ? dice.skewed() : Math.abs(2 + dice.normal()));
        due.add(new Event(time + lagMs / 1000, synapse.post, inhibitory[pre] ? strength : 0));
      }
    }
  }
}
