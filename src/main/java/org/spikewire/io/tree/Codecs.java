package org.spikewire.io.tree;

import io.airlift.compress.Decompressor;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdInputStream;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.zip.GZIPInputStream;
import java.util.zip.InflaterInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;

/**
 * Unpacks chunks. Each method takes the most bytes that may come out, and throws {@link
 * IOException} or an unchecked exception of its library if the chunk is damaged.
 */
public final class Codecs {
  private static final int BLOSC_HEADER = 16;
  private static final int BYTE_SHUFFLE = 1;
  private static final int COPIED = 2;
  private static final int BIT_SHUFFLE = 4;
  private static final int NOT_SPLIT = 16;

  /** In BloscLZ, the distance that announces a longer one. */
  private static final int FAR = 8191;

  /**
   * Blosc packs each byte of an element on its own, if there are few and each has enough values.
   */
  private static final int MOST_SPLITS = 16;

  private static final int LEAST_SPLIT = 128;

  /** Thrown for a way of packing that is not read. */
  public static final class Unsupported extends IOException {
    private static final long serialVersionUID = 1L;

    /** Takes its name. */
    public Unsupported(String name) {
      super(name);
    }
  }

  private Codecs() {}

  /** Unpacks zlib's format, and verifies its checksum. */
  public static byte[] zlib(byte[] packed, int most) throws IOException {
    return all(new InflaterInputStream(new ByteArrayInputStream(packed)), most);
  }

  /** Unpacks gzip's format, and verifies its checksum. */
  public static byte[] gzip(byte[] packed, int most) throws IOException {
    return all(new GZIPInputStream(new ByteArrayInputStream(packed)), most);
  }

  /** Unpacks Zstandard's format. */
  public static byte[] zstd(byte[] packed, int most) throws IOException {
    return all(new ZstdInputStream(new ByteArrayInputStream(packed)), most);
  }

  /** Unpacks bzip2's format. */
  public static byte[] bzip2(byte[] packed, int most) throws IOException {
    return all(new BZip2CompressorInputStream(new ByteArrayInputStream(packed)), most);
  }

  /** Unpacks LZF, which h5py brings. */
  public static byte[] lzf(byte[] packed, int most) {
    return lempelZiv(packed, most, false);
  }

  /**
   * LZF and its descendant BloscLZ: a control byte announces up to 32 plain bytes, or a repeat of
   * earlier ones. BloscLZ adds longer repeats from further back.
   */
  private static byte[] lempelZiv(byte[] packed, int most, boolean blosc) {
    ByteBuffer in = ByteBuffer.wrap(packed);
    byte[] out = new byte[most];
    int end = 0;
    while (in.hasRemaining()) {
      int control = in.get(in.position()) & (blosc && in.position() == 0 ? 31 : 0xff);
      in.get();
      if (control < 32) {
        in.get(out, end, control + 1);
        end += control + 1;
        continue;
      }
      int length = (control >> 5) + 2;
      for (boolean more = control >> 5 == 7; more; ) {
        int extra = in.get() & 0xff;
        length += extra;
        more = blosc && extra == 0xff;
      }
      int back = (control & 31) << 8 | (in.get() & 0xff);
      back += blosc && back == FAR ? in.getShort() & 0xffff : 0;
      for (int k = 0; k < length; k++, end++) {
        out[end] = out[end - back - 1];
      }
    }
    return Arrays.copyOf(out, end);
  }

  /** Unpacks a block of LZ4 that follows its unpacked size. */
  public static byte[] sizedLz4(byte[] packed, int most) throws IOException {
    int size = within(ByteBuffer.wrap(packed).order(ByteOrder.LITTLE_ENDIAN).getInt(), most);
    return lz4(Arrays.copyOfRange(packed, 4, packed.length), size);
  }

  /** Unpacks a bare block of LZ4. */
  public static byte[] lz4(byte[] packed, int most) {
    return block(new Lz4Decompressor(), packed, most);
  }

  /** Unpacks a block of Snappy. */
  public static byte[] snappy(byte[] packed, int most) {
    return block(new SnappyDecompressor(), packed, most);
  }

