package org.spikewire.io.timed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.spikewire.BadInputException;
import org.spikewire.Progress;
import org.spikewire.io.input.ColumnName;
import org.spikewire.io.input.TimeUnits;
import org.spikewire.io.table.Dates;
import org.spikewire.io.table.TableColumn;
import org.spikewire.support.Numbers;
import org.spikewire.support.Text;

/**
 * The columns of a table that tell the time, and the order in which they put its rows. A column
 * tells the time if it holds dates, if it counts evenly, or if it has the name of a time and rises
 * or falls like one. A model that took it for a channel would forecast it perfectly.
 *
 * @param times one number for each row, if those columns can be read as times
 */
public record ClockColumns(List<TableColumn> columns, Optional<double[]> times) {
  /** Each part counts to less than this, so that they can be read as the digits of one number. */
  private static final double PART_BASE = 400;

  /** Fewer rows may count evenly by chance. */
  private static final int LEAST_EVEN = 8;

  /** The share of a step by which rounding and a jittery clock may move it. */
  private static final double JITTER = 0.1;

  /** The share of steps that must be the usual one; the rest are rows left out. */
  private static final double MOSTLY = 0.9;

  /** A step this many times the usual one has left a row out. Months differ by less. */
  private static final double GAP_STEPS = 1.5;

  /** A clock that is reset now and then goes on this many times as often, or more. */
  private static final int RARELY = 20;

  /** A shorter column may follow the time by chance. */
  private static final int LEAST_IN_STEP = 100;

  /** Finds them among some of all the columns; each group holds the rows of one sequence. */
  public static ClockColumns among(
      List<TableColumn> some, List<TableColumn> all, List<int[]> groups) {
    List<TableColumn> parts = parts(some, all.size());
    List<TableColumn> found = new ArrayList<>(parts);
    List<double[]> readings = new ArrayList<>();
    List<TableColumn> dates = new ArrayList<>();
    for (TableColumn column : some) {
      if (holdsDates(column) && !column.hasNumbers()) {
        dates.add(column);
      } else if (!parts.contains(column) && tellsTime(column, all, groups)) {
        found.add(column);
        if (!column.hasWords() && column.hasNumbers()) {
          readings.add(
              RoleNames.CLOCK.matches(column.name()) ? 0 : readings.size(), column.numbers());
        }
      }
    }
    found.addAll(dates);
    if (!parts.isEmpty()) {
      joined(parts, groups).ifPresent(readings::add);
    }
    if (!dates.isEmpty()) {
      dated(dates, groups).ifPresent(times -> readings.add(0, times));
    }
    return new ClockColumns(
        found, readings.stream().min(Comparator.comparingDouble(times -> repeats(times, groups))));
  }

  /** Returns whether a column holds dates or times of day, to judge by its first word. */
  static boolean holdsDates(TableColumn column) {
    return column.hasWords() && Dates.isDate(column.someWord());
  }

  /**
   * Returns whether a column is named as only a clock is, or as one may be and never turns back.
   */
  public static boolean isClock(TableColumn column) {
    if (RoleNames.CLOCK.matches(column.name())) {
      return true;
    }
    if (column.hasWords() || !RoleNames.PERHAPS_CLOCK.matches(column.name())) {
      return false;
    }
    List<int[]> all = List.of(IntStream.range(0, column.length()).toArray());
    return isSteady(column.numbers(), all) && repeats(column.numbers(), all) < MOSTLY;
  }

  /** Returns a clock's times in seconds, if it is named as the time and counts no frames. */
  public static Optional<double[]> seconds(TableColumn column) {
    double ticks = ColumnUnits.ticksPerSecond(column);
    return ColumnName.TIME.matches(column.name()) && ticks != TimeUnits.SAMPLED
        ? Optional.of(Numbers.scaled(column.numbers(), ticks == TimeUnits.UNKNOWN ? 1 : 1 / ticks))
        : Optional.empty();
  }

