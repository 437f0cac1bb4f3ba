package org.spikewire.infer;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spikewire.spikes.SpikeTrains;
import org.spikewire.spikes.UnitNames;
import org.spikewire.support.DoubleList;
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

  /**
   * Excites with a chance that depends on the source's interval before, and with a normal jitter.
   */
  public Trains relay(
      String pre, String post, DoubleUnaryOperator chance, double lagMs, double jitterMs) {
    double[] source = of(pre).sorted().toArray();
    return add(
        post,
        IntStream.range(1, source.length)
            .filter(k -> random.nextDouble() < chance.applyAsDouble(source[k] - source[k - 1]))
            .mapToDouble(k -> source[k] + (lagMs + jitterMs * random.nextGaussian()) / 1000));
  }

  /** Removes the spikes that follow the last one kept too soon. */
  public Trains refractory(String name, double ms) {
    DoubleList kept = new DoubleList();
    for (double time : of(name).sorted().toArray()) {
      if (kept.size() == 0 || time - kept.get(kept.size() - 1) > ms / 1000) {
        kept.add(time);
      }
    }
    times.put(name, kept.toArray());
    return this;
  }

  /** Returns times that follow each other at about a rate. */
  public double[] onsets(double hertz) {
    return DoubleStream.iterate(
            0.5, t -> t < seconds, t -> t + (0.6 + 0.8 * random.nextDouble()) / hertz)
        .toArray();
  }

  /** Makes each unit answer some of the events with a spike, at a latency of its own. */
  public Trains evoked(List<String> names, double[] events, double jitterMs) {
    for (String name : names) {
      double latencyMs = 6 + 14 * random.nextDouble();
      double chance = 0.15 + 0.4 * random.nextDouble();
      add(
          name,
          Arrays.stream(events)
              .filter(t -> random.nextDouble() < chance)
              .map(
                  t ->
                      t
                          + (latencyMs
                                  - jitterMs * Math.log(random.nextDouble() * random.nextDouble()))
                              / 1000));
    }
    return this;
  }

  /** Locks each unit at its own phase to episodes of a rhythm, each with its own frequency. */
  public Trains rhythm(List<String> names, double lowestHz, double highestHz) {
    double[] starts = onsets(1);
    double[] hertz = random.doubles(starts.length, lowestHz, highestHz).toArray();
    for (String name : names) {
      double phase = 2 * Math.PI * random.nextDouble();
      int tries = 2 + random.nextInt(5);
      DoubleStream.Builder spikes = DoubleStream.builder();
      for (int i = 0; i < tries * starts.length; i++) {
        double cycles = 2.5 * random.nextGaussian();
        if (Math.log(random.nextDouble()) < 2 * (Math.cos(2 * Math.PI * cycles - phase) - 1)) {
          spikes.add(starts[i / tries] + cycles / hertz[i / tries]);
        }
      }
      add(name, spikes.build());
    }
    return this;
  }

  /** Sends bursts through the units in their order, at a speed that varies. */
  public Trains waves(List<String> names) {
    double[] starts = onsets(0.7);
    double[] stepsMs = random.doubles(starts.length, 0.7, 1).toArray();
    for (int unit = 0; unit < names.size(); unit++) {
      int place = unit;
      add(
          names.get(unit),
          IntStream.range(0, 2 * starts.length)
              .filter(i -> random.nextDouble() < 0.4)
              .mapToDouble(
                  i ->
                      starts[i / 2]
                          + (place * stepsMs[i / 2] + 1.2 * random.nextGaussian()) / 1000));
    }
    return this;
  }

  /** Adds clocks of nearly one frequency, whose phases wander. */
  public Trains pacemakers(int count, double hertz, double variation) {
    for (String name : UnitNames.numbered(0, count)) {
      double period = (1 + 0.005 * random.nextGaussian()) / hertz;
      add(
          name,
          DoubleStream.iterate(
              period * random.nextDouble(),
              t -> t < seconds,
              t -> t + period * Math.exp(variation * random.nextGaussian())));
    }
    return this;
  }

  /**
   * Adds leaky integrators that are driven above their threshold of 1, with instant synapses.
   *
   * @param weights {@code [post][pre]}
   * @param noise the deviation of the voltage's noise
   */
  public Trains integrators(double[][] weights, double noise, double delayMs) {
    int n = weights.length;
    double leak = 0.1 / 20;
    double[] drive = random.doubles(n, 1.2, 1.5).toArray();
    double[] voltage = random.doubles(n).toArray();
    double[][] arriving = new double[(int) Math.round(10 * delayMs) + 1][n];
    List<DoubleStream.Builder> spikes = Stream.generate(DoubleStream::builder).limit(n).toList();
    for (int step = 0; step < 10_000 * seconds; step++) {
      double[] now = arriving[step % arriving.length];
      double[] later = arriving[(step + arriving.length - 1) % arriving.length];
      for (int i = 0; i < n; i++) {
        double kick = noise * Math.sqrt(24 * leak) * (random.nextFloat() - 0.5);
        voltage[i] += leak * (drive[i] - voltage[i]) + now[i] + kick;
        now[i] = 0;
        if (voltage[i] >= 1) {
          voltage[i] = 0;
          spikes.get(i).add(step / 10_000.0);
          for (int post = 0; post < n; post++) {
            later[post] += weights[post][i];
          }
        }
      }
    }
    IntStream.range(0, n).forEach(i -> add(Integer.toString(i), spikes.get(i).build()));
    return this;
  }

  /** Draws {@code [post][pre]} for units of which the first share inhibit. */
  public double[][] wiring(int count, double density, double size, double inhibitoryShare) {
    double[][] weights = new double[count][count];
    for (int i = 0; i < count * count; i++) {
      if (i / count != i % count && random.nextDouble() < density) {
        weights[i / count][i % count] =
            size * (0.5 + random.nextDouble()) * (i % count < inhibitoryShare * count ? -1 : 1);
      }
    }
    return weights;
  }

  /** Excites with the given chances, from each unit's spikes so far. */
  public Trains connect(double[][] chances) {
    Map<String, double[]> before = Map.copyOf(times);
    for (int i = 0; i < chances.length * chances.length; i++) {
      double chance = chances[i / chances.length][i % chances.length];
      if (chance > 0) {
        times.put("source", before.get(Integer.toString(i % chances.length)));
        excite("source", Integer.toString(i / chances.length), chance, 1 + 2 * random.nextDouble());
      }
    }
    times.remove("source");
    return this;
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
