package org.spikewire.io.hdf5;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.stream.LongStream;

/**
 * An array's shape, and how far each axis may grow.
 *
 * @param limits negative for an axis without a limit
 */
record Dataspace(int[] shape, long[] limits) {
  private static final int NULL = 2;

  /** An axis too long to index is given as the longest that can be, which no heap holds. */
  static Dataspace parse(Storage storage, ByteBuffer message) {
    int version = message.get();
    int rank = Storage.small(message, 1);
    boolean limited = (message.get() & 1) != 0;
    if (message.get() == NULL && version > 1) {
      return new Dataspace(new int[] {0}, new long[] {0});
    }
    Storage.take(message, version == 1 ? 4 : 0);
    long[] sizes = LongStream.range(0, rank).map(axis -> storage.length(message)).toArray();
    long unlimited = -1L >>> (Long.SIZE - Byte.SIZE * storage.lengthBytes());
    return new Dataspace(
        Arrays.stream(sizes)
            .mapToInt(
                size -> size < 0 ? Integer.MAX_VALUE : (int) Math.min(size, Integer.MAX_VALUE))
            .toArray(),
        limited
            ? LongStream.range(0, rank)
                .map(axis -> storage.length(message))
                .map(limit -> limit == unlimited ? -1 : limit)
                .toArray()
            : sizes);
  }

  double size() {
    return Arrays.stream(shape).asDoubleStream().reduce(1, (a, b) -> a * b);
  }
}
