package org.spikewire.io.columns;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.spikewire.BadInputException;
import org.spikewire.io.table.TableColumn;
import org.spikewire.io.table.Variable;
import org.spikewire.io.tree.TreeNode;

/**
 * Reads DeepLabCut's poses, which Lightning Pose and movement write too: a pandas frame with a row
 * for each video frame, whose columns are named on the levels scorer, individuals, bodyparts and
 * coords. They become nose_x, nose_y, nose_likelihood and so on.
 */
final class DeepLabCut {
  private DeepLabCut() {}

  /** Takes the rows of the header, which have their own names above the frames' numbers. */
  static ColumnTable table(Object source, List<List<String>> levels, List<TableColumn> columns) {
    List<String> coords = levels.get(levels.size() - 1);
    List<String> parts = levels.get(levels.size() - 2);
    int index =
        IntStream.range(0, Math.min(coords.size(), columns.size()))
            .filter(k -> coords.get(k).equalsIgnoreCase("coords"))
            .findFirst()
            .orElse(0);
    List<String> individuals =
        levels.stream()
            .filter(row -> row.size() > index && row.get(index).equalsIgnoreCase("individuals"))
            .findFirst()
            .orElse(List.of());
    if (columns.get(index).hasWords()) {
      throw new BadInputException(
          source,
          "its rows are labelled images, not the frames of a video. Give the file that DeepLabCut"
              + " wrote when it analysed the video.");
    }
    Map<String, List<TableColumn>> tracks = new LinkedHashMap<>();
    for (int k = 0; k < columns.size(); k++) {
      if (k != index && k < coords.size() && !coords.get(k).isEmpty()) {
        tracks
            .computeIfAbsent(
                name(individuals, k),
                individual -> new ArrayList<>(List.of(columns.get(index).named("frame"))))
            .add(columns.get(k).named(name(parts, k) + "_" + coords.get(k)));
      }
    }
    if (tracks.isEmpty()) {
      throw new BadInputException(source, "it has no body parts.");
    }
    return Tracks.stacked(source, tracks);
  }

  /** A workbook merges the cells of one name, which leaves all but the first empty. */
  private static String name(List<String> level, int column) {
    return level.stream()
        .limit(column + 1L)
        .filter(cell -> !cell.isEmpty())
        .reduce("", (earlier, later) -> later);
  }

  /** Reads the frame in an HDF5 file that pandas wrote; nothing for any other file. */
  static Optional<ColumnTable> read(TreeNode root) {
    for (TreeNode frame : root.children().values()) {
      String type = frame.attribute("pandas_type").orElse("");
      if (type.equals("frame") && frame.array("block0_items_level0").isPresent()) {
        return Optional.of(fixed(frame));
      }
      if (type.startsWith("frame")) {
        throw new BadInputException(
            root.file(),
            type.equals("frame")
                ? "it holds a pandas frame, but not DeepLabCut's. Save it with to_csv."
                : "the names of its columns are pickled, as pandas and DeepLabCut store a table,"
                    + " and no pickle is opened. Give the CSV file that DeepLabCut's"
                    + " analyze_videos_converth5_to_csv or pandas' to_csv makes of it.");
      }
    }
    return Optional.empty();
  }

  /** pandas' fixed format has blocks of columns, and for each level its names and their codes. */
  private static ColumnTable fixed(TreeNode frame) {
    String mend = "Save the poses as CSV.";
    Map<String, List<String>> levels = new LinkedHashMap<>();
    List<TableColumn> columns =
        new ArrayList<>(List.of(Variables.column(frame.require("axis1", mend).read())));
    for (int block = 0; frame.array("block" + block + "_values").isPresent(); block++) {
      String items = "block" + block + "_items_";
      columns.addAll(
          Variable.split(Variables.matrix(frame.require("block" + block + "_values", mend))));
      for (int k = 0; frame.array(items + "level" + k).isPresent(); k++) {
        TreeNode level = frame.require(items + "level" + k, mend);
        List<String> names = level.read().texts();
        Arrays.stream(frame.require(items + "label" + k, mend).read().numbers())
            .mapToObj(code -> names.get((int) code))
            .forEach(
                levels.computeIfAbsent(
                        level.attribute("name").orElse(""), name -> new ArrayList<>(List.of(name)))
                    ::add);
      }
    }
    if (!String.join(" ", levels.keySet()).endsWith("bodyparts coords")
        || columns.stream().map(TableColumn::length).distinct().count() > 1) {
      throw new BadInputException(
          frame.file(), "it holds a pandas frame, but not DeepLabCut's. Save it with to_csv.");
    }
    return table(frame.file(), List.copyOf(levels.values()), columns);
  }
}
