package org.spikewire.infer;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ArraySampler;
import org.jspecify.annotations.Nullable;
import org.spikewire.infer.counts.Correlograms;
import org.spikewire.infer.counts.Train;
import org.spikewire.infer.model.NetworkModel;
import org.spikewire.infer.pair.LagGrid;
import org.spikewire.infer.pair.Pair;
import org.spikewire.infer.shared.SharedInput;
import org.spikewire.support.Numbers;
import org.spikewire.support.Seeds;

/**
 * Alters a recording's own trains so that the truth about a pair is known, and has the pair judged
 * as any other. The pairs and the planted spikes follow from a fixed seed.
 */
final class Probes {
  /** A control's source is delayed by at least this, which puts every synapse at a negative lag. */
  private static final double LEAST_DELAY_MS = LagGrid.LATEST_MS + 1;

  /** Where the pairs are few, each is used again, later by this much each time. */
  private static final double DELAY_STEP_MS = 6;

  private static final int MOST_DELAYS = 40;

  /** A decoy for a regular target is later by this share of the recording, so that clocks part. */
  private static final double DECOY_SHARE = 0.01;

  /** A planted spike comes after the latency and two exponential waits of this mean. */
  private static final double PLANTED_WAIT_MS = 0.6;

  private static final long SEED = 1;

  private final Judge judge;
  private final NetworkModel model;

  /** The pairs in which no synapse is suspected, as pre × units + post, in a random order. */
  private final int[] quiet;

  Probes(Judge judge, Ranking ranking) {
    this.judge = judge;
    model = judge.model;
    int n = ranking.units;
    quiet =
        ArraySampler.shuffle(
            Seeds.stream(SEED, "pairs"),
            IntStream.range(0, n * n)
                .filter(pair -> pair / n != pair % n && ranking.score(pair / n, pair % n) < 0)
                .filter(pair -> ranking.bar(pair / n, pair % n) == Artefact.NONE)
                .toArray());
  }

  /** Returns how many different probes of each kind can be made. */
  long available() {
    return (long) quiet.length * MOST_DELAYS;
  }

  /**
   * Returns the odds of a negative control. Its source is delayed, so that the lags searched are
   * truly 25 ms and more: both trains keep their bursts, and the pair its rhythms.
   */
  double control(int index) {
    int pre = quiet[index % quiet.length] / model.data.units();
    int post = quiet[index % quiet.length] % model.data.units();
    int round = index / quiet.length;
    LagGrid grid = model.data.grid();
    int bins = (int) Math.ceil((LEAST_DELAY_MS + round * DELAY_STEP_MS) / grid.binMs);
    Train source = model.binned.train(pre);
    double[] delayed = later(source.seconds(), bins * grid.binMs / 1000);
    Train moved =
        new Train(
            delayed,
            Arrays.stream(source.bins()).map(bin -> bin + bins).toArray(),
            source.clockMs());
    double[] shared = model.data.shared().counts(pre, post);
    return judge.probe(
        new Judge.Probe(
            pair(
                pre,
                post,
                moved,
                model.binned.train(post),
                shared == null
                    ? null
                    : Numbers.tabulate(
                        grid.bins, bin -> shared[Math.min(grid.bins - 1, bin + bins)])),
            Numbers.tabulate(grid.bins, bin -> 1),
            moved,
            model.binned.train(post),
            decoy(pre, post, round),
            0));
  }

  private static double[] later(double[] times, double seconds) {
    return Numbers.tabulate(times.length, k -> times[k] + seconds);
  }

  private double[] decoy(int pre, int post, int round) {
    return judge.intervals(post).isPresent()
        ? later(
            model.binned.train(pre).seconds(),
            (1 + round / 10.0) * DECOY_SHARE * model.binned.seconds())
        : new double[0];
  }

  private Pair pair(int pre, int post, Train source, Train target, double @Nullable [] shared) {
    double[] counts = Correlograms.between(source.bins(), target.bins(), model.data.grid().reach);
    return new Pair(pre, post, counts, SharedInput.factors(counts, shared));
  }

  /**
   * Returns the odds of a planted excitatory synapse. It adds spikes to its target, or if that
   * fires like a clock, shortens its intervals by as much.
   */
  double planted(int index, double weight, double latencyMs) {
    int pre = quiet[index % quiet.length] / model.data.units();
    int post = quiet[index % quiet.length] % model.data.units();
    Train source = model.binned.train(pre);
    Train target = model.binned.train(post);
    boolean shifts = judge.isClocklike(post);
    if (!shifts) {
      UniformRandomProvider random = Seeds.stream(SEED, "planted", index);
      double tick = Math.max(1e-9, target.clockMs() / 1000);
      double first = target.seconds()[0];
      DoubleStream passed =
          Arrays.stream(source.seconds())
              .filter(time -> random.nextDouble() < weight)
              .map(
                  time ->
                      time
                          + (latencyMs
                                  - PLANTED_WAIT_MS
                                      * Math.log(
                                          (1 - random.nextDouble()) * (1 - random.nextDouble())))
                              / 1000)
              .map(time -> first + tick * Math.rint((time - first) / tick));
      double[] times = DoubleStream.concat(Arrays.stream(target.seconds()), passed).toArray();
      Arrays.sort(times);
      target = model.binned.train(times, target.clockMs());
    }
    return judge.probe(
        new Judge.Probe(
            pair(pre, post, source, target, model.data.shared().counts(pre, post)),
            judge.refitter.others(pre, post),
            source,
            target,
            decoy(pre, post, index / quiet.length),
            shifts ? weight : 0));
  }
}
