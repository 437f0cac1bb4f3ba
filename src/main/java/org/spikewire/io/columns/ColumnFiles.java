package org.spikewire.io.columns;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.spikewire.BadInputException;
import org.spikewire.Progress;
import org.spikewire.io.input.InputFiles;
import org.spikewire.io.input.Workbooks;
import org.spikewire.io.matlab.MatlabVariables;
import org.spikewire.io.numpy.NpyArray;
import org.spikewire.io.numpy.Npz;
import org.spikewire.io.nwb.NwbPlaces;
import org.spikewire.io.parquet.ParquetTable;
import org.spikewire.io.tree.TreeNode;

/**
 * Reads the columns of a file of any kind. A place in a file is named as if the file were a folder:
 * session.nwb/trials, run.mat/position or book.xlsx/Track.
 */
public final class ColumnFiles {
  private ColumnFiles() {}

  /** Returns whether a path is none of the binary files that are read here, nor a place in one. */
  public static boolean isText(Path path) {
    return InputFiles.container(path).equals(path)
        && !NwbPlaces.isNwb(path)
        && !MatlabVariables.isMatlab(path)
        && !ParquetTable.isParquet(path)
        && !Npz.isZip(path)
        && !NpyArray.isNpy(path);
  }

  /** Reads the table that a path leads to, or the one in its file that is like the one sought. */
  public static ColumnTable read(Path path, Sought sought, Progress progress) {
    Path file = InputFiles.container(path);
    List<String> steps = new ArrayList<>();
    if (!file.equals(path)) {
      file.relativize(path).forEach(step -> steps.add(step.toString()));
    }
    String place = String.join("/", steps);
    if (Files.isRegularFile(file) && MatlabVariables.isMatlab(file)) {
      return MatlabVariables.read(
          file, variables -> Variables.table(file, variables, place, sought, progress));
    }
    if (NwbPlaces.isNwb(path)) {
      return NwbPlaces.open(path, (root, inner) -> tree(root, inner, sought, progress));
    }
    if (Npz.isZip(file)) {
      return NumpyColumns.archive(file, place, sought, progress);
    }
    if (!place.isEmpty() && !Workbooks.isWorkbook(file)) {
      throw new BadInputException(path, "there is no such file. Check the path.");
    }
    if (ParquetTable.isParquet(file)) {
      return ParquetColumns.read(file);
    }
    return NpyArray.isNpy(file)
        ? NumpyColumns.array(file, sought, progress)
        : WrittenColumns.read(file, place.isEmpty() ? sought.sheet() : place, sought, progress);
  }

  private static ColumnTable tree(TreeNode root, String place, Sought sought, Progress progress) {
    return SleapAnalysis.read(root)
        .or(() -> DeepLabCut.read(root))
        .orElseGet(
            () ->
                !isNwb(root, place)
                    ? Variables.table(root.file(), Variables.in(root), place, sought, progress)
                    : sought.kind().isSampled() && !NwbTables.isTable(root, place)
                        ? NwbSeries.read(root, place, sought, progress)
                        : NwbTables.read(root, place, sought, progress));
  }

  private static boolean isNwb(TreeNode root, String place) {
    return root.attribute("neurodata_type").isPresent()
        || root.attribute("nwb_version").isPresent()
        || root.find("intervals").filter(node -> !node.isArray()).isPresent()
        || root.find(place).orElse(root).walk().stream().anyMatch(NwbSeries::isSeries);
  }
}