  /** Returns whether a column changes, and nearly always in one direction. */
  static boolean mostlyAdvances(TableColumn column) {
    if (column.hasWords()) {
      return holdsDates(column)
          && IntStream.range(1, column.length())
              .anyMatch(row -> !column.cell(row).equals(column.cell(0)));
    }
    double[] values = Numbers.finite(column.numbers());
    long rises = IntStream.range(1, values.length).filter(k -> values[k] > values[k - 1]).count();
    long falls = IntStream.range(1, values.length).filter(k -> values[k] < values[k - 1]).count();
    return Math.max(rises, falls) > RARELY * Math.min(rises, falls);
  }

  /** Returns whether a column counts the rows, or follows their times to within two steps. */
  static boolean keepsStepWith(TableColumn column, double[] times) {
    int last = times.length - 1;
    if (last < LEAST_IN_STEP || column.hasWords()) {
      return false;
    }
    double[] values = column.numbers();
    double rise = values[last] - values[0];
    double slope = rise / (times[last] - times[0]);
    return IntStream.rangeClosed(0, last).allMatch(k -> values[k] - values[0] == k)
        || IntStream.rangeClosed(0, last)
            .allMatch(
                k ->
                    Math.abs(values[k] - values[0] - slope * (times[k] - times[0]))
                        < 2 * rise / last);
  }

  private static boolean tellsTime(TableColumn column, List<TableColumn> all, List<int[]> groups) {
    boolean likely = RoleNames.PERHAPS_CLOCK.matches(column.name());
    if (RoleNames.CLOCK.matches(column.name()) || column.hasWords()) {
      return RoleNames.CLOCK.matches(column.name()) || (likely && !column.hasNumbers());
    }
    double[] values = column.numbers();
    if (all.size() == 1 || Arrays.stream(values).anyMatch(Double::isNaN)) {
      return false;
    }
    boolean steady = isSteady(values, groups) && repeats(values, groups) < MOSTLY;
    return likely
        ? steady || (isEven(values, groups) && repeats(values, groups) == 0)
        : steady && column.equals(all.get(0)) && isEven(values, groups);
  }

  /** The columns of years, months and so on, if there are several. */
  private static List<TableColumn> parts(List<TableColumn> some, int columns) {
    List<TableColumn> parts =
        RoleNames.DATE_PARTS.stream()
            .flatMap(part -> some.stream().filter(c -> part.matches(c.name()) && c.isWhole()))
            .toList();
    return parts.size() > 1 && parts.size() < columns ? parts : List.of();
  }

  /** The rows' ranks by the parts of their dates, unless those come round again. */
  private static Optional<double[]> joined(List<TableColumn> parts, List<int[]> groups) {
    double[] digits = new double[parts.get(0).length()];
    for (TableColumn part : parts) {
      Arrays.setAll(digits, row -> PART_BASE * digits[row] + part.numbers()[row]);
    }
    double[] sorted = Arrays.stream(digits).sorted().distinct().toArray();
    boolean years = RoleNames.DATE_PARTS.get(0).matches(parts.get(0).name());
    return years && repeats(digits, groups) == 0
        ? Optional.of(
            Numbers.tabulate(digits.length, row -> Numbers.firstAtLeast(sorted, digits[row])))
        : Optional.empty();
  }

  /**
   * Reads a column of dates, with the times of day from a second one. Of the ways to read 01/02/03,
   * the one that the rows follow most evenly is taken.
   */
  private static Optional<double[]> dated(List<TableColumn> dates, List<int[]> groups) {
    List<String> first = dates.get(0).texts();
    List<String> second = dates.get(dates.size() - 1).texts();
    List<double[]> both =
        dates.size() < 2
            ? List.of()
            : Dates.readings(
                IntStream.range(0, first.size())
                    .mapToObj(row -> (first.get(row) + " " + second.get(row)).strip())
                    .toList());
    List<double[]> readings = both.isEmpty() ? Dates.readings(first) : both;
    if (readings.stream().anyMatch(times -> Arrays.stream(times).allMatch(Dates::isTimeOfDay))) {
      return Optional.of(ClockTimes.pastMidnight(readings.get(0)));
    }
    // A year of two digits may lie either side of a century's end, so it reorders no rows.
    boolean century = first.stream().anyMatch(cell -> cell.matches(".*\\d{4}.*"));
    return readings.stream()
        .filter(times -> century || isSteady(times, groups))
        .min(
            Comparator.comparing((double[] times) -> !isSteady(times, groups))
                .thenComparingDouble(times -> unevenness(times, groups)));
  }

