package org.spikewire.infer;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.spikewire.spikes.SpikeTrains;
import org.spikewire.spikes.UnitNames;
import org.spikewire.support.Numbers;

/** Spike trains built by hand, independently of the simulators that the detector learns from. */
public final class Trains {
  private final Random random;
  private final double seconds;
  private final Map<String, double[]> times = new LinkedHashMap<>();

  /** Starts an empty recording. */
  public Trains(long seed, double seconds) {
    this.random = new Random(seed);
    this.seconds = seconds;
  }

  /** Adds a Poisson unit. */
  public Trains poisson(String name, double hertz) {
    return add(name, random.doubles((long) (hertz * seconds), 0, seconds));
  }

  /** Adds Poisson units named 0, 1, 2 and so on. */
  public Trains background(int count, double hertz) {
    UnitNames.numbered(0, count).forEach(name -> poisson(name, hertz));
    return this;
  }

  /**
   * Makes each spike of {@code pre} add one to {@code post} with a probability, after a latency.
   */
  public Trains excite(String pre, String post, double probability, double latencyMs) {
    return add(
        post,
        Arrays.stream(times.get(pre))
            .filter(t -> random.nextDouble() < probability)
            .map(
                t ->
                    t
                        + (latencyMs - 0.6 * Math.log(random.nextDouble() * random.nextDouble()))
                            / 1000));
  }

  /** Makes each spike of {@code pre} remove most of {@code post}'s from 1.5 to 6 ms after it. */
  public Trains inhibit(String pre, String post) {
    double[] source = times.get(pre).clone();
    Arrays.sort(source);
    times.put(
        post,
        Arrays.stream(times.get(post))
            .filter(
                t ->
                    Numbers.firstAtLeast(source, t - 0.006)
                            == Numbers.firstAtLeast(source, t - 0.0015)
                        || random.nextDouble() < 0.25)
            .toArray());
    return this;
  }

  /** Follows each spike by another about 5 ms later with a probability, and so on. */
  public Trains burst(String name, double probability) {
    return add(
        name,
        Arrays.stream(times.get(name))
            .flatMap(
                first ->
                    DoubleStream.iterate(
                        first + 0.004 + 0.002 * random.nextDouble(),
                        t -> random.nextDouble() < probability,
                        t -> t + 0.004 + 0.002 * random.nextDouble())));
  }

  /** Adds unconnected bursting units that share a slow drift and a theta rhythm. */
  public Trains modulated(int count) {
    double[] drift = new double[(int) (seconds * 10) + 1];
    for (int i = 1; i < drift.length; i++) {
      drift[i] = 0.9 * drift[i - 1] + 0.25 * random.nextGaussian();
    }
    for (String name : UnitNames.numbered(0, count)) {
      double phase = random.nextGaussian();
      add(
          name,
          random
              .doubles((long) (12 * (1 + 4 * random.nextDouble()) * seconds), 0, seconds)
              .filter(
                  t -> {
                    double theta = 2 * Math.PI * 8 * t + 3 * Math.sin(0.7 * t) + phase;
                    return 12 * random.nextDouble()
                        < Math.exp(drift[(int) (10 * t)]) * (1 + 0.8 * Math.cos(theta));
                  }));
      burst(name, 0.5 * random.nextDouble());
    }
    return this;
  }

  /** Adds spikes to a unit. */
  public Trains add(String name, DoubleStream spikes) {
    times.put(
        name,
        DoubleStream.concat(Arrays.stream(times.getOrDefault(name, new double[0])), spikes)
            .filter(t -> t < seconds)
            .toArray());
    return this;
  }

  /** Returns a unit's spikes so far. */
  public DoubleStream of(String name) {
    return Arrays.stream(times.get(name));
  }

  /** Returns the recording. */
  public SpikeTrains build() {
    return SpikeTrains.of(times, 0, seconds);
  }
}
