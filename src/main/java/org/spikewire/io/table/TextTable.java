package org.spikewire.io.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.spikewire.BadInputException;
import org.spikewire.Progress;
import org.spikewire.io.input.InputFiles;
import org.spikewire.io.input.TextFiles;
import org.spikewire.io.input.TimeUnits;
import org.spikewire.io.input.Workbooks;
import org.spikewire.io.output.CsvContent;
import org.spikewire.spikes.UnitNames;
import org.spikewire.support.Text;

/**
 * A table as people save it, read row by row: any common encoding, delimiter and decimal mark, with
 * or without a header, titles, comments and blank rows; or a workbook's sheet. Each fault names its
 * line.
 */
public final class TextTable implements AutoCloseable {
  private static final int SAMPLE_CHARS = 1 << 20;

  /** Labels repeat from row to row, so this many are tidied only once. */
  private static final int MOST_REMEMBERED = 100_000;

  /** A line of numbers and delimiters within a cell, which only an open quote leaves there. */
  private static final Pattern SWALLOWED_ROW =
      Pattern.compile("(?s)(?=.*[\\r\\n]).*([,;\\t] *-?\\d|\\d[,;\\t ]).*");

  private final Path file;
  private final InputFiles.Reading<BufferedReader> text;
  private final Map<String, String> labels = new HashMap<>();
  private String footer = "";
  private final TableLayout layout;
  private final BufferedReader reader;
  private final TextRows rows;
  private TextRows.Row row = new TextRows.Row(0, new String[0]);

  private TextTable(Path file, TableLayout layout, InputFiles.Reading<BufferedReader> text) {
    this.file = file;
    this.layout = layout;
    this.text = text;
    this.reader = InputFiles.reading(file, text);
    this.rows = new TextRows(reader, layout.delimiter(), file);
  }

  /** Opens a table; {@code known} recognises the names that the caller expects in its header. */
  public static TextTable open(Path file, Predicate<String> known, Progress progress) {
    return open(file, "", known, progress);
  }

  /** The same, with the name of the sheet to read if the file is a workbook. */
  public static TextTable open(
      Path file, String sheet, Predicate<String> known, Progress progress) {
    boolean workbook = Workbooks.isWorkbook(file);
    String cells =
        workbook
            ? Workbooks.text(file, sheet.isEmpty() ? Sheets.first(file, known, progress) : sheet)
            : "";
    Charset charset = workbook ? UTF_8 : TextFiles.charset(file, progress);
    InputFiles.Reading<BufferedReader> text =
        () ->
            workbook ? new BufferedReader(new StringReader(cells)) : TextFiles.open(file, charset);
    return InputFiles.reading(
        file,
        () -> {
          TableLayout layout =
              workbook
                  ? TableLayout.ofSheet(sample(text, cells.length()), known, file)
                  : TableLayout.of(sample(text, Files.size(file)), known, file);
          if (layout.width() == 0) {
            throw new BadInputException(file, "it holds only blank lines or comments.");
          }
          if (layout.skipped() > 0) {
            progress.note(
                file
                    + ": "
                    + Text.count(layout.skipped(), "line")
                    + " above the table left out as a title.");
          }
          return new TextTable(file, layout, text);
        });
  }

  /** Opens the table a second time, at its first row. */
  public TextTable again() {
    return new TextTable(file, layout, text);
  }

  TableLayout layout() {
    return layout;
  }

  /** Opens the table's text, at its first line. */
  BufferedReader characters() throws IOException {
    return text.run();
  }

  /** Ends the table before the first row that has a cell of this text. */
  public void endAt(String cell) {
    footer = cell;
  }

  /** Returns whole lines from the start of a file. */
  private static String sample(InputFiles.Reading<BufferedReader> source, long size)
      throws IOException {
    CharBuffer chars = CharBuffer.allocate((int) Math.min(SAMPLE_CHARS, size + 1));
    try (Reader in = source.run()) {
      int read = 0;
      while (read >= 0 && chars.hasRemaining()) {
        read = in.read(chars);
      }
    }
    boolean whole = chars.hasRemaining();
    String text = chars.flip().toString();
    int end = Math.max(text.lastIndexOf('\n'), text.lastIndexOf('\r'));
    return whole || end < 0 ? text : text.substring(0, end);
  }

  /** Returns the file. */
  public Path file() {
    return file;
  }

  /** Returns the columns' names, or none if the table has no header. */
  public List<String> header() {
    return layout.header();
  }

  /**
   * Returns the rows of a header that has several, as DeepLabCut's does, each with its own name in
   * one cell. Any other table has none.
   */
  public List<List<String>> levels() {
    return layout.levels();
  }

  /** Returns the number of columns. */
  public int width() {
    return layout.width();
  }

  /** Returns whether the first column is the unnamed index that pandas and R add. */
  public boolean hasRowLabels() {
    return header().size() > 1
        && (header().get(0).isEmpty() || header().get(0).equals("Unnamed: 0"));
  }

