package org.spikewire.support;

import java.util.Arrays;

/** A growing array of {@code int}. */
public final class IntList {
  private int[] values = new int[16];
  private int size;

  /** Appends a value. */
  public void add(int value) {
    if (size == values.length) {
      values = Arrays.copyOf(values, grown(size));
    }
    values[size++] = value;
  }

  /** Returns the value at an index below {@link #size}. */
  public int get(int index) {
    return values[index];
  }

  /** Returns the number of values. */
  public int size() {
    return size;
  }

  /** Forgets the values and keeps the room. */
  public void clear() {
    size = 0;
  }

  /** Returns a copy of the values. */
  public int[] toArray() {
    return Arrays.copyOf(values, size);
  }

  static int grown(int size) {
    if (size == Memory.MAX_ARRAY) {
      throw new OutOfMemoryError("more values than an array can hold");
    }
    return (int) Math.min(Memory.MAX_ARRAY, size * 3L / 2);
  }
}
