package org.spikewire.io.matlab;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.object.datatype.Reference;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.spikewire.BadInputException;
import org.spikewire.io.hdf5.Hdf5;
import org.spikewire.io.input.InputFiles;
import org.spikewire.support.Memory;
import org.spikewire.support.Numbers;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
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
  private static final MatlabValue NOTHING = new MatlabValue.Fields(Map.of());

  private final Path file;
  private int values;

  private MatlabFiles(Path file) {
    this.file = file;
  }

  static boolean isMatlab(Path file) {
    byte[] head = InputFiles.head(file, 128);
    return InputFiles.hasMagic(head, 0, "MATLAB 5.0 MAT")
        || InputFiles.hasMagic(head, 0, "MATLAB 7.3 MAT");
  }

  /** Runs work on the file's variables while it is open. */
  static <T> T read(Path file, Function<MatlabValue, T> work) {
    MatlabFiles reader = new MatlabFiles(file);
    if (Hdf5.isHdf5(file)) {
      return Hdf5.read(file, hdf -> work.apply(reader.convert(hdf, hdf, 0)));
    }
    try (Source source = Sources.openStreamingFile(file.toFile());
        MatFile mat = Mat5.newReader(source).readMat()) {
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
      return elements.size() == 1 ? elements.get(0) : new MatlabValue.Cells(elements);
    }
    if (array instanceof Matrix matrix && !matrix.isComplex() && matrix.getNumDimensions() == 2) {
      return new MatlabValue.Numeric(
          matrix.getNumRows(),
          matrix.getNumCols(),
          () -> {
            Memory.require(
                16.0 * matrix.getNumRows() * matrix.getNumCols(),
                file + ": reading an array",
                "Save spike times instead of a raster");
            return entries(matrix);
          });
    }
    return NOTHING;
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

  private MatlabValue convert(HdfFile hdf, Node node, int depth) {
    count(depth, 1);
    if (node instanceof Group group) {
      Map<String, MatlabValue> fields = new LinkedHashMap<>();
      group
          .getChildren()
          .forEach(
              (name, child) -> {
                if (!name.startsWith("#") && group.getAttribute("MATLAB_sparse") == null) {
                  fields.put(name, convert(hdf, child, depth + 1));
                }
              });
      return new MatlabValue.Fields(fields);
    }
    Attribute kind = node.getAttribute("MATLAB_class");
    if (node.getAttribute("MATLAB_empty") != null) {
      return MatlabValue.Numeric.EMPTY;
    }
    if (!(node instanceof Dataset dataset) || dataset.getDimensions().length != 2) {
      return NOTHING;
    }
    if (dataset.getDataType() instanceof Reference) {
      count(depth, dataset.getSize());
      return new MatlabValue.Cells(
          Arrays.stream((long[]) dataset.getDataFlat())
              .mapToObj(address -> convert(hdf, hdf.getNodeByAddress(address), depth + 1))
              .toList());
    }
    // HDF5 is row-major, so MATLAB stores its dimensions the other way round.
    return kind != null
            && String.valueOf(kind.getData()).matches("double|single|u?int\\d+|logical")
            && !dataset.isCompound()
        ? new MatlabValue.Numeric(
            dataset.getDimensions()[1],
            dataset.getDimensions()[0],
            () -> Hdf5.numbers(dataset, file))
        : NOTHING;
  }
}
