package org.spikewire.experiment.reservoir;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spikewire.experiment.readout.Split;
import org.spikewire.io.data.Sequences;
import org.spikewire.io.data.Targets;
import org.spikewire.linalg.MatrixView;
import org.spikewire.measure.PredictionScores;
import org.spikewire.support.IntList;
import org.spikewire.train.readout.Readout;
import org.spikewire.train.readout.Samples;

/**
 * Sequences with what a readout should make of them; {@code rows} are the states that have a
 * target.
 */
public record Lesson(List<double[][]> sequences, int[] rows, double[][] targets) {
  /** The first frames of a series are left out, while the reservoir forgets its starting state. */
  static final int WASHOUT = 50;

  /** Pairs sequences with their labels. */
  public static Lesson classify(Sequences data, List<String> classes, Object file) {
    return new Lesson(
        data.frames(),
        IntStream.range(0, data.frames().size()).toArray(),
        Targets.ofLabels(data.labels(), classes, file).values());
  }

  /** Pairs each frame with the one {@code horizon} frames later. */
  public static Lesson forecast(List<double[][]> series, int horizon) {
    IntList rows = new IntList();
    List<double[]> targets = new ArrayList<>();
    int first = 0;
    for (double[][] frames : series) {
      for (int k = Math.min(WASHOUT, frames.length / 5); k + horizon < frames.length; k++) {
        rows.add(first + k);
        targets.add(frames[k + horizon]);
      }
      first += frames.length;
    }
    return new Lesson(series, rows.toArray(), targets.toArray(double[][]::new));
  }

  /** Splits off the last share of the targets, of each class alike. */
  public List<Lesson> split(List<String> classes, double share) {
    Split split = Split.of(new Targets(targets, classes), share);
    return Stream.of(split.trained(), split.held())
        .map(
            part ->
                new Lesson(
                    sequences,
                    Arrays.stream(part).map(k -> rows[k]).toArray(),
                    Split.rows(targets, part)))
        .toList();
  }

  MatrixView view(double[][] states) {
    return MatrixView.of("the reservoir's states", states).selectRows(rows);
  }

  Samples samples(double[][] states) {
    return new Samples(view(states), targets);
  }

  /** Scores a readout on states that have a row for each sequence or frame. */
  public PredictionScores score(Readout readout, double[][] states) {
    return PredictionScores.of(targets, readout.predict(view(states)));
  }

  /**
   * Returns for each frame the last {@code depth} frames; the first frame stands for earlier ones.
   */
  double[][] history(int depth) {
    return sequences.stream()
        .flatMap(
            frames ->
                IntStream.range(0, frames.length)
                    .mapToObj(
                        k ->
                            IntStream.range(0, depth)
                                .mapToObj(lag -> frames[Math.max(0, k - lag)])
                                .flatMapToDouble(Arrays::stream)
                                .toArray()))
        .toArray(double[][]::new);
  }
}
