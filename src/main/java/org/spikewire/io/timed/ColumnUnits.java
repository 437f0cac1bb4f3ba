package org.spikewire.io.timed;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.spikewire.io.input.ColumnName;
import org.spikewire.io.input.TimeUnits;
import org.spikewire.io.table.NumberStyle;
import org.spikewire.io.table.TableColumn;

/** The unit that a file states for a column: beside its name, or else in it. */
final class ColumnUnits {
  /** The units of time that only tables have, and recordings do not. */
  static final String OTHER_TIMES = "ns|nanoseconds?|min|mins|minutes?|h|hours?|d|days?";

  static final double RADIANS = 2 * Math.PI;
  static final double DEGREES = 360;

  private static final Pattern BRACKETS = Pattern.compile("[(\\[]([^()\\[\\]]+)[)\\]]\\s*$");
  private static final Pattern LENGTH = Pattern.compile("[cm]m|px|pixels?");

  private ColumnUnits() {}

  static List<String> words(String name) {
    String spaced = name.replaceAll("(\\p{Ll})(\\p{Lu})", "$1 $2").toLowerCase(Locale.ROOT);
    return Arrays.stream(spaced.split("[^\\p{L}]+", -1)).filter(word -> !word.isEmpty()).toList();
  }

  /** Returns the unit as it is written, or the empty text. */
  static String written(TableColumn column) {
    if (!column.unit().isEmpty()) {
      return column.unit();
    }
    Matcher brackets = BRACKETS.matcher(column.name());
    List<String> words = words(column.name());
    String last = words.size() > 1 ? words.get(words.size() - 1) : "";
    return brackets.find() ? brackets.group(1).strip() : LENGTH.matcher(last).matches() ? last : "";
  }

  /**
   * Returns a column whose cells all end in one unit of time, as 0.5 s does, with that unit apart.
   */
  static TableColumn outOfCells(TableColumn column) {
    String unit = column.someWord().replaceFirst("^[-+\\d.,]+\\s*", "");
    if (!column.hasWords() || ticksPerSecond(unit) <= 0) {
      return column;
    }
    List<String> cells = column.texts();
    double[] numbers =
        cells.stream()
            .map(
                cell -> cell.endsWith(unit) ? cell.substring(0, cell.length() - unit.length()) : "")
            .mapToDouble(
                number -> NumberStyle.POINT.parse(number.contains(",") ? "" : number.strip()))
            .toArray();
    return IntStream.range(0, numbers.length)
            .allMatch(k -> Double.isNaN(numbers[k]) == cells.get(k).isEmpty())
        ? column.withNumbers(numbers).withUnit(unit)
        : column;
  }

  /** Returns how many of a column's times make a second, or one of {@link TimeUnits}' codes. */
  static double ticksPerSecond(TableColumn column) {
    double beside = ticksPerSecond(column.unit());
    return beside != TimeUnits.UNKNOWN ? beside : ticksPerSecond(column.name());
  }

  static double ticksPerSecond(String text) {
    double usual = TimeUnits.ticksPerSecond(text);
    List<String> words = words(text);
    if (usual != TimeUnits.UNKNOWN || words.isEmpty()) {
      return usual;
    }
    return switch (words.get(words.size() - 1).replaceFirst("^time(stamp)?(?=ns|min)", "")) {
      case "ns", "nanosecond", "nanoseconds" -> 1e9;
      case "min", "mins", "minute", "minutes" -> 1 / 60.0;
      case "h", "hour", "hours" -> 1 / 3600.0;
      case "d", "day", "days" -> 1 / 86_400.0;
      default -> words.contains("ms") ? 1e3 : words.contains("us") ? 1e6 : TimeUnits.UNKNOWN;
    };
  }

  /** Returns the name of a unit of time. */
  static String timeUnit(double ticksPerSecond) {
    List<String> names = List.of("d", "h", "min", "s", "ms", "us", "ns");
    return names.stream()
        .filter(name -> ticksPerSecond(name) == ticksPerSecond)
        .findFirst()
        .orElse("s");
  }

  /** Returns the full turn in a column's unit, or 0 if it states no unit of angle. */
  static double turn(TableColumn column) {
    String unit = written(column).toLowerCase(Locale.ROOT);
    double stated = turn(unit);
    if (stated > 0 || unit.matches(".*/.*")) {
      return stated;
    }
    String name = column.name().strip();
    if (name.endsWith("°") || name.endsWith("º")) {
      return DEGREES;
    }
    List<String> words = words(name);
    String ending =
        ColumnName.plain(name).replaceFirst("^.*?(deg(ree)?s?|(?<!g)rad(ian)?s?)$", "$1");
    return words.contains("per")
        ? 0
        : words.stream()
            .mapToDouble(ColumnUnits::turn)
            .filter(t -> t > 0)
            .findFirst()
            .orElse(turn(ending));
  }

  private static double turn(String unit) {
    return unit.matches("[°º˚]|deg(ree)?s?\\.?")
        ? DEGREES
        : unit.matches("rad(ian)?s?") ? RADIANS : 0;
  }
}
