package org.spikewire.network.balanced;

import java.util.Arrays;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.spikewire.support.Numbers;
import org.spikewire.support.Require;

/**
 * Predicts firing rates without simulating (Barrett et al. 2013): r ≥ 0 minimises {@code ‖x − D·r‖²
 * + β‖r‖²}. At the optimum {@code r = max(0, Dᵀe)/β} for the error e, so Newton's method runs on e
 * alone, at O(N · dimensions²) a step. Each signal starts from the last one's solution.
 */
public final class RatePrediction {
  private static final int MOST_STEPS = 500;

  private final double[][] decoder;
  private final double beta;

  /** The error over β. */
  private double[] pull;

  /** Takes a decoder with a row for each neuron. */
  public RatePrediction(double[][] decoder, double beta) {
    this.decoder = decoder;
    this.beta = Require.positive(beta, "`beta`");
    pull = new double[decoder[0].length];
  }

  /** Returns the filtered spike trains r; the rates are these times the leak. */
  public double[] solve(double[] signal) {
    for (int step = 0; step < MOST_STEPS; step++) {
      double[] from = pull;
      double[] to = solveActive(from, signal);
      if (Arrays.stream(decoder)
          .allMatch(row -> Numbers.dot(row, from) > 0 == Numbers.dot(row, to) > 0)) {
        pull = to;
        break;
      }
      double[] direction = Numbers.tabulate(from.length, m -> to[m] - from[m]);
      double share = lowestPoint(from, direction, signal);
      pull = Numbers.tabulate(from.length, m -> from[m] + share * direction[m]);
      if (share * Numbers.norm(direction) <= 1e-15 * Numbers.norm(pull)) {
        break;
      }
    }
    return Arrays.stream(decoder).mapToDouble(row -> Math.max(0, Numbers.dot(row, pull))).toArray();
  }

  /** The optimum if the neurons that are active at a point were the only ones, and free in sign. */
  private double[] solveActive(double[] at, double[] signal) {
    double[][] hessian = new double[at.length][at.length];
    for (double[] row : decoder) {
      if (Numbers.dot(row, at) > 0) {
        for (int m = 0; m < at.length; m++) {
          Numbers.addScaled(hessian[m], row[m], row);
        }
      }
    }
    for (int m = 0; m < at.length; m++) {
      hessian[m][m] += beta;
    }
    return new CholeskyDecomposition(MatrixUtils.createRealMatrix(hessian), 1e-6, 0)
        .getSolver()
        .solve(new ArrayRealVector(signal))
        .toArray();
  }

  /** Bisects on the slope of the convex dual along a direction. */
  private double lowestPoint(double[] from, double[] direction, double[] signal) {
    double[] levels = Arrays.stream(decoder).mapToDouble(row -> Numbers.dot(row, from)).toArray();
    double[] changes =
        Arrays.stream(decoder).mapToDouble(row -> Numbers.dot(row, direction)).toArray();
    double low = 0;
    double high = 1;
    for (int halving = 0; halving < 60; halving++) {
      double middle = (low + high) / 2;
      double slope =
          beta * (Numbers.dot(from, direction) + middle * Numbers.dot(direction, direction))
              - Numbers.dot(signal, direction);
      for (int i = 0; i < levels.length; i++) {
        slope += Math.max(0, levels[i] + middle * changes[i]) * changes[i];
      }
      low = slope < 0 ? middle : low;
      high = slope < 0 ? high : middle;
    }
    return high;
  }
}
