package org.spikewire.io.columns;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.spikewire.BadInputException;
import org.spikewire.Progress;
import org.spikewire.io.table.NumberStyle;
import org.spikewire.io.table.TableColumn;
import org.spikewire.io.tree.TreeNode;
import org.spikewire.linalg.MatrixView;
import org.spikewire.support.Numbers;
import org.spikewire.support.Text;

/**
 * Reads a TimeSeries of an NWB file, or several that share their times, as the body parts of a pose
 * do. Its values are {@code data · conversion + offset}, at {@code timestamps}, or from {@code
 * starting_time} at that dataset's {@code rate}.
 */
final class NwbSeries {
  private NwbSeries() {}

  /** Reads the series at a place, or below it the only one, the named ones, or a pose. */
  static ColumnTable read(TreeNode root, String place, Sought sought, Progress progress) {
    List<TreeNode> found =
        root.require(place, "Check the path.").walk().stream().filter(NwbSeries::isSeries).toList();
    List<TreeNode> asked = found.stream().filter(n -> sought.asksForPartOf(n.name())).toList();
    List<TreeNode> behaviour =
        found.stream().filter(node -> node.path().startsWith("/processing/behavior/")).toList();
    List<TreeNode> likely = !asked.isEmpty() ? asked : behaviour.isEmpty() ? found : behaviour;
    if (likely.isEmpty()) {
      throw new BadInputException(
          root.file(),
          "it holds no series with data and times. Name one as if the file were a folder.");
    }
    if (likely.stream().allMatch(NwbSeries::isPose)) {
      return poses(root, likely, progress);
    }
    if (likely.size() > 1
        && (asked.isEmpty()
            || asked.stream().map(TreeNode::name).distinct().count() < asked.size())) {
      throw several(likely, "");
    }
    likely.stream()
        .filter(series -> !series.path().equals("/" + place))
        .forEach(
            series -> progress.note(root.file() + ": its series " + series.path() + " is read."));
    return new ColumnTable(
        likely.size() == 1 ? likely.get(0).source() : root.file(),
        joined(likely, !asked.isEmpty()));
  }

  private static BadInputException several(List<TreeNode> series, String remark) {
    return new BadInputException(
        series.get(0).file(),
        "it holds the series "
            + Text.some(series.stream().map(TreeNode::name).toList())
            + remark
            + ". Name one, as in "
            + series.get(0).file()
            + series.get(0).path()
            + ".");
  }

  static boolean isSeries(TreeNode node) {
    return node.array("data").isPresent()
        && (node.array("timestamps").isPresent() || node.array("starting_time").isPresent());
  }

  private static boolean isPose(TreeNode series) {
    return series.attribute("neurodata_type").orElse("").equals("PoseEstimationSeries");
  }

  /** ndx-pose has a group of series for each individual. */
  private static ColumnTable poses(TreeNode root, List<TreeNode> parts, Progress progress) {
    Map<String, List<TableColumn>> tracks = new LinkedHashMap<>();
    parts.stream()
        .collect(
            Collectors.groupingBy(
                part -> part.path().substring(0, part.path().lastIndexOf('/')),
                LinkedHashMap::new,
                Collectors.toList()))
        .forEach(
            (group, own) -> {
              progress.note(root.file() + ": its pose " + group + " is read.");
              String name = group.substring(group.lastIndexOf('/') + 1);
              tracks.put(tracks.containsKey(name) ? group : name, joined(own, true));
            });
    return Tracks.stacked(root.file(), tracks);
  }

  private static List<TableColumn> joined(List<TreeNode> all, boolean prefixed) {
    double[] times = times(all.get(0));
    List<TableColumn> columns =
        new ArrayList<>(List.of(TableColumn.of(all.get(0).source(), "time_s", times)));
    for (TreeNode series : all) {
      if (!series.equals(all.get(0)) && !Arrays.equals(times, times(series))) {
        throw several(all, ", whose times differ");
      }
      columns.addAll(values(series, prefixed));
      series
          .array("confidence")
          .map(node -> Variables.column(node.read()).named(series.name() + "_confidence"))
          .ifPresent(columns::add);
      if (columns.stream().anyMatch(column -> column.length() != times.length)) {
        throw new BadInputException(
            series.source(), "it does not have a time for each row of data. Write the file again.");
      }
    }
    return columns;
  }

  private static List<TableColumn> values(TreeNode series, boolean prefixed) {
    TreeNode data = series.array("data").orElseThrow();
    if (data.shape().length > 2 || data.size() == 0) {
      throw new BadInputException(
          data.source(), "it needs a row of numbers for each time. Name another series.");
    }
    MatrixView stored = Variables.matrix(data);
    double conversion = number(data, "conversion", 1);
    double offset = number(data, "offset", 0);
    int width = stored.columns();
    boolean spatial =
        (isPose(series) || series.attribute("neurodata_type").orElse("").equals("SpatialSeries"))
            && width <= 3;
    List<String> names =
        width > 1 && !spatial
            ? IntStream.range(0, width).mapToObj(k -> series.name() + "_" + k).toList()
            : width == 1 || prefixed
                ? AxisColumns.names(series.name(), width)
                : AxisColumns.names(width);
    return IntStream.range(0, width)
        .mapToObj(
            k ->
                TableColumn.of(
                        data.source(),
                        names.get(k),
                        Numbers.tabulate(
                            stored.rows(), row -> stored.get(row, k) * conversion + offset))
                    .withUnit(data.attribute("unit").orElse("")))
        .toList();
  }

  /** Returns a series' times in seconds. */
  static double[] times(TreeNode series) {
    if (series.array("timestamps").isPresent()) {
      return series.require("timestamps", "").read().numbers();
    }
    TreeNode start = series.require("starting_time", "");
    double rate = number(start, "rate", Double.NaN);
    if (!(rate > 0)) {
      throw new BadInputException(start.source(), "it needs a rate above 0. Write the file again.");
    }
    double first = Numbers.mean(start.read().numbers());
    int[] shape = series.require("data", "").shape();
    return Numbers.tabulate(shape.length == 0 ? 1 : shape[0], k -> first + k / rate);
  }

  private static double number(TreeNode node, String attribute, double otherwise) {
    return node.attribute(attribute)
        .map(NumberStyle.POINT::parse)
        .filter(Double::isFinite)
        .orElse(otherwise);
  }
}
