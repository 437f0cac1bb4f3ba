package org.spikewire.io.matlab;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.spikewire.linalg.MatrixView;

/** A value in a MATLAB file of either version. */
interface MatlabValue {
  /** Numbers in column-major order, which are read when asked for. */
  record Numeric(int rows, int columns, Supplier<double[]> values) implements MatlabValue {
    static final Numeric EMPTY = new Numeric(0, 0, () -> new double[0]);

    boolean isVector() {
      return rows <= 1 || columns <= 1;
    }

    long size() {
      return (long) rows * columns;
    }

    MatrixView matrix(String source) {
      double[] all = values.get();
      return new MatrixView(source, rows, columns, (row, column) -> all[column * rows + row]);
    }
  }

  /** A row of characters, which is read when asked for. */
  record Chars(Supplier<String> text) implements MatlabValue {}

  /** A cell array, or the elements of a struct array, in column-major order. */
  record Cells(int rows, List<MatlabValue> items) implements MatlabValue {}

  /** A struct, or the file's variables. */
  record Fields(Map<String, MatlabValue> fields) implements MatlabValue {}

  /** An object, a table, complex numbers or an array of over two axes. */
  record Unread() implements MatlabValue {}
}
