package org.spikewire.experiment.balanced;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.ArraySampler;
import org.spikewire.measure.BoxCut;
import org.spikewire.measure.Tracking;
import org.spikewire.measure.TuningCorrelations;
import org.spikewire.network.balanced.BalancedNetwork;
import org.spikewire.network.balanced.BalancedRun;
import org.spikewire.network.balanced.Perturbation;
import org.spikewire.network.balanced.Signal;
import org.spikewire.network.balanced.SpikingRule;
import org.spikewire.spikes.Raster;
import org.spikewire.support.Numbers;
import org.spikewire.support.Seeds;
import org.spikewire.train.encoder.Tuning;

/**
 * A balanced network's run, and if it was perturbed, its twin's: the same network, signal and
 * noise.
 */
public record EncodingRun(
    Tuning.Tuned tuned,
    Signal signal,
    BalancedRun run,
    Tracking tracking,
    TuningCorrelations correlations,
    Optional<BoxCut> box,
    Optional<Twin> twin) {
  private static final double USUAL_SHIFT = 0.3;

  /**
   * The unperturbed run.
   *
   * @param relativePerformance 1 if the perturbed run is as good, 0 if it is no better than silence
   * @param bias the length of the mean difference between the two estimates, while the perturbation
   *     lasts
   */
  public record Twin(BalancedRun run, Tracking tracking, double relativePerformance, double bias) {}

  /** Which neurons a perturbation picks from. */
  public enum Among {
    ALL,
    POSITIVE,
    NEGATIVE,
    BUSIEST
  }

  /** Runs a network; {@code perturb} may choose its neurons by the twin's spikes. */
  public static EncodingRun of(
      Tuning.Tuned tuned, Signal signal, Function<Raster, Perturbation> perturb, long seed) {
    BalancedNetwork network = tuned.network();
    BalancedRun plain = BalancedRun.of(network, signal, Perturbation.NONE, seed);
    Perturbation perturbation = perturb.apply(plain.spikes());
    boolean perturbed = !perturbation.equals(Perturbation.NONE);
    BalancedRun run = perturbed ? BalancedRun.of(network, signal, perturbation, seed) : plain;
    Tracking tracking = Tracking.of(network, network.delay() + perturbation.delay(), signal, run);
    double[] thresholds = network.thresholds().clone();
    perturbation
        .shifts()
        .forEach(
            shift ->
                Arrays.stream(shift.neurons())
                    .forEach(
                        i ->
                            thresholds[i] =
                                Math.max(
                                    1e-3 * thresholds[i],
                                    thresholds[i] - shift.amount() * network.synapse(i, i))));
    return new EncodingRun(
        tuned,
        signal,
        run,
        tracking,
        TuningCorrelations.of(network.decoder(), run.spikes(), signal.dt()),
        network.rule() == SpikingRule.Threshold.IN_TURN
            ? Optional.of(BoxCut.of(network, thresholds, signal, run))
            : Optional.empty(),
        perturbed
            ? Optional.of(twin(network, signal, plain, run, tracking, perturbation))
            : Optional.empty());
  }

  private static Twin twin(
      BalancedNetwork network,
      Signal signal,
      BalancedRun plain,
      BalancedRun run,
      Tracking tracking,
      Perturbation perturbation) {
    Tracking own = Tracking.of(network, network.delay(), signal, plain);
    double dead = Arrays.stream(signal.target()).mapToDouble(Numbers::norm).average().orElse(0);
    int from = perturbation.shifts().stream().mapToInt(Perturbation.Shift::from).min().orElse(0);
    int to =
        perturbation.shifts().stream()
            .mapToInt(Perturbation.Shift::to)
            .max()
            .orElse(signal.target().length);
    double[] shift =
        Numbers.tabulate(
            signal.dimensions(),
            m ->
                IntStream.range(from, to)
                    .mapToDouble(t -> run.estimate()[t][m] - plain.estimate()[t][m])
                    .average()
                    .orElse(0));
    return new Twin(
        plain, own, (tracking.meanError() - dead) / (own.meanError() - dead), Numbers.norm(shift));
  }

  /** Returns a change of threshold, in resets, after which a spike still lands inside a box. */
  public static double usualShift(BalancedNetwork network) {
    double room = 2 * network.thresholds()[0] / -network.synapse(0, 0) - 1;
    return network.rule() == SpikingRule.Threshold.IN_TURN && room > 0
        ? Math.min(USUAL_SHIFT, 0.9 * room)
        : USUAL_SHIFT;
  }

  /** Returns a group of neurons in the order in which a perturbation takes them. */
  public static int[] pick(Among among, BalancedNetwork network, Raster twin, long seed) {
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
