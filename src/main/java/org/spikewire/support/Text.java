package org.spikewire.support;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;
import java.util.Locale;
import java.util.stream.Collectors;

/** Numbers and names as messages, reports and files show them, whatever the locale. */
public final class Text {
  private static final int NAMES_SHOWN = 8;

  private Text() {}

  /** Formats with three significant digits, or all the whole ones; NaN is a dash. */
  public static String number(double value) {
    return number(value, 3);
  }

  /** Formats with the given significant digits, or all the whole ones; NaN is a dash. */
  public static String number(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "–" : value > 0 ? "∞" : "-∞";
    }
    double size = Math.abs(value);
    if (size != 0 && (size < 1e-4 || size >= 1e12)) {
      return String.format(Locale.ROOT, "%." + (digits - 1) + "e", value)
          .replaceFirst("\\.?0*e", "e");
    }
    if (size >= Math.pow(10, digits)) {
      return count(Math.round(value));
    }
    return BigDecimal.valueOf(value)
        .round(new MathContext(digits))
        .stripTrailingZeros()
        .toPlainString();
  }

  /** Formats so that parsing gives the same number back. */
  public static String exact(double value) {
    if (value == Math.rint(value) && Math.abs(value) < 1e15) {
      return Long.toString((long) value);
    }
    return Double.toString(value).replace('E', 'e');
  }

  /** Formats a count with thousands separators. */
  public static String count(long value) {
    return String.format(Locale.ROOT, "%,d", value);
  }

  /** Formats a count with its noun, which takes an s unless the count is 1. */
  public static String count(long value, String noun) {
    return count(value) + " " + noun + (value == 1 ? "" : "s");
  }

  /** Formats a share as a percentage. */
  public static String percent(double share) {
    return Double.isNaN(share) ? "–" : number(100 * share, Math.abs(share) > 0.9 ? 3 : 2) + "%";
  }

  /** Lists the first few names, and says how many more there are. */
  public static String some(Collection<String> names) {
    String shown =
        names.stream().limit(NAMES_SHOWN).map(Text::brief).collect(Collectors.joining(", "));
    return names.size() > NAMES_SHOWN
        ? shown + " and " + count(names.size() - NAMES_SHOWN) + " more"
        : shown;
  }

  /** Shortens a user's text for a one-line message, and hides its control characters. */
  public static String brief(String text) {
    return (text.length() > 60 ? text.substring(0, 57) + "..." : text).replaceAll("\\p{Cc}", "?");
  }

  /** Returns the name of a constant as the command line spells it. */
  public static String label(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
