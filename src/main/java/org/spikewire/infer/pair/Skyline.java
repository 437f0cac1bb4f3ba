package org.spikewire.infer.pair;

import java.util.Arrays;

/**
 * A small symmetric positive-definite matrix that is banded but for a few last rows, and its
 * Cholesky factor. Millions of these are solved, each far too small for LAPACK's overhead.
 */
final class Skyline {
  static final int BAND = 3;

  /** The lower triangle; after {@link #factor}, the factor with its diagonal inverted. */
  final double[][] rows;

  private final int banded;
  private int size;

  Skyline(int banded, int mostDense) {
    this.banded = banded;
    rows = new double[banded + mostDense][banded + mostDense];
  }

  int start(int row) {
    return row < banded ? Math.max(0, row - BAND) : 0;
  }

  void clear(int dense) {
    size = banded + dense;
    for (int i = 0; i < size; i++) {
      Arrays.fill(rows[i], start(i), i + 1, 0);
    }
  }

  void copy(Skyline other) {
    size = other.size;
    for (int i = 0; i < size; i++) {
      System.arraycopy(other.rows[i], start(i), rows[i], start(i), i + 1 - start(i));
    }
  }

  void factor() {
    for (int i = 0; i < size; i++) {
      double[] row = rows[i];
      int first = start(i);
      for (int j = first; j <= i; j++) {
        double[] other = rows[j];
        double sum = row[j];
        for (int k = Math.max(first, start(j)); k < j; k++) {
          sum -= row[k] * other[k];
        }
        row[j] = j < i ? sum * other[j] : 1 / Math.sqrt(Math.max(sum, 1e-9));
      }
    }
  }

  double logDeterminant() {
    double product = 1;
    for (int i = 0; i < size; i++) {
      product *= rows[i][i];
    }
    return -2 * Math.log(product);
  }

  /**
   * Solves with the factor in place, for a vector that is zero before {@code from}; returns its
   * square.
   */
  double forward(double[] x, int from) {
    double square = 0;
    for (int i = from; i < size; i++) {
      double[] row = rows[i];
      double sum = x[i];
      for (int k = Math.max(from, start(i)); k < i; k++) {
        sum -= row[k] * x[k];
      }
      x[i] = sum * row[i];
      square += x[i] * x[i];
    }
    return square;
  }

  /** Solves with the factor's transpose in place. */
  void backward(double[] x) {
    for (int i = size - 1; i >= 0; i--) {
      double[] row = rows[i];
      x[i] *= row[i];
      for (int k = start(i); k < i; k++) {
        x[k] -= row[k] * x[i];
      }
    }
  }
}
