package org.spikewire.io.numpy;

import java.io.BufferedOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import org.spikewire.io.output.Content;
import org.spikewire.linalg.MatrixView;

/** Arrays as {@code .npy} content: little-endian, in C order. */
public final class NpyContent {
  private NpyContent() {}

  /** Returns a float64 matrix. */
  public static Content matrix(double[][] rows) {
    return array(
        "<f8",
        8 * rows[0].length,
        (row, bytes) -> bytes.asDoubleBuffer().put(rows[row]),
        rows.length,
        rows[0].length);
  }

  /** Returns a float32 matrix whose rows are asked for one by one, in order. */
  public static Content floatMatrix(int rows, int columns, IntFunction<double[]> row) {
    return array(
        "<f4",
        4 * columns,
        (index, bytes) -> {
          for (double value : row.apply(index)) {
            bytes.putFloat((float) value);
          }
        },
        rows,
        columns);
  }

  /** Returns a float32 matrix. */
  public static Content floatMatrix(MatrixView matrix) {
    double[] row = new double[matrix.columns()];
    return floatMatrix(matrix.rows(), matrix.columns(), index -> matrix.row(index, row));
  }

  /** Returns a float64 vector. */
  public static Content vector(double... values) {
    return array("<f8", 8, (i, bytes) -> bytes.putDouble(values[i]), values.length);
  }

  /** Returns an int32 vector. */
  public static Content integers(int[] values) {
    return out -> {
      ByteBuffer bytes = ByteBuffer.allocate(4 * values.length).order(ByteOrder.LITTLE_ENDIAN);
      bytes.asIntBuffer().put(values);
      out.write(header("<i4", new int[] {values.length}));
      out.write(bytes.array());
    };
  }

  /** Returns a vector of names: int64 if every name is a plain integer, otherwise Unicode. */
  public static Content names(List<String> names, int length, IntUnaryOperator pick) {
    if (names.stream().allMatch(name -> name.matches("0|-?[1-9]\\d{0,17}"))) {
      long[] numbers = names.stream().mapToLong(Long::parseLong).toArray();
      return array("<i8", 8, (i, bytes) -> bytes.putLong(numbers[pick.applyAsInt(i)]), length);
    }
    return texts(names, length, pick);
  }

  /** Returns a vector of one text, which stays a text even if it is all digits. */
  public static Content text(String text) {
    return texts(List.of(text), 1, i -> i);
  }

  /** Returns a vector of Unicode texts. */
  public static Content texts(List<String> names, int length, IntUnaryOperator pick) {
    int[][] points = names.stream().map(name -> name.codePoints().toArray()).toArray(int[][]::new);
    int width = Math.max(1, Arrays.stream(points).mapToInt(name -> name.length).max().orElse(1));
    return array(
        "<U" + width,
        4 * width,
        (i, bytes) -> bytes.asIntBuffer().put(Arrays.copyOf(points[pick.applyAsInt(i)], width)),
        length);
  }

  /** Returns a vector of each of the names once. */
  public static Content names(String... names) {
    return names(List.of(names), names.length, i -> i);
  }

  private interface RowEncoder {
    void encode(int row, ByteBuffer bytes);
  }

  private static Content array(String type, int rowBytes, RowEncoder encoder, int... shape) {
    return out -> {
      BufferedOutputStream buffered = new BufferedOutputStream(out, 1 << 16);
      buffered.write(header(type, shape));
      ByteBuffer bytes = ByteBuffer.allocate(rowBytes).order(ByteOrder.LITTLE_ENDIAN);
      for (int row = 0; row < shape[0]; row++) {
        encoder.encode(row, bytes.clear());
        buffered.write(bytes.array());
      }
      buffered.flush();
    };
  }

  private static byte[] header(String type, int[] shape) {
    String axes = shape.length == 1 ? shape[0] + "," : shape[0] + ", " + shape[1];
    String text = "{'descr': '" + type + "', 'fortran_order': False, 'shape': (" + axes + "), }";
    // The format pads the header with spaces and a newline to a multiple of 64 bytes.
    text += " ".repeat(63 - (10 + text.length()) % 64) + "\n";
    return (NpyHeader.MAGIC + "\1\0" + (char) text.length() + "\0" + text)
        .getBytes(StandardCharsets.ISO_8859_1);
  }
}
