package org.spikewire.io.table;

import static java.util.Objects.requireNonNullElse;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.Month;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Reads dates and times of day as people write them: 2020-01-25T23:00:00Z, 25.01.2020 23:00,
 * 1/25/20 11:00 PM, 25 Jan 2020, 1960-01, Jan-60, 1960Q1 or 23:00:00.5; and what a stopwatch shows:
 * 125:00:00, 12:34.5 or 0 days 00:00:01.
 */
public final class Dates {
  /** The length of a day in seconds. */
  public static final double DAY = 86_400;

  /** The orders of year, month and day in use, and of a year and its month. */
  private static final List<List<String>> ORDERS =
      List.of(List.of("ymd", "ym"), List.of("dmy", "my"), List.of("mdy", "my"));

  /** As in POSIX, a year of two digits is from 1969 to 2068. */
  private static final int FIRST_SHORT_YEAR = 1969;

  private static final int LONGEST = 60;

  private static final Pattern CLOCK =
      Pattern.compile(
          "(?:^|[ t,_]+)(?<hour>\\d{1,2}):(?<minute>\\d\\d)(?::(?<second>\\d\\d(?:[.,]\\d+)?))?"
              + " ?(?<half>[ap]m)? ?(?:z|utc|gmt)?(?<zone>[+-]\\d\\d(?::?\\d\\d)?)?$");
  private static final Pattern STOPWATCH =
      Pattern.compile(
          "\\+? ?(?:(?<days>\\d{1,4}) days?,? )?(?:(?<hours>\\d{1,5}):(?=\\d\\d:)|(?=.*[.,]))"
              + "(?<minutes>\\d{1,4}):(?<seconds>\\d\\d(?:[.,]\\d+)?)");
  private static final Pattern WEEKDAY = Pattern.compile("^(mon|tue|wed|thu|fri|sat|sun)[a-z]*");
  private static final Pattern PART = Pattern.compile("q[1-4]|\\d{1,4}|[a-z]{3,9}");
  private static final Pattern BETWEEN =
      Pattern.compile("(?<=\\d)(st|nd|rd|th)\\b[ ,]*|[-/., ]+|(?<=\\d)(?=q)|(?<=\\d)m(?=\\d)");

  private Dates() {}

  /** Returns whether text is a date or a time of day. */
  public static boolean isDate(String text) {
    return ORDERS.stream().anyMatch(order -> !Double.isNaN(seconds(text, order, new HashMap<>())));
  }

  /**
   * Returns the seconds that a stopwatch shows, or NaN. 12:34 is not read, since it may be hours.
   */
  public static double elapsed(String text) {
    Matcher shown = STOPWATCH.matcher(text);
    if (!shown.matches()) {
      return Double.NaN;
    }
    return DAY * Integer.parseInt(requireNonNullElse(shown.group("days"), "0"))
        + 3600.0 * Integer.parseInt(requireNonNullElse(shown.group("hours"), "0"))
        + 60.0 * Integer.parseInt(shown.group("minutes"))
        + Double.parseDouble(shown.group("seconds").replace(',', '.'));
  }

  /** Returns whether a reading is one of a time of day without a date. */
  public static boolean isTimeOfDay(double seconds) {
    return seconds >= 0 && seconds < DAY;
  }

  /**
   * Returns the seconds since 1970, or since midnight, in each order of day, month and year that
   * reads every cell that is not empty; an empty one is NaN. There is more than one reading where
   * 01/02/03 is ambiguous.
   */
  public static List<double[]> readings(List<String> cells) {
    return ORDERS.stream().flatMap(order -> reading(cells, order).stream()).toList();
  }

  private static Optional<double[]> reading(List<String> cells, List<String> order) {
    Map<String, Double> days = new HashMap<>();
    double[] times = new double[cells.size()];
    for (int k = 0; k < times.length; k++) {
      times[k] = seconds(cells.get(k), order, days);
      if (Double.isNaN(times[k]) && !cells.get(k).isEmpty()) {
        return Optional.empty();
      }
    }
    return Optional.of(times);
  }

  /** Reads a cell; {@code days} remembers the dates that earlier cells had. */
  private static double seconds(String cell, List<String> order, Map<String, Double> days) {
    if (cell.isEmpty() || cell.length() > LONGEST) {
      return Double.NaN;
    }
    double elapsed = elapsed(cell);
    if (!Double.isNaN(elapsed)) {
      return elapsed;
    }
    String text = cell.toLowerCase(Locale.ROOT).replace('\u00a0', ' ').replace('\u202f', ' ');
    Matcher clock = CLOCK.matcher(text);
    try {
      return !clock.find()
          ? day(text, order)
          : timeOfDay(clock)
              + (clock.start() == 0
                  ? 0
                  : days.computeIfAbsent(
                      text.substring(0, clock.start()), date -> day(date, order)));
    } catch (DateTimeException | NumberFormatException noDate) {
      return Double.NaN;
    }
  }

  private static double timeOfDay(Matcher clock) {
    int hour = Integer.parseInt(clock.group("hour"));
    String half = clock.group("half");
    String second = clock.group("second");
    String zone = clock.group("zone");
    return 3600.0 * (half == null ? hour : hour % 12 + (half.equals("pm") ? 12 : 0))
        + 60 * Integer.parseInt(clock.group("minute"))
        + (second == null ? 0 : Double.parseDouble(second.replace(',', '.')))
        - (zone == null ? 0 : ZoneOffset.of(zone).getTotalSeconds());
  }

  private static double day(String text, List<String> order) {
    List<String> parts =
        Stream.of(BETWEEN.split(WEEKDAY.matcher(text).replaceFirst(""), -1))
            .filter(part -> !part.isEmpty())
            .toList();
    String roles = order.get(parts.size() == 3 ? 0 : 1);
    if (parts.size() != roles.length()
        || !parts.stream().allMatch(part -> PART.matcher(part).matches())) {
      return Double.NaN;
    }
    String year = parts.get(roles.indexOf('y'));
    int number = Integer.parseInt(year);
    return DAY
        * (double)
            LocalDate.of(
                    year.length() > 2
                        ? number
                        : FIRST_SHORT_YEAR + Math.floorMod(number - FIRST_SHORT_YEAR, 100),
                    month(parts.get(roles.indexOf('m'))),
                    parts.size() == 3 ? Integer.parseInt(parts.get(roles.indexOf('d'))) : 1)
                .toEpochDay();
  }

  private static int month(String part) {
    if (part.matches("q\\d")) {
      return 3 * (part.charAt(1) - '0') - 2;
    }
    return Arrays.stream(Month.values())
        .filter(month -> month.name().startsWith(part.toUpperCase(Locale.ROOT)))
        .map(Month::getValue)
        .findFirst()
        .orElseGet(() -> Integer.parseInt(part));
  }
}
