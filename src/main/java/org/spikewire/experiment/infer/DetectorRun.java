package org.spikewire.experiment.infer;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.spikewire.Progress;
import org.spikewire.infer.ConnectivityInference;
import org.spikewire.infer.Detector;
import org.spikewire.infer.DetectorTraining;
import org.spikewire.infer.LabelledPairs;
import org.spikewire.measure.EdgeScores;
import org.spikewire.network.varied.VariedRecording;
import org.spikewire.support.Parallel;
import org.spikewire.support.Seeds;

/**
 * A newly trained detector, and how it and its rivals score on pairs it was not trained on.
 *
 * @param scores for each rival, one score for each held-out recording that has a synapse
 */
public record DetectorRun(Detector detector, int trainedOn, Map<String, List<EdgeScores>> scores) {
  /** One simulation in this many, and one target in this many of a user's, is held out. */
  private static final int HELD_OUT_EVERY = 6;

  private static final double FDR = 0.05;

  /**
   * Trains on simulations and labelled recordings; with {@code start}, it adjusts that detector.
   */
  public static DetectorRun of(
      int simulations,
      List<LabelledPairs> labelled,
      @Nullable Detector start,
      DetectorTraining training,
      Progress progress) {
    AtomicInteger done = new AtomicInteger();
    return of(
        Parallel.map(
            simulations,
            training.threads(),
            i -> {
              long seed = Seeds.derive(training.seed(), "training circuit", i);
              List<LabelledPairs> views = LabelledPairs.of(VariedRecording.draw(seed), seed);
              progress.advance("Simulations", done.incrementAndGet(), simulations);
              return views;
            }),
        labelled,
        start,
        training,
        progress);
  }

  static DetectorRun of(
      List<List<LabelledPairs>> simulated,
      List<LabelledPairs> labelled,
      @Nullable Detector start,
      DetectorTraining training,
      Progress progress) {
    List<LabelledPairs> trained = new ArrayList<>();
    List<LabelledPairs> held = new ArrayList<>();
    for (int i = 0; i < simulated.size(); i++) {
      (i % HELD_OUT_EVERY == HELD_OUT_EVERY - 1 ? held : trained).addAll(simulated.get(i));
    }
    for (LabelledPairs pairs : labelled) {
      trained.add(pairs.onto(target -> target % HELD_OUT_EVERY != 1));
      held.add(pairs.onto(target -> target % HELD_OUT_EVERY == 1));
    }
    Detector detector = training.train(trained, start, progress);
    Map<String, List<EdgeScores>> scores = new LinkedHashMap<>();
    scores.put("model", score(held, ConnectivityInference.Method.MODEL, detector));
    if (start != null) {
      scores.put("before", score(held, ConnectivityInference.Method.DETECTOR, start));
    }
    scores.put("trained", score(held, ConnectivityInference.Method.DETECTOR, detector));
    scores.put("combined", score(held, ConnectivityInference.Method.COMBINED, detector));
    return new DetectorRun(detector, trained.size(), scores);
  }

  private static List<EdgeScores> score(
      List<LabelledPairs> held, ConnectivityInference.Method method, Detector detector) {
    return held.stream()
        .map(pairs -> pairs.score(method, detector, FDR))
        .filter(scores -> scores.synapses() > 0)
        .toList();
  }
}
