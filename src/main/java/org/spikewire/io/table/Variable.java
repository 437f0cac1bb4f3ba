package org.spikewire.io.table;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.spikewire.linalg.MatrixView;
import org.spikewire.support.Numbers;

/**
 * A vector or a matrix among those of a file, which is read when asked for.
 *
 * @param path its place in the file, with slashes between the names
 * @param width its columns; 0 if it cannot be read
 * @param fault what it is, if it cannot be read; otherwise empty
 */
public record Variable(
    String path, int rows, int width, Supplier<List<TableColumn>> columns, String fault) {
  /** No more columns than this are never taken for samples. */
  private static final int FEW_COLUMNS = 3;

  /** Returns a matrix of numbers. One with more columns than rows has a sample in each column. */
  public static Variable numbers(String path, int rows, int columns, Supplier<MatrixView> read) {
    boolean turned = columns > Math.max(rows, FEW_COLUMNS);
    return new Variable(
        path,
        turned ? columns : rows,
        turned ? rows : columns,
        () -> split(turned ? read.get().transpose() : read.get()),
        "");
  }

  /** Returns a vector of numbers or of text. */
  public static Variable vector(String path, int rows, Supplier<TableColumn> read) {
    return new Variable(path, rows, 1, () -> List.of(read.get()), "");
  }

  /** Returns one that cannot be a column; {@code fault} says what it is. */
  public static Variable unread(String path, String fault) {
    return new Variable(path, 0, 0, List::of, fault);
  }

  /** Returns the columns of a matrix, without names. */
  public static List<TableColumn> split(MatrixView matrix) {
    return IntStream.range(0, matrix.columns())
        .mapToObj(
            c ->
                TableColumn.of(
                    matrix.source(), c, Numbers.tabulate(matrix.rows(), row -> matrix.get(row, c))))
        .toList();
  }

  /** Returns the last part of its path. */
  public String name() {
    return path.substring(path.lastIndexOf('/') + 1);
  }
}
