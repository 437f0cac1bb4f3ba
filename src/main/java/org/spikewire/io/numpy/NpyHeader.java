package org.spikewire.io.numpy;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.spikewire.BadInputException;
import org.spikewire.io.input.InputFiles;
import org.spikewire.support.Memory;
import org.spikewire.support.Text;

/**
 * The header of an {@code .npy} file, in version 1, 2 or 3 of the format.
 *
 * @param fields the parts of one element by name; a plain array has one, named ""
 * @param length the bytes before the data
 */
record NpyHeader(
    int[] shape, boolean fortranOrder, Map<String, Field> fields, int elementSize, int length) {
  static final String MAGIC = "\u0093NUMPY";
  private static final int MAX_LENGTH = 1 << 20;
  private static final int MAX_ELEMENT = 1 << 24;

  /** A part of an element, {@code offset} bytes into it. */
  record Field(NpyType type, int offset) {}

  static NpyHeader read(InputStream in, Object file) throws IOException {
    byte[] start = exactly(in, 8);
    if (!InputFiles.hasMagic(start, 0, MAGIC) || start[6] < 1 || start[6] > 3) {
      throw damaged(file);
    }
    int width = start[6] == 1 ? 2 : 4;
    int length =
        ByteBuffer.wrap(Arrays.copyOf(exactly(in, width), 4))
            .order(ByteOrder.LITTLE_ENDIAN)
            .getInt();
    if (length < 0 || length > MAX_LENGTH) {
      throw damaged(file);
    }
    String text =
        new String(exactly(in, length), start[6] == 3 ? UTF_8 : StandardCharsets.ISO_8859_1);
    if (!(PythonLiteral.parse(text).orElse(text) instanceof Map<?, ?> entries)
        || !(entries.get("shape") instanceof List<?> shape)
        || !(entries.get("fortran_order") instanceof PythonLiteral.Word order)
        || !order.text().matches("True|False")) {
      throw damaged(file);
    }
    Map<String, Field> fields = new LinkedHashMap<>();
    int size = readFields(entries.get("descr"), fields, file);
    int[] sizes = shape.stream().mapToInt(item -> dimension(item, file)).toArray();
    return new NpyHeader(sizes, order.text().equals("True"), fields, size, 8 + width + length);
  }

  private static int readFields(
      @Nullable Object description, Map<String, Field> fields, Object file) {
    if (description instanceof String plain) {
      NpyType type = NpyType.parse(plain, file);
      fields.put("", new Field(type, 0));
      return type.size();
    }
    if (!(description instanceof List<?> parts) || parts.isEmpty()) {
      throw damaged(file);
    }
    int offset = 0;
    for (Object part : parts) {
      if (!(part instanceof List<?> pair)
          || pair.size() != 2
          || !(pair.get(0) instanceof String name)
          || !(pair.get(1) instanceof String code)
          || offset > MAX_ELEMENT) {
        throw new BadInputException(
            file, "its records are nested or too large. Save each field as a plain array.");
      }
      NpyType type = NpyType.parse(code, file);
      if (type.kind() != 'V') {
        fields.put(name, new Field(type, offset));
      }
      offset += type.size();
    }
    return offset;
  }

  private static int dimension(Object item, Object file) {
    if (!(item instanceof PythonLiteral.Word word) || !word.text().matches("\\d{1,18}L?")) {
      throw damaged(file);
    }
    long size = Long.parseLong(word.text().replace("L", ""));
    if (size > Memory.MAX_ARRAY) {
      throw new BadInputException(
          file,
          "its header declares an axis of "
              + Text.count(size)
              + " entries; the limit is 2 billion. Split the array, or save it again if it is"
              + " damaged.");
    }
    return (int) size;
  }

  /** Returns the size of the data; as a double, because a false header may overflow a long. */
  double dataBytes() {
    return Arrays.stream(shape)
        .asDoubleStream()
        .reduce(elementSize, (a, b) -> a == 0 || b == 0 ? 0 : a * b);
  }

  static byte[] exactly(InputStream in, int length) throws IOException {
    byte[] bytes = new byte[length];
    if (in.readNBytes(bytes, 0, length) < length) {
      throw new EOFException();
    }
    return bytes;
  }

  private static BadInputException damaged(Object file) {
    return new BadInputException(
        file, "its NumPy header is damaged. Save it again with numpy.save.");
  }
}
