package org.spikewire.io.numpy;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.spikewire.BadInputException;
import org.spikewire.support.Text;

/** One NumPy scalar type, such as {@code <f8} or {@code |S12}, and how its bytes decode. */
record NpyType(char kind, int size, boolean bigEndian) {
  private static final Pattern DESCRIPTION = Pattern.compile("([<>|=]?)([a-zA-Z])(\\d{0,6})");

  /** Parses a type as it stands in a header. */
  static NpyType parse(String description, Object file) {
    Matcher parts = DESCRIPTION.matcher(description);
    if (parts.matches() && parts.group(2).equals("O")) {
      throw new BadInputException(
          file,
          "it holds pickled Python objects, which are never opened because they can run code. Save"
              + " plain arrays instead, as in numpy.savez(file, times=times, ids=ids).");
    }
    if (parts.matches() && !parts.group(3).isEmpty()) {
      char kind = parts.group(2).charAt(0);
      int size = Integer.parseInt(parts.group(3));
      boolean known =
          switch (kind) {
            case 'f' -> size == 2 || size == 4 || size == 8;
            case 'i', 'u' -> size == 1 || size == 2 || size == 4 || size == 8;
            case 'b' -> size == 1;
            case 'S', 'U', 'V' -> size > 0;
            default -> false;
          };
      if (known) {
        return new NpyType(kind, kind == 'U' ? 4 * size : size, parts.group(1).equals(">"));
      }
    }
    throw new BadInputException(
        file,
        "its type "
            + Text.brief(description)
            + " is not a real number or text. Save it with .astype('float64').");
  }

  boolean isNumber() {
    return "fiub".indexOf(kind) >= 0;
  }

  /** Decodes a number from a little-endian buffer. */
  double number(ByteBuffer bytes, int at) {
    long bits = bits(bytes, at);
    if (kind == 'f') {
      return size == 8
          ? Double.longBitsToDouble(bits)
          : size == 4 ? Float.intBitsToFloat((int) bits) : half((int) bits);
    }
    return kind == 'u' && bits < 0 ? (double) (bits >>> 1) * 2 : (double) bits;
  }

  /** Decodes text, or a number as a name; 64-bit integers keep every digit. */
  String text(ByteBuffer bytes, int at) {
    if (isNumber()) {
      return kind == 'f'
          ? Text.exact(number(bytes, at))
          : kind == 'u' ? Long.toUnsignedString(bits(bytes, at)) : Long.toString(bits(bytes, at));
    }
    byte[] raw = new byte[size];
    bytes.get(at, raw);
    String text =
        new String(raw, kind == 'U' ? Charset.forName(bigEndian ? "UTF-32BE" : "UTF-32LE") : UTF_8);
    int end = text.indexOf(0);
    return end < 0 ? text : text.substring(0, end);
  }

  long bits(ByteBuffer bytes, int at) {
    long signed =
        switch (size) {
          case 1 -> bytes.get(at);
          case 2 -> bigEndian ? Short.reverseBytes(bytes.getShort(at)) : bytes.getShort(at);
          case 4 -> bigEndian ? Integer.reverseBytes(bytes.getInt(at)) : bytes.getInt(at);
          default -> bigEndian ? Long.reverseBytes(bytes.getLong(at)) : bytes.getLong(at);
        };
    return kind == 'u' && size < 8 ? signed & ((1L << (8 * size)) - 1) : signed;
  }

  private static double half(int bits) {
    int exponent = (bits >> 10) & 31;
    int fraction = bits & 1023;
    double size;
    if (exponent == 31) {
      size = fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
    } else {
      size =
          exponent == 0
              ? Math.scalb((double) fraction, -24)
              : Math.scalb(1024.0 + fraction, exponent - 25);
    }
    return (bits & 0x8000) == 0 ? size : -size;
  }
}
