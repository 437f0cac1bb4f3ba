package org.spikewire.measure.balanced;

import java.util.Arrays;
import org.spikewire.support.Numbers;

/**
 * How closely an estimate follows its target over the later steps of a run.
 *
 * @param r2 one less their squared error over the variance of the whole target, since a part of it
 *     may be nearly constant; NaN if the whole is
 * @param meanError the mean length of the error
 * @param relativeError the root mean squared error over that of silence on the whole target
 */
public record Accuracy(double r2, double rmse, double meanError, double relativeError) {
  /** Scores the steps from {@code from} on. */
  public static Accuracy of(double[][] target, double[][] estimate, int from) {
    double[][] wanted = Arrays.copyOfRange(target, from, target.length);
    double[][] found = Arrays.copyOfRange(estimate, from, target.length);
    double squared = Tracking.squaredError(wanted, found) / wanted.length;
    double variance =
        Numbers.sum(
            Numbers.tabulate(target[0].length, m -> Numbers.variance(Numbers.column(target, m))));
    double power =
        Arrays.stream(target).mapToDouble(row -> Numbers.dot(row, row)).average().orElse(0);
    // Rounding leaves a constant target a variance of about 1e-30 of its square.
    return new Accuracy(
        variance > 1e-20 * power ? 1 - squared / variance : Double.NaN,
        Math.sqrt(squared / target[0].length),
        Tracking.meanError(wanted, found),
        Math.sqrt(squared / power));
  }
}
