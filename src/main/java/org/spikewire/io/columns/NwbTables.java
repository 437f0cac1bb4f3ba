package org.spikewire.io.columns;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.spikewire.BadInputException;
import org.spikewire.Progress;
import org.spikewire.io.raw.Column;
import org.spikewire.io.raw.ColumnSpikes;
import org.spikewire.io.table.TableColumn;
import org.spikewire.io.tree.TreeNode;
import org.spikewire.support.Text;

/**
 * Reads a table of an NWB file, such as its trials or its epochs. A ragged column, which has an
 * index beside it, gets all of a row's values in one cell.
 */
final class NwbTables {
  /** The groups whose tables may be named without them. */
  private static final List<String> HOMES = List.of("intervals/", "events/");

  private NwbTables() {}

  static boolean isTable(TreeNode root, String place) {
    return root.find(whole(root, place)).filter(node -> node.array("id").isPresent()).isPresent();
  }

  private static String whole(TreeNode root, String place) {
    return HOMES.stream()
        .map(home -> home + place)
        .filter(path -> root.find(path).isPresent())
        .findFirst()
        .orElse(place);
  }

  /**
   * Reads the table that a place leads to, or to one of whose columns. No place means the table of
   * the usual name, or else the only one.
   */
  static ColumnTable read(TreeNode root, String place, Sought sought, Progress progress) {
    String usual = sought.kind() == Sought.Kind.EPOCHS ? "epochs" : "trials";
    String path = place.isEmpty() ? choose(root, usual, progress) : whole(root, place);
    TreeNode node = root.require(path, "Check the path.");
    TreeNode table =
        node.isArray() ? root.require(path.substring(0, path.lastIndexOf('/') + 1), "") : node;
    String named = node.isArray() ? node.name() : "";
    int rows =
        Stream.of("start_time", "timestamps", "id")
            .flatMap(name -> table.array(name).stream())
            .map(array -> (int) array.size())
            .findFirst()
            .orElseThrow(
                () ->
                    new BadInputException(
                        table.source(),
                        "it is no table, and holds "
                            + (table.children().isEmpty()
                                ? "nothing"
                                : Text.some(table.children().keySet()))
                            + ". Name a table of intervals."));
    List<TableColumn> columns = new ArrayList<>();
    for (TreeNode array : table.children().values()) {
      String name = array.name();
      boolean isIndex =
          name.endsWith("_index") && table.array(name.replaceFirst("_index$", "")).isPresent();
      boolean wanted = name.equals(named) || sought.asksFor(name);
      if (array.isArray() && !isIndex && (wanted || !name.matches("id|timeseries"))) {
        try {
          columns.add(column(table, array, rows));
        } catch (BadInputException unread) {
          // References to other parts of the file, and arrays in each row, are common and harmless.
          if (wanted || name.matches("(start|stop)_time")) {
            throw unread;
          }
        }
      }
    }
    return new ColumnTable(table.source(), columns, named, Double.NaN);
  }

  private static String choose(TreeNode root, String usual, Progress progress) {
    List<TreeNode> tables =
        HOMES.stream()
            .flatMap(home -> root.find(home).stream())
            .flatMap(group -> group.children().values().stream())
            .filter(table -> !table.name().equals("invalid_times"))
            .toList();
    Optional<TreeNode> named = tables.stream().filter(t -> t.name().equals(usual)).findFirst();
    if (named.isEmpty() && tables.size() != 1) {
      throw new BadInputException(
          root.file(),
          tables.isEmpty()
              ? "it has no table under /intervals. Name a table that stands elsewhere as if the"
                  + " file were a folder."
              : "it has the tables "
                  + Text.some(tables.stream().map(TreeNode::name).toList())
                  + ". Name one, as in "
                  + root.file().resolve(Text.brief(tables.get(0).name()))
                  + ".");
    }
    TreeNode chosen = named.orElse(tables.get(0));
    progress.note(root.file() + ": its table " + Text.brief(chosen.name()) + " is read.");
    return chosen.path();
  }

  private static TableColumn column(TreeNode table, TreeNode array, int rows) {
    String name = array.name();
    Optional<double[]> ends = table.array(name + "_index").map(index -> index.read().numbers());
    if (array.shape().length != 1
        || table.array(name + "_index_index").isPresent()
        || !ends.map(each -> ColumnSpikes.fit(each, rows, (int) array.size()))
            .orElse(array.size() == rows)) {
      throw new BadInputException(
          table.source(),
          Text.brief(name) + " does not have a value for each row. Name another column.");
    }
    Column values = array.read();
    TableColumn column =
        ends.isEmpty() ? Variables.column(values) : Variables.ragged(values, ends.get());
    // The standard has all times in seconds.
    return column
        .named(name)
        .withUnit(
            name.matches("(?i).*(times?|timestamps?)|duration")
                ? "s"
                : array.attribute("unit").orElse(""));
  }
}
