package org.spikewire.network.adex;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.spikewire.support.IntList;
import org.spikewire.support.Seeds;

/**
 * One source's synapses onto one block of neurons, ordered by delay. Each is one {@code int}: its
 * weight in the high 16 bits, in steps of 1/6,500 of the mean, and its target in the low 16.
 *
 * @param ends {@code ends[d]} is the place after the last synapse whose delay is at most d steps
 */
record Axon(int[] synapses, int[] ends, boolean inhibitory, float unitNs) {
  private static final double LEVELS_PER_MEAN = 6500;
  private static final double EXCITATORY_NS = 1.2;
  private static final double INPUT_NS = 1;
  private static final double EXCITATORY_DELAY_MS = 1.2;
  private static final double INHIBITORY_DELAY_MS = 0.8;

  /**
   * Draws a source's synapses and splits them among blocks. Sources past the neurons are inputs.
   */
  static List<Axon> draw(AdexSettings settings, int source, int[] bounds) {
    boolean input = source >= settings.neurons();
    boolean inhibitory = !input && source >= AdexSettings.excitatory(settings.neurons());
    double meanNs = input ? INPUT_NS : EXCITATORY_NS * (inhibitory ? settings.gamma() : 1);
    double delayMs = inhibitory ? INHIBITORY_DELAY_MS : EXCITATORY_DELAY_MS;
    UniformRandomProvider random = Seeds.stream(settings.seed(), "synapses", source);
    ContinuousSampler normals = Seeds.normals(random);
    ContinuousSampler waits =
        ZigguratSampler.Exponential.of(
            random, -1 / StrictMath.log(1 - AdexSettings.DENSITY * (inhibitory ? 2 : 1)));
    List<Axon> axons = new ArrayList<>();
    int target = (int) waits.sample();
    for (int block = 0; block + 1 < bounds.length; block++) {
      IntList packed = new IntList();
      IntList delays = new IntList();
      for (; target < bounds[block + 1]; target += 1 + (int) waits.sample()) {
        if (target != source) {
          packed.add(
              (int) (LEVELS_PER_MEAN * AdexSettings.factor(normals, 1e-4) + 0.5) << 16
                  | (target - bounds[block]));
          delays.add(
              input
                  ? 0
                  : AdexSettings.steps(
                      delayMs * AdexSettings.factor(normals, AdexSettings.DT_MS / delayMs)));
        }
      }
      axons.add(sorted(packed, delays.toArray(), inhibitory, (float) (meanNs / LEVELS_PER_MEAN)));
    }
    return axons;
  }

  private static Axon sorted(IntList packed, int[] delays, boolean inhibitory, float unitNs) {
    int[] ends = new int[Arrays.stream(delays).max().orElse(0) + 1];
    for (int delay : delays) {
      ends[delay]++;
    }
    int[] next = new int[ends.length];
    for (int delay = 1; delay < ends.length; delay++) {
      next[delay] = ends[delay - 1];
      ends[delay] += ends[delay - 1];
    }
    int[] synapses = new int[delays.length];
    for (int k = 0; k < delays.length; k++) {
      synapses[next[delays[k]]++] = packed.get(k);
    }
    return new Axon(synapses, ends, inhibitory, unitNs);
  }

  /**
   * Raises the conductances behind the synapses of one delay; the array's length is a power of two.
   */
  void deliver(int delay, float[] conductances) {
    int mask = conductances.length - 1;
    for (int k = delay == 0 ? 0 : ends[delay - 1], end = ends[delay]; k < end; k++) {
      conductances[synapses[k] & mask] += unitNs * (synapses[k] >>> 16);
    }
  }
}
