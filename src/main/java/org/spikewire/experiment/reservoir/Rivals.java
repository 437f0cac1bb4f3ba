package org.spikewire.experiment.reservoir;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiFunction;
import org.spikewire.experiment.readout.Contest;
import org.spikewire.experiment.readout.ReadoutRun;
import org.spikewire.measure.PredictionScores;
import org.spikewire.support.Numbers;
import org.spikewire.train.readout.Ridge;
import org.spikewire.train.readout.Split;
import org.spikewire.train.reservoir.Examples;
import org.spikewire.train.reservoir.Reservoir;

/** The simple models that a reservoir must beat, each trained on the same examples. */
final class Rivals {
  /** An autoregression looks back at most this far, and has at least ten samples for each input. */
  private static final int LONGEST_HISTORY = 50;

  private static final double SAMPLES_PER_INPUT = 10;

  /** A raw sequence is resampled to at most this many numbers, which bounds the cost. */
  private static final int MOST_RAW_VALUES = 2000;

  private Rivals() {}

  /** Returns each rival's scores on the test examples, by summary key. */
  static Map<String, PredictionScores> of(Reservoir reservoir, Examples train, Examples test) {
    BiFunction<double[][], double[][], PredictionScores> ridge =
        (seen, unseen) -> test.score(Ridge.leaveOneOut().fit(train.samples(seen)), unseen);
    Map<String, PredictionScores> scores = new LinkedHashMap<>();
    scores.put(
        "without_reservoir",
        ridge.apply(
            reservoir.inputsAlone(train.sequences()), reservoir.inputsAlone(test.sequences())));
    int channels = reservoir.centres().length;
    if (reservoir.horizon() > 0) {
      int depth =
          (int)
              Numbers.clamp(train.rows().length / SAMPLES_PER_INPUT / channels, 1, LONGEST_HISTORY);
      scores.put("autoregression", ridge.apply(train.history(depth), test.history(depth)));
      scores.put("persistence", persistence(test));
    } else {
      double usual =
          Numbers.median(
              Arrays.stream(train.rows())
                  .mapToDouble(row -> train.sequences().get(row).length)
                  .toArray());
      int length = (int) Math.max(1, Math.min(usual, (double) MOST_RAW_VALUES / channels));
      double[][] seen = raw(train, length, reservoir.scales());
      double[][] unseen = raw(test, length, reservoir.scales());
      scores.put("raw_series", ridge.apply(seen, unseen));
      scores.put("nearest_neighbour", nearest(train, seen, test, unseen));
    }
    scores.put(Contest.CONSTANT, ReadoutRun.baseline(train.targets(), test.targets()));
    return scores;
  }

  /** Scores the forecast that nothing changes. */
  static PredictionScores persistence(Examples test) {
    return PredictionScores.of(test.targets(), Split.rows(test.history(1), test.rows()));
  }

  /** Each sequence as one row: stretched to a common length, with its channels on one scale. */
  private static double[][] raw(Examples examples, int length, double[] scales) {
    return examples.sequences().stream()
        .map(
            frames ->
                Numbers.tabulate(
                    length * scales.length,
                    k -> {
                      int channel = k % scales.length;
                      int frame = k / scales.length;
                      double place = (frames.length - 1.0) * frame / Math.max(1, length - 1);
                      int before = (int) place;
                      double next = frames[Math.min(before + 1, frames.length - 1)][channel];
                      return scales[channel]
                          * (frames[before][channel]
                              + (place - before) * (next - frames[before][channel]));
                    }))
        .toArray(double[][]::new);
  }

  private static PredictionScores nearest(
      Examples train, double[][] seen, Examples test, double[][] unseen) {
    double[][] known = Split.rows(seen, train.rows());
    double[] halfSquares =
        Arrays.stream(known).mapToDouble(row -> Numbers.dot(row, row) / 2).toArray();
    // The nearest k to x is the one with the largest k·x − k·k/2.
    return PredictionScores.of(
        test.targets(),
        Arrays.stream(Split.rows(unseen, test.rows()))
            .map(
                row ->
                    train
                        .targets()[
                        Numbers.largest(
                            Numbers.tabulate(
                                known.length, k -> Numbers.dot(known[k], row) - halfSquares[k]))])
            .toArray(double[][]::new));
  }
}
