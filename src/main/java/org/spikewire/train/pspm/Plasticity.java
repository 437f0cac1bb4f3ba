package org.spikewire.train.pspm;

import org.apache.commons.rng.UniformRandomProvider;
import org.spikewire.measure.SpikeMatcher;
import org.spikewire.spikes.Raster;
import org.spikewire.spikes.Volleys;
import org.spikewire.support.Numbers;

/**
 * PSPM's two rules. Every local change to the fitted network is made to the control as well, at a
 * random synapse; both get the same homeostasis. No weight changes its sign.
 */
final class Plasticity {
  private static final double UNIT = 0x1p-24;

  private final PspmSettings settings;
  private final int neurons;

  /** +1 for each excitatory neuron and -1 for each inhibitory one. */
  private final double[] signs;

  /** For each neuron, the last pool it joined, so that it joins each only once. */
  private final long[] joined;

  private long pools;

  Plasticity(PspmSettings settings, boolean[] inhibitory) {
    this.settings = settings;
    neurons = inhibitory.length;
    signs = Numbers.tabulate(neurons, i -> inhibitory[i] ? -1 : 1);
    joined = new long[neurons];
  }

  /** Moves the weights after one segment, given what the fitted network did in it. */
  void update(
      double[][] fitted,
      double[][] control,
      Raster reference,
      Volleys output,
      SpikeMatcher matcher,
      UniformRandomProvider random) {
    Raster observed = output.byUnit(neurons);
    if (settings.localStepMv() > 0) {
      for (int post = 0; post < neurons; post++) {
        SpikeMatcher.Matching matching = matcher.match(reference.train(post), observed.train(post));
        Row row = new Row(post, fitted[post], control, output, random);
        row.modifyPools(reference.train(post), matching.firstPaired(), settings.localStepMv());
        row.modifyPools(observed.train(post), matching.secondPaired(), -settings.localStepMv());
      }
    }
    double change =
        (double) (reference.spikes() - observed.spikes()) * settings.homeostaticStepMv();
    if (change != 0) {
      for (int post = 0; post < neurons; post++) {
        for (int pre = 0; pre < neurons; pre++) {
          if (pre != post) {
            double share = settings.randomHomeostasis() ? change * random.nextDouble() : change;
            add(fitted[post], pre, share);
            add(control[post], pre, share);
          }
        }
      }
    }
  }

  private void add(double[] row, int pre, double change) {
    double weight = row[pre] + change;
    row[pre] = weight * signs[pre] > 0 ? weight : 0;
  }

  /** The local updates of one neuron's inputs. */
  private final class Row {
    private final int post;
    private final double[] weights;
    private final double[][] control;
    private final int[] offsets;
    private final int[] units;
    private final UniformRandomProvider random;

    Row(
        int post,
        double[] weights,
        double[][] control,
        Volleys output,
        UniformRandomProvider random) {
      this.post = post;
      this.weights = weights;
      this.control = control;
      this.offsets = output.offsets();
      this.units = output.units();
      this.random = random;
    }

    void modifyPools(int[] spikes, boolean[] paired, double step) {
      for (int k = 0; k < spikes.length; k++) {
        if (!paired[k]) {
          modifyPool(
              offsets[Math.max(0, spikes[k] - settings.poolWindow())],
              offsets[spikes[k]],
              step * UNIT);
        }
      }
    }

    private void modifyPool(int from, int to, double step) {
      long pool = ++pools;
      joined[post] = pool;
      for (int k = from; k < to; k++) {
        int pre = units[k];
        if (joined[pre] != pool) {
          joined[pre] = pool;
          // One draw gives the size (24 bits) and the control's synapse (20 bits each way).
          long bits = random.nextLong();
          double change = step * (double) (bits >>> 40);
          add(weights, pre, change);
          int otherPost = (int) (((bits & 0xfffff) * neurons) >>> 20);
          int otherPre = (int) ((((bits >>> 20) & 0xfffff) * (neurons - 1)) >>> 20);
          add(control[otherPost], otherPre + ((otherPost - otherPre - 1) >>> 31), change);
        }
      }
    }
  }
}
