package org.spikewire.io.hdf5;

import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.spikewire.BadInputException;
import org.spikewire.io.input.InputFiles;
import org.spikewire.spikes.UnitNames;
import org.spikewire.support.Memory;
import org.spikewire.support.Numbers;
import org.spikewire.support.Text;

/** Reads HDF5 files, and reports a damaged one as bad input. */
public final class Hdf5 {
  private static final String MAGIC = "\u0089HDF\r\n";

  private Hdf5() {}

  /** The signature stands at 0, or after a user block of 512 bytes times a power of two. */
  public static boolean isHdf5(Path file) {
    byte[] head = InputFiles.head(file, 4104);
    return IntStream.of(0, 512, 1024, 2048, 4096)
        .anyMatch(at -> InputFiles.hasMagic(head, at, MAGIC));
  }

  /** Runs work on a file while it is open. */
  public static <T> T read(Path file, Function<HdfFile, T> work) {
    try (HdfFile hdf = new HdfFile(file)) {
      return work.apply(hdf);
    } catch (BadInputException e) {
      throw e;
    } catch (RuntimeException e) {
      // jHDF signals a damaged file with whichever exception the wrong bytes lead to.
      throw new BadInputException(
          file,
          "this HDF5 file is cut short, damaged or compressed in an unknown way ("
              + Text.brief(String.valueOf(e.getMessage()))
              + "). Copy or save it again.");
    }
  }

  /** Returns a numeric dataset in storage order. */
  public static double[] numbers(Dataset dataset, Path file) {
    Object data = flat(dataset, file);
    if (data instanceof double[] doubles) {
      return doubles;
    }
    if (data instanceof BigInteger[] large) {
      return Arrays.stream(large).mapToDouble(BigInteger::doubleValue).toArray();
    }
    if (!data.getClass().isArray() || data instanceof Object[] || data instanceof boolean[]) {
      throw new BadInputException(file, dataset.getPath() + " does not hold numbers.");
    }
    return Numbers.tabulate(
        java.lang.reflect.Array.getLength(data), i -> java.lang.reflect.Array.getDouble(data, i));
  }

  /** Returns a dataset of text or integers as text, in storage order. */
  public static List<String> texts(Dataset dataset, Path file) {
    Object data = flat(dataset, file);
    return IntStream.range(0, java.lang.reflect.Array.getLength(data))
        .mapToObj(i -> UnitNames.normalise(String.valueOf(java.lang.reflect.Array.get(data, i))))
        .toList();
  }

  private static Object flat(Dataset dataset, Path file) {
    Memory.require(
        32.0 * dataset.getSize(), file + ": reading " + dataset.getPath(), "Split the file");
    return dataset.isEmpty() || dataset.getSize() == 0 ? new double[0] : dataset.getDataFlat();
  }
}
