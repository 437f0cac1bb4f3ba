package org.spikewire.io.zarr;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.EOFException;
import java.io.IOException;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.zip.CRC32C;
import org.spikewire.io.numpy.NpyArray;
import org.spikewire.io.tree.Codecs;
import org.spikewire.support.Memory;

/**
 * Undoes the codecs of a chunk of some shape. The result is bytes of a NumPy type, or an array of
 * texts. A codec that would run code, as pickle does, is never among those known.
 */
record ZarrCodecs(List<ZarrLayout.Codec> codecs, int[] shape, String type, String source) {
  private static final Set<String> KNOWN =
      Set.of(
          "transpose",
          "bytes",
          "vlen-utf8",
          "vlen-bytes",
          "blosc",
          "zlib",
          "gzip",
          "zstd",
          "lz4",
          "bz2",
          "shuffle",
          "crc32c",
          "delta",
          "bitround",
          "astype",
          "quantize",
          "fixedscaleoffset");

  /** A chunk of text states no size; this is far more than a table's column takes. */
  private static final int MOST_TEXT_BYTES = 1 << 26;

  /** Throws if a codec is not read, whether or not any chunk was written with it. */
  ZarrCodecs checked() throws Codecs.Unsupported {
    for (ZarrLayout.Codec codec : codecs) {
      if (!KNOWN.contains(codec.name())) {
        throw new Codecs.Unsupported(codec.name());
      }
    }
    return this;
  }

  /** Returns the entries that an element takes in a decoded chunk. */
  int width() {
    return type.equals(ZarrLayout.TEXT) ? 1 : NpyArray.sizeOf(type, source);
  }

  Object decode(byte[] packed) throws IOException {
    int count = ZarrLayout.product(shape);
    // A filter may have widened the elements, and a checksum may follow them.
    int most =
        type.equals(ZarrLayout.TEXT)
            ? MOST_TEXT_BYTES
            : (int) Math.min(Memory.MAX_ARRAY, (long) count * Math.max(Long.BYTES, width()) + 1024);
    Object chunk = packed;
    for (int k = codecs.size() - 1; k >= 0; k--) {
      ZarrLayout.Codec codec = codecs.get(k);
      chunk =
          switch (codec.name()) {
            case "transpose" -> untransposed(chunk, k);
            case "vlen-utf8", "vlen-bytes" -> texts((byte[]) chunk, count);
            default -> undo(codec.name(), codec.settings(), (byte[]) chunk, most);
          };
    }
    if (Array.getLength(chunk) != count * width()) {
      throw new EOFException();
    }
    return chunk;
  }

  private byte[] undo(String name, JsonNode settings, byte[] bytes, int most) throws IOException {
    return switch (name) {
      case "bytes" -> settings.path("endian").asText().equals("big") ? swapped(bytes) : bytes;
      case "blosc" -> Codecs.blosc(bytes, most);
      case "zlib" -> Codecs.zlib(bytes, most);
      case "gzip" -> Codecs.gzip(bytes, most);
      case "zstd" -> Codecs.zstd(bytes, most);
      case "lz4" -> Codecs.sizedLz4(bytes, most);
      case "bz2" -> Codecs.bzip2(bytes, most);
      case "shuffle" -> Codecs.unshuffle(bytes, Math.max(1, settings.path("elementsize").asInt(4)));
      case "crc32c" -> verified(bytes);
      case "bitround" -> bytes;
      default -> converted(name, settings, bytes);
    };
  }

  private byte[] swapped(byte[] bytes) {
    int size = type.startsWith("<U") ? 4 : type.startsWith("<") ? width() : 1;
    byte[] out = new byte[bytes.length];
    for (int k = 0; k < out.length; k++) {
      out[k] = bytes[k + size - 1 - 2 * (k % size)];
    }
    return out;
  }

  private static byte[] verified(byte[] bytes) throws IOException {
    int length = bytes.length - Integer.BYTES;
    CRC32C sum = new CRC32C();
    sum.update(bytes, 0, length);
    if ((int) sum.getValue() != little(bytes).getInt(length)) {
      throw new IOException("a checksum fails");
    }
    return Arrays.copyOf(bytes, length);
  }

