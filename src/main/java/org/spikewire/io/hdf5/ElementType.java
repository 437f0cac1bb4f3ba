package org.spikewire.io.hdf5;

import static org.spikewire.io.hdf5.Storage.small;
import static org.spikewire.io.hdf5.Storage.take;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * The type of an array's elements.
 *
 * @param code a number's type as NumPy spells it, such as {@code <f8}; empty for other kinds
 * @param parts a record's fields, an enumeration's names with their values, or the one type that a
 *     sequence is made of
 */
record ElementType(Kind kind, int size, String code, List<Part> parts) {
  enum Kind {
    NUMBER,
    TEXT,
    VARIABLE_TEXT,
    SEQUENCE,
    ENUMERATION,
    RECORD,
    REFERENCE,
    OTHER
  }

  /** {@code number} is a field's offset, or a name's value as it is stored. */
  record Part(String name, long number, ElementType type) {}

  /** Reads a description of any version, and leaves the buffer at its end. */
  static ElementType parse(ByteBuffer bytes) {
    int first = small(bytes, 1);
    int version = first >> 4;
    int bits = small(bytes, 3);
    int size = small(bytes, 4);
    Storage.require(size > 0, "a type has no size");
    return switch (first & 15) {
      case 0 -> number((bits & 8) == 0 ? 'u' : 'i', size, bits, take(bytes, 4));
      case 1 -> number('f', size, bits, take(bytes, 12));
      case 2 -> other(size, bytes, 2);
      case 3 -> new ElementType(Kind.TEXT, size, "", List.of());
      case 4 -> number('u', size, bits, take(bytes, 4));
      case 5 -> other(size, bytes, bits & 0xff);
      case 6 -> record(size, version, bits & 0xffff, bytes);
      case 7 ->
          new ElementType((bits & 15) == 0 ? Kind.REFERENCE : Kind.OTHER, size, "", List.of());
      case 8 -> enumeration(version, bits & 0xffff, bytes);
      case 9 ->
          new ElementType(
              (bits & 15) == 1 ? Kind.VARIABLE_TEXT : Kind.SEQUENCE,
              size,
              "",
              List.of(new Part("", 0, parse(bytes))));
      case 10, 11 -> {
        // A small array and a complex number both end with the type of their parts.
        int rank = (first & 15) == 10 ? small(bytes, 1) : 0;
        take(bytes, version < 3 ? 3 + 8 * rank : 4 * rank);
        parse(bytes);
        yield other(size, bytes, 0);
      }
      default -> throw new Hdf5.Unsupported("a type of class " + (first & 15));
    };
  }

  private static ElementType other(int size, ByteBuffer bytes, int skipped) {
    take(bytes, skipped);
    return new ElementType(Kind.OTHER, size, "", List.of());
  }

  /** Only numbers that fill their bytes, and floats in IEEE's layouts, are read. */
  private static ElementType number(char kind, int size, int bits, ByteBuffer layout) {
    boolean usual =
        Integer.bitCount(size) == 1
            && size <= Long.BYTES
            && small(layout, 2) == 0
            && small(layout, 2) == Byte.SIZE * size
            && (kind != 'f' || layout.get(5) == 2 + 3 * Storage.log2(size));
    return usual
        ? new ElementType(Kind.NUMBER, size, ((bits & 1) == 0 ? "<" : ">") + kind + size, List.of())
        : other(size, layout, 0);
  }

  private static ElementType record(int size, int version, int count, ByteBuffer bytes) {
    List<Part> fields = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      String name = name(version, bytes);
      int offset = small(bytes, version < 3 ? 4 : Storage.bytesFor(size));
      boolean array = version == 1 && take(bytes, 28).get() > 0;
      ElementType type = parse(bytes);
      fields.add(new Part(name, offset, array ? other(type.size, bytes, 0) : type));
    }
    return new ElementType(Kind.RECORD, size, "", fields);
  }

  private static ElementType enumeration(int version, int count, ByteBuffer bytes) {
    ElementType base = parse(bytes);
    List<String> names = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      names.add(name(version, bytes));
    }
    return new ElementType(
        Kind.ENUMERATION,
        base.size,
        base.code,
        names.stream()
            .map(name -> new Part(name, Storage.unsigned(bytes, base.size), base))
            .toList());
  }

  private static String name(int version, ByteBuffer bytes) {
    int start = bytes.position();
    String name = Storage.text(bytes);
    if (version < 3) {
      bytes.position(start + Storage.padded(bytes.position() - start));
    }
    return name;
  }
}
