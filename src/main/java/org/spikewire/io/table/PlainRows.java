package org.spikewire.io.table;

import static org.spikewire.io.table.LineBlocks.endsLine;
import static org.spikewire.io.table.LineBlocks.isDigit;

import com.fasterxml.jackson.core.io.NumberInput;
import java.util.Map;
import java.util.Optional;
import org.spikewire.support.DoubleList;

/**
 * The quick way through a list of spikes as programs write it: every row has all its cells, and
 * every time is a plain number. It makes no object for a row.
 *
 * <p>It judges nothing. At the first row that is in any way unusual it gives up, and the caller
 * reads the whole table row by row, so that every message comes from {@link TextTable}.
 */
final class PlainRows {
  /** The characters read at once. A longer row is unusual. */
  static final int BUFFER = 1 << 16;

  /** No program writes a time with more characters. */
  private static final int LONGEST_NUMBER = 40;

  /** What a step returns instead of a place in the buffer, if it gives up. */
  private static final int UNUSUAL = -1;

  private final TableLayout layout;
  private final int unitColumn;
  private final int timeColumn;
  private final char delimiter;
  private final char mark;
  private final UnitCells units;

  /** One more than is read, for the line end that the last row may lack. */
  private final char[] text = new char[BUFFER + 1];

  /** The current row's unit, as a stretch of the buffer, and its time unless that is empty. */
  private int unitFrom;

  private int unitTo;
  private boolean timed;
  private double time;

  private PlainRows(TableLayout layout, int unitColumn, int timeColumn) {
    this.layout = layout;
    this.unitColumn = unitColumn;
    this.timeColumn = timeColumn;
    delimiter = layout.delimiter();
    mark = layout.style().mark;
    units = new UnitCells(layout.header());
  }

  /** Returns each unit's times in the order of the rows, or nothing if any row is unusual. */
  static Optional<Map<String, DoubleList>> read(TextTable table, int unitColumn, int timeColumn) {
    TableLayout layout = table.layout();
    // Between spaces, an empty cell shifts those after it.
    if (unitColumn < 0 || (layout.delimiter() == TextRows.SPACES && layout.width() > 2)) {
      return Optional.empty();
    }
    PlainRows rows = new PlainRows(layout, unitColumn, timeColumn);
    return LineBlocks.read(table, rows.text, rows::readRows)
        ? rows.units.trains()
        : Optional.empty();
  }

  /** Reads the buffer up to a place just after a line end, at which every scan stops. */
  private boolean readRows(int end) {
    int at = 0;
    while (at < end && at != UNUSUAL) {
      at = endsLine(text[at]) ? at + 1 : row(at);
    }
    return at != UNUSUAL;
  }

  /** Reads the row that starts at a place, and returns the place after its line end. */
  private int row(int start) {
    // Anything else may start a comment.
    char first = text[text[start] == '"' ? start + 1 : start];
    if (!Character.isLetterOrDigit(first) && first != '-') {
      return UNUSUAL;
    }
    int at = start;
    for (int column = 0, last = layout.width() - 1; column <= last; column++) {
      at = column == timeColumn ? time(at) : cell(at, column == unitColumn);
      if (at == UNUSUAL || !(column == last ? endsLine(text[at]) : text[at] == delimiter)) {
        return UNUSUAL;
      }
      at++;
    }
    UnitCells.Train train = units.find(text, unitFrom, unitTo);
    if (train == null || (!timed && delimiter == TextRows.SPACES)) {
      return UNUSUAL;
    }
    if (timed) {
      train.times.add(time);
    } else {
      train.markedSilent = true;
    }
    return at;
  }

  /** Passes a cell, which may be in quotes but holds none, and returns the place after it. */
  private int cell(int start, boolean isUnit) {
    boolean quoted = text[start] == '"';
    int from = quoted ? start + 1 : start;
    int to = from;
    while (text[to] >= ' ' && text[to] != '"' && (quoted || text[to] != delimiter)) {
      to++;
    }
    if (isUnit) {
      unitFrom = from;
      unitTo = to;
    }
    return !quoted ? to : text[to] == '"' ? to + 1 : UNUSUAL;
  }

  /** Reads a time, and returns the place after it. */
  private int time(int start) {
    int from = start;
    while (text[from] == ' ' && delimiter != TextRows.SPACES) {
      from++;
    }
    long digits = 0;
    int to = from;
    for (; isDigit(text[to]); to++) {
      digits = 10 * digits + (text[to] - '0');
    }
    int whole = to - from;
    int decimals = 0;
    if (text[to] == mark && mark != delimiter) {
      for (to++; isDigit(text[to]); to++, decimals++) {
        digits = 10 * digits + (text[to] - '0');
      }
    }
    timed = true;
    time = Decimals.nearest(digits, whole + decimals, decimals);
    return Double.isNaN(time) || !(text[to] == delimiter || endsLine(text[to]))
        ? uncommonTime(from)
        : to;
  }

  /** The same for a time that is empty, has a sign or an exponent, or has very many digits. */
  private int uncommonTime(int from) {
    int to = from;
    for (char c = text[to]; ; c = text[++to]) {
      if (!isDigit(c)) {
        if (c == mark && c != delimiter) {
          text[to] = '.';
        } else if (c != '-' && c != '+' && c != 'e' && c != 'E') {
          break;
        }
      }
    }
    timed = to > from;
    return !timed || (to - from <= LONGEST_NUMBER && parse(from, to)) ? to : UNUSUAL;
  }

  /** Jackson's quick parser rounds correctly, as Java's does. */
  private boolean parse(int from, int to) {
    try {
      time = NumberInput.parseDouble(text, from, to - from, /* useFastParser= */ true);
      return Double.isFinite(time);
    } catch (NumberFormatException e) {
      return false;
    }
  }
}
