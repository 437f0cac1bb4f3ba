package org.spikewire.io.numpy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.spikewire.BadInputException;
import org.spikewire.io.input.InputFiles;
import org.spikewire.io.raw.Column;
import org.spikewire.linalg.MatrixView;
import org.spikewire.support.Memory;
import org.spikewire.support.Numbers;
import org.spikewire.support.Text;

/**
 * A NumPy array of any common type, in either order and either endianness. A file is mapped, not
 * loaded, so it may be larger than memory. Safe to read from several threads.
 */
public final class NpyArray implements Column {
  private static final int MAPPED_BITS = 30;
  private static final int STREAMED_BITS = 22;

  private final String source;
  private final NpyHeader header;
  private final NpyHeader.@Nullable Field field;
  private final ByteBuffer[] chunks;

  /** A chunk holds 2 to this power elements. */
  private final int shift;

  private NpyArray(String source, NpyHeader header, String field, ByteBuffer[] chunks, int shift) {
    this.source = source;
    this.header = header;
    this.field = header.fields().get(field);
    this.chunks = chunks;
    this.shift = shift;
  }

  private interface Chunks {
    ByteBuffer at(long offset, int length) throws IOException;
  }

  /** Returns whether a file starts as an {@code .npy} file does. */
  public static boolean isNpy(Path file) {
    return InputFiles.hasMagic(InputFiles.head(file, 6), 0, NpyHeader.MAGIC);
  }

  /** Maps an {@code .npy} file. */
  public static NpyArray open(Path file) {
    return InputFiles.reading(
        file,
        () -> {
          try (FileChannel channel = FileChannel.open(file)) {
            NpyHeader header = NpyHeader.read(Channels.newInputStream(channel), file);
            requireData(file, header, channel.size());
            return assemble(
                file.toString(),
                header,
                MAPPED_BITS,
                (offset, length) ->
                    channel.map(FileChannel.MapMode.READ_ONLY, header.length() + offset, length));
          }
        });
  }

  /** Loads an array from a stream that claims to hold {@code size} bytes. */
  public static NpyArray read(InputStream in, long size, String source) throws IOException {
    NpyHeader header = NpyHeader.read(in, source);
    requireData(source, header, size);
    Memory.require(header.dataBytes(), source + ": unpacking it", "Save it with numpy.save");
    return assemble(
        source,
        header,
        STREAMED_BITS,
        (offset, length) -> ByteBuffer.wrap(NpyHeader.exactly(in, length)));
  }

  private static void requireData(Object file, NpyHeader header, long size) {
    if (header.dataBytes() > size - header.length()) {
      throw new BadInputException(
          file,
          "the file is cut short: its shape "
              + shapeText(header.shape())
              + " needs "
              + Text.number(header.dataBytes())
              + " bytes of data, and it holds "
              + Text.count(size - header.length())
              + ". Copy or save it again.");
    }
  }

  private static NpyArray assemble(String source, NpyHeader header, int chunkBits, Chunks chunks)
      throws IOException {
    int shift = Math.max(0, chunkBits - (32 - Integer.numberOfLeadingZeros(header.elementSize())));
    long chunkBytes = (long) header.elementSize() << shift;
    long total = (long) header.dataBytes();
    List<ByteBuffer> parts = new ArrayList<>();
    for (long offset = 0; offset < total; offset += chunkBytes) {
      parts.add(
          chunks
              .at(offset, (int) Math.min(chunkBytes, total - offset))
              .order(ByteOrder.LITTLE_ENDIAN));
    }
    return new NpyArray(source, header, "", parts.toArray(ByteBuffer[]::new), shift);
  }

  /** Returns the file, and the member if the file is an archive. */
  @Override
  public String source() {
    return source;
  }

  /** Returns the length of each axis. */
  public int[] shape() {
    return header.shape().clone();
  }

  /** Returns the shape as NumPy prints it. */
  public String shapeText() {
    return shapeText(header.shape());
  }

  private static String shapeText(int[] shape) {
    return Arrays.stream(shape)
        .mapToObj(Integer::toString)
        .collect(Collectors.joining(", ", "(", shape.length == 1 ? ",)" : ")"));
  }

  /** Returns the names of a structured array's fields; none for a plain array. */
  public List<String> fields() {
    return header.fields().keySet().stream().filter(name -> !name.isEmpty()).toList();
  }

