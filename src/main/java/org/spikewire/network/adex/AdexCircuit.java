package org.spikewire.network.adex;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import org.spikewire.spikes.Volleys;
import org.spikewire.support.IntList;
import org.spikewire.support.Parallel;
import org.spikewire.support.Require;
import org.spikewire.support.Seeds;

/**
 * A running circuit. Each thread owns a block of neurons and the synapses onto them, and the
 * threads meet once a step to exchange spikes. The result is the same on any number of threads.
 */
public final class AdexCircuit {
  /** A smaller block does too little on a step to pay for the meeting. */
  private static final int LEAST_BLOCK = 2000;

  private static final double FILTER_STEPS = 20 / AdexSettings.DT_MS;
  private static final int SPINS = 2000;

  /** The counters of different threads stand this far apart, on different cache lines. */
  private static final int APART = 32;

  private final int neurons;
  private final List<Block> blocks;
  private final float[] startingVoltages;
  private final double[] filtered;
  private final int[] lastSpike;
  private int now;
  private long spikes;
  private @Nullable Probe probe;

  /** Draws the synapses, and starts with voltages between rest and the spike's onset. */
  public AdexCircuit(AdexSettings settings, int threads) {
    neurons = settings.neurons();
    int count = Math.max(1, Math.min(Math.min(threads, Parallel.cores()), neurons / LEAST_BLOCK));
    int[] bounds =
        IntStream.rangeClosed(0, count)
            .map(block -> (int) ((long) neurons * block / count))
            .toArray();
    List<List<Axon>> axons =
        Parallel.map(
            neurons + settings.inputs(), threads, source -> Axon.draw(settings, source, bounds));
    blocks =
        IntStream.range(0, count)
            .mapToObj(
                b ->
                    new Block(
                        bounds[b],
                        bounds[b + 1] - bounds[b],
                        axons.stream().map(split -> split.get(b)).toArray(Axon[]::new)))
            .toList();
    UniformRandomProvider random = Seeds.stream(settings.seed(), "voltages");
    startingVoltages = new float[neurons];
    for (int i = 0; i < neurons; i++) {
      startingVoltages[i] = random.nextFloat(Block.REST, Block.ONSET);
    }
    filtered = new double[neurons];
    lastSpike = new int[neurons];
    reset();
  }

  /** Goes back to the starting state. */
  public void reset() {
    blocks.forEach(block -> block.reset(startingVoltages));
    Arrays.fill(filtered, 0);
    Arrays.fill(lastSpike, 0);
    now = 0;
  }

  /** Returns the present state, apart from the injected currents. */
  public Snapshot snapshot() {
    double[][] cells = new double[neurons][];
    for (Block block : blocks) {
      for (int k = 0, i = block.first; k < block.voltage.length; k++, i++) {
        cells[i] =
            new double[] {
              block.voltage[k],
              block.adaptation[k],
              block.excitation[k],
              block.inhibition[k],
              filtered[i],
              lastSpike[i]
            };
      }
    }
    return new Snapshot(
        now,
        spikes,
        cells,
        blocks.stream()
            .flatMapToDouble(block -> block.travelling(neurons))
            .distinct()
            .sorted()
            .toArray());
  }

  /** Goes to a state of a circuit of the same settings. */
  public void restore(Snapshot state) {
    reset();
    now = state.now();
    spikes = state.spikes();
    for (Block block : blocks) {
      for (int k = 0, i = block.first; k < block.voltage.length; k++, i++) {
        double[] cell = state.cells()[i];
        block.voltage[k] = (float) cell[0];
        block.adaptation[k] = (float) cell[1];
        block.excitation[k] = (float) cell[2];
        block.inhibition[k] = (float) cell[3];
        filtered[i] = cell[4];
        lastSpike[i] = (int) cell[5];
        if (filtered[i] > 0 && now - lastSpike[i] < Block.REFRACTORY_STEPS) {
          block.firedOn(lastSpike[i]).add(k);
        }
      }
      Arrays.stream(state.travelling())
          .forEach(spike -> block.hearAgain((int) (spike % neurons), (int) (spike / neurons), now));
    }
  }

