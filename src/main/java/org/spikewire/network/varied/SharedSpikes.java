package org.spikewire.network.varied;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.rng.sampling.ArraySampler;
import org.apache.commons.rng.sampling.PermutationSampler;
import org.spikewire.support.DoubleList;

/**
 * Spikes that one cause evokes in many units, and that therefore mimic synapses: responses to
 * stimuli, episodes of a fast rhythm, and waves.
 */
final class SharedSpikes {
  /** With fewer units, nothing tells a shared cause from synapses. */
  private static final int SMALLEST_GROUP = 4;

  private static final int MOST_CAUSES = 4;

  private final Dice dice;
  private final double seconds;
  private final DoubleList[] trains;

  private SharedSpikes(int units, double seconds, Dice dice) {
    this.dice = dice;
    this.seconds = seconds;
    trains = Stream.generate(DoubleList::new).limit(units).toArray(DoubleList[]::new);
  }

  /** Draws one or several causes, and returns each unit's spikes in seconds, in no order. */
  static double[][] draw(int units, double seconds, Dice dice) {
    SharedSpikes shared = new SharedSpikes(units, seconds, dice);
    int causes = dice.chance(0.5) ? 1 : (int) dice.between(2, MOST_CAUSES + 1);
    for (int cause = 0; cause < causes && units >= SMALLEST_GROUP; cause++) {
      float[] gains = shared.gains();
      if (dice.chance(0.45)) {
        shared.stimulus(gains);
      } else if (dice.chance(0.7)) {
        shared.rhythm(gains);
      } else {
        shared.waves(gains);
      }
    }
    return Arrays.stream(shared.trains).map(DoubleList::toArray).toArray(double[][]::new);
  }

  /** How strongly each unit follows one cause; 0 for those outside its group. */
  private float[] gains() {
    int n = trains.length;
    int members = dice.chance(0.45) ? n : (int) dice.scale(SMALLEST_GROUP, n + 1);
    int[] places = ArraySampler.shuffle(dice.random, PermutationSampler.natural(n));
    double spread = dice.between(0.1, 0.8);
    return dice.floats(n, unit -> places[unit] < members ? dice.factor(spread) : 0);
  }

  private double[] onsets(double hertz) {
    boolean periodic = dice.chance(0.3);
    return DoubleStream.iterate(
            dice.between(0, 1 / hertz),
            time -> time < seconds,
            time -> time + (periodic ? 1 : dice.between(0.3, 1.7)) / hertz)
        .toArray();
  }

  private void stimulus(float[] gains) {
    double[] onsets = onsets(dice.scale(0.2, 6));
    double reliability = dice.scale(0.04, 0.7);
    double latestMs = dice.scale(2, 30);
    double jitterMs = dice.scale(0.25, 4);
    double alike = dice.between(0, 0.5);
    boolean skewed = dice.chance(0.6);
    double varies = dice.chance(0.5) ? 0 : dice.between(0, 0.7);
    float[] strengths = dice.floats(onsets.length, onset -> dice.factor(varies));
    for (int unit = 0; unit < gains.length; unit++) {
      double latencyMs = dice.between(0, latestMs);
      double ownMs = jitterMs * dice.factor(alike);
      for (int onset = 0; onset < onsets.length; onset++) {
        if (dice.chance(reliability * gains[unit] * strengths[onset])) {
          double lagMs = latencyMs + ownMs * (skewed ? dice.skewed() : dice.normal());
          trains[unit].add(onsets[onset] + lagMs / 1000);
        }
      }
    }
  }

  /** Ripples or gamma: each unit fires at its own phase of some cycles of each episode. */
  private void rhythm(float[] gains) {
    double hertz = dice.chance(0.6) ? dice.between(120, 240) : dice.between(30, 100);
    double scatter = dice.between(0.02, 0.15);
    double cycles = dice.scale(4, 25);
    double chance = dice.scale(0.02, 0.3);
    double locking = dice.between(0.05, 0.2);
    double phaseSpread = dice.scale(0.1, 1);
    float[] phases = dice.floats(gains.length, unit -> dice.between(0, phaseSpread));
    for (double onset : onsets(Math.min(hertz / cycles / 2, dice.scale(0.3, 3)))) {
      double period = dice.factor(scatter) / hertz;
      int length = (int) (cycles * dice.factor(0.3)) + 1;
      for (int cycle = 0; cycle < length; cycle++) {
        double envelope = Math.sin(Math.PI * (cycle + 0.5) / length);
        for (int unit = 0; unit < gains.length; unit++) {
          if (dice.chance(chance * envelope * gains[unit])) {
            trains[unit].add(onset + period * (cycle + phases[unit] + locking * dice.normal()));
          }
        }
      }
    }
  }

  /** Bursts that cross the units at varying speeds, in one direction or in both. */
  private void waves(float[] gains) {
    float[] places = dice.floats(gains.length, unit -> dice.between(0, 1));
    double crossingMs = dice.scale(5, 80);
    double jitterMs = dice.scale(0.5, 5);
    double speeds = dice.between(0, 0.3);
    double backwards = dice.chance(0.5) ? 0 : dice.between(0, 0.5);
    double chance = dice.scale(0.1, 0.7);
    int tries = (int) dice.between(1, 4);
    for (double onset : onsets(dice.scale(0.2, 2))) {
      double spanMs = crossingMs * dice.factor(speeds) * (dice.chance(backwards) ? -1 : 1);
      for (int i = 0; i < tries * gains.length; i++) {
        int unit = i % gains.length;
        if (dice.chance(chance * gains[unit])) {
          trains[unit].add(onset + (places[unit] * spanMs + jitterMs * dice.normal()) / 1000);
        }
      }
    }
  }
}
