package org.spikewire.network.varied;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.spikewire.support.DoubleList;
import org.spikewire.support.Numbers;

/**
 * The spikes that units fire by themselves. Their rates follow a few signals of a stimulus, each
 * unit with its own tuning and latency, so that any pair may show a broad bump at any short lag.
 */
final class SensoryDrive {
  private static final double STEP_S = 0.002;

  /** A rate is at most e to this power times its median. */
  private static final double MOST_GAIN = 2.8;

  private final Dice dice;
  private final double seconds;
  private final List<float[]> signals = new ArrayList<>();
  private final double gain;
  private final double latestS;
  private final double likeness;

  SensoryDrive(double seconds, Dice dice) {
    this.dice = dice;
    this.seconds = seconds;
    gain = dice.chance(0.2) ? 0 : dice.between(0.3, 1.8);
    latestS = dice.scale(0.001, 0.02);
    likeness = dice.between(0, 2);
    double tauS = dice.chance(0.6) ? dice.scale(0.002, 0.008) : dice.scale(0.008, 0.2);
    double rebound = dice.chance(0.5) ? dice.between(0, 1) : 0;
    for (int k = (int) dice.between(1, 5); k > 0; k--) {
      signals.add(signal(tauS * dice.factor(0.4), rebound));
    }
  }

  /** Noise smoothed twice, less a slower copy of itself, with a variance of 1. */
  private float[] signal(double tauS, double rebound) {
    double pace = 1 - Math.exp(-STEP_S / tauS);
    double[] stages = new double[3];
    float[] signal =
        dice.floats(
            (int) ((seconds + latestS) / STEP_S) + 3,
            step -> {
              stages[0] += pace * (dice.normal() - stages[0]);
              stages[1] += pace * (stages[0] - stages[1]);
              stages[2] += pace / 3 * (stages[1] - stages[2]);
              return stages[1] - rebound * stages[2];
            });
    double square = 0;
    for (float value : signal) {
      square += value * value;
    }
    float scale = (float) Math.sqrt(signal.length / square);
    for (int step = 0; step < signal.length; step++) {
      signal[step] *= scale;
    }
    return signal;
  }

  /** Returns the spikes of one more unit, at about the given rate. */
  double[] spikes(double hertz) {
    double[] tuning = Numbers.tabulate(signals.size(), k -> likeness + dice.normal());
    double own = gain * dice.between(0.6, 1.2);
    double[] weights = Numbers.scaled(tuning, own / Numbers.norm(tuning));
    double lead = dice.between(0, latestS);
    double ceiling = Math.min(MOST_GAIN, 2.5 * own);
    double highest = hertz * Math.exp(ceiling - 0.4 * own * own);
    DoubleList spikes = new DoubleList();
    for (double time = dice.waiting() / highest; time < seconds; time += dice.waiting() / highest) {
      double place = (time + lead) / STEP_S;
      int step = (int) place;
      double level = 0;
      for (int k = 0; k < weights.length; k++) {
        float[] signal = signals.get(k);
        level += weights[k] * (signal[step] + (place - step) * (signal[step + 1] - signal[step]));
      }
      if (dice.chance(Math.exp(level - ceiling))) {
        spikes.add(time);
      }
    }
    return spikes.toArray();
  }

  /** Returns the spikes of a unit that ignores the stimulus, and whose intervals vary so much. */
  double[] regularSpikes(double hertz, double variation) {
    return DoubleStream.iterate(
            dice.between(0, 1 / hertz),
            time -> time < seconds,
            time -> time + dice.factor(variation) / hertz)
        .toArray();
  }
}
