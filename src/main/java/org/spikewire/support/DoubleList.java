package org.spikewire.support;

import java.util.Arrays;

/** A growing array of {@code double}. */
public final class DoubleList {
  private double[] values = new double[16];
  private int size;

  /** Appends a value. */
  public void add(double value) {
    if (size == values.length) {
      values = Arrays.copyOf(values, IntList.grown(size));
    }
    values[size++] = value;
  }

  /** Appends values. An empty list takes just the room that they need. */
  public void addAll(double[] more) {
    int total = Math.addExact(size, more.length);
    if (total > values.length) {
      values = Arrays.copyOf(values, Math.max(total, IntList.grown(size)));
    }
    System.arraycopy(more, 0, values, size, more.length);
    size = total;
  }

  /** Returns the value at an index below {@link #size}. */
  public double get(int index) {
    return values[index];
  }

  /** Returns the number of values. */
  public int size() {
    return size;
  }

  /** Returns a copy of the values. */
  public double[] toArray() {
    return Arrays.copyOf(values, size);
  }
}
