package org.spikewire.io.columns;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.spikewire.BadInputException;
import org.spikewire.Progress;
import org.spikewire.io.input.ColumnName;
import org.spikewire.io.raw.Column;
import org.spikewire.io.table.TableColumn;
import org.spikewire.io.table.Variable;
import org.spikewire.io.tree.TreeNode;
import org.spikewire.linalg.MatrixView;
import org.spikewire.support.Text;

/**
 * Makes a table of the variables of a MATLAB, NumPy or plain HDF5 file: those that have one number
 * of rows, and among them the names that are sought.
 */
final class Variables {
  private static final ColumnName FRAME_RATE =
      new ColumnName("(video|camera)?(fps|framerate|framespersecond)(hz)?");

  /** A wider matrix beside other variables, such as one of counts, is read only if it is named. */
  private static final int MOST_UNASKED = 4;

  private static final ColumnName SPIKES = new ColumnName("(binned)?spikes|spikecounts?|raster");

  /** Fewer values may rise by chance. */
  private static final int LEAST_RISING = 8;

  private final Path file;
  private final Sought sought;
  private final Progress progress;

  private Variables(Path file, Sought sought, Progress progress) {
    this.file = file;
    this.sought = sought;
    this.progress = progress;
  }

  /** Lists the arrays of an HDF5 file or a Zarr store. */
  static List<Variable> in(TreeNode root) {
    List<Variable> found = new ArrayList<>();
    for (TreeNode node : root.walk().stream().filter(TreeNode::isArray).toList()) {
      String path = node.path().substring(1);
      int[] shape = node.shape();
      int rows = shape.length == 0 ? 1 : shape[0];
      if (shape.length > 2) {
        found.add(Variable.unread(path, "an array of over two axes. Save it as a matrix"));
      } else if (shape.length == 2) {
        found.add(Variable.numbers(path, rows, shape[1], () -> matrix(node)));
      } else if (node.fields().isEmpty()) {
        found.add(Variable.vector(path, rows, () -> column(node.read())));
      } else {
        node.fields()
            .forEach(
                field ->
                    found.add(
                        Variable.vector(path + "/" + field, rows, () -> column(node.read(field)))));
      }
    }
    return found;
  }

  /** Reads an array of one or two axes. */
  static MatrixView matrix(TreeNode node) {
    int[] shape = node.shape();
    int width = shape.length > 1 ? shape[1] : 1;
    double[] values = node.read().numbers();
    if (shape.length < 1 || shape.length > 2 || values.length != node.size()) {
      throw new BadInputException(node.source(), "it needs a row of numbers for each time.");
    }
    return new MatrixView(node.source(), shape[0], width, (row, c) -> values[row * width + c]);
  }

  /** Returns a vector as a column without a name. */
  static TableColumn column(Column vector) {
    return vector.isNumeric()
        ? TableColumn.of(vector.source(), 0, vector.numbers())
        : TableColumn.of(vector.source(), "", vector.texts());
  }

  /** Returns a column without a name, whose rows each hold the values up to their end. */
  static TableColumn ragged(Column values, double[] ends) {
    List<String> texts =
        values.isNumeric() && !values.isIntegral()
            ? IntStream.range(0, values.length())
                .mapToObj(k -> Text.exact(values.number(k)))
                .toList()
            : values.texts();
    return TableColumn.of(
        values.source(),
        "",
        IntStream.range(0, ends.length)
            .mapToObj(k -> texts.subList(k == 0 ? 0 : (int) ends[k - 1], (int) ends[k]))
            .map(own -> String.join(TableColumn.BETWEEN_VALUES, own))
            .toList());
  }

  /** Returns the table among the variables at or below a place, which may be empty. */
  static ColumnTable table(
      Path file, List<Variable> all, String place, Sought sought, Progress progress) {
    List<Variable> below =
        all.stream().filter(each -> place.isEmpty() || isIn(each, place)).toList();
    if (below.isEmpty()) {
      throw new BadInputException(
          file,
          all.isEmpty()
              ? "it holds no variables."
              : "it has nothing at " + Text.brief(place) + ". It holds " + paths(all) + ".");
    }
    Variables reader = new Variables(file, sought, progress);
    List<Variable> chosen = new ArrayList<>(reader.choose(below));
    if (!place.isEmpty()) {
      chosen.addAll(0, reader.timesFor(chosen, all));
    }
    return new ColumnTable(
        place.isEmpty() ? file.toString() : file + ", " + Text.brief(place),
        reader.columns(chosen, !place.isEmpty()),
        "",
        frameRate(all));
  }

  private static boolean isIn(Variable variable, String place) {
    return (variable.path() + "/").replace('.', '/').startsWith(place.replace('.', '/') + "/");
  }

  private static double frameRate(List<Variable> all) {
    double[] rates =
        all.stream()
            .filter(each -> each.rows() == 1 && FRAME_RATE.matches(each.name()))
            .mapToDouble(each -> each.columns().get().get(0).number(0))
            .filter(rate -> rate > 0)
            .distinct()
            .toArray();
    return rates.length == 1 ? rates[0] : Double.NaN;
  }

