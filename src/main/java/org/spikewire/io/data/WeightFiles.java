package org.spikewire.io.data;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.DoublePredicate;
import org.spikewire.BadInputException;
import org.spikewire.Progress;
import org.spikewire.io.input.ColumnName;
import org.spikewire.io.numpy.NpyArray;
import org.spikewire.io.numpy.Npz;
import org.spikewire.io.output.Content;
import org.spikewire.io.output.CsvContent;
import org.spikewire.io.table.TextTable;
import org.spikewire.linalg.MatrixView;
import org.spikewire.spikes.UnitNames;
import org.spikewire.support.Text;

/** Reads a weight matrix {@code W[post, pre]} from an array or a {@code pre,post,weight} list. */
public final class WeightFiles {
  private static final ColumnName PRE =
      new ColumnName("pre(syn|synaptic)?(unit|neuron|id)?|source|from");
  private static final ColumnName POST =
      new ColumnName("post(syn|synaptic)?(unit|neuron|id)?|target|to");
  private static final ColumnName WEIGHT =
      new ColumnName("weights?(mv)?", "w|strength", "connected");

  private record Edge(String pre, String post) {}

  private WeightFiles() {}

  /** Reads the weights among the named units. An edge that names another unit is left out. */
  public static double[][] read(Path file, List<String> names, Progress progress) {
    return read(file, names, 0, progress);
  }

  /** Reads weights, giving the value {@code absent} to the pairs that a list leaves out. */
  public static double[][] read(Path file, List<String> names, double absent, Progress progress) {
    if (NpyArray.isNpy(file) || Npz.isZip(file)) {
      return square(MatrixFiles.read(file, progress), names, progress);
    }
    try (TextTable table =
        TextTable.open(file, name -> PRE.matches(name) || POST.matches(name), progress)) {
      int pre = PRE.find(table.header(), file);
      int post = POST.find(table.header(), file);
      if (pre >= 0 && post >= 0) {
        int weight = WEIGHT.find(table.header(), file);
        if (weight < 0 && table.width() > (table.hasRowLabels() ? 3 : 2)) {
          throw new BadInputException(
              file,
              "none of its columns ("
                  + Text.some(table.header())
                  + ") is named weight. Rename the one that is.");
        }
        return edges(table, pre, post, weight, names, absent, progress);
      }
      if (table.header().isEmpty() && table.width() == 3 && names.size() != 3) {
        progress.note(file + " has no header, so its columns are read as pre, post and weight.");
        return edges(table, 0, 1, 2, names, absent, progress);
      }
      return square(MatrixFiles.read(table, progress), names, progress);
    }
  }

  /**
   * Returns {@code pre,post,weight} for every ordered pair of different units whose weight is
   * listed.
   */
  public static Content edgeList(List<String> names, double[][] weights, DoublePredicate listed) {
    return CsvContent.of(
        List.of("pre", "post", "weight"),
        rows -> {
          for (int pre = 0; pre < weights.length; pre++) {
            for (int post = 0; post < weights.length; post++) {
              if (pre != post && listed.test(weights[post][pre])) {
                rows.add(names.get(pre), names.get(post), weights[post][pre]);
              }
            }
          }
        });
  }

  /** A larger matrix serves if the units' names are its indices, as after a simulation. */
  private static double[][] square(MatrixView matrix, List<String> names, Progress progress) {
    int n = names.size();
    if (matrix.rows() == n && matrix.columns() == n) {
      // The rows of a square table stand in the order of its named columns.
      return matrix
          .inOrder(names)
          .transpose()
          .named(matrix.names())
          .inOrder(names)
          .transpose()
          .toArray();
    }
    if (matrix.rows() != matrix.columns() || !UnitNames.areIndices(names, matrix.rows())) {
      throw new BadInputException(
          matrix.source(),
          "it has "
              + matrix.shapeText()
              + ", but the recording has "
              + Text.count(n, "unit")
              + ". Give a square matrix W[post, pre], or a table with the header pre,post,weight.");
    }
    progress.note(
        matrix.source()
            + " covers "
            + matrix.rows()
            + " neurons and the recording "
            + n
            + ", so unit names are taken as its indices, from 0.");
    int[] index = names.stream().mapToInt(Integer::parseInt).toArray();
    return new MatrixView(matrix.source(), n, n, (post, pre) -> matrix.get(index[post], index[pre]))
        .toArray();
  }

  private static double[][] edges(
      TextTable table,
      int pre,
      int post,
      int weight,
      List<String> names,
      double absent,
      Progress progress) {
    Map<String, Integer> index = UnitNames.index(names);
    double[][] weights = new double[names.size()][names.size()];
    Arrays.stream(weights).forEach(row -> Arrays.fill(row, absent));
    Map<Edge, Double> seen = new HashMap<>();
    Set<String> unknown = new TreeSet<>(UnitNames.ORDER);
    int kept = 0;
    while (table.next()) {
      Edge edge = new Edge(table.name(pre), table.name(post));
      double value = weight < 0 ? 1 : table.number(weight);
      Double earlier = seen.put(edge, value);
      if (earlier != null && earlier != value) {
        throw table.fault(
            "this pair stands above with another weight. Keep one row for each pair.");
      }
      Integer from = index.get(edge.pre());
      Integer to = index.get(edge.post());
      if (from != null && to != null) {
        weights[to][from] = value;
        kept++;
      } else {
        unknown.add(from == null ? edge.pre() : edge.post());
      }
    }
    if (kept == 0 && !unknown.isEmpty()) {
      throw new BadInputException(
          table.file(),
          "it names the units "
              + Text.some(unknown)
              + ", but the recording has "
              + Text.some(names)
              + ". Use the recording's names.");
    }
    if (!unknown.isEmpty()) {
      progress.note(
          table.file()
              + ": the edges of "
              + Text.some(unknown)
              + " are left out, because the recording has no such units.");
    }
    return weights;
  }
}
