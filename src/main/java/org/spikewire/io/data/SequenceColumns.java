package org.spikewire.io.data;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.spikewire.BadInputException;
import org.spikewire.io.table.NumberStyle;
import org.spikewire.io.table.TableColumn;
import org.spikewire.io.timed.TimedTable;
import org.spikewire.support.Text;

/** Groups the rows of a table into sequences, each with its label. */
final class SequenceColumns {
  /** With fewer sequences, nothing shows that whole numbers are too many to be classes. */
  private static final int LEAST_JUDGED = 10;

  private SequenceColumns() {}

  /** Returns the names of the rows' sequences, as they are written. */
  static List<String> names(TableColumn column) {
    return IntStream.range(0, column.length()).mapToObj(column::cell).toList();
  }

  /** Returns the rows' labels, in which a number has one spelling. */
  static List<String> labels(TableColumn column) {
    List<String> written = column.labels();
    return IntStream.range(0, written.size())
        .mapToObj(
            k -> Double.isNaN(column.number(k)) ? written.get(k) : Text.exact(column.number(k)))
        .toList();
  }

  /** Returns the rows of each name, in the order in which the names first appear. */
  static Map<String, int[]> groups(List<String> names) {
    return IntStream.range(0, names.size())
        .boxed()
        .collect(
            Collectors.groupingBy(
                names::get,
                LinkedHashMap::new,
                Collectors.collectingAndThen(
                    Collectors.toList(), rows -> rows.stream().mapToInt(row -> row).toArray())));
  }

  /** Returns the one label that all the rows of each group must have. */
  static List<String> labels(Map<String, int[]> groups, List<String> cells, Object file) {
    groups.forEach(
        (name, rows) -> {
          List<String> found = Arrays.stream(rows).mapToObj(cells::get).distinct().toList();
          if (found.size() > 1 || found.get(0).isEmpty()) {
            throw new BadInputException(
                file,
                "the sequence "
                    + Text.brief(name)
                    + (found.contains("")
                        ? " has a row without a label"
                        : " has the labels " + Text.some(found))
                    + ". Give each sequence a name of its own, and one label.");
          }
        });
    return groups.values().stream().map(rows -> cells.get(rows[0])).toList();
  }

  /**
   * Returns whether labels are numbers to regress: fractions, or whole numbers that seldom repeat.
   * Under a heading that speaks of classes, only fractions that seldom repeat are.
   */
  static boolean areQuantities(List<String> labels, String heading) {
    if (labels.isEmpty() || !labels.stream().allMatch(NumberStyle::isNumber)) {
      return false;
    }
    boolean fractions = !labels.stream().allMatch(label -> label.matches("[+-]?\\d+"));
    boolean many =
        labels.size() >= LEAST_JUDGED && 2 * labels.stream().distinct().count() > labels.size();
    return TimedTable.namesClasses(heading) ? fractions && many : fractions || many;
  }

  /** Returns labels as numbers, a row for each. */
  static double[][] numbers(List<String> labels, Object file) {
    return labels.stream()
        .map(
            label -> {
              double number = NumberStyle.POINT.parse(label);
              if (Double.isNaN(number)) {
                throw new BadInputException(
                    file, "it has the label " + Text.brief(label) + ", where a number is needed.");
              }
              return new double[] {number};
            })
        .toArray(double[][]::new);
  }
}
