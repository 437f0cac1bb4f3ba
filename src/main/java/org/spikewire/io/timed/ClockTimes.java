package org.spikewire.io.timed;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.spikewire.BadInputException;
import org.spikewire.io.columns.Sought;
import org.spikewire.io.input.ColumnName;
import org.spikewire.io.table.Dates;
import org.spikewire.io.table.TableColumn;
import org.spikewire.support.Numbers;
import org.spikewire.support.Text;

/** Puts times that are written as a clock or a calendar shows them on the recording's clock. */
final class ClockTimes {
  /** The seconds since 1970 have too few digits left for less than a microsecond. */
  private static final double TICKS = 1e6;

  /** A spreadsheet counts days from 1900, and MATLAB from this many days earlier. */
  private static final double MATLAB_DAYS = 693_960;

  private static final double DAY_OF_1980 = 29_221;
  private static final double DAY_OF_2080 = 65_746;

  private ClockTimes() {}

  /**
   * Returns a column in seconds. A time without a date is the time since the recording began,
   * unless that had ended by then. Otherwise behaviour starts at 0 s, and events are refused.
   */
  static double[] seconds(TableColumn column, TimedTable table, RecordingClock recording) {
    List<String> cells = withSeconds(column);
    double[] elapsed = cells.stream().mapToDouble(Dates::elapsed).toArray();
    boolean stopwatch =
        IntStream.range(0, elapsed.length)
            .allMatch(row -> Double.isFinite(elapsed[row]) || cells.get(row).isEmpty());
    double[] read = stopwatch ? elapsed : likeliestReading(cells, column);
    boolean dated = !stopwatch && !Arrays.stream(Numbers.finite(read)).allMatch(Dates::isTimeOfDay);
    double[] times = dated || !table.kind.isSampled() ? read : pastMidnight(read);
    double first = Arrays.stream(Numbers.finite(times)).min().orElse(0);
    String shown =
        Text.brief(cells.get(Math.max(0, Arrays.stream(times).boxed().toList().indexOf(first))));
    if (!dated && first < recording.stop()) {
      table.note(
          column.title()
              + " is read as the time since the recording began, so "
              + shown
              + " is "
              + Text.number(first, 9)
              + " s.");
      return times;
    }
    if (table.kind != Sought.Kind.BEHAVIOUR) {
      throw new BadInputException(
          table.source(),
          column.title()
              + " holds dates, such as "
              + shown
              + ", and nothing says when the recording began. Give the seconds since then.");
    }
    table.note(
        "its first row ("
            + shown
            + ") is taken as 0 s. If the recording began at another time, give the seconds since"
            + " then.");
    return Arrays.stream(times).map(time -> Math.rint((time - first) * TICKS) / TICKS).toArray();
  }

  /**
   * Throws if numbers without a unit are days as spreadsheets or MATLAB count them: near today's
   * number, and less than 1 apart.
   */
  static void refuseDayNumbers(TableColumn column, TimedTable table) {
    TableColumn.Range range = column.range();
    double day = range.least() > MATLAB_DAYS ? range.least() - MATLAB_DAYS : range.least();
    double span = range.most() - range.least();
    if (day > DAY_OF_1980 && day < DAY_OF_2080 && span > 0 && span < 1) {
      throw new BadInputException(
          table.source(),
          column.title()
              + " seems to hold dates as numbers of days, such as "
              + Text.exact(range.least())
              + ". Give the seconds since the recording began, under a name that ends in _s.");
    }
  }

  /** Only the heading can say whether 12:34 counts minutes or hours. */
  private static List<String> withSeconds(TableColumn column) {
    String heading = ColumnName.plain(column.name() + column.unit());
    List<String> cells = column.texts();
    return IntStream.range(0, cells.size())
        .mapToObj(
            row -> {
              String cell = cells.get(row);
              if (cell.length() > "000:00".length() || !cell.matches("\\d+:\\d\\d")) {
                return cell;
              }
              if (!heading.matches(".*(mmss|hmm)")) {
                throw new BadInputException(
                    column.where(row),
                    cell
                        + " may be minutes and seconds, or hours and minutes. End the column's"
                        + " name in (mm:ss) or (hh:mm).");
              }
              return cell + (heading.endsWith("mmss") ? ".0" : ":00");
            })
        .toList();
  }

  /** Of the ways to read 01/02/2020, that in which the rows span the least time. */
  private static double[] likeliestReading(List<String> cells, TableColumn column) {
    return Dates.readings(cells).stream()
        .min(Comparator.comparingDouble(ClockTimes::span))
        .orElseThrow(
            () -> {
              int row =
                  IntStream.range(0, cells.size())
                      .filter(k -> !cells.get(k).isEmpty() && !Dates.isDate(cells.get(k)))
                      .findFirst()
                      .orElse(0);
              return new BadInputException(
                  column.where(row),
                  column.title()
                      + " holds \""
                      + Text.brief(cells.get(row))
                      + "\", which is not written as its other times are. Correct it.");
            });
  }

  private static double span(double[] times) {
    var bounds = Arrays.stream(times).filter(Double::isFinite).summaryStatistics();
    return bounds.getMax() - bounds.getMin();
  }

  /** Counts on where a time of day starts again at 0. */
  static double[] pastMidnight(double[] clock) {
    double[] times = clock.clone();
    double before = Double.NaN;
    for (int row = 0; row < times.length; row++) {
      if (Dates.isTimeOfDay(clock[row]) && Double.isFinite(before)) {
        times[row] += Dates.DAY * Math.rint((before - clock[row]) / Dates.DAY);
      }
      before = Double.isNaN(times[row]) ? before : times[row];
    }
    return times;
  }
}
