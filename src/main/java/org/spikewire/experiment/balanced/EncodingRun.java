package org.spikewire.experiment.balanced;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.spikewire.experiment.Stages;
import org.spikewire.experiment.Verdict;
import org.spikewire.measure.balanced.Accuracy;
import org.spikewire.measure.balanced.BoxCut;
import org.spikewire.measure.balanced.Tracking;
import org.spikewire.measure.balanced.TuningCorrelations;
import org.spikewire.network.balanced.BalancedNetwork;
import org.spikewire.network.balanced.BalancedRun;
import org.spikewire.network.balanced.Perturbation;
import org.spikewire.network.balanced.Signal;
import org.spikewire.network.balanced.SpikingRule;
import org.spikewire.spikes.SpikeTrains;
import org.spikewire.spikes.UnitNames;
import org.spikewire.support.Numbers;
import org.spikewire.train.encoder.Design;
import org.spikewire.train.encoder.Tuning;

/**
 * A balanced network's run, and if it was perturbed, its twin's: the same network, signal and
 * noise.
 *
 * @param tunedSteps the first steps, on which the open settings were chosen
 * @param scored the error on the steps after them; on all steps if none are left
 * @param tracking the whole run
 */
public record EncodingRun(
    Tuning.Tuned tuned,
    Signal signal,
    BalancedRun run,
    int tunedSteps,
    Accuracy scored,
    Tracking tracking,
    TuningCorrelations correlations,
    Optional<BoxCut> box,
    Optional<Twin> twin) {
  /** The settings are tuned on this share of the signal, and scored on the rest. */
  private static final double TUNED_SHARE = 2.0 / 3;

  /**
   * A first part that asks for less than this share of the whole signal's spikes is no guide to it.
   */
  private static final double LEAST_DEMAND = 0.1;

  /**
   * The unperturbed run.
   *
   * @param relativePerformance 1 if the perturbed run is as good, 0 if it is no better than silence
   * @param bias the length of the mean difference between the two estimates, while the perturbation
   *     lasts
   */
  public record Twin(
      BalancedRun run,
      Accuracy scored,
      Tracking tracking,
      double relativePerformance,
      double bias) {}

  /** Tunes a design on the first part of a signal, and runs it on the whole. */
  public static EncodingRun of(
      Design design, Tuning.Remedy remedy, Signal signal, PerturbationPlan plan, Stages stages) {
    Signal first = signal.first((int) (TUNED_SHARE * signal.target().length));
    Signal guide =
        Numbers.mean(first.demands(design.leakHz()))
                < LEAST_DEMAND * Numbers.mean(signal.demands(design.leakHz()))
            ? signal
            : first;
    Tuning.Tuned tuned = stages.timed("tuning", () -> Tuning.of(design, guide, remedy));
    return stages.timed(
        "simulation",
        () ->
            run(tuned, tuned.sawSignal() ? guide.target().length : 0, signal, plan, design.seed()));
  }

  private static EncodingRun run(
      Tuning.Tuned tuned, int tunedSteps, Signal signal, PerturbationPlan plan, long seed) {
    int scoredFrom = tunedSteps < signal.target().length ? tunedSteps : 0;
    BalancedNetwork network = tuned.network();
    BalancedRun plain = BalancedRun.of(network, signal, Perturbation.NONE, seed);
    Perturbation perturbation = plan.on(network, plain.spikes(), 1000 * signal.dt(), seed);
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
        tunedSteps,
        Accuracy.of(signal.target(), run.estimate(), scoredFrom),
        tracking,
        TuningCorrelations.of(network.decoder(), run.spikes(), signal.dt()),
        network.rule() == SpikingRule.Threshold.IN_TURN
            ? Optional.of(BoxCut.of(network, thresholds, signal, run))
            : Optional.empty(),
        perturbed
            ? Optional.of(twin(network, signal, plain, run, tracking, perturbation, scoredFrom))
            : Optional.empty());
  }

  private static Twin twin(
      BalancedNetwork network,
      Signal signal,
      BalancedRun plain,
      BalancedRun run,
      Tracking tracking,
      Perturbation perturbation,
      int scoredFrom) {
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
        plain,
        Accuracy.of(signal.target(), plain.estimate(), scoredFrom),
        own,
        (tracking.meanError() - dead) / (own.meanError() - dead),
        Numbers.norm(shift));
  }

  /** Returns the spikes in seconds. */
  public SpikeTrains spikes() {
    return run.spikes().inSeconds(UnitNames.numbered(0, tuned.network().neurons()), 0, signal.dt());
  }

  /** Returns the mean correlation over the first lags among similarly tuned neurons. */
  public double similarCorrelation() {
    return TuningCorrelations.central(correlations.similar());
  }

  /** Returns that among oppositely tuned ones. */
  public double oppositeCorrelation() {
    return TuningCorrelations.central(correlations.opposite());
  }

  /** Judges the network. */
  public Verdict verdict() {
    return new EncodingEvidence(
            tuned.network().neurons(),
            signal.dynamics() != null,
            tracking,
            scored,
            tunedSteps == 0
                ? EncodingEvidence.Scoring.UNTUNED
                : tunedSteps < signal.target().length
                    ? EncodingEvidence.Scoring.HELD_OUT
                    : EncodingEvidence.Scoring.TUNED_ON,
            tuned.network().trueTarget(),
            twin.map(
                each ->
                    new EncodingEvidence.Unperturbed(
                        each.scored.r2(), each.relativePerformance, each.bias)))
        .verdict();
  }
}
