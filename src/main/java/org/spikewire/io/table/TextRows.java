package org.spikewire.io.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;
import org.spikewire.BadInputException;
import org.spikewire.io.input.InputFiles;

/** The rows of delimited text, split into trimmed cells. Blank rows are skipped. */
final class TextRows {
  /** The delimiter that stands for any run of spaces and tabs. */
  static final char SPACES = ' ';

  /** A row that is not blank, and the line on which it starts. */
  record Row(long line, String[] cells) {
    /** Returns the number of cells up to the last that is not empty. */
    int used() {
      int used = cells.length;
      while (used > 0 && cells[used - 1].isEmpty()) {
        used--;
      }
      return used;
    }

    boolean hasNumber() {
      return Arrays.stream(cells).anyMatch(NumberStyle::isNumber);
    }

    boolean hasDate() {
      return Arrays.stream(cells).anyMatch(Dates::isDate);
    }

    /**
     * Whether the row is a comment; a unit named #3 starts none, nor does a spreadsheet's error.
     */
    boolean isComment() {
      String first = cells[0];
      return (first.startsWith("#") || first.startsWith("%") || first.startsWith("//"))
          && !NumberStyle.isError(first)
          && !(first.matches("[#%][\\w-]+") && cells.length > 1 && NumberStyle.isNumber(cells[1]));
    }
  }

  private final Object file;
  private final char delimiter;
  private final Iterator<CsvRecord> records;
  private long line;

  TextRows(Reader reader, char delimiter, Object file) {
    this.file = file;
    this.delimiter = delimiter;
    this.records =
        CsvReader.builder()
            .fieldSeparator(delimiter)
            .allowExtraFields(true)
            .allowMissingFields(true)
            .trimWhitespacesAroundQuotes(false)
            .allowExtraCharsAfterClosingQuote(true)
            .maxBufferSize(1 << 20)
            .ofCsvRecord(reader)
            .iterator();
  }

  /** Returns the next row, or null at the end. */
  @Nullable Row next() {
    try {
      while (records.hasNext()) {
        CsvRecord record = records.next();
        line = record.getStartingLineNumber();
        Row row = new Row(line, cells(record));
        if (row.used() > 0) {
          return row;
        }
      }
      return null;
    } catch (CsvParseException e) {
      throw new BadInputException(
          file + ", after line " + line,
          "a quote is never closed, or a row has over 16,384 cells. Mend the quote, or save a wide"
              + " array as .npy.");
    } catch (UncheckedIOException e) {
      throw InputFiles.unreadable(file, e.getCause());
    }
  }

  private String[] cells(CsvRecord record) {
    String[] cells = new String[record.getFieldCount()];
    for (int i = 0; i < cells.length; i++) {
      cells[i] = trim(record.getField(i));
    }
    if (delimiter == SPACES) {
      return Arrays.stream(cells)
          .flatMap(cell -> Arrays.stream(cell.split("\t", -1)))
          .filter(cell -> !cell.isEmpty())
          .toArray(String[]::new);
    }
    return cells;
  }

  /** Strips blanks, and the quotes that a blank after the delimiter hid from the parser. */
  static String trim(String cell) {
    int from = 0;
    int to = cell.length();
    while (from < to && isBlank(cell.charAt(from))) {
      from++;
    }
    while (to > from && isBlank(cell.charAt(to - 1))) {
      to--;
    }
    boolean quoted =
        from > 0 && to - from > 1 && cell.charAt(from) == '"' && cell.charAt(to - 1) == '"';
    return quoted ? cell.substring(from + 1, to - 1) : cell.substring(from, to);
  }

  private static boolean isBlank(char c) {
    return c <= ' ' || c == '\u00a0' || c == '\uFEFF' || c == '\u200b';
  }
}