  private static byte[] all(InputStream stream, int most) throws IOException {
    try (InputStream in = stream) {
      byte[] bytes = in.readNBytes(most);
      if (in.read() >= 0) {
        throw new IOException("a chunk unpacks to too much");
      }
      return bytes;
    }
  }

  private static byte[] block(Decompressor codec, byte[] packed, int size) {
    byte[] bytes = new byte[size];
    return Arrays.copyOf(bytes, codec.decompress(packed, 0, packed.length, bytes, 0, size));
  }

  private static int within(int size, int most) throws IOException {
    if (size < 0 || size > most) {
      throw new IOException("a chunk states a false size");
    }
    return size;
  }

  /**
   * Unpacks a chunk of Blosc 1: a header, the offset of each block, and blocks of streams that each
   * start with their length.
   */
  public static byte[] blosc(byte[] packed, int most) throws IOException {
    ByteBuffer in = ByteBuffer.wrap(packed).order(ByteOrder.LITTLE_ENDIAN);
    int flags = in.get(2) & 0xff;
    int element = Math.max(1, in.get(3) & 0xff);
    byte[] out = new byte[within(in.getInt(4), most)];
    int blockSize = in.getInt(8);
    if (in.getInt(12) > packed.length || (blockSize < 1 && out.length > 0)) {
      throw new EOFException();
    }
    if ((flags & COPIED) != 0) {
      in.get(BLOSC_HEADER, out);
      return out;
    }
    for (int k = 0; (long) k * blockSize < out.length; k++) {
      byte[] block = new byte[Math.min(blockSize, out.length - k * blockSize)];
      boolean split =
          (flags & NOT_SPLIT) == 0
              && block.length == blockSize
              && element <= MOST_SPLITS
              && blockSize / element >= LEAST_SPLIT;
      int size = split ? block.length / element : block.length;
      in.position(in.getInt(BLOSC_HEADER + 4 * k));
      for (int at = 0; at < block.length; at += size) {
        byte[] stream = new byte[within(in.getInt(), in.remaining())];
        in.get(stream);
        System.arraycopy(
            stream.length == size ? stream : stream(flags >> 5, stream, size), 0, block, at, size);
      }
      byte[] ordered =
          (flags & BYTE_SHUFFLE) != 0
              ? unshuffle(block, element)
              : (flags & BIT_SHUFFLE) != 0 ? unshuffleBits(block, element) : block;
      System.arraycopy(ordered, 0, out, k * blockSize, block.length);
    }
    return out;
  }

  private static byte[] stream(int codec, byte[] packed, int size) throws IOException {
    return switch (codec) {
      case 0 -> lempelZiv(packed, size, true);
      case 1 -> lz4(packed, size);
      case 2 -> snappy(packed, size);
      case 3 -> zlib(packed, size);
      case 4 -> zstd(packed, size);
      default -> throw new Unsupported("Blosc's codec " + codec);
    };
  }

  /** Undoes the storing of all elements' first bytes, then all second bytes, and so on. */
  public static byte[] unshuffle(byte[] shuffled, int element) {
    byte[] bytes = shuffled.clone();
    int count = shuffled.length / element;
    for (int part = 0; part < element && count > 0; part++) {
      for (int k = 0; k < count; k++) {
        bytes[k * element + part] = shuffled[part * count + k];
      }
    }
    return bytes;
  }

  /** The same for bits. Blosc leaves a block as it is unless its elements come in eights. */
  private static byte[] unshuffleBits(byte[] shuffled, int element) {
    int count = shuffled.length / element;
    if (count % 8 != 0) {
      return shuffled;
    }
    byte[] bytes = shuffled.clone();
    Arrays.fill(bytes, 0, count * element, (byte) 0);
    for (int bit = 0; bit < 8 * element; bit++) {
      for (int k = 0; k < count; k++) {
        bytes[k * element + bit / 8] |=
            (byte) (((shuffled[bit * (count / 8) + k / 8] >> (k % 8)) & 1) << (bit % 8));
      }
    }
    return bytes;
  }
}
