package org.spikewire.io.nwb;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.spikewire.BadInputException;
import org.spikewire.Progress;
import org.spikewire.io.table.NumberStyle;
import org.spikewire.io.tree.TreeNode;
import org.spikewire.support.Numbers;
import org.spikewire.support.Text;

/**
 * Reads a TimeSeries of an NWB file. Its values are {@code data · conversion + offset}, at {@code
 * timestamps}, or from {@code starting_time} at that dataset's {@code rate}.
 */
public final class NwbSeries {
  /** Samples as a file has them: in any order, and with NaN where a value is missing. */
  public record Samples(List<String> names, double[] times, double[][] columns) {}

  private NwbSeries() {}

  /** Reads the series that a path leads to, or the only one below it. */
  public static Samples read(Path path, Progress progress) {
    return NwbPlaces.open(
        path,
        (root, inner) -> {
          List<TreeNode> found =
              root.require(inner, "Check the path.").walk().stream()
                  .filter(NwbSeries::isSeries)
                  .toList();
          List<TreeNode> behaviour =
              found.stream()
                  .filter(node -> node.path().startsWith("/processing/behavior/"))
                  .toList();
          List<TreeNode> likely = behaviour.isEmpty() ? found : behaviour;
          if (likely.size() != 1) {
            throw new BadInputException(
                path,
                likely.isEmpty()
                    ? "it holds no series with data and times. Name one as if the file were a"
                        + " folder."
                    : "it holds the series "
                        + Text.some(likely.stream().map(TreeNode::name).toList())
                        + ". Name one, as in "
                        + root.file()
                        + likely.get(0).path()
                        + ".");
          }
          if (!likely.get(0).path().equals("/" + inner)) {
            progress.note(root.file() + ": its series " + likely.get(0).path() + " is read.");
          }
          return samples(likely.get(0));
        });
  }

  private static boolean isSeries(TreeNode node) {
    return node.array("data").isPresent()
        && (node.array("timestamps").isPresent() || node.array("starting_time").isPresent());
  }

  private static Samples samples(TreeNode series) {
    TreeNode data = series.array("data").orElseThrow();
    int[] shape = data.shape();
    if (shape.length < 1 || shape.length > 2 || data.size() == 0) {
      throw new BadInputException(
          data.source(), "it needs a row of numbers for each time. Name another series.");
    }
    int width = shape.length == 2 ? shape[1] : 1;
    double[] values = data.read().numbers();
    double[] times =
        series
            .array("timestamps")
            .map(node -> node.read().numbers())
            .orElseGet(() -> evenly(series.array("starting_time").orElseThrow(), shape[0]));
    if (times.length != shape[0] || values.length != data.size()) {
      throw new BadInputException(
          series.source(), "it does not have a time for each row of data. Write the file again.");
    }
    double conversion = number(data, "conversion", 1);
    double offset = number(data, "offset", 0);
    boolean spatial =
        series.attribute("neurodata_type").orElse("").equals("SpatialSeries")
            && width > 1
            && width <= 3;
    return new Samples(
        IntStream.range(0, width)
            .mapToObj(
                k ->
                    spatial
                        ? "xyz".substring(k, k + 1)
                        : width == 1 ? series.name() : series.name() + "_" + k)
            .toList(),
        times,
        IntStream.range(0, width)
            .mapToObj(
                k ->
                    Numbers.tabulate(
                        times.length, row -> values[row * width + k] * conversion + offset))
            .toArray(double[][]::new));
  }

  private static double[] evenly(TreeNode start, int count) {
    double rate = number(start, "rate", Double.NaN);
    if (!(rate > 0)) {
      throw new BadInputException(start.source(), "it needs a rate above 0. Write the file again.");
    }
    double first = Numbers.mean(start.read().numbers());
    return Numbers.tabulate(count, k -> first + k / rate);
  }

  private static double number(TreeNode node, String attribute, double otherwise) {
    return node.attribute(attribute)
        .map(NumberStyle.POINT::parse)
        .filter(Double::isFinite)
        .orElse(otherwise);
  }
}
