package org.spikewire.experiment.readout;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.spikewire.Progress;
import org.spikewire.experiment.Verdict;
import org.spikewire.io.data.Targets;
import org.spikewire.linalg.MatrixView;
import org.spikewire.measure.PredictionScores;
import org.spikewire.support.Numbers;
import org.spikewire.support.Require;
import org.spikewire.support.Text;
import org.spikewire.train.readout.Multilayer;
import org.spikewire.train.readout.PseudoInverse;
import org.spikewire.train.readout.Readout;
import org.spikewire.train.readout.RecursiveLeastSquares;
import org.spikewire.train.readout.Ridge;
import org.spikewire.train.readout.Samples;
import org.spikewire.train.readout.Split;

/**
 * A readout trained on all samples, and how the same method did on a part it had not seen.
 *
 * @param path ridge's search over β on all samples; empty for the other methods
 * @param held the held-out scores of the method, then of its rivals, by summary key; empty if none
 * @param example the held-out targets and predictions; empty if none
 */
public record ReadoutRun(
    Readout readout,
    Optional<Ridge.Path> path,
    List<String> labels,
    int states,
    PredictionScores training,
    Map<String, PredictionScores> held,
    List<double[][]> example) {
  /** The key of the method's own scores. */
  public static final String OWN = "holdout";

  /** The ways to train a readout. */
  public enum Method {
    RIDGE,
    PINV,
    RLS,
    MLP
  }

  /** A method with its settings; without any β, ridge chooses its own and RLS takes 1. */
  public record Settings(
      Method method, double[] betas, double forgetting, boolean intercept, long seed) {
    Ridge ridge() {
      return intercept ? Ridge.leaveOneOut(betas) : Ridge.leaveOneOut(betas).withoutIntercept();
    }

    Readout fit(Samples samples, boolean classes, Progress progress) {
      Require.that(method != Method.RLS || betas.length < 2, "--method rls takes one --beta.");
      return switch (method) {
        case RIDGE -> ridge().fit(samples);
        case PINV ->
            (intercept ? PseudoInverse.defaults() : PseudoInverse.defaults().withoutIntercept())
                .fit(samples, progress);
        case RLS ->
            RecursiveLeastSquares.fit(
                samples, betas.length == 0 ? 1 : betas[0], forgetting, intercept, progress);
        case MLP -> new Multilayer(classes, seed).fit(samples, progress);
      };
    }
  }

  /** Scores the method on the last share of the samples, then trains it on all. */
  public static ReadoutRun of(
      MatrixView states, Targets targets, Settings settings, double holdout, Progress progress) {
    Samples all = new Samples(states, targets.values());
    boolean classes = !targets.labels().isEmpty();
    Split split = Split.of(targets, holdout);
    Map<String, PredictionScores> held = new LinkedHashMap<>();
    List<double[][]> example = List.of();
    if (split.held().length > 0 && split.trained().length > 1) {
      double[][] wanted = Split.rows(targets.values(), split.held());
      MatrixView unseen = states.selectRows(split.held());
      example =
          List.of(
              wanted, settings.fit(all.select(split.trained()), classes, progress).predict(unseen));
      held.put(OWN, PredictionScores.of(wanted, example.get(1)));
      if (settings.method == Method.MLP) {
        held.put(
            "linear",
            PredictionScores.of(
                wanted, Ridge.leaveOneOut().fit(all.select(split.trained())).predict(unseen)));
      }
      held.put(Contest.CONSTANT, baseline(Split.rows(targets.values(), split.trained()), wanted));
    }
    Optional<Ridge.Path> path =
        settings.method == Method.RIDGE
            ? Optional.of(settings.ridge().path(all))
            : Optional.empty();
    Readout readout =
        path.isPresent() ? path.get().readout() : settings.fit(all, classes, progress);
    return new ReadoutRun(
        readout,
        path,
        targets.labels(),
        states.columns(),
        PredictionScores.of(targets.values(), readout.predict(states)),
        held,
        example);
  }

  /** Judges the method by its held-out scores. */
  public Verdict verdict() {
    if (held.isEmpty()) {
      return Verdict.doubtful(
          "On the "
              + Text.count(training.samples(), "sample")
              + " trained on, the "
              + Contest.measure(training)
              + " is "
              + Contest.headline(training)
              + ". None was held out, so this says little about new data; give --holdout a larger"
              + " share.");
    }
    return new Contest("this readout", "held-out sample", held)
        .verdict()
        .followedBy(
            "The saved model was then trained on all " + Text.count(training.samples()) + ".");
  }

  /**
   * Scores the constant prediction: the mean of the targets trained on, and so their commonest
   * class.
   */
  public static PredictionScores baseline(double[][] trained, double[][] wanted) {
    double[] mean =
        Numbers.tabulate(trained[0].length, k -> Numbers.mean(Numbers.column(trained, k)));
    return PredictionScores.of(
        wanted, Collections.nCopies(wanted.length, mean).toArray(double[][]::new));
  }
}
