package org.spikewire.measure;

import java.util.Arrays;
import org.spikewire.Internal;
import org.spikewire.support.Numbers;

/**
 * How well predictions meet their targets, with a row for each sample.
 *
 * @param squaredError the sum over samples and outputs
 * @param nrmse the root of that error over the targets' own variance; their mean scores 1
 * @param confusion {@code [true][predicted]} by the largest output; empty unless the targets are
 *     one-hot
 */
@Internal
public record PredictionScores(
    int samples, double squaredError, double absoluteError, double nrmse, int[][] confusion) {
  /** Scores predictions. */
  public static PredictionScores of(double[][] targets, double[][] predictions) {
    int outputs = targets[0].length;
    boolean classes =
        outputs > 1
            && Arrays.stream(targets)
                .allMatch(row -> Numbers.sum(row) == 1 && Numbers.dot(row, row) == 1);
    int[][] confusion = new int[classes ? outputs : 0][classes ? outputs : 0];
    double squared = 0;
    double absolute = 0;
    for (int i = 0; i < targets.length; i++) {
      for (int k = 0; k < outputs; k++) {
        double miss = predictions[i][k] - targets[i][k];
        squared += miss * miss;
        absolute += Math.abs(miss);
      }
      if (classes) {
        confusion[Numbers.largest(targets[i])][Numbers.largest(predictions[i])]++;
      }
    }
    double variance =
        Numbers.sum(Numbers.tabulate(outputs, k -> Numbers.variance(Numbers.column(targets, k))));
    return new PredictionScores(
        targets.length,
        squared,
        absolute / targets.length / outputs,
        variance > 0 ? Math.sqrt(squared / targets.length / variance) : Double.NaN,
        confusion);
  }

  /** Returns the share of samples whose largest output is the right one; NaN without classes. */
  public double accuracy() {
    return confusion.length == 0
        ? Double.NaN
        : Numbers.sum(Numbers.tabulate(confusion.length, k -> confusion[k][k])) / samples;
  }
}
