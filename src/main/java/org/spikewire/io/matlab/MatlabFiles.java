package org.spikewire.io.matlab;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.spikewire.BadInputException;
import org.spikewire.io.hdf5.Hdf5;
import org.spikewire.io.input.InputFiles;
import org.spikewire.io.tree.TreeNode;
import org.spikewire.support.Memory;
import org.spikewire.support.Numbers;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.Char;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Source;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Sparse;
import us.hebi.matlab.mat.types.Struct;

/** Opens MATLAB files: versions 5 to 7, and version 7.3, which is HDF5. */
public final class MatlabFiles {
  private static final int MOST_DEPTH = 32;
  private static final int MOST_VALUES = 2_000_000;
  private static final MatlabValue NOTHING = new MatlabValue.Unread();

  private final Path file;
  private int values;

  private MatlabFiles(Path file) {
    this.file = file;
  }

  static boolean isMatlab(Path file) {
    byte[] head = InputFiles.head(file, 128);
    return InputFiles.hasMagic(head, 0, "MATLAB 5.0 MAT")
        || InputFiles.hasMagic(head, 0, "MATLAB 7.3 MAT")
        || (InputFiles.hasMagic(head, 0, "MATLAB ") && Hdf5.isHdf5(file));
  }

  /** Runs work on the file's variables while it is open. */
  static <T> T read(Path file, Function<MatlabValue, T> work) {
    MatlabFiles reader = new MatlabFiles(file);
    if (Hdf5.isHdf5(file)) {
      return Hdf5.tree(file, root -> work.apply(reader.convert(root, 0)));
    }
    try (Source source = Sources.openStreamingFile(file.toFile());
        MatFile mat = new SparseTolerantReader(source).readMat()) {
      Map<String, MatlabValue> variables = new LinkedHashMap<>();
      mat.getEntries()
          .forEach(entry -> variables.put(entry.getName(), reader.convert(entry.getValue(), 0)));
      return work.apply(new MatlabValue.Fields(variables));
    } catch (BadInputException e) {
      throw e;
    } catch (IOException | RuntimeException | AssertionError | StackOverflowError e) {
      // The library signals a damaged file with whichever failure the wrong bytes lead to.
      throw new BadInputException(
          file, "this MATLAB file is cut short or damaged. Copy it again, or save it with -v7.3.");
    } catch (OutOfMemoryError e) {
      throw new BadInputException(
          file,
          "this MATLAB file declares more data than fits in memory. Save the spikes alone, with"
              + " -v7.3.");
    }
  }

  private void count(int depth, long more) {
    if (depth > MOST_DEPTH || values + more > MOST_VALUES) {
      throw new BadInputException(
          file,
          "it nests over "
              + MOST_DEPTH
              + " levels deep, or holds over 2 million cells and fields. Save the spikes alone.");
    }
    values += (int) more;
  }

  private MatlabValue convert(Array array, int depth) {
    if (array instanceof Cell cell) {
      count(depth, cell.getNumElements());
      return new MatlabValue.Cells(
          cell.getNumRows(),
          IntStream.range(0, cell.getNumElements())
              .mapToObj(i -> convert(cell.<Array>get(i), depth + 1))
              .toList());
    }
    if (array instanceof Struct struct) {
      count(depth, (long) struct.getNumElements() * Math.max(1, struct.getFieldNames().size()));
      List<MatlabValue> elements =
          IntStream.range(0, struct.getNumElements())
              .<MatlabValue>mapToObj(
                  i -> {
                    Map<String, MatlabValue> fields = new LinkedHashMap<>();
                    struct
                        .getFieldNames()
                        .forEach(
                            name ->
                                fields.put(name, convert(struct.<Array>get(name, i), depth + 1)));
                    return new MatlabValue.Fields(fields);
                  })
              .toList();
      return elements.size() == 1
          ? elements.get(0)
          : new MatlabValue.Cells(struct.getNumRows(), elements);
    }
    if (array instanceof Char text && text.getNumRows() <= 1) {
      return new MatlabValue.Chars(() -> text.asCharSequence().toString());
    }
    if (array instanceof Char text && text.getNumDimensions() == 2) {
      count(depth, text.getNumRows());
      return lines(text.getNumRows(), () -> text.asCharSequence().toString());
    }
    if (array instanceof Matrix matrix && !matrix.isComplex() && matrix.getNumDimensions() == 2) {
      return new MatlabValue.Numeric(
          matrix.getNumRows(),
          matrix.getNumCols(),
          () -> {
            requireRoom(matrix.getNumRows(), matrix.getNumCols());
            return entries(matrix);
          });
    }
    return NOTHING;
  }