  /** Returns one field of a structured array. */
  public NpyArray field(String name) {
    return new NpyArray(source + ", field " + name, header, name, chunks, shift);
  }

  /** Returns whether the elements are numbers rather than text or records. */
  @Override
  public boolean isNumeric() {
    return field != null && field.type().isNumber();
  }

  /** Returns whether the elements have an integer type. */
  @Override
  public boolean isIntegral() {
    return isNumeric() && plain().type().kind() != 'f';
  }

  /** Returns the length of a vector, which may be stored as one row or one column. */
  @Override
  public int length() {
    int[] shape = header.shape();
    if (!isVector()) {
      throw new BadInputException(
          source, "its shape is " + shapeText() + ", but a vector is needed here.");
    }
    return Arrays.stream(shape).reduce(1, (a, b) -> a * b);
  }

  /** Returns the element at a position in storage order, of an array that is numeric. */
  @Override
  public double number(long index) {
    NpyHeader.Field part = plain();
    return part.type().number(chunks[(int) (index >> shift)], offset(index, part));
  }

  /** Returns all 64 bits of an element of an integer type. */
  public long integer(long index) {
    NpyHeader.Field part = plain();
    return part.type().bits(chunks[(int) (index >> shift)], offset(index, part));
  }

  /** Returns the element at a position in storage order as text. */
  @Override
  public String text(long index) {
    NpyHeader.Field part = plain();
    return part.type().text(chunks[(int) (index >> shift)], offset(index, part));
  }

  /** Returns a numeric vector. */
  @Override
  public double[] numbers() {
    requireNumeric();
    Memory.require(8.0 * length(), source + ": reading it", "Split the file");
    return Numbers.tabulate(length(), this::number);
  }

  /** Returns a vector over bytes of a NumPy type, such as {@code <f8}. */
  public static NpyArray of(String source, String type, ByteBuffer bytes) {
    NpyType parsed = NpyType.parse(type, source);
    NpyHeader header =
        new NpyHeader(
            new int[] {bytes.capacity() / parsed.size()},
            false,
            Map.of("", new NpyHeader.Field(parsed, 0)),
            parsed.size(),
            0);
    return new NpyArray(
        source, header, "", new ByteBuffer[] {bytes.order(ByteOrder.LITTLE_ENDIAN)}, 31);
  }

  /** Returns the bytes in one element of a NumPy type. */
  public static int sizeOf(String type, String source) {
    return NpyType.parse(type, source).size();
  }

  /** Returns whether at most one axis is longer than 1. */
  public boolean isVector() {
    return Arrays.stream(header.shape()).filter(size -> size != 1).count() <= 1;
  }

  /** Returns a numeric array of up to two axes as a matrix; a vector is one column. */
  public MatrixView matrix() {
    requireNumeric();
    int[] shape = header.shape();
    if (shape.length > 2) {
      throw new BadInputException(
          source, "its shape is " + shapeText() + ", but a matrix is needed here.");
    }
    int rows = shape.length > 0 ? shape[0] : 1;
    int columns = shape.length > 1 ? shape[1] : 1;
    long rowStride = header.fortranOrder() ? 1 : columns;
    long columnStride = header.fortranOrder() ? rows : 1;
    return new MatrixView(
        source, rows, columns, (row, column) -> number(row * rowStride + column * columnStride));
  }

  /** Returns the matrix at a place on the first axis of a numeric array of three axes. */
  public MatrixView slice(int place) {
    requireNumeric();
    int[] shape = header.shape();
    return new MatrixView(
        source,
        shape[1],
        shape[2],
        header.fortranOrder()
            ? (row, column) -> number(place + shape[0] * (row + (long) shape[1] * column))
            : (row, column) -> number(column + shape[2] * (row + (long) shape[1] * place)));
  }

  private void requireNumeric() {
    if (!isNumeric()) {
      throw new BadInputException(source, "it holds text or records, but numbers are needed here.");
    }
  }

  private NpyHeader.Field plain() {
    if (field == null) {
      throw new BadInputException(source, "it holds records, but a plain array is needed here.");
    }
    return field;
  }

  private int offset(long index, NpyHeader.Field part) {
    return (int) (index & ((1L << shift) - 1)) * header.elementSize() + part.offset();
  }
}
