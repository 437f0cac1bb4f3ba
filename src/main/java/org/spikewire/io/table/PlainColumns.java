package org.spikewire.io.table;

import static org.spikewire.io.table.LineBlocks.endsLine;
import static org.spikewire.io.table.LineBlocks.isDigit;

import com.fasterxml.jackson.core.io.NumberInput;
import java.io.IOException;
import org.spikewire.io.input.TextFiles;
import org.spikewire.support.Numbers;

/**
 * The quick way through a table as programs write it: every row has all its cells on one line. It
 * makes no object for a plain number.
 *
 * <p>It judges nothing. At the first row that is in any way unusual it gives up, and the caller
 * reads the whole table row by row, so that every message comes from {@link TextTable}.
 */
final class PlainColumns {
  /** The characters read at once. A longer row is unusual. */
  private static final int BUFFER = 1 << 18;

  /** No program writes a number with more characters. */
  private static final int LONGEST_NUMBER = 40;

  /** What a step returns instead of a place in the buffer, if it gives up. */
  private static final int UNUSUAL = -1;

  /** With so many rows, it pays to count the rest, so that no column is copied as it grows. */
  private static final int MANY_ROWS = 10_000;

  /** With fewer digits than these, a number and its power of ten are both exact as doubles. */
  private static final double[] POWERS = Numbers.tabulate(16, k -> Math.pow(10, k));

  private final TextTable table;
  private final TextColumns columns;
  private final char delimiter;
  private final char mark;

  /** One more than is read, for the line end that the last row may lack. */
  private final char[] text = new char[BUFFER + 1];

  private long line;
  private boolean counted;
  private boolean afterReturn;
  private boolean hasContent;

  private PlainColumns(TextTable table, TextColumns columns) {
    this.table = table;
    this.columns = columns;
    line = table.layout().firstLine();
    delimiter = table.layout().delimiter();
    // A mark that is the delimiter too stands only within quotes.
    mark = table.layout().style().mark == delimiter ? '0' : table.layout().style().mark;
  }

  /** Adds every row to the columns, and returns false if any is unusual. */
  static boolean read(TextTable table, TextColumns columns) {
    PlainColumns plain = new PlainColumns(table, columns);
    return LineBlocks.read(table, plain.text, plain::readRows);
  }

  /** Reads the buffer up to a place just after a line end, at which every scan stops. */
  private boolean readRows(int end) throws IOException {
    if (!counted && columns.rows() >= MANY_ROWS) {
      counted = true;
      columns.makeRoom(
          (double) (TextFiles.lineFeeds(table.file()) - table.layout().firstLine() + 1));
    }
    int at = 0;
    while (at < end && at != UNUSUAL) {
      char next = text[at];
      if (endsLine(next)) {
        line += next == '\n' && afterReturn ? 0 : 1;
        at++;
      } else {
        at = row(at);
      }
      afterReturn = next == '\r';
    }
    return at != UNUSUAL;
  }

  /** Reads the row that starts at a place, and returns the place of its line end. */
  private int row(int start) {
    int row = columns.startRow();
    int last = columns.numbers.length - 1;
    hasContent = false;
    int at = start;
    for (int column = 0; ; column++) {
      int end = columns.spelled[column] ? UNUSUAL : number(at, columns.numbers[column], row);
      hasContent |= end != UNUSUAL;
      at = end == UNUSUAL ? cell(at, column, row) : end;
      if (at == UNUSUAL || (column < last && text[at++] != delimiter)) {
        return UNUSUAL;
      }
      if (column == last) {
        break;
      }
    }
    while (text[at] == delimiter) {
      at++;
    }
    if (!hasContent || !endsLine(text[at])) {
      return UNUSUAL;
    }
    columns.endRow(line);
    return at;
  }

  /** Reads a cell that is a plain number, and returns the place after it. */
  private int number(int start, double[] column, int row) {
    char[] chars = text;
    boolean negative = chars[start] == '-';
    int from = negative ? start + 1 : start;
    int to = from;
    int markAt = -1;
    long digits = 0;
    for (; ; to++) {
      char digit = (char) (chars[to] - '0');
      if (digit <= 9) {
        digits = 10 * digits + digit;
      } else if (chars[to] == mark && markAt < 0) {
        markAt = to;
      } else {
        break;
      }
    }
    int count = markAt < 0 ? to - from : to - from - 1;
    int decimals = markAt < 0 ? 0 : to - markAt - 1;
    double size =
        count > 0 && count < POWERS.length
            ? (double) digits / POWERS[decimals]
            : Decimals.nearest(digits, count, decimals);
    if (Double.isNaN(size) || !endsCell(chars[to])) {
      return count == 0 || mark != '.' ? UNUSUAL : longNumber(start, to, column, row);
    }
    column[row] = negative ? -size : size;
    return to;
  }

  /** The same for a number with an exponent, or with very many digits. */
  private int longNumber(int from, int afterDigits, double[] column, int row) {
    int to = afterDigits;
    if (text[to] == 'e' || text[to] == 'E') {
      to += text[to + 1] == '-' || text[to + 1] == '+' ? 2 : 1;
      if (!isDigit(text[to])) {
        return UNUSUAL;
      }
      while (isDigit(text[to])) {
        to++;
      }
    }
    if (!endsCell(text[to]) || to - from > LONGEST_NUMBER) {
      return UNUSUAL;
    }
    // Jackson's quick parser rounds correctly, as Java's does.
    column[row] = NumberInput.parseDouble(text, from, to - from, /* useFastParser= */ true);
    return Double.isFinite(column[row]) ? to : UNUSUAL;
  }

  /**
   * Reads any other cell, which may be in quotes but holds none, and returns the place after it.
   */
  private int cell(int start, int column, int row) {
    boolean quoted = text[start] == '"';
    int from = quoted ? start + 1 : start;
    int to = from;
    while (text[to] >= ' ' && text[to] != '"' && (quoted || text[to] != delimiter)) {
      to++;
    }
    String cell = to == from ? "" : TextRows.trim(new String(text, from, to - from));
    double number = table.layout().style().parse(cell);
    // Between spaces, an empty cell shifts those after it.
    if ((quoted && text[to] != '"')
        || (cell.isEmpty() && delimiter == TextRows.SPACES)
        || (column == 0 && Double.isNaN(number) && mayStartNoData(cell, row))) {
      return UNUSUAL;
    }
    columns.numbers[column][row] = number;
    if (!cell.isEmpty() && (Double.isNaN(number) || columns.spelled[column])) {
      columns.setCell(column, table.label(cell));
    }
    hasContent |= !cell.isEmpty();
    return quoted ? to + 1 : to;
  }

  /** Whether a first cell may be that of a comment, a second header, units or totals. */
  private boolean mayStartNoData(String cell, int row) {
    return (!cell.isEmpty() && "#%/".indexOf(cell.charAt(0)) >= 0)
        || (!table.header().isEmpty() && cell.equals(table.header().get(0)))
        || TextColumns.mayBeNoData(cell, row == 0);
  }

  private boolean endsCell(char c) {
    return c == delimiter || endsLine(c);
  }
}
