package org.spikewire.io.hdf5;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.spikewire.BadInputException;
import org.spikewire.io.input.InputFiles;
import org.spikewire.io.raw.Column;
import org.spikewire.io.tree.TreeNode;
import org.spikewire.support.Text;

/** Reads HDF5 files, and reports a damaged one as bad input. */
public final class Hdf5 {
  private static final String MAGIC = "\u0089HDF\r\n";

  /** Thrown for a sound file that is stored in a way that is not read. */
  static final class Unsupported extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Unsupported(String way) {
      super(way);
    }

    BadInputException in(Object source) {
      return new BadInputException(
          source,
          "it is stored with "
              + getMessage()
              + ", which is not read. Copy its values into a plain array, as with h5py.");
    }
  }

  private Hdf5() {}

  /** The signature stands at 0, or after a user block of 512 bytes times a power of two. */
  public static boolean isHdf5(Path file) {
    byte[] head = InputFiles.head(file, (1 << 16) + MAGIC.length());
    return IntStream.iterate(0, at -> at < head.length, at -> Math.max(512, 2 * at))
        .anyMatch(at -> InputFiles.hasMagic(head, at, MAGIC));
  }

  /** A link is followed only to a regular file that is HDF5. */
  static boolean isLinkable(Path file) {
    return Files.isRegularFile(file)
        && Files.isReadable(file)
        && !InputFiles.holdsNothing(file)
        && isHdf5(file);
  }

  /** Runs work on a file's root group while it is open. */
  public static <T> T tree(Path file, Function<TreeNode, T> work) {
    try (OpenFiles files = new OpenFiles()) {
      return work.apply(new Hdf5Node(files, file, "/", files.root(file)));
    } catch (Unsupported e) {
      throw e.in(file);
    } catch (BadInputException e) {
      throw e;
    } catch (OutOfMemoryError e) {
      throw new BadInputException(
          file,
          "this HDF5 file declares more data than fits in memory. If it is not damaged, give Java"
              + " more with JAVA_OPTS=-Xmx<size>.");
    } catch (RuntimeException | StackOverflowError e) {
      // A damaged file shows as whichever exception the wrong bytes lead to.
      throw new BadInputException(
          file,
          "this HDF5 file is cut short or damaged ("
              + Text.brief(String.valueOf(e.getMessage()))
              + "). Copy or save it again.");
    }
  }

  /** Returns the rows of an array of an open file, each of which has a length of its own. */
  public static List<Column> rows(TreeNode array) {
    return ((Hdf5Node) array).elements().rows();
  }
}
