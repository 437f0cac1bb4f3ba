package org.spikewire.infer.model;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.spikewire.infer.pair.LagGrid;
import org.spikewire.support.Parallel;

/**
 * Looks for third units that betray a hidden cause. If units answer one input at their own
 * latencies, the lags of their peaks add up around every triangle; those of synapses do so only by
 * chance. This sees groups that are too small for a factor of the shared input.
 */
final class Witnesses {
  private static final double CLEAR_Z = 4;
  private static final int MOST_PEAKS = 100;
  private static final double TOLERANCE_MS = 0.8;

  /**
   * The third units whose peaks with both of a pair add up to its lag, each counted by its strength
   * relative to the pair's own, up to 1.
   *
   * @param before those that fire before the source
   * @param between those that fire between the two
   * @param after those that fire after the target, and so cannot be the cause
   * @param bystanders those with peaks that do not add up
   */
  record Testimony(double before, double between, double after, double bystanders) {
    double total() {
      return before + between + after;
    }
  }

  /** A peak of another unit's spikes, at a lag of either sign. */
  private record Peak(int other, double lagMs, double z) {}

  private final List<Map<Integer, List<Peak>>> peaks;

  Witnesses(NetworkModel model, int threads) {
    peaks = Parallel.map(model.data.units(), threads, unit -> peaksOf(model, unit));
  }

  private static Map<Integer, List<Peak>> peaksOf(NetworkModel model, int unit) {
    LagGrid grid = model.data.grid();
    List<Peak> found = new ArrayList<>();
    model
        .others(unit)
        .forEach(
            other -> {
              for (int side = -1; side <= 1; side += 2) {
                PairBelief belief =
                    side > 0 ? model.belief(unit, other) : model.belief(other, unit);
                int hit = belief.weighed().hits()[SynapsePrior.EXCITATORY];
                if (hit >= 0 && belief.evidence().z(hit) > CLEAR_Z) {
                  int bin = grid.forward.get(belief.evidence().kernel(hit)).peak();
                  found.add(new Peak(other, side * grid.lagMs(bin), belief.evidence().z(hit)));
                }
              }
              PairBelief belief = model.belief(unit, other);
              if (belief.evidence().bump() >= 0 && belief.evidence().bumpZ() > CLEAR_Z) {
                found.add(new Peak(other, 0, belief.evidence().bumpZ()));
              }
            });
    return found.stream()
        .sorted(Comparator.comparingDouble(peak -> -peak.z))
        .limit(MOST_PEAKS)
        .collect(Collectors.groupingBy(Peak::other));
  }

  /** Hears the witnesses of a feature at a lag, with a width and a deviate. */
  Testimony of(int pre, int post, double lagMs, double spreadMs, double z) {
    double[] sums = new double[4];
    peaks
        .get(pre)
        .forEach(
            (third, fromPre) -> {
              double[] best = new double[4];
              for (Peak first : fromPre) {
                for (Peak second : peaks.get(post).getOrDefault(third, List.of())) {
                  boolean addsUp =
                      Math.abs(first.lagMs - second.lagMs - lagMs) < TOLERANCE_MS + spreadMs / 2;
                  int role = !addsUp ? 3 : first.lagMs < 0 ? 0 : second.lagMs > 0 ? 2 : 1;
                  double strength = Math.min(first.z, second.z) / Math.max(CLEAR_Z, z);
                  best[role] = Math.max(best[role], Math.min(1, strength));
                }
              }
              for (int role = 0; role < 4; role++) {
                sums[role] += best[role];
              }
            });
    return new Testimony(sums[0], sums[1], sums[2], sums[3]);
  }
}
