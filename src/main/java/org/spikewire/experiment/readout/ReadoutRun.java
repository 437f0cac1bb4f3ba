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
import org.spikewire.train.readout.Folds;
import org.spikewire.train.readout.Multilayer;
import org.spikewire.train.readout.PseudoInverse;
import org.spikewire.train.readout.Readout;
import org.spikewire.train.readout.RecursiveLeastSquares;
import org.spikewire.train.readout.Ridge;
import org.spikewire.train.readout.Samples;
import org.spikewire.train.readout.Spectrum;
import org.spikewire.train.readout.Split;

/**
 * A readout trained on all samples, and how the same method did on a part it had not seen.
 *
 * @param search ridge's search over β on all samples; empty for the other methods
 * @param held the held-out scores of the method, then of its rivals, by summary key; empty if none
 * @param example the targets and predictions behind {@link #scores}; empty if none
 * @param repeated the scores that count, if too few samples were held out to judge by
 */
public record ReadoutRun(
    Readout readout,
    Optional<Search> search,
    List<String> labels,
    int states,
    PredictionScores training,
    Map<String, PredictionScores> held,
    List<double[][]> example,
    Optional<RepeatedValidation> repeated) {
  /** The key of the method's own scores. */
  public static final String OWN = "holdout";

  /** The ways to train a readout. */
  public enum Method {
    RIDGE,
    PINV,
    RLS,
    MLP
  }

  /** The key of its scores under repeated cross-validation. */
  public static final String REPEATED = "cross_validation";

  /** The error of each β by leave-one-out, and by blocks if the samples are ordered. */
  public record Search(Ridge.Path leaveOneOut, Optional<Ridge.Path> blocks) {
    /** Returns the one that chose β. */
    public Ridge.Path used() {
      return blocks.orElse(leaveOneOut);
    }
  }

  /** Whether the samples are independent, or neighbours in time. */
  public enum Order {
    /** Told from how alike neighbouring samples are. */
    AUTO,
    INDEPENDENT,
    SERIES
  }

  /** A method with its settings; without any β, ridge chooses its own and RLS takes 1. */
  public record Settings(
      Method method, double[] betas, double forgetting, boolean intercept, Order order, long seed) {
    /** Trains on all samples, as a run does in the end, but scores nothing. */
    public Readout regression(MatrixView states, double[][] targets, Progress progress) {
      return fit(
          new Samples(states, targets),
          /* classes= */ false,
          areOrdered(states, targets),
          progress);
    }

    private boolean areOrdered(MatrixView states, double[][] targets) {
      return order == Order.AUTO ? Folds.areOrdered(states, targets) : order == Order.SERIES;
    }

    private Ridge ridge(boolean ordered) {
      Ridge ridge = ordered ? Ridge.inBlocks(betas) : Ridge.leaveOneOut(betas);
      return intercept ? ridge : ridge.withoutIntercept();
    }

    private Search search(Samples samples, boolean ordered) {
      try (Spectrum spectrum = new Spectrum(samples, intercept)) {
        return new Search(
            ridge(false).path(spectrum),
            ordered ? Optional.of(ridge(true).path(spectrum)) : Optional.empty());
      }
    }

    private Readout fit(Samples samples, boolean classes, boolean ordered, Progress progress) {
      Require.that(method != Method.RLS || betas.length < 2, "--method rls takes one --beta.");
      return switch (method) {
        case RIDGE -> ridge(ordered).fit(samples);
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
    boolean ordered = settings.areOrdered(states, targets.values());
    if (ordered && settings.order == Order.AUTO && settings.method == Method.RIDGE) {
      progress.note("Neighbouring samples are alike, so β is chosen on blocks of them.");
    }
    RepeatedValidation.Learner learner =
        part ->
            settings
                .fit(all.select(part.trained()), classes, ordered, progress)
                .predict(states.selectRows(part.held()));
    Split split = Split.of(targets, holdout);
    Map<String, PredictionScores> held = new LinkedHashMap<>();
    List<double[][]> example = List.of();
    if (split.held().length > 0 && split.trained().length > 1) {
      double[][] wanted = Split.rows(targets.values(), split.held());
      example = List.of(wanted, learner.predict(split));
      held.put(OWN, PredictionScores.of(wanted, example.get(1)));
      if (settings.method == Method.MLP) {
        Readout linear = settings.ridge(ordered).fit(all.select(split.trained()));
        held.put(
            "linear", PredictionScores.of(wanted, linear.predict(states.selectRows(split.held()))));
      }
      held.put(Contest.CONSTANT, baseline(Split.rows(targets.values(), split.trained()), wanted));
    }
    // The other methods take too long to be fitted dozens of times.
    boolean quick = settings.method == Method.RIDGE || settings.method == Method.PINV;
    Optional<RepeatedValidation> repeated =
        quick && !ordered && RepeatedValidation.suits(split)
            ? Optional.of(
                RepeatedValidation.of(
                    states, targets.values(), Map.of(REPEATED, learner), settings.seed))
            : Optional.empty();
    Optional<Search> search =
        settings.method == Method.RIDGE
            ? Optional.of(settings.search(all, ordered))
            : Optional.empty();
    Readout readout =
        search.isPresent()
            ? search.get().used().readout()
            : settings.fit(all, classes, ordered, progress);
    return new ReadoutRun(
        readout,
        search,
        targets.labels(),
        states.columns(),
        PredictionScores.of(targets.values(), readout.predict(states)),
        held,
        repeated.map(each -> List.of(targets.values(), each.predictions())).orElse(example),
        repeated);
  }

  /** Returns the scores that the verdict rests on, by summary key; empty if none. */
  public Map<String, PredictionScores> scores() {
    return repeated.map(RepeatedValidation::scores).orElse(held);
  }

  /** Judges the method on samples that it had not seen. */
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
    Contest contest =
        new Contest(
            "this readout",
            (repeated.isPresent() ? "cross-validated" : "held-out") + " sample",
            scores());
    return repeated
        .map(each -> each.verdict(contest))
        .orElseGet(contest::verdict)
        .followedBy(
            "The saved model was then trained on all " + Text.count(training.samples()) + ".");
  }

  /**
   * Scores the constant prediction: the mean of the targets trained on, and so their commonest
   * class.
   */
  public static PredictionScores baseline(double[][] trained, double[][] wanted) {
    return PredictionScores.of(wanted, constant(trained, wanted.length));
  }

  static double[][] constant(double[][] trained, int count) {
    double[] mean =
        Numbers.tabulate(trained[0].length, k -> Numbers.mean(Numbers.column(trained, k)));
    return Collections.nCopies(count, mean).toArray(double[][]::new);
  }
}
