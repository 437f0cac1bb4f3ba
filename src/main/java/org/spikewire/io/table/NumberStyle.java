package org.spikewire.io.table;

import java.util.List;
import java.util.regex.Pattern;

/** How a table writes its numbers. Thousands may be grouped by the other mark, or by a space. */
public enum NumberStyle {
  POINT('.', ','),
  COMMA(',', '.');

  private static final Pattern PLAIN =
      Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");

  final char mark;
  private final Pattern grouped;

  NumberStyle(char mark, char separator) {
    this.mark = mark;
    this.grouped =
        Pattern.compile(
            "[+-]?[1-9]\\d{0,2}(?:["
                + separator
                + " '\u2019\u00a0\u202f]\\d{3}){1,6}(?:["
                + mark
                + "]\\d*)?");
  }

  /** Returns whether text starts with what a spreadsheet shows for a failed formula. */
  static boolean isError(String cell) {
    return cell.matches("#(N/A|NV|NAME\\?|[A-Z/0]+!)([,;\\s].*)?");
  }

  /** Returns whether text is a number in either style. */
  public static boolean isNumber(String text) {
    return !Double.isNaN(POINT.parse(text)) || !Double.isNaN(COMMA.parse(text));
  }

  /** Returns the style that reads more of the cells; {@code otherwise} if both read as many. */
  static NumberStyle of(List<String> cells, NumberStyle otherwise) {
    long points = cells.stream().filter(cell -> !Double.isNaN(POINT.parse(cell))).count();
    if (points == cells.size() && otherwise == POINT) {
      return POINT;
    }
    long commas = cells.stream().filter(cell -> !Double.isNaN(COMMA.parse(cell))).count();
    return points == commas ? otherwise : points > commas ? POINT : COMMA;
  }

  /** Returns the finite number that text stands for, or NaN. */
  public double parse(String text) {
    boolean negative = text.startsWith("-");
    long digits = 0;
    int count = 0;
    int markAt = -1;
    for (int i = negative ? 1 : 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c >= '0' && c <= '9') {
        digits = 10 * digits + (c - '0');
        count++;
      } else if (c == mark && markAt < 0) {
        markAt = count;
      } else {
        return parseUncommon(text);
      }
    }
    if (count == 0) {
      return Double.NaN;
    }
    double value = Decimals.nearest(digits, count, markAt < 0 ? 0 : count - markAt);
    if (Double.isNaN(value)) {
      return finite(Double.parseDouble(text.replace(mark, '.')));
    }
    return negative ? -value : value;
  }

  private double parseUncommon(String text) {
    String plain = text.replace('\u2212', '-');
    if (grouped.matcher(plain).matches()) {
      plain = plain.replaceAll("[^\\d" + mark + "-]", "");
    } else if (this == COMMA && plain.indexOf('.') >= 0) {
      return Double.NaN;
    }
    plain = plain.replace(mark, '.');
    return plain.length() < 400 && PLAIN.matcher(plain).matches()
        ? finite(Double.parseDouble(plain))
        : Double.NaN;
  }

  private static double finite(double value) {
    return Double.isFinite(value) ? value : Double.NaN;
  }
}