  /** Sets the current into each neuron, in pA. */
  public void inject(float[] currents) {
    blocks.forEach(
        block -> System.arraycopy(currents, block.first, block.current, 0, block.current.length));
  }

  /** Records from now on. */
  public Probe record() {
    probe = new Probe(neurons, now);
    return probe;
  }

  /** Runs without input spikes. */
  public void run(int steps) {
    run(new Volleys(new int[steps + 1], new int[0]));
  }

  /** Runs for the length of a pattern of input spikes. */
  public void run(Volleys input) {
    int steps = input.offsets().length - 1;
    Require.that(
        (long) now + steps < Integer.MAX_VALUE,
        "A circuit runs for at most 59 hours of simulated time.");
    if (blocks.size() == 1) {
      advance(0, input, new AtomicIntegerArray(1));
    } else {
      AtomicIntegerArray reached = new AtomicIntegerArray(APART * blocks.size());
      Parallel.forEach(blocks.size(), blocks.size(), b -> advance(b, input, reached));
    }
    now += steps;
  }

  private void advance(int b, Volleys input, AtomicIntegerArray reached) {
    Block own = blocks.get(b);
    Probe recorder = probe;
    try {
      for (int t = 0; t + 1 < input.offsets().length; t++) {
        int step = now + t;
        own.integrate(step);
        reached.set(APART * b, t + 1);
        for (int k = input.offsets()[t]; k < input.offsets()[t + 1]; k++) {
          own.hear(neurons + input.units()[k], step);
        }
        for (int other = 0; other < blocks.size(); other++) {
          await(reached, APART * other, t + 1);
          Block source = blocks.get(other);
          IntList fired = source.firedOn(step);
          for (int k = 0; k < fired.size(); k++) {
            own.hear(source.first + fired.get(k), step);
            if (b == 0) {
              note(source.first + fired.get(k), step, recorder);
            }
          }
        }
        own.deliver(step);
        if (recorder != null) {
          recorder.sample(own, step);
        }
      }
    } finally {
      // Also after a failure, so that no other thread waits for ever.
      reached.set(APART * b, Integer.MAX_VALUE);
    }
  }

  private static void await(AtomicIntegerArray reached, int index, int step) {
    for (int spin = 0; reached.get(index) < step; spin++) {
      if (spin < SPINS) {
        Thread.onSpinWait();
      } else {
        LockSupport.parkNanos(1);
      }
    }
  }

  private void note(int neuron, int step, @Nullable Probe recorder) {
    filtered[neuron] = filtered[neuron] * Math.exp((lastSpike[neuron] - step) / FILTER_STEPS) + 1;
    lastSpike[neuron] = step;
    spikes++;
    if (recorder != null) {
      recorder.spike(neuron, step);
    }
  }

  /** Returns the number of spikes so far, resets included. */
  public long spikes() {
    return spikes;
  }

  /** Returns each neuron's voltage, in mV. */
  public float[] voltages() {
    float[] voltages = new float[neurons];
    blocks.forEach(
        block -> System.arraycopy(block.voltage, 0, voltages, block.first, block.voltage.length));
    return voltages;
  }

  /** Returns each neuron's spikes under an exponential filter of 20 ms and of height 1. */
  public float[] filteredSpikes() {
    float[] values = new float[neurons];
    for (int i = 0; i < neurons; i++) {
      double age = (now - lastSpike[i]) / FILTER_STEPS;
      values[i] = age > 40 || filtered[i] == 0 ? 0 : (float) (filtered[i] * Math.exp(-age));
    }
    return values;
  }

  /** Returns the steps run since the last reset. */
  public int now() {
    return now;
  }
}