  /**
   * Returns whether the cells are split at blanks and the first is a word, as in a list of phrases.
   */
  public boolean holdsOnlyWords() {
    return layout.delimiter() == TextRows.SPACES && next() && !NumberStyle.isNumber(text(0));
  }

  /** Moves to the next row of data, and returns false at the end. */
  public boolean next() {
    for (TextRows.Row next = rows.next(); next != null; next = rows.next()) {
      if (next.line() >= layout.firstLine() && !next.isComment() && !repeatsHeader(next)) {
        if (!footer.isEmpty() && Arrays.stream(next.cells()).anyMatch(footer::equalsIgnoreCase)) {
          return false;
        }
        row = next;
        if (row.used() > width()) {
          throw fault(
              "it has "
                  + row.used()
                  + " cells, and the table has "
                  + Text.count(width(), "column")
                  + ". Quote any cell that holds the delimiter, such as a number with a decimal"
                  + " comma.");
        }
        return true;
      }
    }
    return false;
  }

  /** Returns whether no row of data follows the current one. It reads the table again to see. */
  boolean isLast() {
    try (TextTable ahead = again()) {
      while (ahead.next()) {
        if (ahead.row.line() > row.line()) {
          return false;
        }
      }
      return true;
    }
  }

  private boolean repeatsHeader(TextRows.Row next) {
    return !header().isEmpty()
        && next.cells()[0].equals(header().get(0))
        && !next.hasNumber()
        && Arrays.asList(next.cells()).equals(header());
  }

  /** Returns whether the current row has something in a column. */
  public boolean has(int column) {
    return column < row.cells().length && !row.cells()[column].isEmpty();
  }

  /** Returns a cell of the current row as a label; empty if the row ends before it. */
  public String cell(int column) {
    return has(column) ? label(text(column)) : "";
  }

  /** Returns a cell's text as a label. */
  String label(String text) {
    String label = labels.get(text);
    if (label == null) {
      double number = text.indexOf(',') < 0 ? Double.NaN : layout.style().parse(text);
      label = Double.isNaN(number) ? asName(text) : Text.exact(number);
      if (labels.size() < MOST_REMEMBERED) {
        labels.put(text, label);
      }
    }
    return label;
  }

  /** Returns the line on which the current row starts. */
  long line() {
    return row.line();
  }

  /** Returns a cell of the current row, which may be empty. */
  public String text(int column) {
    if (column >= row.cells().length) {
      throw fault(
          "it has only "
              + Text.count(row.cells().length, "cell")
              + " of "
              + width()
              + ". If the file is cut short, copy it again; otherwise complete or remove the row.");
    }
    return row.cells()[column];
  }

  /** Returns a cell of the current row as a name, which must not be empty. */
  public String name(int column) {
    String text = text(column);
    if (text.isEmpty()) {
      throw fault(columnName(column) + " is empty. Fill it in, or remove the row.");
    }
    requireClosedQuote(column);
    return asName(text);
  }

  void requireClosedQuote(int column) {
    String text = text(column);
    if (text.indexOf('\n') >= 0 && SWALLOWED_ROW.matcher(text).matches()) {
      throw fault(columnName(column) + " runs over several lines. Close its quote.");
    }
  }

  static String asName(String cell) {
    return UnitNames.normalise(CsvContent.unguard(cell));
  }

  /** Returns a cell of the current row as a finite number. */
  public double number(int column) {
    String text = text(column);
    double value = layout.style().parse(text);
    if (Double.isNaN(value)) {
      throw fault(
          columnName(column)
              + (text.isEmpty() ? " is empty" : " holds \"" + Text.brief(text) + "\"")
              + ", where a finite number is needed. Correct it, or remove the row.");
    }
    return value;
  }

  /** Returns a cell of the current row as a number, or NaN if it is none. */
  public double numberOrNan(int column) {
    return layout.style().parse(text(column));
  }

  /** Returns how many of a column's times make a second: what its name says, or 1, with a note. */
  public double ticksPerSecond(int column, Progress progress) {
    double ticks =
        header().isEmpty() ? TimeUnits.UNKNOWN : TimeUnits.ticksPerSecond(header().get(column));
    if (ticks == TimeUnits.SAMPLED) {
      throw new BadInputException(
          file,
          columnName(column)
              + " counts samples or frames, not time. Give the times in seconds, under a name that"
              + " ends in _s.");
    }
    if (ticks == TimeUnits.UNKNOWN) {
      progress.note(
          file
              + ": "
              + columnName(column)
              + " is read as times in seconds. For another unit, end its name in _ms or _us.");
    }
    return Math.max(1, ticks);
  }

  /** Returns the error for a fault in the current row. */
  public BadInputException fault(String cause) {
    return new BadInputException(file + ", line " + row.line(), cause);
  }

  /** Returns a column's name for a message. */
  public String columnName(int column) {
    return header().isEmpty()
        ? "column " + (column + 1)
        : "the column \"" + Text.brief(header().get(column)) + "\"";
  }

  @Override
  public void close() {
    try {
      reader.close();
    } catch (IOException e) {
      throw InputFiles.unreadable(file, e);
    }
  }
}
