package org.spikewire.measure;

import java.util.Arrays;
import java.util.function.DoublePredicate;
import org.spikewire.Internal;
import org.spikewire.support.DoubleList;
import org.spikewire.support.Numbers;

/**
 * How closely learned weights follow the true ones, self-connections aside. The overall correlation
 * flatters: knowing only which neurons inhibit gives about 0.66. The correlations among the truly
 * excitatory and the truly inhibitory synapses do not.
 *
 * @param squaredErrorMv2 the sum of squared differences
 * @param signShare the share of neurons whose outputs sum to the true sign
 */
@Internal
public record WeightScores(
    double squaredErrorMv2,
    double correlation,
    double excitatoryCorrelation,
    double inhibitoryCorrelation,
    double signShare) {
  /** Scores {@code W[post, pre]}. */
  public static WeightScores of(double[][] truth, double[][] learned) {
    double[] error = entries(learned, truth, weight -> true);
    Numbers.addScaled(error, -1, entries(truth, truth, weight -> true));
    double[] agrees =
        Numbers.tabulate(
            truth.length,
            pre -> {
              double sign = Math.signum(Numbers.sum(Numbers.column(truth, pre)));
              return sign == 0
                  ? Double.NaN
                  : sign == Math.signum(Numbers.sum(Numbers.column(learned, pre))) ? 1 : 0;
            });
    return new WeightScores(
        Numbers.dot(error, error),
        correlation(truth, learned, weight -> true),
        correlation(truth, learned, weight -> weight > 0),
        correlation(truth, learned, weight -> weight < 0),
        Numbers.mean(Numbers.finite(agrees)));
  }

  /**
   * Returns the weights that knowing only each neuron's sign gives: all have the one size that errs
   * least.
   */
  public static double[][] signsAlone(double[][] truth) {
    int n = truth.length;
    double[] signs =
        Numbers.tabulate(n, pre -> Math.signum(Numbers.sum(Numbers.column(truth, pre))));
    double[][] pattern = new double[n][];
    Arrays.setAll(pattern, post -> Numbers.tabulate(n, pre -> pre == post ? 0 : signs[pre]));
    double[] unit = offDiagonal(pattern);
    double size = Numbers.dot(unit, offDiagonal(truth)) / Math.max(1, Numbers.dot(unit, unit));
    return Arrays.stream(pattern).map(row -> Numbers.scaled(row, size)).toArray(double[][]::new);
  }

  private static double correlation(double[][] truth, double[][] learned, DoublePredicate among) {
    return Numbers.correlation(entries(truth, truth, among), entries(learned, truth, among));
  }

  /** Returns the entries off the diagonal of a matrix, row by row. */
  public static double[] offDiagonal(double[][] matrix) {
    return entries(matrix, matrix, weight -> true);
  }

  private static double[] entries(double[][] matrix, double[][] truth, DoublePredicate among) {
    DoubleList entries = new DoubleList();
    for (int post = 0; post < truth.length; post++) {
      for (int pre = 0; pre < truth.length; pre++) {
        if (pre != post && among.test(truth[post][pre])) {
          entries.add(matrix[post][pre]);
        }
      }
    }
    return entries.toArray();
  }
}
