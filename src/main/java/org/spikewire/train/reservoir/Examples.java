package org.spikewire.train.reservoir;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spikewire.Internal;
import org.spikewire.io.data.Sequences;
import org.spikewire.io.data.Targets;
import org.spikewire.linalg.MatrixView;
import org.spikewire.measure.PredictionScores;
import org.spikewire.spikes.UnitNames;
import org.spikewire.support.IntList;
import org.spikewire.train.readout.Readout;
import org.spikewire.train.readout.Samples;
import org.spikewire.train.readout.Split;

/**
 * Sequences with what a readout should make of them; {@code rows} are the states that have a
 * target.
 */
@Internal
public record Examples(List<double[][]> sequences, int[] rows, double[][] targets) {
  /** The first frames of a series are left out, while the reservoir forgets its starting state. */
  public static final int WASHOUT = 50;

  /** Pairs sequences with their labels. */
  private static Examples classify(Sequences data, List<String> classes, Object file) {
    return new Examples(
        data.frames(),
        IntStream.range(0, data.frames().size()).toArray(),
        Targets.ofLabels(data.labels(), classes, file).values());
  }

  /** Returns the distinct labels, in order; none for a series. */
  public static List<String> classes(Sequences data) {
    return data.labels().stream().distinct().sorted(UnitNames.ORDER).toList();
  }

  /**
   * Takes a file's data: a series to forecast if {@code horizon} is above 0, otherwise sequences
   * that may have labels.
   */
  public static Examples of(Sequences data, List<String> classes, int horizon, Object file) {
    if (horizon > 0) {
      return forecast(data.frames(), horizon);
    }
    return data.labels().isEmpty()
        ? new Examples(data.frames(), new int[0], new double[0][])
        : classify(data, classes, file);
  }

  /** Pairs each frame with the one {@code horizon} frames later. */
  public static Examples forecast(List<double[][]> series, int horizon) {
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
    return new Examples(series, rows.toArray(), targets.toArray(double[][]::new));
  }

  /** Returns the frames that stand behind a target. */
  double[][] frames(int horizon) {
    return horizon > 0
        ? Split.rows(history(1), rows)
        : Arrays.stream(rows)
            .mapToObj(sequences::get)
            .flatMap(Arrays::stream)
            .toArray(double[][]::new);
  }

  /** Splits off the last share of the targets, of each class alike. */
  public List<Examples> split(List<String> classes, double share) {
    Split split = Split.of(new Targets(targets, classes), share);
    return Stream.of(split.trained(), split.held())
        .map(
            part ->
                new Examples(
                    sequences,
                    Arrays.stream(part).map(k -> rows[k]).toArray(),
                    Split.rows(targets, part)))
        .toList();
  }

  /** Returns the states that have a target. */
  public MatrixView view(double[][] states) {
    return MatrixView.of("the reservoir's states", states).selectRows(rows);
  }

  /** Pairs states with their targets. */
  public Samples samples(double[][] states) {
    return new Samples(view(states), targets);
  }

  /** Scores a readout on states that have a row for each sequence or frame. */
  public PredictionScores score(Readout readout, double[][] states) {
    return PredictionScores.of(targets, readout.predict(view(states)));
  }

  /**
   * Returns for each frame the last {@code depth} frames; the first frame stands for earlier ones.
   */
  public double[][] history(int depth) {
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