  static ByteBuffer little(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Undoes a filter that stores other numbers, perhaps in another type. */
  private byte[] converted(String name, JsonNode settings, byte[] bytes) throws IOException {
    String to = settings.path(name.equals("astype") ? "decode_dtype" : "dtype").asText(type);
    String from = settings.path(name.equals("astype") ? "encode_dtype" : "astype").asText(to);
    NpyArray stored = NpyArray.of(source, from, ByteBuffer.wrap(bytes));
    int size = NpyArray.sizeOf(to, source);
    boolean whole = !to.contains("f");
    IntToDoubleFunction value =
        name.equals("fixedscaleoffset")
            ? k ->
                stored.number(k) / settings.path("scale").asDouble()
                    + settings.path("offset").asDouble()
            : stored::number;
    byte[] out = new byte[stored.length() * size];
    boolean exact = whole && stored.isIntegral() && !name.equals("fixedscaleoffset");
    long integer = 0;
    double real = 0;
    for (int k = 0, count = stored.length(); k < count; k++) {
      // Integers wrap round and floats are rounded at each step, as they were for the writer.
      integer =
          (name.equals("delta") ? integer : 0)
              + (exact ? stored.integer(k) : (long) value.applyAsDouble(k));
      real = (name.equals("delta") ? real : 0) + value.applyAsDouble(k);
      real = size == Float.BYTES ? (float) real : real;
      put(out, k, to, size, whole ? integer : floatBits(real, size));
    }
    return out;
  }

  static long floatBits(double value, int size) throws Codecs.Unsupported {
    if (size < Float.BYTES) {
      throw new Codecs.Unsupported("a filter or a fill value in half precision");
    }
    return size == Float.BYTES
        ? Float.floatToRawIntBits((float) value)
        : Double.doubleToRawLongBits(value);
  }

  static void put(byte[] out, int index, String type, int size, long bits) {
    for (int part = 0; part < size; part++) {
      out[index * size + (type.startsWith(">") ? size - 1 - part : part)] =
          (byte) (bits >> (Byte.SIZE * part));
    }
  }

  /** Returns the shape that a chunk has when it reaches a codec. */
  private int[] shapeAt(int place) {
    int[] sizes = shape;
    for (ZarrLayout.Codec codec : codecs.subList(0, place)) {
      if (codec.name().equals("transpose")) {
        int[] before = sizes;
        sizes = Arrays.stream(order(codec)).map(axis -> before[axis]).toArray();
      }
    }
    return sizes;
  }

  private static int[] order(ZarrLayout.Codec transpose) {
    return ZarrLayout.sizes(transpose.settings().path("order"));
  }

  private Object untransposed(Object chunk, int place) {
    int[] sizes = shapeAt(place);
    int[] order = order(codecs.get(place));
    int count = ZarrLayout.product(sizes);
    int width = Array.getLength(chunk) / count;
    int[] strides = new int[sizes.length];
    for (int k = order.length - 1, stride = 1; k >= 0; stride *= sizes[order[k--]]) {
      strides[order[k]] = stride;
    }
    Object out = Array.newInstance(chunk.getClass().getComponentType(), count * width);
    for (int to = 0; to < count; to++) {
      int from = 0;
      for (int axis = sizes.length - 1, rest = to; axis >= 0; rest /= sizes[axis--]) {
        from += rest % sizes[axis] * strides[axis];
      }
      System.arraycopy(chunk, from * width, out, to * width, width);
    }
    return out;
  }

  /** The number of texts, and then each one's length and its UTF-8. */
  private static String[] texts(byte[] bytes, int count) throws IOException {
    ByteBuffer in = little(bytes);
    if (in.getInt() != count) {
      throw new EOFException();
    }
    String[] texts = new String[count];
    for (int k = 0; k < count; k++) {
      int length = in.getInt();
      texts[k] = new String(bytes, in.position(), length, UTF_8);
      in.position(in.position() + length);
    }
    return texts;
  }
}
