package org.spikewire.io.tree;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.spikewire.BadInputException;
import org.spikewire.io.raw.ArraySpikes;
import org.spikewire.support.Memory;

/** An array that is stored in blocks of one shape. Blocks at its far edges reach beyond it. */
public record ChunkGrid(int[] shape, int[] chunk) {
  /** Counts of spikes and units' numbers stay below this, and times in samples do not. */
  private static final int SMALL = 5000;

  /** Throws unless the shapes fit each other, and the array and a chunk fit in memory. */
  public ChunkGrid checked(int elementSize, String source) {
    if (shape.length != chunk.length
        || Arrays.stream(chunk).anyMatch(size -> size < 1)
        || Arrays.stream(shape).anyMatch(size -> size < 0)) {
      throw new BadInputException(source, "its shape is damaged. Copy or save the file again.");
    }
    double whole = product(shape) * elementSize;
    double one = product(chunk) * elementSize;
    Memory.require(2 * whole + 4 * one, source + ": reading it", "Split the file");
    if (Math.max(whole, one) > Memory.MAX_ARRAY) {
      throw new BadInputException(
          source, "it is larger than 2 GB, which is the limit. Split the file.");
    }
    return this;
  }

  private static double product(int[] sizes) {
    return Arrays.stream(sizes).asDoubleStream().reduce(1, (a, b) -> a * b);
  }

  /** Returns the number of elements in the array. */
  public int size() {
    return (int) product(shape);
  }

  /** Returns the number of elements in a chunk. */
  public int chunkSize() {
    return (int) product(chunk);
  }

  /** Returns the number of chunks along each axis. */
  public int[] counts() {
    return IntStream.range(0, shape.length)
        .map(axis -> -Math.floorDiv(-shape[axis], chunk[axis]))
        .toArray();
  }

  /** Returns the number of chunks. */
  public int chunks() {
    return (int) product(counts());
  }

  /** Returns where a chunk starts, by its number in C order. */
  public long[] origin(int number) {
    int[] counts = counts();
    long[] origin = new long[counts.length];
    for (int axis = counts.length - 1, rest = number; axis >= 0; rest /= counts[axis--]) {
      origin[axis] = (long) (rest % counts[axis]) * chunk[axis];
    }
    return origin;
  }

  /** Returns the number of the chunk that starts at a place within the array. */
  public int number(long[] origin) {
    int[] counts = counts();
    int number = 0;
    for (int axis = 0; axis < counts.length; axis++) {
      if (origin[axis] % chunk[axis] != 0) {
        throw new IllegalArgumentException("a chunk starts between two others");
      }
      number = number * counts[axis] + (int) (origin[axis] / chunk[axis]);
    }
    return number;
  }

  /** Returns whether a place lies within the array. */
  public boolean holds(long[] place) {
    for (int axis = 0; axis < shape.length; axis++) {
      if (place[axis] < 0 || place[axis] >= shape[axis]) {
        return false;
      }
    }
    return true;
  }

  /** Returns the bytes of the array with one value throughout; zeros if the value is empty. */
  public byte[] filled(byte[] value, int element) {
    byte[] all = new byte[size() * element];
    if (!Arrays.equals(value, new byte[value.length])) {
      for (int at = 0; at < all.length; at += element) {
        System.arraycopy(value, 0, all, at, element);
      }
    }
    return all;
  }

  /**
   * Returns whether whole chunks of zeros belong among the values, so that a writer may have left
   * them out. They do in a matrix of counts, and at the start of sorted units' numbers. Anywhere
   * else a chunk that is absent was lost, and its zeros would pass for spikes or for unit 0.
   */
  public boolean mayHaveEmptyChunks(double[] values) {
    return Arrays.stream(values).allMatch(value -> value >= 0 && value < SMALL)
        && ArraySpikes.areWhole(values)
        && (Arrays.stream(shape).filter(size -> size > 1).count() > 1 || ArraySpikes.rises(values));
  }

  /**
   * Copies the chunk that starts at {@code origin} to its place. Both are Java arrays in C order,
   * with {@code width} entries for each element.
   */
  public void copy(long[] origin, Object from, Object to, int width) {
    int last = shape.length - 1;
    int stride = last < 0 ? 1 : chunk[last];
    int run = last < 0 ? 1 : (int) Math.min(stride, shape[last] - origin[last]);
    long[] at = origin.clone();
    for (int start = 0, size = chunkSize(); start < size; start += stride) {
      if (holds(at)) {
        long place = 0;
        for (int axis = 0; axis <= last; axis++) {
          place = place * shape[axis] + at[axis];
        }
        System.arraycopy(from, start * width, to, (int) place * width, run * width);
      }
      for (int axis = last - 1; axis >= 0 && ++at[axis] == origin[axis] + chunk[axis]; axis--) {
        at[axis] = origin[axis];
      }
    }
  }
}
