package org.spikewire.io.data;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.spikewire.BadInputException;
import org.spikewire.Progress;
import org.spikewire.io.input.ColumnName;
import org.spikewire.io.numpy.NpyArray;
import org.spikewire.io.numpy.Npz;
import org.spikewire.io.table.TableColumn;
import org.spikewire.linalg.MatrixView;
import org.spikewire.spikes.UnitNames;
import org.spikewire.support.Memory;
import org.spikewire.support.Numbers;

/** Reads a series, or a stack of sequences with their labels, from NumPy's files. */
final class SequenceArrays {
  private static final ColumnName DATA =
      new ColumnName("(x|data|inputs?|series|sequences)(train|test)?|(train|test)x|arr0");
  private static final ColumnName LABELS =
      new ColumnName("(y|labels?|class(es)?|targets?)(train|test)?|(train|test)y|arr1");

  /** No more rows than this are too few to be frames, if each has this many times more columns. */
  private static final int FEW_ROWS = 20;

  private SequenceArrays() {}

  /** Returns whether a file is one array, or a matrix or a stack of data, rather than columns. */
  static boolean isArray(Path file) {
    if (!Npz.isZip(file)) {
      return NpyArray.isNpy(file) && NpyArray.open(file).fields().isEmpty();
    }
    try (Npz archive = Npz.open(file)) {
      List<String> names = archive.names();
      return names.size() == 1
          ? archive.get(names.get(0)).fields().isEmpty()
          : names.stream().filter(DATA::matches).anyMatch(n -> archive.get(n).shape().length > 1);
    }
  }

  static Sequences read(Path file, Sequences.Trained trained, Progress progress) {
    if (NpyArray.isNpy(file)) {
      return unlabelled(NpyArray.open(file), file, trained, progress);
    }
    try (Npz archive = Npz.open(file)) {
      List<String> names = archive.names();
      int data = names.size() == 1 ? 0 : DATA.find(names, file);
      int labels = names.size() == 1 ? -1 : LABELS.find(names, file);
      NpyArray array = archive.get(names.get(data));
      return labels < 0
          ? unlabelled(array, file, trained, progress)
          : labelled(array, archive.get(names.get(labels)), progress);
    }
  }

  private static Sequences unlabelled(
      NpyArray array, Path file, Sequences.Trained trained, Progress progress) {
    if (array.shape().length > 2) {
      return stack(array, progress);
    }
    MatrixView matrix = array.matrix();
    if (matrix.rows() <= FEW_ROWS && matrix.columns() > FEW_ROWS * matrix.rows()) {
      progress.note(file + ": its shape is " + array.shapeText() + ", so each row is a channel.");
      matrix = matrix.transpose();
    }
    double[][] columns = withoutInfinity(matrix.transpose());
    return new SequenceTables(
            file,
            IntStream.range(0, columns.length)
                .mapToObj(c -> TableColumn.of(file, c, columns[c]))
                .toList(),
            trained,
            progress)
        .series();
  }

  private static Sequences labelled(NpyArray array, NpyArray labels, Progress progress) {
    Sequences sequences =
        array.shape().length > 2
            ? stack(array, progress)
            : Sequences.numbered(
                Arrays.stream(withoutInfinity(array.matrix())).map(Sequences::oneChannel).toList());
    List<String> cells = labels.texts().stream().map(UnitNames::normalise).toList();
    if (cells.size() != sequences.frames().size() || sequences.frames().get(0).length < 2) {
      throw new BadInputException(
          labels.source(),
          "it needs one label for each sequence, and the data have the shape "
              + array.shapeText()
              + ". Save a series and its targets in a file each.");
    }
    return sequences.withLabels(cells, SequenceColumns.areQuantities(cells, ""));
  }

  /** The first axis counts sequences. Libraries differ on the others, so the longer one is time. */
  private static Sequences stack(NpyArray array, Progress progress) {
    int[] shape = array.shape();
    if (shape.length > 3 || Arrays.stream(shape).anyMatch(length -> length == 0)) {
      throw new BadInputException(
          array.source(),
          "its shape is " + array.shapeText() + ", but sequences × frames × channels are needed.");
    }
    boolean timeLast = shape[2] > shape[1];
    progress.note(
        array.source()
            + ": its shape "
            + array.shapeText()
            + " is read as sequences × "
            + (timeLast ? "channels × frames" : "frames × channels")
            + ", since there are usually more frames than channels. If not, save it as a table.");
    Memory.require(
        shape[0] * (8.0 * shape[1] * shape[2] + 20.0 * Math.max(shape[1], shape[2])),
        array.source() + ": loading it",
        "Use a part of it");
    return Sequences.numbered(
        IntStream.range(0, shape[0])
            .mapToObj(array::slice)
            .map(slice -> withoutInfinity(timeLast ? slice.transpose() : slice))
            .toList());
  }

  private static double[][] withoutInfinity(MatrixView matrix) {
    double[][] rows = matrix.toArray();
    if (Arrays.stream(Numbers.flat(rows)).anyMatch(Double::isInfinite)) {
      throw new BadInputException(
          matrix.source(), "it holds an infinite value. Correct it, or mark it as missing by NaN.");
    }
    return rows;
  }
}
