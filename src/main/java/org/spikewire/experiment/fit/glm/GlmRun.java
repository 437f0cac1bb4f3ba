package org.spikewire.experiment.fit.glm;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.spikewire.BadInputException;
import org.spikewire.Progress;
import org.spikewire.experiment.Stages;
import org.spikewire.experiment.Verdict;
import org.spikewire.infer.ConnectivityInference;
import org.spikewire.io.output.Checkpoints;
import org.spikewire.support.Execution;
import org.spikewire.support.Numbers;
import org.spikewire.support.Parallel;
import org.spikewire.train.glm.Glm;
import org.spikewire.train.glm.GlmData;
import org.spikewire.train.glm.model.GlmNetwork;

/**
 * A fitted point-process network, with all that says how far to trust it.
 *
 * @param network the one to save
 * @param heldOut the scores of the network that was fitted without the held-out time
 * @param synapses the pairs of names that {@code infer} calls; absent if it could not be run
 * @param held a free run with homeostasis
 * @param drifting one without
 */
public record GlmRun(
    GlmProblem problem,
    GlmNetwork network,
    Optional<Evaluation> heldOut,
    Shapes shapes,
    Optional<Set<List<String>>> synapses,
    ModelSimulation held,
    ModelSimulation drifting,
    Activity recorded,
    Activity simulated) {
  /** A free run lasts as long as the recording, within these seconds and these steps of a unit. */
  private static final double LEAST_RUN_S = 300;

  private static final double MOST_RUN_S = 1800;
  private static final double MOST_UNIT_STEPS = 6e7;

  /** Fits, scores and runs a network. */
  public static GlmRun of(
      GlmProblem problem, Glm trainer, Checkpoints checkpoints, int threads, Stages stages) {
    GlmData training = problem.training();
    GlmData whole = training.extendedTo(problem.recording(), problem.time());
    Glm.Saved saved =
        new Glm.Saved(
            checkpoints, whole.checksum() + " " + problem.heldOutShare() + " " + problem.refit());
    Glm.Fit fit = stages.timed("training", () -> trainer.fit(training, saved));
    Optional<Evaluation> heldOut =
        stages.timed("scoring", () -> scores(problem, fit, whole, threads));
    GlmNetwork network =
        problem.refit()
            ? stages.timed("refitting", () -> trainer.refit(whole, fit.network(), saved))
            : fit.network();
    Shapes shapes = Shapes.of(network, whole.steps());
    double duration =
        Math.min(
            Numbers.clamp(problem.time().length(), LEAST_RUN_S, MOST_RUN_S),
            MOST_UNIT_STEPS * problem.dt() / network.layout().units());
    List<ModelSimulation> runs =
        stages.timed(
            "simulation",
            () ->
                Parallel.map(
                    2,
                    threads,
                    k ->
                        ModelSimulation.of(
                            network,
                            duration,
                            k == 0,
                            trainer.seed(),
                            k == 0 ? trainer.progress() : Progress.NONE)));
    return new GlmRun(
        problem,
        network,
        heldOut,
        shapes,
        shapes.couplings().isEmpty()
            ? Optional.of(Set.of())
            : stages.timed("inference", () -> synapses(problem, trainer, threads)),
        runs.get(0),
        runs.get(1),
        Activity.of(problem.recording().within(network.time()), problem.recording().structure()),
        Activity.of(runs.get(0).spikes(), problem.recording().structure()));
  }

  static Optional<Evaluation> scores(GlmProblem problem, Glm.Fit fit, GlmData whole, int threads) {
    if (problem.heldOutTime().isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
            Evaluation.of(
                fit,
                problem.signals(),
                whole.steps(),
                GlmData.scored(problem.recording(), problem.heldOutTime(), whole.steps().clock()),
                threads))
        .filter(scores -> scores.whole().totalSpikes() > 0);
  }

  private static Optional<Set<List<String>>> synapses(
      GlmProblem problem, Glm trainer, int threads) {
    ConnectivityInference inference = ConnectivityInference.defaults().withThreads(threads);
    for (double[] onsets : problem.signals().events().values()) {
      inference = inference.withEvents(onsets);
    }
    Progress withoutNotes =
        new Progress() {
          @Override
          public void advance(String stage, long done, long total) {
            trainer.progress().advance(stage, done, total);
          }
        };
    try {
      return Optional.of(
          inference
              .fit(
                  problem.recording(),
                  Checkpoints.NONE,
                  new Execution(threads, trainer.workers(), withoutNotes))
              .synapses()
              .stream()
              .map(edge -> List.of(edge.pre(), edge.post()))
              .collect(Collectors.toSet()));
    } catch (BadInputException refusal) {
      trainer
          .progress()
          .note(
              "No coupling is marked as a synapse, since infer cannot run: "
                  + refusal.getMessage());
      return Optional.empty();
    }
  }

  /** Returns what each part adds on the held-out time. */
  public Optional<Gains> gains() {
    return heldOut.map(scores -> Gains.of(network, scores));
  }

  /** Returns whether {@code infer} calls a coupling a synapse. */
  public boolean isSynapse(Shapes.Filter coupling) {
    List<String> names = network.layout().names();
    return synapses
        .orElse(Set.of())
        .contains(List.of(names.get(coupling.pre()), names.get(coupling.post())));
  }

  /** Returns the number of couplings that {@code infer} calls synapses. */
  public long synapticCouplings() {
    return shapes.couplings().stream().filter(this::isSynapse).count();
  }

  /** Returns the verdict. */
  public Verdict verdict() {
    return GlmVerdict.of(this);
  }
}
