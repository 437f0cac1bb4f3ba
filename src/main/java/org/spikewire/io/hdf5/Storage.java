package org.spikewire.io.hdf5;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.jhdf.checksum.ChecksumUtils;
import io.jhdf.storage.HdfBackingStorage;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * The bytes of an open HDF5 file, and the fields that its structures are made of. Damage throws an
 * unchecked exception, which {@link Hdf5} turns into a message.
 */
record Storage(HdfBackingStorage backing, long size) {
  /** The address of what was never written. */
  static final long NOWHERE = -1;

  static final int CHECKSUM_BYTES = 4;

  /** A signature, a version and a type. */
  static final int PREFIX_BYTES = 6;

  static void require(boolean sound, String fault) {
    if (!sound) {
      throw new IllegalArgumentException(fault);
    }
  }

  int addressBytes() {
    return backing.getSizeOfOffsets();
  }

  int lengthBytes() {
    return backing.getSizeOfLengths();
  }

  ByteBuffer at(long address, long length) {
    require(
        address >= 0 && length >= 0 && length <= size - address,
        "a part lies beyond the file's end");
    return (length > 1 << 20
            ? backing.map(address, length)
            : backing.readBufferFromAddress(address, (int) length))
        .order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Returns bytes that a checksum follows, and verifies it. */
  ByteBuffer checked(long address, long length) {
    ByteBuffer bytes = at(address, length + CHECKSUM_BYTES);
    byte[] body = new byte[(int) length];
    bytes.get(body);
    require(bytes.getInt() == ChecksumUtils.checksum(body), "a checksum of its structure fails");
    return ByteBuffer.wrap(body).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Returns the {@code length} bytes between a block's prefix and its checksum. */
  ByteBuffer block(long address, String signature, long length) {
    return signed(checked(address, PREFIX_BYTES + length), signature).position(PREFIX_BYTES);
  }

  /** Steps over a signature that must be there. */
  static ByteBuffer signed(ByteBuffer bytes, String signature) {
    require(
        US_ASCII.decode(take(bytes, signature.length())).toString().equals(signature),
        "a part of its structure is overwritten");
    return bytes;
  }

  long address(ByteBuffer bytes) {
    long address = unsigned(bytes, addressBytes());
    return address == -1L >>> (Long.SIZE - Byte.SIZE * addressBytes()) ? NOWHERE : address;
  }

  long length(ByteBuffer bytes) {
    return unsigned(bytes, lengthBytes());
  }

  static long unsigned(ByteBuffer bytes, int width) {
    long value = 0;
    for (int k = 0; k < width; k++) {
      value |= (bytes.get() & 0xffL) << (Byte.SIZE * k);
    }
    return value;
  }

  static int small(ByteBuffer bytes, int width) {
    return Math.toIntExact(unsigned(bytes, width));
  }

  /** Returns the next bytes as a buffer of their own. */
  static ByteBuffer take(ByteBuffer bytes, int length) {
    ByteBuffer part = bytes.slice(bytes.position(), length).order(ByteOrder.LITTLE_ENDIAN);
    bytes.position(bytes.position() + length);
    return part;
  }

  /** Returns the text up to the next zero or the end, and steps over both. */
  static String text(ByteBuffer bytes) {
    int length = 0;
    while (length < bytes.remaining() && bytes.get(bytes.position() + length) != 0) {
      length++;
    }
    String text = UTF_8.decode(take(bytes, length)).toString();
    take(bytes, Math.min(1, bytes.remaining()));
    return text;
  }

  /** Returns the fewest bytes that hold a number. */
  static int bytesFor(long number) {
    return log2(number) / Byte.SIZE + 1;
  }

  static int log2(long number) {
    return Long.SIZE - 1 - Long.numberOfLeadingZeros(number);
  }

  /** Rounds up to a multiple of 8, as the oldest versions of many structures do. */
  static int padded(int length) {
    return (length + 7) & -8;
  }
}
