package org.spikewire.io.hdf5;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * HDF5's scale-offset filter. It stores each value's distance from the chunk's least in as few bits
 * as it needs, after rounding floats to some decimal places. All ones stand for the fill value.
 */
final class ScaleOffset {
  private static final int HEADER_BYTES = 21;

  // The places of the filter's parameters.
  private static final int FACTOR = 1;
  private static final int IS_FLOAT = 3;
  private static final int SIZE = 4;
  private static final int IS_BIG_ENDIAN = 6;
  private static final int HAS_FILL = 7;
  private static final int FILL = 8;

  private ScaleOffset() {}

  static byte[] undo(byte[] packed, int[] parameters, int chunkBytes) {
    int size = parameters[SIZE];
    if (parameters[IS_FLOAT] == 0 && parameters[FACTOR] == Byte.SIZE * size) {
      return packed;
    }
    ByteBuffer in = ByteBuffer.wrap(packed).order(ByteOrder.LITTLE_ENDIAN);
    int bits = in.getInt();
    long least = Storage.unsigned(in, in.get());
    Storage.require(size > 0 && bits >= 0 && bits <= Byte.SIZE * size, "a chunk is overwritten");
    in.position(HEADER_BYTES);
    byte[] out = new byte[chunkBytes];
    for (int k = 0; k < chunkBytes / size; k++) {
      long value =
          bits == Byte.SIZE * size
              ? Storage.unsigned(in, size)
              : restored(field(packed, (long) k * bits, bits), bits, least, parameters);
      for (int part = 0; part < size; part++) {
        out[k * size + (parameters[IS_BIG_ENDIAN] == 0 ? part : size - 1 - part)] =
            (byte) (value >> (Byte.SIZE * part));
      }
    }
    return out;
  }

  private static long field(byte[] packed, long start, int bits) {
    long value = 0;
    for (long bit = start; bit < start + bits; bit++) {
      value = value << 1 | (packed[HEADER_BYTES + (int) (bit / 8)] >> (7 - (int) (bit % 8)) & 1);
    }
    return value;
  }

  /** Returns an element's bits. */
  private static long restored(long distance, int bits, long least, int[] parameters) {
    boolean wide = parameters[SIZE] == Long.BYTES;
    if (parameters[HAS_FILL] != 0 && distance == (1L << bits) - 1) {
      return Integer.toUnsignedLong(parameters[FILL])
          | (wide ? (long) parameters[FILL + 1] << 32 : 0);
    }
    if (parameters[IS_FLOAT] == 0) {
      return least + distance;
    }
    double scale = Math.pow(10, parameters[FACTOR]);
    return wide
        ? Double.doubleToRawLongBits((double) distance / scale + Double.longBitsToDouble(least))
        : Float.floatToRawIntBits(
            (float) distance / (float) scale + Float.intBitsToFloat((int) least));
  }
}
