package org.spikewire.experiment.balanced;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.ArraySampler;
import org.spikewire.network.balanced.BalancedNetwork;
import org.spikewire.network.balanced.Perturbation;
import org.spikewire.network.balanced.SpikingRule;
import org.spikewire.spikes.Raster;
import org.spikewire.support.Numbers;
import org.spikewire.support.Require;
import org.spikewire.support.Seeds;
import org.spikewire.support.Text;

/**
 * A perturbation as a user states it, before its neurons are picked.
 *
 * @param kill the share of the group that never fires
 * @param silence the share that cannot fire from {@code from} to {@code to}, in seconds
 * @param excite how many neurons have their threshold lowered by {@code shift} then; {@code
 *     inhibit} raises it
 * @param shift in units of a reset; NaN for the usual one
 * @param to NaN for the end
 * @param everywhere what is done to all neurons and synapses
 */
public record PerturbationPlan(
    Among among,
    double kill,
    double silence,
    int excite,
    int inhibit,
    double shift,
    double from,
    double to,
    Perturbation everywhere) {
  /** The shift of a threshold, in resets, where the box has room for it. */
  private static final double USUAL_SHIFT = 0.3;

  /** Which neurons a perturbation picks from. */
  public enum Among {
    ALL,
    POSITIVE,
    NEGATIVE,
    BUSIEST
  }

  /** Picks the neurons; {@code twin} is the spikes of the unperturbed run. */
  Perturbation on(BalancedNetwork network, Raster twin, double dtMs, long seed) {
    int[] group = pick(among, network, twin, seed);
    int first = (int) Math.round(from * 1000 / dtMs);
    int last =
        Double.isNaN(to)
            ? twin.steps()
            : (int) Math.min(twin.steps(), Math.round(to * 1000 / dtMs));
    Require.that(
        first >= 0 && first < last,
        "--from must come before --to, and within the signal's "
            + Text.number(twin.steps() * dtMs / 1000)
            + " s.");
    int killed = (int) Math.round(Require.between(kill, 0, 1, "--kill") * group.length);
    int silenced = (int) Math.round(Require.between(silence, 0, 1, "--silence") * group.length);
    Require.that(
        excite >= 0 && inhibit >= 0 && (long) killed + silenced + excite + inhibit <= group.length,
        "The perturbations ask for more neurons than the " + group.length + " in the group.");
    int[] ends = {
      0, killed, killed + silenced, killed + silenced + excite, killed + silenced + excite + inhibit
    };
    double size = Double.isNaN(shift) ? usualShift(network) : Require.notNegative(shift, "--shift");
    double[] amounts = {Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, -size, size};
    List<Perturbation.Shift> shifts =
        IntStream.range(0, amounts.length)
            .filter(k -> ends[k + 1] > ends[k])
            .mapToObj(
                k ->
                    new Perturbation.Shift(
                        Arrays.copyOfRange(group, ends[k], ends[k + 1]),
                        amounts[k],
                        k == 0 ? 0 : first,
                        k == 0 ? twin.steps() : last))
            .toList();
    return everywhere.withShifts(shifts);
  }

  /** Returns a change of threshold, in resets, after which a spike still lands inside a box. */
  private static double usualShift(BalancedNetwork network) {
    double room = 2 * network.thresholds()[0] / -network.synapse(0, 0) - 1;
    return network.rule() == SpikingRule.Threshold.IN_TURN && room > 0
        ? Math.min(USUAL_SHIFT, 0.9 * room)
        : USUAL_SHIFT;
  }

  /** Returns a group of neurons in the order in which a perturbation takes them. */
  private static int[] pick(Among among, BalancedNetwork network, Raster twin, long seed) {
    if (among == Among.BUSIEST) {
      return Numbers.descending(twin.counts());
    }
    return ArraySampler.shuffle(
        Seeds.stream(seed, "perturbed"),
        IntStream.range(0, network.neurons())
            .filter(
                i -> among == Among.ALL || network.decoder()[i][0] > 0 == (among == Among.POSITIVE))
            .toArray());
  }
}
