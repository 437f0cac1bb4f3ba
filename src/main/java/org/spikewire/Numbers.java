package org.spikewire;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Small sums over primitive arrays. A statistic of too few values is NaN. */
@Internal
public final class Numbers {
  private Numbers() {}

  /** Returns {@code count} values computed from their index. */
  public static double[] tabulate(int count, IntToDoubleFunction value) {
    double[] values = new double[count];
    Arrays.setAll(values, value);
    return values;
  }

  /** Returns the sum. */
  public static double sum(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    return sum;
  }

  /** Returns the mean. */
  public static double mean(double[] values) {
    return sum(values) / values.length;
  }

  /** Returns the variance, dividing by the number of values. */
  public static double variance(double[] values) {
    double mean = mean(values);
    double sum = 0;
    for (double value : values) {
      sum += (value - mean) * (value - mean);
    }
    return sum / values.length;
  }

  /** Returns the sample standard deviation, dividing by one less than the number of values. */
  public static double deviation(double[] values) {
    return Math.sqrt(variance(values) * values.length / (values.length - 1));
  }

  /** Returns the quantile at {@code share}, interpolating between neighbours. */
  public static double quantile(double[] values, double share) {
    if (values.length == 0) {
      return Double.NaN;
    }
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    double place = share * (sorted.length - 1);
    int below = (int) place;
    return place == below
        ? sorted[below]
        : sorted[below] + (place - below) * (sorted[below + 1] - sorted[below]);
  }

  /** Returns the median. */
  public static double median(double[] values) {
    return quantile(values, 0.5);
  }

  /** Returns the values that are neither NaN nor infinite. */
  public static double[] finite(double[] values) {
    return Arrays.stream(values).filter(Double::isFinite).toArray();
  }

  /** Returns Pearson's correlation; NaN if either side is constant. */
  public static double correlation(double[] x, double[] y) {
    double meanX = mean(x);
    double meanY = mean(y);
    double xy = 0;
    for (int i = 0; i < x.length; i++) {
      xy += (x[i] - meanX) * (y[i] - meanY);
    }
    double scale = Math.sqrt(variance(x) * variance(y)) * x.length;
    return isConstant(x) || isConstant(y) ? Double.NaN : xy / scale;
  }

  private static boolean isConstant(double[] values) {
    return Arrays.stream(values).allMatch(value -> value == values[0]);
  }

  /** Returns the inner product. */
  public static double dot(double[] x, double[] y) {
    double sum = 0;
    for (int i = 0; i < x.length; i++) {
      sum += x[i] * y[i];
    }
    return sum;
  }

  /** Adds {@code factor} times {@code x} to {@code y}. */
  public static void addScaled(double[] y, double factor, double[] x) {
    for (int i = 0; i < y.length; i++) {
      y[i] += factor * x[i];
    }
  }

  /** Returns the value, or the nearer bound if it lies outside them. */
  public static double clamp(double value, double low, double high) {
    return Math.max(low, Math.min(high, value));
  }

  /** Returns the indices that put the values in descending order; ties keep their order. */
  public static int[] descending(double[] values) {
    return IntStream.range(0, values.length)
        .boxed()
        .sorted((a, b) -> Double.compare(values[b], values[a]))
        .mapToInt(i -> i)
        .toArray();
  }

  /** Returns the index of the first sorted value that is at least {@code bound}. */
  public static int firstAtLeast(double[] sorted, double bound) {
    int low = 0;
    for (int high = sorted.length; low < high; ) {
      int middle = (low + high) >>> 1;
      if (sorted[middle] < bound) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** Returns the index of the first strictly increasing value that is at least {@code bound}. */
  public static int firstAtLeast(int[] increasing, int bound) {
    int found = Arrays.binarySearch(increasing, bound);
    return found >= 0 ? found : -found - 1;
  }

  /** Returns a deep copy. */
  public static double[][] copy(double[][] rows) {
    return Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new);
  }

  /** Returns the rows and columns of a square matrix at the given positions. */
  public static double[][] submatrix(double[][] matrix, int[] positions) {
    return Arrays.stream(positions)
        .mapToObj(row -> tabulate(positions.length, k -> matrix[row][positions[k]]))
        .toArray(double[][]::new);
  }

  /** Returns one column. */
  public static double[] column(double[][] rows, int column) {
    return tabulate(rows.length, row -> rows[row][column]);
  }

  /** Returns the transpose of a matrix that has at least one row. */
  public static double[][] transpose(double[][] rows) {
    double[][] columns = new double[rows[0].length][rows.length];
    for (int first = 0; first < rows.length; first += 16) {
      int last = Math.min(rows.length, first + 16);
      for (int j = 0; j < columns.length; j++) {
        double[] column = columns[j];
        for (int i = first; i < last; i++) {
          column[i] = rows[i][j];
        }
      }
    }
    return columns;
  }
}
