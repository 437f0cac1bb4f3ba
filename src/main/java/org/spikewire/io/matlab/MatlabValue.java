package org.spikewire.io.matlab;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** A value in a MATLAB file of either version. Text and objects are left out. */
interface MatlabValue {
  /** Numbers in column-major order, which are read when asked for. */
  record Numeric(int rows, int columns, Supplier<double[]> values) implements MatlabValue {
    static final Numeric EMPTY = new Numeric(0, 0, () -> new double[0]);

    boolean isVector() {
      return rows <= 1 || columns <= 1;
    }
  }

  /** A cell array, or the elements of a struct array, in column-major order. */
  record Cells(List<MatlabValue> items) implements MatlabValue {}

  /** A struct, or the file's variables. */
  record Fields(Map<String, MatlabValue> fields) implements MatlabValue {}
}
