package org.spikewire.experiment.readout;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.spikewire.BadInputException;
import org.spikewire.Progress;
import org.spikewire.experiment.Verdict;
import org.spikewire.io.data.Targets;
import org.spikewire.io.output.Content;
import org.spikewire.io.output.CsvContent;
import org.spikewire.linalg.MatrixView;
import org.spikewire.measure.PredictionScores;
import org.spikewire.support.Numbers;
import org.spikewire.train.readout.StoredReadout;

/**
 * A stored readout's predictions.
 *
 * @param scores the readout's and a constant's, by summary key; empty without targets
 */
public record PredictionRun(
    StoredReadout readout,
    double[][] predictions,
    Optional<double[][]> targets,
    Map<String, PredictionScores> scores) {
  /**
   * Predicts from states, and scores against targets if there are any; {@code source} names those
   * in messages.
   */
  public static PredictionRun of(
      StoredReadout readout,
      MatrixView states,
      Optional<Targets> given,
      Object source,
      Progress progress) {
    double[][] predictions = readout.predict(readout.aligned(states, progress));
    Optional<double[][]> targets = given.map(each -> each.over(readout.labels(), source).values());
    Map<String, PredictionScores> scores = new LinkedHashMap<>();
    targets.ifPresent(
        wanted -> {
          if (wanted.length != predictions.length || wanted[0].length != predictions[0].length) {
            throw new BadInputException(
                source,
                "it has "
                    + MatrixView.of("", wanted).shapeText()
                    + ", but the predictions have "
                    + MatrixView.of("", predictions).shapeText()
                    + ".");
          }
          scores.put("test", PredictionScores.of(wanted, predictions));
          scores.put(Contest.CONSTANT, ReadoutRun.baseline(wanted, wanted));
        });
    return new PredictionRun(readout, predictions, targets, scores);
  }

  /** Returns {@code predictions.csv}: the likeliest label of each named row. */
  public static Content labelsCsv(
      double[][] predictions, List<String> labels, String heading, List<String> names) {
    return CsvContent.of(
        List.of(heading, "label"),
        rows ->
            IntStream.range(0, predictions.length)
                .forEach(i -> rows.add(names.get(i), labels.get(Numbers.largest(predictions[i])))));
  }

  /** Judges the predictions. */
  public Verdict verdict() {
    return scores.isEmpty()
        ? Contest.unscored(predictions.length)
        : new Contest("this readout here", "sample", scores).verdict();
  }
}
