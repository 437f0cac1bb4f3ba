package org.spikewire.experiment.reservoir;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.spikewire.Progress;
import org.spikewire.experiment.Verdict;
import org.spikewire.experiment.readout.Contest;
import org.spikewire.experiment.readout.ReadoutRun;
import org.spikewire.io.data.Sequences;
import org.spikewire.linalg.MatrixView;
import org.spikewire.measure.PredictionScores;
import org.spikewire.support.Numbers;
import org.spikewire.support.Require;
import org.spikewire.train.readout.Split;
import org.spikewire.train.reservoir.Examples;
import org.spikewire.train.reservoir.Reservoir;
import org.spikewire.train.reservoir.ReservoirModel;
import org.spikewire.train.reservoir.SpikingReservoir;

/**
 * A reservoir trained on a user's data, or a stored one applied to it, and scored beside simple
 * rivals.
 *
 * @param tried each candidate's error on the training data alone, by which one was chosen
 * @param scores the test scores by summary key, the reservoir's first; empty without test targets
 * @param predictions the outputs for every test sequence or frame
 * @param memory the share of a random input's variance that can be read out after 1, 2, … frames
 */
public record ReservoirTask(
    ReservoirModel model,
    Map<Reservoir, Double> tried,
    Map<String, PredictionScores> scores,
    Examples test,
    double[][] predictions,
    double rateHz,
    double[] memory) {
  /** The share at the end that is scored on if there is no test data. */
  private static final double HELD_OUT = 0.2;

  /** Sequences, and the file that they came from. */
  public record Data(Sequences sequences, Object file) {}

  /**
   * Trains on some data and scores on other data, or on its own end; a series is forecast {@code
   * horizon} frames ahead.
   */
  public static ReservoirTask train(
      SpikingReservoir trainer,
      Data training,
      Optional<Data> testing,
      int horizon,
      Progress progress) {
    List<String> classes = Examples.classes(training.sequences);
    int ahead = classes.isEmpty() ? Require.atLeast(horizon, 1, "--horizon") : 0;
    List<String> channels = training.sequences.channels();
    Examples all = Examples.of(training.sequences, classes, ahead, training.file);
    List<Examples> parts =
        testing
            .map(
                data ->
                    List.of(
                        all,
                        Examples.of(
                            data.sequences.alignedTo(
                                channels, training.sequences.width(), data.file),
                            classes,
                            ahead,
                            data.file)))
            .orElseGet(() -> all.split(classes, HELD_OUT));
    Examples test = parts.get(1);
    SpikingReservoir.Trained trained =
        trainer.train(parts.get(0), classes, channels, ahead, progress);
    Reservoir chosen = trained.model().reservoir();
    return scored(
        trained.model(),
        trained.tried(),
        test,
        testing.isEmpty() ? trained.states() : chosen.states(test.sequences()),
        () -> Rivals.of(chosen, parts.get(0), test),
        LinearMemory.of(chosen));
  }

  /** Applies a stored model. Its rivals are those that need no training. */
  public static ReservoirTask apply(ReservoirModel model, Data data) {
    Reservoir reservoir = model.reservoir();
    Examples test =
        Examples.of(
            data.sequences.alignedTo(reservoir.channels(), reservoir.centres().length, data.file),
            model.readout().labels(),
            reservoir.horizon(),
            data.file);
    Supplier<Map<String, PredictionScores>> rivals =
        () -> {
          Map<String, PredictionScores> scores = new LinkedHashMap<>();
          if (reservoir.horizon() > 0) {
            scores.put("persistence", Rivals.persistence(test));
          }
          scores.put(Contest.CONSTANT, ReadoutRun.baseline(test.targets(), test.targets()));
          return scores;
        };
    return scored(model, Map.of(), test, reservoir.states(test.sequences()), rivals, new double[0]);
  }

  private static ReservoirTask scored(
      ReservoirModel model,
      Map<Reservoir, Double> tried,
      Examples test,
      Reservoir.States states,
      Supplier<Map<String, PredictionScores>> rivals,
      double[] memory) {
    Map<String, PredictionScores> scores = new LinkedHashMap<>();
    if (test.rows().length > 0) {
      scores.put("test", test.score(model.readout(), states.rows()));
      scores.putAll(rivals.get());
    }
    return new ReservoirTask(
        model,
        tried,
        scores,
        test,
        model.readout().predict(MatrixView.of("the states", states.rows())),
        states.rateHz(),
        memory);
  }

  /** Returns the reservoir. */
  public Reservoir reservoir() {
    return model.reservoir();
  }

  /** Returns the classes; none for a series. */
  public List<String> labels() {
    return model.readout().labels();
  }

  /** Returns the test predictions that have a target. */
  public double[][] scoredPredictions() {
    return Split.rows(predictions, test.rows());
  }

  /** Returns the linear memory, summed over the delays. */
  public double memoryCapacity() {
    return Numbers.sum(memory);
  }

  /** Judges the reservoir by its strongest rival. */
  public Verdict verdict() {
    return scores.isEmpty()
        ? Contest.unscored(predictions.length)
        : new Contest("this reservoir", labels().isEmpty() ? "test frame" : "test sequence", scores)
            .verdict();
  }
}
