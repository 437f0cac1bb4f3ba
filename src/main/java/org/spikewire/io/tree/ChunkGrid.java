package org.spikewire.io.tree;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.spikewire.BadInputException;
import org.spikewire.support.Memory;

/** An array that is stored in blocks of one shape. Blocks at its far edges reach beyond it. */
public record ChunkGrid(int[] shape, int[] chunk) {
  /** Takes a run of elements from a chunk to their place in the array. */
  public interface Run {
    /** Copies {@code length} elements. */
    void copy(int from, int to, int length);
  }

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

  /**
   * Places the chunk that starts at {@code origin}, in C order or, if {@code fortran}, the other.
   */
  public void place(long[] origin, boolean fortran, Run run) {
    int last = shape.length - 1;
    int width = last < 0 || fortran ? 1 : (int) Math.min(chunk[last], shape[last] - origin[last]);
    int stride = last < 0 || fortran ? 1 : chunk[last];
    for (int from = 0, size = chunkSize(); from < size && width > 0; from += stride) {
      long[] at = origin.clone();
      for (int k = 0, rest = from; k <= last; k++) {
        int axis = fortran ? k : last - k;
        at[axis] += rest % chunk[axis];
        rest /= chunk[axis];
      }
      long to = 0;
      for (int axis = 0; axis <= last && to >= 0; axis++) {
        to = at[axis] >= 0 && at[axis] < shape[axis] ? to * shape[axis] + at[axis] : -1;
      }
      if (to >= 0) {
        run.copy(from, (int) to, width);
      }
    }
  }
}
