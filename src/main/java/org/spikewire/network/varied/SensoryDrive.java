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

  private final Draws draws;
  private final double seconds;
  private final List<float[]> signals = new ArrayList<>();
  private final double gain;
  private final double latestS;
  private final double likeness;

  SensoryDrive(double seconds, Draws draws) {
    this.draws = draws;
    this.seconds = seconds;
    gain = draws.chance(0.2) ? 0 : draws.between(0.3, 1.8);
    latestS = draws.scale(0.001, 0.02);
    likeness = draws.between(0, 2);
    double tauS = draws.chance(0.6) ? draws.scale(0.002, 0.008) : draws.scale(0.008, 0.2);
    double rebound = draws.chance(0.5) ? draws.between(0, 1) : 0;
    for (int k = (int) draws.between(1, 5); k > 0; k--) {
      signals.add(signal(tauS * draws.factor(0.4), rebound));
    }
  }

  /** Noise smoothed twice, less a slower copy of itself, with a variance of 1. */
  private float[] signal(double tauS, double rebound) {
    double pace = 1 - Math.exp(-STEP_S / tauS);
    double[] stages = new double[3];
    float[] signal =
        draws.floats(
            (int) ((seconds + latestS) / STEP_S) + 3,
            step -> {
              stages[0] += pace * (draws.normal() - stages[0]);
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
    double[] tuning = Numbers.tabulate(signals.size(), k -> likeness + draws.normal());
    double own = gain * draws.between(0.6, 1.2);
    double[] weights = Numbers.scaled(tuning, own / Numbers.norm(tuning));
    double lead = draws.between(0, latestS);
    double ceiling = Math.min(MOST_GAIN, 2.5 * own);
    double highest = hertz * Math.exp(ceiling - 0.4 * own * own);
    DoubleList spikes = new DoubleList();
    for (double time = draws.waiting() / highest;
        time < seconds;
        time += draws.waiting() / highest) {
      double place = (time + lead) / STEP_S;
      int step = (int) place;
      double level = 0;
      for (int k = 0; k < weights.length; k++) {
        float[] signal = signals.get(k);
        level += weights[k] * (signal[step] + (place - step) * (signal[step + 1] - signal[step]));
      }
      if (draws.chance(Math.exp(level - ceiling))) {
        spikes.add(time);
      }
    }
    return spikes.toArray();
  }

  /** Returns the spikes of a unit that ignores the stimulus, and whose intervals vary so much. */
  double[] regularSpikes(double hertz, double variation) {
    return DoubleStream.iterate(
            draws.between(0, 1 / hertz),
            time -> time < seconds,
            time -> time + draws.factor(variation) / hertz)
        .toArray();
  }
}