  private static double[] steps(double[] times, List<int[]> groups, boolean sorted) {
    return groups.stream()
        .map(rows -> Numbers.finite(Numbers.pick(times, rows)))
        .map(each -> sorted ? Arrays.stream(each).sorted().toArray() : each)
        .flatMapToDouble(
            each -> IntStream.range(1, each.length).mapToDouble(k -> each[k] - each[k - 1]))
        .toArray();
  }

  private static boolean isSteady(double[] times, List<int[]> groups) {
    double[] steps = steps(times, groups, false);
    return Arrays.stream(steps).allMatch(step -> step >= 0)
        || Arrays.stream(steps).allMatch(step -> step <= 0);
  }

  private static boolean isEven(double[] times, List<int[]> groups) {
    double[] steps = steps(times, groups, true);
    double usual = Numbers.median(steps);
    return steps.length >= LEAST_EVEN
        && Numbers.share(steps, step -> Math.abs(step - usual) < JITTER * usual) >= MOSTLY;
  }

  private static double unevenness(double[] times, List<int[]> groups) {
    double[] steps = steps(times, groups, true);
    return Numbers.quantile(steps, 1) / Numbers.mean(steps);
  }

  /** The share of the rows whose time another row of the same sequence has too. */
  private static double repeats(double[] times, List<int[]> groups) {
    double[] steps = steps(times, groups, true);
    return steps.length == 0 ? 0 : Numbers.share(steps, step -> step == 0);
  }

  /** Returns each group's rows in the order of their times, and notes what was done. */
  public List<int[]> ordered(List<int[]> groups, Object file, Progress progress) {
    if (columns.isEmpty()) {
      return groups;
    }
    String titles = columns.stream().map(TableColumn::title).collect(Collectors.joining(" and "));
    progress.note(
        file
            + ": the time is told by "
            + titles
            + ", which is no channel."
            + (times.isEmpty() ? " The rows are taken in the order in which they stand." : ""));
    if (times.isEmpty()) {
      return groups;
    }
    double[] all = times.get();
    int untimed = all.length - Numbers.finite(all).length;
    if (untimed > 0) {
      progress.note(file + ": " + Text.count(untimed, "row") + " without a time left out.");
    }
    if (!isSteady(all, groups) && repeats(all, groups) > 1 - MOSTLY) {
      throw new BadInputException(
          file,
          "the times in "
              + titles
              + " come round again, so it holds several series. Name the column that tells them"
              + " apart with `sequenceColumn`, or give each a column of its own.");
    }
    noteGaps(steps(all, groups, true), file, progress);
    boolean rising = Arrays.stream(steps(all, groups, false)).allMatch(step -> step >= 0);
    if (!rising) {
      progress.note(file + ": its rows are put in the order of their times.");
    }
    // Rows of one time keep their order, which is reversed too if the newest come first.
    int tie = !rising && isSteady(all, groups) ? -1 : 1;
    return groups.stream()
        .map(
            rows ->
                Arrays.stream(rows)
                    .filter(row -> Double.isFinite(all[row]))
                    .boxed()
                    .sorted(
                        Comparator.comparingDouble((Integer row) -> all[row])
                            .thenComparingInt(row -> tie * row))
                    .mapToInt(row -> row)
                    .toArray())
        .toList();
  }

  private static void noteGaps(double[] steps, Object file, Progress progress) {
    double usual = Numbers.median(steps);
    long gaps = Arrays.stream(steps).filter(step -> usual > 0 && step > GAP_STEPS * usual).count();
    if (gaps > 0) {
      progress.note(
          file
              + ": its times are uneven, with "
              + Text.count(gaps, "step")
              + " much longer than usual. Each row counts as one frame all the same.");
    }
  }
}
