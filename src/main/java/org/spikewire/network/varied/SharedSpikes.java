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

  private final Draws draws;
  private final double seconds;
  private final DoubleList[] trains;

  private SharedSpikes(int units, double seconds, Draws draws) {
    this.draws = draws;
    this.seconds = seconds;
    trains = Stream.generate(DoubleList::new).limit(units).toArray(DoubleList[]::new);
  }

  /** Draws one or several causes, and returns each unit's spikes in seconds, in no order. */
  static double[][] draw(int units, double seconds, Draws draws) {
    SharedSpikes shared = new SharedSpikes(units, seconds, draws);
    int causes = draws.chance(0.5) ? 1 : (int) draws.between(2, MOST_CAUSES + 1);
    for (int cause = 0; cause < causes && units >= SMALLEST_GROUP; cause++) {
      float[] gains = shared.gains();
      if (draws.chance(0.45)) {
        shared.stimulus(gains);
      } else if (draws.chance(0.7)) {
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
    int members = draws.chance(0.45) ? n : (int) draws.scale(SMALLEST_GROUP, n + 1);
    int[] places = ArraySampler.shuffle(draws.random, PermutationSampler.natural(n));
    double spread = draws.between(0.1, 0.8);
    return draws.floats(n, unit -> places[unit] < members ? draws.factor(spread) : 0);
  }

  private double[] onsets(double hertz) {
    boolean periodic = draws.chance(0.3);
    return DoubleStream.iterate(
            draws.between(0, 1 / hertz),
            time -> time < seconds,
            time -> time + (periodic ? 1 : draws.between(0.3, 1.7)) / hertz)
        .toArray();
  }

  private void stimulus(float[] gains) {
    double[] onsets = onsets(draws.scale(0.2, 6));
    double reliability = draws.scale(0.04, 0.7);
    double latestMs = draws.scale(2, 30);
    double jitterMs = draws.scale(0.25, 4);
    double alike = draws.between(0, 0.5);
    boolean skewed = draws.chance(0.6);
    double varies = draws.chance(0.5) ? 0 : draws.between(0, 0.7);
    float[] strengths = draws.floats(onsets.length, onset -> draws.factor(varies));
    for (int unit = 0; unit < gains.length; unit++) {
      double latencyMs = draws.between(0, latestMs);
      double ownMs = jitterMs * draws.factor(alike);
      for (int onset = 0; onset < onsets.length; onset++) {
        if (draws.chance(reliability * gains[unit] * strengths[onset])) {
          double lagMs = latencyMs + ownMs * (skewed ? draws.skewed() : draws.normal());
          trains[unit].add(onsets[onset] + lagMs / 1000);
        }
      }
    }
  }

  /** Ripples or gamma: each unit fires at its own phase of some cycles of each episode. */
  private void rhythm(float[] gains) {
    double hertz = draws.chance(0.6) ? draws.between(120, 240) : draws.between(30, 100);
    double scatter = draws.between(0.02, 0.15);
    double cycles = draws.scale(4, 25);
    double chance = draws.scale(0.02, 0.3);
    double locking = draws.between(0.05, 0.2);
    double phaseSpread = draws.scale(0.1, 1);
    float[] phases = draws.floats(gains.length, unit -> draws.between(0, phaseSpread));
    for (double onset : onsets(Math.min(hertz / cycles / 2, draws.scale(0.3, 3)))) {
      double period = draws.factor(scatter) / hertz;
      int length = (int) (cycles * draws.factor(0.3)) + 1;
      for (int cycle = 0; cycle < length; cycle++) {
        double envelope = Math.sin(Math.PI * (cycle + 0.5) / length);
        for (int unit = 0; unit < gains.length; unit++) {
          if (draws.chance(chance * envelope * gains[unit])) {
            trains[unit].add(onset + period * (cycle + phases[unit] + locking * draws.normal()));
          }
        }
      }
    }
  }

  /** Bursts that cross the units at varying speeds, in one direction or in both. */
  private void waves(float[] gains) {
    float[] places = draws.floats(gains.length, unit -> draws.between(0, 1));
    double crossingMs = draws.scale(5, 80);
    double jitterMs = draws.scale(0.5, 5);
    double speeds = draws.between(0, 0.3);
    double backwards = draws.chance(0.5) ? 0 : draws.between(0, 0.5);
    double chance = draws.scale(0.1, 0.7);
    int tries = (int) draws.between(1, 4);
    for (double onset : onsets(draws.scale(0.2, 2))) {
      double spanMs = crossingMs * draws.factor(speeds) * (draws.chance(backwards) ? -1 : 1);
      for (int i = 0; i < tries * gains.length; i++) {
        int unit = i % gains.length;
        if (draws.chance(chance * gains[unit])) {
          trains[unit].add(onset + (places[unit] * spanMs + jitterMs * draws.normal()) / 1000);
        }
      }
    }
  }
}
