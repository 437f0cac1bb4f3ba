package org.spikewire.io.nwb;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.spikewire.BadInputException;
import org.spikewire.Progress;
import org.spikewire.io.input.ColumnName;
import org.spikewire.io.raw.ColumnSpikes;
import org.spikewire.io.tree.TreeNode;
import org.spikewire.spikes.Spans;
import org.spikewire.support.Numbers;
import org.spikewire.support.Text;

/**
 * A table of time intervals in an NWB file, such as its trials or its epochs.
 *
 * @param column the column that the user named, or the empty text
 */
public record NwbIntervals(TreeNode table, String column) {
  private static final ColumnName LABEL =
      new ColumnName(
          "labels?|class|targets?",
          "condition|stim(ulus)?(name|type|category)?|category|trialtype|state|stage",
          "tags");

  /**
   * Runs work on the table, or the column of one, that a path leads to. A bare file means its table
   * of the usual name, or else its only one.
   */
  public static <T> T read(
      Path path, String usual, Progress progress, Function<NwbIntervals, T> work) {
    return NwbPlaces.open(
        path,
        (root, inner) -> {
          String place =
              inner.isEmpty()
                  ? choose(root, usual, progress)
                  : root.find("intervals/" + inner).isPresent() ? "intervals/" + inner : inner;
          TreeNode node = root.require(place, "Check the path.");
          TreeNode table =
              node.isArray()
                  ? root.require(place.substring(0, place.lastIndexOf('/') + 1), "")
                  : node;
          return work.apply(new NwbIntervals(table, node.isArray() ? node.name() : ""));
        });
  }

  private static String choose(TreeNode root, String usual, Progress progress) {
    List<String> tables =
        root.find("intervals").stream()
            .flatMap(group -> group.children().keySet().stream())
            .filter(name -> !name.equals("invalid_times"))
            .toList();
    if (!tables.contains(usual) && tables.size() != 1) {
      throw new BadInputException(
          root.file(),
          tables.isEmpty()
              ? "it has no table under /intervals. Name a table that stands elsewhere as if the"
                  + " file were a folder."
              : "it has the tables "
                  + Text.some(tables)
                  + ". Name one, as in "
                  + root.file().resolve(Text.brief(tables.get(0)))
                  + ".");
    }
    String chosen = tables.contains(usual) ? usual : tables.get(0);
    progress.note(root.file() + ": its table " + Text.brief(chosen) + " is read.");
    return "intervals/" + chosen;
  }

  private double[] times(String name) {
    return table.require(name, "Name a table of intervals.").read().numbers();
  }

  /** Returns each row's interval. */
  public List<Spans.Span> spans() {
    double[] starts = times("start_time");
    double[] stops = times("stop_time");
    for (int row = 0; row < Math.max(starts.length, stops.length); row++) {
      if (starts.length != stops.length || !(starts[row] <= stops[row])) {
        throw new BadInputException(
            table.source(),
            "row "
                + row
                + " needs a start_time, and a stop_time that is no earlier. Correct the file.");
      }
    }
    return IntStream.range(0, starts.length)
        .mapToObj(k -> new Spans.Span(starts[k], stops[k]))
        .toList();
  }

  private boolean namesTimes() {
    return column.matches("(?i).*(times?|timestamps|onsets?)");
  }

  /** Returns each row's time: that in the named column of times, or its start. NaN means none. */
  public double[] onsets() {
    return times(
        namesTimes()
            ? column
            : table.array("start_time").isEmpty() && table.array("timestamps").isPresent()
                ? "timestamps"
                : "start_time");
  }

  /** Returns the names of the columns that could hold labels. */
  public List<String> others() {
    return table.children().keySet().stream()
        .filter(name -> !name.matches("id|.*_(time|index)|timeseries"))
        .toList();
  }

  /** Returns each row's labels, from the named column or one that is named as labels are. */
  public Optional<List<List<String>>> labels() {
    List<String> others = others();
    Optional<String> chosen =
        !column.isEmpty() && !namesTimes()
            ? Optional.of(column)
            : others.stream()
                .filter(LABEL::matches)
                .min(Comparator.comparing(name -> name.equals("tags")));
    return chosen.map(
        name -> {
          List<String> values = table.require(name, "").read().texts();
          double[] ends =
              table
                  .array(name + "_index")
                  .map(index -> index.read().numbers())
                  .orElse(Numbers.tabulate(values.size(), k -> k + 1));
          if (!ColumnSpikes.fit(ends, onsets().length, values.size())) {
            throw new BadInputException(
                table.source(),
                Text.brief(name) + " does not have a value for each row. Name another column.");
          }
          return IntStream.range(0, ends.length)
              .mapToObj(k -> values.subList(k == 0 ? 0 : (int) ends[k - 1], (int) ends[k]))
              .toList();
        });
  }
}