  /** The variables of the one number of rows that is likeliest to be the table's. */
  private List<Variable> choose(List<Variable> variables) {
    List<Variable> unread = variables.stream().filter(each -> each.width() == 0).toList();
    List<List<Variable>> groups =
        List.copyOf(
            variables.stream()
                .filter(each -> each.width() > 0 && each.rows() > 0)
                .collect(
                    Collectors.groupingBy(Variable::rows, LinkedHashMap::new, Collectors.toList()))
                .values());
    for (Variable each : unread) {
      String what = Text.brief(each.path()) + " holds " + each.fault() + ".";
      if (groups.isEmpty() || sought.asksFor(each.name())) {
        throw new BadInputException(file, what);
      }
      progress.note(file + ": " + what + " It is left out.");
    }
    if (groups.isEmpty()) {
      throw new BadInputException(file, "it has no rows in " + paths(variables) + ".");
    }
    int best = groups.stream().mapToInt(this::likeness).max().orElseThrow();
    List<List<Variable>> likeliest = groups.stream().filter(g -> likeness(g) == best).toList();
    if (likeliest.size() > 1) {
      throw new BadInputException(
          file,
          "its variables differ in length: "
              + likeliest.stream()
                  .limit(4)
                  .map(group -> Text.count(group.get(0).rows(), "row") + " in " + paths(group))
                  .collect(Collectors.joining("; "))
              + ". Name the one to read, as in "
              + file
              + "/"
              + Text.brief(likeliest.get(0).get(0).path().replaceFirst("/[^/]*$", ""))
              + ".");
    }
    List<Variable> group = likeliest.get(0);
    List<Variable> kept = group.stream().filter(each -> !isBulk(each)).toList();
    List<Variable> chosen =
        kept.stream().allMatch(each -> each.width() == 1 && sought.known().test(each.name()))
                && kept.size() < 2
            ? group
            : kept;
    List<Variable> others =
        variables.stream().filter(each -> each.rows() > 1 && !chosen.contains(each)).toList();
    if (!others.isEmpty()) {
      progress.note(file + ": " + paths(chosen) + " read, and " + paths(others) + " left out.");
    }
    return chosen;
  }

  private boolean isBulk(Variable variable) {
    return (SPIKES.matches(variable.name())
            || (variable.width() > MOST_UNASKED && sought.kind() != Sought.Kind.SERIES))
        && !sought.asksForPartOf(variable.name());
  }

  /** What the user named counts most, then being more than single numbers, then usual names. */
  private int likeness(List<Variable> group) {
    long asked = group.stream().filter(each -> sought.asksForPartOf(each.name())).count();
    long known = group.stream().filter(each -> sought.known().test(each.name())).count();
    boolean wide = group.stream().mapToInt(Variable::width).sum() > 1;
    return (int) (16 * asked + (group.get(0).rows() > 1 ? 8 : 0) + 2 * Math.min(2, known))
        + (wide && sought.kind() != Sought.Kind.EVENTS ? 3 : 0);
  }

  /** The vectors of times that stand beside a variable which a path has singled out. */
  private List<Variable> timesFor(List<Variable> chosen, List<Variable> all) {
    if (chosen.stream().anyMatch(each -> ColumnName.TIME.matches(each.name()))) {
      return List.of();
    }
    Variable first = chosen.get(0);
    return all.stream()
        .filter(each -> each.width() == 1 && each.rows() == first.rows() && !chosen.contains(each))
        .filter(each -> ColumnName.TIME.matches(each.name()) || sought.asksFor(each.name()))
        .filter(each -> first.path().startsWith(each.path().replaceFirst("[^/]*$", "")))
        .max(Comparator.comparingInt(each -> each.path().lastIndexOf('/')))
        .stream()
        .toList();
  }

  private List<TableColumn> columns(List<Variable> chosen, boolean singledOut) {
    Variable first = chosen.get(0);
    if (chosen.size() == 1
        && sought.kind() == Sought.Kind.EPOCHS
        && first.rows() == 2
        && first.width() == 1) {
      // A single interval is a vector.
      TableColumn ends = first.columns().get().get(0);
      return List.of(ends.pick(new int[] {0}), ends.pick(new int[] {1}));
    }
    if (chosen.size() == 1
        && first.width() > 1
        && !sought.asksForPartOf(first.name())
        && !(singledOut && sought.kind() == Sought.Kind.BEHAVIOUR)) {
      return first.columns().get();
    }
    boolean timed = chosen.stream().anyMatch(each -> ColumnName.TIME.matches(each.name()));
    List<TableColumn> columns = new ArrayList<>();
    for (Variable variable : chosen) {
      boolean alone = chosen.stream().filter(v -> v.name().equals(variable.name())).count() == 1;
      String name = alone ? variable.name() : variable.path().replace('/', '.');
      List<TableColumn> parts = variable.columns().get();
      List<String> names = new ArrayList<>();
      if (!timed && parts.size() > 1 && sought.kind().isSampled() && rises(parts.get(0))) {
        names.add(name + "_time");
      }
      names.addAll(AxisColumns.names(name, parts.size() - names.size()));
      IntStream.range(0, parts.size()).forEach(k -> columns.add(parts.get(k).named(names.get(k))));
    }
    return columns;
  }

  private static boolean rises(TableColumn column) {
    return column.length() >= LEAST_RISING
        && IntStream.range(1, column.length())
            .allMatch(row -> column.number(row) > column.number(row - 1));
  }

  private static String paths(List<Variable> variables) {
    return Text.some(variables.stream().map(Variable::path).toList());
  }
}
