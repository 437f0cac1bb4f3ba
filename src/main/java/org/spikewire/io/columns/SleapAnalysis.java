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
import org.spikewire.io.tree.TreeNode;

/**
 * Reads SLEAP's analysis file into the table that its CSV export has: a row for each frame in which
 * a track is seen, with nose.x, nose.y, nose.score and so on.
 */
final class SleapAnalysis {
  private static final List<String> AXES = List.of("track", "xy", "node", "frame");

  private SleapAnalysis() {}

  /** An array with the length and the stride of each of {@link #AXES}, which it may lack. */
  private record Grid(double[] values, int[] lengths, int[] strides) {
    /** sleap-io names the axes; without names they are in MATLAB's order, or in the reverse. */
    static Grid of(TreeNode array, List<String> usual, boolean reversed) {
      List<String> axes =
          array
              .attribute("dims")
              .map(names -> List.of(names.replaceAll("[^\\w,]", "").split(",", -1)))
              .orElse(reversed ? List.of("frame", "node", "xy", "track") : AXES)
              .stream()
              .filter(usual::contains)
              .toList();
      int[] shape = array.shape();
      if (shape.length != usual.size() || !axes.containsAll(usual)) {
        throw new BadInputException(
            array.source(), "it needs the axes " + String.join(", ", usual) + ". Export it again.");
      }
      int[] lengths = {1, 1, 1, 1};
      int[] strides = new int[AXES.size()];
      for (int k = shape.length - 1, stride = 1; k >= 0; stride *= shape[k--]) {
        lengths[AXES.indexOf(axes.get(k))] = shape[k];
        strides[AXES.indexOf(axes.get(k))] = stride;
      }
      return new Grid(array.read().numbers(), lengths, strides);
    }

    double at(int track, int axis, int node, int frame) {
      return values[
          track * strides[0] + axis * strides[1] + node * strides[2] + frame * strides[3]];
    }

    double[] at(int track, int axis, int node, int[] frames) {
      return Arrays.stream(frames).mapToDouble(frame -> at(track, axis, node, frame)).toArray();
    }
  }

  /** Reads such a file; nothing for any other. */
  static Optional<ColumnTable> read(TreeNode root) {
    if (root.array("pred_points").isPresent() && root.array("instances").isPresent()) {
      throw new BadInputException(
          root.file(), "this is a SLEAP project. Export it as an analysis file, HDF5 or CSV.");
    }
    if (root.array("tracks").isEmpty() || root.array("node_names").isEmpty()) {
      return Optional.empty();
    }
    boolean reversed = root.attribute("transpose").orElse("").matches("(?i)false|0");
    Grid points = Grid.of(root.require("tracks", ""), AXES, reversed);
    Optional<Grid> scores =
        root.array("point_scores")
            .map(array -> Grid.of(array, List.of("track", "node", "frame"), reversed));
    List<String> nodes = root.require("node_names", "").read().texts();
    List<String> names = root.array("track_names").map(n -> n.read().texts()).orElse(List.of());
    int[] lengths = points.lengths;
    if (nodes.size() != lengths[2]
        || lengths[1] > 3
        || scores.stream()
            .anyMatch(
                s ->
                    !Arrays.equals(s.lengths, new int[] {lengths[0], 1, lengths[2], lengths[3]}))) {
      throw new BadInputException(
          root.file(), "its tracks, scores and node_names do not fit each other. Export it again.");
    }
    Map<String, List<TableColumn>> tracks = new LinkedHashMap<>();
    for (int track = 0; track < lengths[0]; track++) {
      List<TableColumn> columns = track(root, points, scores, nodes, track);
      if (columns.get(0).length() > 0) {
        tracks.put(track < names.size() ? names.get(track) : "track_" + track, columns);
      }
    }
    if (tracks.isEmpty()) {
      throw new BadInputException(root.file(), "no frame of it has a tracked point.");
    }
    return Optional.of(Tracks.stacked(root.file(), tracks));
  }

  private static List<TableColumn> track(
      TreeNode root, Grid points, Optional<Grid> scores, List<String> nodes, int track) {
    int[] seen =
        IntStream.range(0, points.lengths[3])
            .filter(
                frame ->
                    IntStream.range(0, nodes.size())
                        .anyMatch(node -> Double.isFinite(points.at(track, 0, node, frame))))
            .toArray();
    List<TableColumn> columns = new ArrayList<>();
    columns.add(
        TableColumn.of(root.file(), "frame_idx", Arrays.stream(seen).asDoubleStream().toArray()));
    for (int node = 0; node < nodes.size(); node++) {
      for (int axis = 0; axis < points.lengths[1]; axis++) {
        String name = nodes.get(node) + "." + "xyz".charAt(axis);
        columns.add(TableColumn.of(root.file(), name, points.at(track, axis, node, seen)));
      }
      if (scores.isPresent()) {
        String name = nodes.get(node) + ".score";
        columns.add(TableColumn.of(root.file(), name, scores.get().at(track, 0, node, seen)));
      }
    }
    return columns;
  }
}
