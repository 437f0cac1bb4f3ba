package org.spikewire.io.timed;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.spikewire.BadInputException;
import org.spikewire.io.columns.Sought;
import org.spikewire.io.table.NumberStyle;
import org.spikewire.io.table.TableColumn;
import org.spikewire.support.DoubleList;
import org.spikewire.support.Numbers;
import org.spikewire.support.Text;

/** Finds the column that tells several animals apart, and keeps the rows of the chosen one. */
final class Individuals {
  /** The rows, from the earliest on, in which paths are compared. */
  private static final int SAMPLE_ROWS = 5000;

  /** Rows that go back and forth between animals make steps this many times those of each. */
  private static final double LONGER_STEPS = 3;

  private static final int LEAST_STEPS = 20;

  private Individuals() {}

  static void choose(TimedTable table) {
    List<String> wanted = table.choices.individuals();
    Optional<TimedColumn> found = find(table, wanted);
    if (found.isEmpty()) {
      if (!wanted.isEmpty()) {
        table.unsuited(
            "individual",
            "no column names the individual "
                + Text.some(wanted)
                + ". Leave out `individual`, or add one.");
      }
      return;
    }
    TableColumn column = found.get().take(Role.INDIVIDUAL).cells;
    List<String> names = names(column);
    Map<String, Long> counts =
        names.stream()
            .filter(name -> !name.isEmpty())
            .collect(Collectors.groupingBy(n -> n, LinkedHashMap::new, Collectors.counting()));
    if (wanted.isEmpty()) {
      if (counts.size() > 1) {
        throw new BadInputException(
            table.source(),
            column.title()
                + " tells several individuals apart: "
                + listed(counts)
                + ". Choose the recorded one with `individual`.");
      }
      return;
    }
    for (String name : wanted) {
      if (counts.keySet().stream().noneMatch(each -> isSame(name, each))) {
        throw new BadInputException(
            table.source(),
            column.title() + " has no " + Text.brief(name) + ", only " + listed(counts) + ".");
      }
    }
    Map<Boolean, List<String>> kept =
        counts.keySet().stream()
            .collect(
                Collectors.partitioningBy(each -> wanted.stream().anyMatch(n -> isSame(n, each))));
    int others = table.keepRows(row -> kept.getOrDefault(true, List.of()).contains(names.get(row)));
    if (others > 0) {
      List<String> left = kept.getOrDefault(false, List.of());
      table.note(
          Text.count(others, "row")
              + " of "
              + (left.isEmpty() ? "no individual" : Text.some(left))
              + " left out.");
    }
  }

  /** Returns each row's name. Those that are typed a little differently take the first spelling. */
  private static List<String> names(TableColumn column) {
    Map<String, String> byCell = new HashMap<>();
    Map<String, String> byKey = new HashMap<>();
    return column.labels().stream()
        .map(cell -> byCell.computeIfAbsent(cell, c -> byKey.computeIfAbsent(key(c), key -> c)))
        .toList();
  }

  private static String key(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFKC)
        .toLowerCase(Locale.ROOT)
        .replaceFirst("\\.$", "");
  }

  private static String listed(Map<String, Long> counts) {
    return Text.some(
        counts.entrySet().stream()
            .map(each -> each.getKey() + " (" + Text.count(each.getValue(), "row") + ")")
            .toList());
  }

  private static boolean isSame(String given, String name) {
    return key(given).equals(key(name))
        || NumberStyle.POINT.parse(given) == NumberStyle.POINT.parse(name);
  }

  private static Optional<TimedColumn> find(TimedTable table, List<String> wanted) {
    List<TimedColumn> open = table.unasked().stream().filter(c -> holdsNames(c.cells)).toList();
    List<TimedColumn> certain =
        open.stream().filter(c -> RoleNames.INDIVIDUAL.matches(c.name())).toList();
    List<TimedColumn> possible =
        open.stream()
            .filter(c -> !certain.contains(c) && !RoleNames.BODY_PART.matches(c.name()))
            .filter(c -> RoleNames.PERHAPS_INDIVIDUAL.matches(c.name()) || c.cells.hasWords())
            .toList();
    if (!wanted.isEmpty()) {
      return List.of(certain, possible).stream()
          .flatMap(List::stream)
          .filter(c -> c.cells.labels().stream().distinct().anyMatch(n -> isSame(wanted.get(0), n)))
          .findFirst()
          .or(() -> certain.stream().findFirst())
          .or(() -> possible.stream().filter(c -> isTrack(c, table)).findFirst());
    }
    boolean behaviour = table.kind == Sought.Kind.BEHAVIOUR;
    return certain.stream()
        .filter(column -> column.cells.labels().stream().distinct().count() > 1)
        .findFirst()
        .or(
            () ->
                possible.stream()
                    .filter(c -> behaviour && (isTrack(c, table) || partsPaths(c, table)))
                    .findFirst())
        .or(() -> certain.stream().findFirst());
  }

  private static boolean holdsNames(TableColumn column) {
    return column.hasWords()
        ? !ClockColumns.holdsDates(column)
        : column.hasNumbers() && column.lacksFractions();
  }

  /** Beside a video's frames, a track is an individual, as in SLEAP. */
  private static boolean isTrack(TimedColumn column, TimedTable table) {
    return column.name().matches("(?i)track([_ ]?(id|name))?")
        && table.column(Role.FRAME).isPresent();
  }

  /** Whether some value moves far more smoothly within each name's rows than across all rows. */
  private static boolean partsPaths(TimedColumn column, TimedTable table) {
    int[] rows =
        Arrays.stream(
                table.time().isPresent()
                    ? RowOrder.rising(table.seconds())
                    : IntStream.range(0, table.rows()).toArray())
            .limit(SAMPLE_ROWS)
            .toArray();
    List<String> names = Arrays.stream(rows).mapToObj(column.cells::cell).toList();
    return table.free().stream()
        .filter(other -> !other.equals(column) && !other.cells.hasWords())
        .map(other -> Numbers.pick(other.cells.numbers(), rows))
        .anyMatch(
            values -> {
              double[] own = steps(values, names);
              double[] all = steps(values, names.stream().map(name -> "").toList());
              return own.length >= LEAST_STEPS
                  && Numbers.median(own) > 0
                  && Numbers.median(all) > LONGER_STEPS * Numbers.median(own);
            });
  }

  private static double[] steps(double[] values, List<String> names) {
    Map<String, Double> last = new HashMap<>();
    DoubleList steps = new DoubleList();
    for (int k = 0; k < values.length; k++) {
      Double before = Double.isNaN(values[k]) ? null : last.put(names.get(k), values[k]);
      if (before != null) {
        steps.add(Math.abs(values[k] - before));
      }
    }
    return steps.toArray();
  }
}
