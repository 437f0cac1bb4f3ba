package org.spikewire.io.hdf5;

import io.jhdf.GlobalHeap;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.spikewire.BadInputException;
import org.spikewire.io.numpy.NpyArray;
import org.spikewire.io.raw.ArrayColumn;
import org.spikewire.io.raw.Column;
import org.spikewire.io.raw.FlagColumn;
import org.spikewire.support.Text;

/** The elements of an array or an attribute as they are stored, and what they mean. */
record Elements(Storage storage, ElementType type, ByteBuffer bytes, String source) {
  int count() {
    return bytes.capacity() / type.size();
  }

  private ByteBuffer element(int index) {
    return bytes.slice(index * type.size(), type.size()).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Returns one field of records. */
  Elements field(String name) {
    ElementType.Part field =
        type.parts().stream()
            .filter(part -> type.kind() == ElementType.Kind.RECORD && part.name().equals(name))
            .findFirst()
            .orElseThrow(
                () -> new BadInputException(source, "it has no field " + Text.brief(name) + "."));
    int size = field.type().size();
    Storage.require(field.number() + size <= type.size(), "a field lies outside its record");
    byte[] own = new byte[count() * size];
    for (int k = 0, count = count(); k < count; k++) {
      bytes.get(k * type.size() + (int) field.number(), own, k * size, size);
    }
    return new Elements(
        storage, field.type(), ByteBuffer.wrap(own), source + ", field " + Text.brief(name));
  }

  /** Returns plain numbers or text. */
  Column column() {
    return switch (type.kind()) {
      case NUMBER -> numbers();
      case TEXT -> texts(IntStream.range(0, count()).mapToObj(this::element).toList());
      case VARIABLE_TEXT -> texts(sequences(1));
      case ENUMERATION -> names();
      default -> throw new BadInputException(source, "it holds neither plain numbers nor text.");
    };
  }

  /** Single precision is kept, so that a value's text has no more digits than were stored. */
  private Column numbers() {
    if (!type.code().endsWith("f4")) {
      return NpyArray.of(source, type.code(), bytes.slice());
    }
    float[] values = new float[count()];
    bytes
        .slice()
        .order(type.code().startsWith("<") ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN)
        .asFloatBuffer()
        .get(values);
    return new ArrayColumn(source, values);
  }

  /** Fortran pads its text with spaces. */
  private Column texts(List<ByteBuffer> stored) {
    return new ArrayColumn(
        source,
        stored.stream()
            .map(Storage::text)
            .map(text -> type.kind() == ElementType.Kind.TEXT ? text.stripTrailing() : text)
            .toArray(String[]::new));
  }

  /** h5py stores booleans as an enumeration. */
  private Column names() {
    if (type.parts().stream().map(ElementType.Part::name).toList().equals(FlagColumn.NAMES)) {
      return new FlagColumn(numbers());
    }
    Map<Long, String> names = new HashMap<>();
    type.parts().forEach(part -> names.put(part.number(), part.name()));
    return new ArrayColumn(
        source,
        IntStream.range(0, count())
            .mapToObj(k -> names.getOrDefault(Storage.unsigned(element(k), type.size()), ""))
            .toArray(String[]::new));
  }

  /** Returns elements that each have a length of their own. */
  List<Column> rows() {
    if (type.kind() != ElementType.Kind.SEQUENCE) {
      throw new BadInputException(source, "it needs rows of variable length.");
    }
    ElementType part = type.parts().get(0).type();
    return sequences(part.size()).stream()
        .map(row -> new Elements(storage, part, row, source).column())
        .toList();
  }

  /** Returns the addresses of the objects that references point to. */
  long[] addresses() {
    return IntStream.range(0, count()).mapToLong(k -> storage.address(element(k))).toArray();
  }

  /** Each is stored as its length, the address of a heap and its number there. */
  private List<ByteBuffer> sequences(int partSize) {
    Map<Long, GlobalHeap> heaps = new HashMap<>();
    return IntStream.range(0, count())
        .mapToObj(this::element)
        .map(
            pointer -> {
              int length = Math.multiplyExact(Storage.small(pointer, 4), partSize);
              return length == 0
                  ? ByteBuffer.allocate(0)
                  : heaps
                      .computeIfAbsent(
                          storage.address(pointer), at -> new GlobalHeap(storage.backing(), at))
                      .getObjectData(pointer.getInt())
                      .slice(0, length);
            })
        .toList();
  }
}