  /** A matrix of characters has a text in each row, padded with blanks. */
  private static MatlabValue lines(int rows, Supplier<String> columnMajor) {
    String all = columnMajor.get();
    return new MatlabValue.Cells(
        rows,
        IntStream.range(0, rows)
            .mapToObj(
                row ->
                    IntStream.iterate(row, at -> at < all.length(), at -> at + rows)
                        .mapToObj(at -> String.valueOf(all.charAt(at)))
                        .collect(Collectors.joining())
                        .stripTrailing())
            .<MatlabValue>map(line -> new MatlabValue.Chars(() -> line))
            .toList());
  }

  private void requireRoom(int rows, int columns) {
    Memory.require(
        16.0 * rows * columns, file + ": reading an array", "Save spike times instead of a raster");
  }

  private static double[] entries(Matrix matrix) {
    if (!(matrix instanceof Sparse sparse)) {
      return Numbers.tabulate(matrix.getNumElements(), matrix::getDouble);
    }
    double[] all = new double[matrix.getNumElements()];
    sparse.forEach(
        (row, column, real, imaginary) -> all[column * matrix.getNumRows() + row] = real);
    return all;
  }

  private MatlabValue convert(TreeNode node, int depth) {
    count(depth, 1);
    if (!node.isArray()) {
      return node.attribute("MATLAB_sparse")
          .map(rows -> sparse(node, Integer.parseInt(rows)))
          .orElseGet(() -> struct(node, depth));
    }
    if (node.attribute("MATLAB_empty").isPresent()) {
      return MatlabValue.Numeric.EMPTY;
    }
    // HDF5 is row-major, so MATLAB stores its dimensions the other way round.
    int[] shape = node.shape();
    if (shape.length != 2) {
      return NOTHING;
    }
    if (node.holdsReferences()) {
      count(depth, (long) node.size());
      return new MatlabValue.Cells(
          shape[1], node.references().stream().map(item -> convert(item, depth + 1)).toList());
    }
    String kind = node.attribute("MATLAB_class").orElse("");
    if (kind.equals("char")) {
      Supplier<String> text =
          () ->
              Arrays.stream(node.read().numbers())
                  .mapToObj(code -> String.valueOf((char) code))
                  .collect(Collectors.joining());
      count(depth, shape[1]);
      return shape[1] <= 1 ? new MatlabValue.Chars(text) : lines(shape[1], text);
    }
    return kind.matches("double|single|u?int\\d+|logical") && node.fields().isEmpty()
        ? new MatlabValue.Numeric(shape[1], shape[0], () -> node.read().numbers())
        : NOTHING;
  }

  /** A struct array is stored field by field, each as references that have no class. */
  private MatlabValue struct(TreeNode group, int depth) {
    Map<String, MatlabValue> fields = new LinkedHashMap<>();
    List<MatlabValue.Cells> columns = new ArrayList<>();
    group
        .children()
        .forEach(
            (name, child) -> {
              if (!name.startsWith("#")) {
                MatlabValue value = convert(child, depth + 1);
                fields.put(name, value);
                if (value instanceof MatlabValue.Cells cells
                    && child.attribute("MATLAB_class").isEmpty()) {
                  columns.add(cells);
                }
              }
            });
    if (depth == 0
        || columns.size() != fields.size()
        || columns.stream().map(cells -> cells.items().size()).distinct().count() != 1) {
      return new MatlabValue.Fields(fields);
    }
    List<String> names = List.copyOf(fields.keySet());
    List<MatlabValue> elements = new ArrayList<>();
    for (int k = 0; k < columns.get(0).items().size(); k++) {
      Map<String, MatlabValue> element = new LinkedHashMap<>();
      for (int field = 0; field < names.size(); field++) {
        element.put(names.get(field), columns.get(field).items().get(k));
      }
      elements.add(new MatlabValue.Fields(element));
    }
    return new MatlabValue.Cells(columns.get(0).rows(), elements);
  }

  /** {@code jc} has the end of each column in {@code ir}, the rows, and in {@code data}. */
  private MatlabValue sparse(TreeNode group, int rows) {
    Function<String, double[]> part =
        name -> group.array(name).map(array -> array.read().numbers()).orElse(new double[0]);
    int columns = (int) group.require("jc", "Save it again.").size() - 1;
    return new MatlabValue.Numeric(
        rows,
        columns,
        () -> {
          requireRoom(rows, columns);
          double[] ends = part.apply("jc");
          double[] places = part.apply("ir");
          double[] data = part.apply("data");
          double[] all = new double[rows * columns];
          for (int column = 0; column < columns; column++) {
            for (int k = (int) ends[column]; k < ends[column + 1]; k++) {
              all[column * rows + (int) places[k]] = data[k];
            }
          }
          return all;
        });
  }
}
