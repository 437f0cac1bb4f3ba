package org.spikewire.linalg;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.spikewire.BadInputException;
import org.spikewire.spikes.UnitNames;
import org.spikewire.support.Memory;
import org.spikewire.support.Text;

/**
 * A matrix that is read where it lies, in memory or in a mapped file; {@code source} names it.
 *
 * @param names the columns' names, or none
 */
public record MatrixView(
    String source, int rows, int columns, Entries entries, List<String> names) {
  /** Takes columns without names. */
  public MatrixView(String source, int rows, int columns, Entries entries) {
    this(source, rows, columns, entries, List.of());
  }

  /** Gives the entries. */
  public interface Entries {
    /** Returns one entry. */
    double get(int row, int column);
  }

  /** Wraps rows of equal length. */
  public static MatrixView of(String source, double[][] rows) {
    return new MatrixView(
        source,
        rows.length,
        rows.length == 0 ? 0 : rows[0].length,
        (row, column) -> rows[row][column]);
  }

  /** Returns one entry. */
  public double get(int row, int column) {
    return entries.get(row, column);
  }

  /** Copies one row into {@code target}, and returns it. */
  public double[] row(int row, double[] target) {
    for (int column = 0; column < columns; column++) {
      target[column] = entries.get(row, column);
    }
    return target;
  }

  /** Wraps rows of equal length in single precision. */
  public static MatrixView of(String source, float[][] rows) {
    return new MatrixView(source, rows.length, rows[0].length, (row, column) -> rows[row][column]);
  }

  /** Returns the given rows, without copying. */
  public MatrixView selectRows(int[] chosen) {
    return new MatrixView(
        source, chosen.length, columns, (row, column) -> entries.get(chosen[row], column), names);
  }

  /** Returns the same matrix with names for its columns. */
  public MatrixView named(List<String> header) {
    return new MatrixView(source, rows, columns, entries, header);
  }

  /**
   * Returns the columns in the wanted order, if they have just those names; otherwise as they are.
   */
  public MatrixView inOrder(List<String> wanted) {
    Map<String, Integer> index = UnitNames.index(names);
    if (wanted.size() != columns
        || index.size() != columns
        || !index.keySet().equals(Set.copyOf(wanted))) {
      return this;
    }
    int[] order = wanted.stream().mapToInt(name -> requireNonNull(index.get(name))).toArray();
    return new MatrixView(
        source, rows, columns, (row, column) -> entries.get(row, order[column]), wanted);
  }

  /** Returns the transpose, without copying. */
  public MatrixView transpose() {
    return new MatrixView(
        source, /* rows= */ columns, /* columns= */ rows, (i, j) -> entries.get(j, i));
  }

  /** Copies all rows. */
  public double[][] toArray() {
    Memory.require(rows * (8.0 * columns + 20), source + ": loading it", "Use a part of it");
    double[][] copy = new double[rows][];
    Arrays.setAll(copy, row -> row(row, new double[columns]));
    return copy;
  }

  /** Returns the shape for a message. */
  public String shapeText() {
    return Text.count(rows, "row") + " and " + Text.count(columns, "column");
  }

  /** Returns this matrix, or throws if it has no entries or one that is NaN or infinite. */
  public MatrixView requireFinite() {
    if (rows == 0 || columns == 0) {
      throw new BadInputException(source, "it has " + shapeText() + ", so it holds no numbers.");
    }
    for (int row = 0; row < rows; row++) {
      for (int column = 0; column < columns; column++) {
        if (!Double.isFinite(entries.get(row, column))) {
          throw new BadInputException(
              source,
              "the entry ["
                  + row
                  + ", "
                  + column
                  + "], counting from 0, is "
                  + entries.get(row, column)
                  + ". Every entry must be a finite number.");
        }
      }
    }
    return this;
  }
}
