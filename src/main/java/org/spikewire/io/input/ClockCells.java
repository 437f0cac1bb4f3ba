package org.spikewire.io.input;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.dhatim.fastexcel.reader.Cell;

/**
 * Writes out the cells that a workbook shows as dates or times. It stores them as numbers of days,
 * and only a cell's format tells them from other numbers.
 */
final class ClockCells {
  private static final double MICROS_A_DAY = 86_400e6;

  /** More days than this are a date, even if only its time of day is shown. */
  private static final double MOST_ELAPSED_DAYS = 1000;

  /** The last day of the year 9999, after which no date is shown. */
  private static final double MOST_DAYS = 2_958_465;

  private enum Shown {
    NUMBER,
    TIME,
    DATE
  }

  private final LocalDateTime origin;
  private final Map<Integer, Shown> formats = new HashMap<>();

  ClockCells(boolean from1904) {
    origin = from1904 ? LocalDateTime.of(1904, 1, 1, 0, 0) : LocalDateTime.of(1899, 12, 30, 0, 0);
  }

  /** Returns the text of a cell that is not empty. */
  String text(Cell cell) {
    Integer format = cell.getDataFormatId();
    if (format == null || !(cell.getValue() instanceof BigDecimal number)) {
      return cell.getRawValue();
    }
    Shown shown =
        formats.computeIfAbsent(
            format, id -> shown(id, requireNonNullElse(cell.getDataFormatString(), "")));
    double days = number.doubleValue();
    if (shown == Shown.NUMBER || days > MOST_DAYS) {
      return cell.getRawValue();
    }
    if (days < 1 || (shown == Shown.TIME && days < MOST_ELAPSED_DAYS)) {
      long micros = Math.round(Math.abs(days) * MICROS_A_DAY);
      long seconds = micros / 1_000_000;
      return String.format(
          Locale.ROOT,
          "%s%02d:%02d:%02d.%06d",
          days < 0 ? "-" : "",
          seconds / 3600,
          seconds / 60 % 60,
          seconds % 60,
          micros % 1_000_000);
    }
    // The days since 1900 have too few digits left for less than a millisecond.
    return origin
        .plus(Math.round(days * MICROS_A_DAY / 1000), ChronoUnit.MILLIS)
        .format(DateTimeFormatter.ISO_LOCAL_DATE_TIME);
  }

  /** The formats with these numbers are built in, and the file does not spell them out. */
  private static Shown shown(int id, String format) {
    if ((id >= 18 && id <= 21) || (id >= 45 && id <= 47)) {
      return Shown.TIME;
    }
    // Quoted and escaped text, colours and locales are no part of the pattern; [h] is.
    String codes =
        format
            .toLowerCase(Locale.ROOT)
            .replaceAll("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^]]*]|general", "");
    if ((id >= 14 && id <= 22) || codes.matches(".*[dy].*")) {
      return Shown.DATE;
    }
    return codes.matches("[^0#]*[hs].*") ? Shown.TIME : Shown.NUMBER;
  }
}
