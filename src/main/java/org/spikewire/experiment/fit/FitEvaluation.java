package org.spikewire.experiment.fit;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.spikewire.measure.ActivityKernel;
import org.spikewire.measure.EdgeScores;
import org.spikewire.measure.SpikeMatcher;
import org.spikewire.measure.SpikeScores;
import org.spikewire.measure.WeightScores;
import org.spikewire.network.lif.Drive;
import org.spikewire.network.lif.LifModel;
import org.spikewire.network.lif.LifNetwork;
import org.spikewire.network.lif.LifSimulator;
import org.spikewire.spikes.Raster;
import org.spikewire.spikes.SpikeTrains;
import org.spikewire.support.Numbers;
import org.spikewire.support.Parallel;
import org.spikewire.train.FittedNetwork;
import org.spikewire.train.likelihood.LikelihoodFit;

/**
 * A fitted network and its rivals, run over the whole recording and scored.
 *
 * @param runs the free-running spikes of each network, by role
 * @param training the scores on the steps trained on
 * @param holdout the scores on the steps after them, if there are any
 * @param weightScores each network's weights against the truth; empty without one
 * @param voltages the voltage of the unit {@code traced} over the first steps, by role
 * @param activity the summed activity over the first steps, by role
 */
public record FitEvaluation(
    FitWindow window,
    LifModel model,
    int trainingSteps,
    FittedNetwork fit,
    Map<Role, LifNetwork> networks,
    Map<Role, Raster> runs,
    Scores training,
    Optional<Scores> holdout,
    Optional<double[][]> truth,
    Map<Role, WeightScores> weightScores,
    int traced,
    Map<Role, double[]> voltages,
    Map<Role, double[]> activity,
    SpikeMatcher matcher) {

  private static final int VOLTAGE_STEPS = 400;
  private static final int ACTIVITY_STEPS = 5000;

  /** Whose spikes or weights these are. */
  public enum Role {
    /** The recording, or the true network. */
    REFERENCE,
    /** A random network of the right kind, before training. */
    NAIVE,
    /** The result. */
    FITTED,
    /** The naive network after the same changes at random synapses. */
    CONTROL,
    /** A baseline: the recording moved by half its length, so right in all but timing. */
    SHIFTED,
    /** A baseline: as many spikes as each unit has, evenly spaced. */
    REGULAR,
    /** A baseline: no spikes at all. */
    SILENT
  }

  /**
   * The scores over one stretch of time.
   *
   * @param free each network running on its own spikes, and the baselines
   * @param conditioned each neuron predicted from the recorded spikes of the others
   */
  public record Scores(Map<Role, SpikeScores> free, Map<Role, SpikeScores> conditioned) {
    /** Returns D_P of one role running freely. */
    public double distance(Role role) {
      return requireNonNull(free.get(role)).pairwiseDistance();
    }

    /** Returns D_P of the best trivial baseline. */
    public double trivialDistance() {
      return Math.min(
          Math.min(distance(Role.SHIFTED), distance(Role.REGULAR)), distance(Role.SILENT));
    }
  }

  /** How spikes are compared, and on how many threads. */
  public record Measures(ActivityKernel kernel, SpikeMatcher matcher, int threads) {}

  /** Runs and scores a fit beside other networks. The truth is used for nothing but scoring. */
  public static FitEvaluation of(
      FitWindow window,
      LifModel model,
      int trainingSteps,
      FittedNetwork fit,
      Map<Role, LifNetwork> rivals,
      Optional<double[][]> truth,
      Measures measures) {
    Raster reference = window.spikes();
    int steps = reference.steps();
    Drive drive =
        fit.ownDrive()
            .map(own -> own.lasting(steps).drive())
            .orElseGet(() -> requireNonNull(window.drive()));
    Map<Role, LifNetwork> networks = new EnumMap<>(Role.class);
    networks.putAll(rivals);
    networks.put(Role.FITTED, fit.network());
    int threads = measures.threads();
    Map<Role, Raster> runs = map(networks, threads, network -> network.run(drive));
    runs.put(Role.REFERENCE, reference);
    Map<Role, Raster> predicted =
        map(
            networks,
            threads,
            network ->
                new LifSimulator(network)
                    .conditionedOn(reference)
                    .run(drive)
                    .byUnit(reference.units()));

    int traced = Numbers.descending(reference.counts())[reference.units() / 4];
    Drive start = drive.slice(0, Math.min(steps, VOLTAGE_STEPS));
    Map<Role, double[]> voltages =
        map(networks, 1, network -> new LifSimulator(network).trace(start, traced));
    if (truth.isPresent() && window.drive() != null) {
      voltages.put(
          Role.REFERENCE,
          new LifSimulator(new LifNetwork(model, truth.get()))
              .conditionedOn(reference)
              .trace(start, traced));
    }
    return new FitEvaluation(
        window,
        model,
        trainingSteps,
        fit,
        networks,
        runs,
        score(reference, runs, predicted, 0, trainingSteps, measures),
        trainingSteps < steps
            ? Optional.of(score(reference, runs, predicted, trainingSteps, steps, measures))
            : Optional.empty(),
        truth,
        truth
            .map(
                weights ->
                    map(networks, threads, network -> WeightScores.of(weights, network.rows())))
            .orElse(Map.of()),
        traced,
        voltages,
        map(
            runs,
            1,
            run -> measures.kernel().activity(run.slice(0, Math.min(steps, ACTIVITY_STEPS)))),
        measures.matcher());
  }

  private static Scores score(
      Raster whole,
      Map<Role, Raster> runs,
      Map<Role, Raster> predicted,
      int from,
      int to,
      Measures measures) {
    Raster reference = whole.slice(from, to);
    Map<Role, Raster> free = map(runs, 1, run -> run.slice(from, to));
    free.put(Role.SHIFTED, reference.rotate(reference.steps() / 2));
    free.put(Role.REGULAR, reference.evenlySpaced());
    free.put(Role.SILENT, Raster.silent(reference.units(), reference.steps()));
    Function<Raster, SpikeScores> scorer =
        spikes -> SpikeScores.of(reference, spikes, measures.kernel(), measures.matcher());
    return new Scores(
        map(free, measures.threads(), scorer),
        map(predicted, measures.threads(), run -> scorer.apply(run.slice(from, to))));
  }

  private static <A, B> Map<Role, B> map(Map<Role, A> byRole, int threads, Function<A, B> work) {
    List<Map.Entry<Role, A>> entries = List.copyOf(byRole.entrySet());
    List<B> results =
        Parallel.map(entries.size(), threads, i -> work.apply(entries.get(i).getValue()));
    Map<Role, B> mapped = new EnumMap<>(Role.class);
    for (int i = 0; i < entries.size(); i++) {
      mapped.put(entries.get(i).getKey(), results.get(i));
    }
    return mapped;
  }

  /** Scores how the fit tells synapses from none, if there is a truth. */
  public Optional<EdgeScores> detection() {
    double[] weights = WeightScores.offDiagonal(fit.network().rows());
    // PSPM has no probabilities, so it ranks by size and calls every weight that is not 0.
    double[] scores =
        fit instanceof LikelihoodFit known
            ? WeightScores.offDiagonal(known.details().odds())
            : Arrays.stream(weights).map(Math::abs).toArray();
    return truth.map(
        real ->
            EdgeScores.of(
                WeightScores.offDiagonal(real),
                scores,
                Numbers.tabulate(
                    weights.length, i -> scores[i] > 0 ? Math.signum(weights[i]) : 0)));
  }

  /** Returns a network's free-running spikes, on the recording's clock. */
  public SpikeTrains spikes(Role role) {
    return requireNonNull(runs.get(role))
        .inSeconds(window.names(), window.origin(), model.dtSeconds());
  }
}
