package org.spikewire.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.spikewire.BadInputException;
import org.spikewire.Internal;
import org.spikewire.Numbers;
import org.spikewire.Progress;
import org.spikewire.Text;

/** Reads a matrix of finite numbers from an {@code .npy} file, a one-array archive or a table. */
@Internal
public final class MatrixFiles {
  private MatrixFiles() {}

  /** Opens a matrix; an {@code .npy} file is mapped rather than loaded. */
  public static MatrixView read(Path file, Progress progress) {
    if (NpyArray.isNpy(file)) {
      return NpyArray.open(file).matrix().requireFinite();
    }
    if (Npz.isZip(file)) {
      try (Npz archive = Npz.open(file)) {
        if (archive.names().size() != 1) {
          throw new BadInputException(
              file,
              "it holds the arrays "
                  + Text.some(archive.names())
                  + ". Save the one you mean with numpy.save.");
        }
        return archive.get(archive.names().get(0)).matrix().requireFinite();
      }
    }
    try (TextTable table = TextTable.open(file, name -> false, progress)) {
      return read(table, progress);
    }
  }

  static MatrixView read(TextTable table, Progress progress) {
    int first = table.hasRowLabels() ? 1 : 0;
    List<double[]> rows = new ArrayList<>();
    while (table.next()) {
      rows.add(Numbers.tabulate(table.width() - first, column -> table.number(first + column)));
    }
    if (table.header().isEmpty()
        && rows.size() > 1
        && isNumbering(rows.get(0))
        && Arrays.stream(rows.get(1)).anyMatch(v -> v != Math.rint(v))) {
      rows.remove(0);
      progress.note(table.file() + ": its first row, 0, 1, 2 and so on, is taken as the header.");
    }
    return MatrixView.of(table.file().toString(), rows.toArray(double[][]::new)).requireFinite();
  }

  /** Whether a row is the header that pandas gives to unnamed columns. */
  private static boolean isNumbering(double[] row) {
    return row.length > 2 && IntStream.range(0, row.length).allMatch(i -> row[i] == i);
  }
}
