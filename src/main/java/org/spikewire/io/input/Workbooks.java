package org.spikewire.io.input;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.jspecify.annotations.Nullable;
import org.spikewire.BadInputException;
import org.spikewire.support.Memory;
import org.spikewire.support.Text;

/** Turns a sheet of an {@code .xlsx} workbook into text, so that it is read as any table is. */
public final class Workbooks {
  private static final int MOST_ROWS = 1 << 20;
  private static final Pattern DATE_CELL = Pattern.compile("(<c [^<>]*?\\b)t=\"d\"");

  private Workbooks() {}

  /** Returns whether a file is a zip archive with a workbook in it. */
  public static boolean isWorkbook(Path file) {
    if (!InputFiles.hasMagic(InputFiles.head(file, 4), 0, "PK\3\4")) {
      return false;
    }
    return holds(file, "xl/workbook.xml");
  }

  private static boolean holds(Path file, String part) {
    try (ZipFile zip = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1)) {
      return zip.getEntry(part) != null;
    } catch (IOException | IllegalArgumentException damaged) {
      return false;
    }
  }

  /** Returns the names of the sheets. */
  public static List<String> names(Path file) {
    return read(file, book -> book.getSheets().map(Sheet::getName).toList());
  }

  /**
   * Returns the first rows of each sheet that holds anything, by its name. There is at least one.
   */
  public static Map<String, String> samples(Path file, int rows) {
    return read(
        file,
        book -> {
          Map<String, String> samples = new LinkedHashMap<>();
          for (Sheet sheet : book.getSheets().toList()) {
            String text = text(book, sheet, rows, file);
            if (!text.isBlank()) {
              samples.put(sheet.getName(), text);
            }
          }
          if (samples.isEmpty()) {
            throw lacks(book, "", file);
          }
          return samples;
        });
  }

  /**
   * Returns a sheet's stored values, with tabs between them and a line for each row. No formula is
   * run. A cell that is shown as a date or a time is written as one.
   */
  public static String text(Path file, String name) {
    return read(
        file,
        book -> {
          // The names of a workbook's sheets differ in more than their letter case.
          Optional<Sheet> sheet =
              book.getSheets().filter(each -> each.getName().equalsIgnoreCase(name)).findFirst();
          String text = sheet.isEmpty() ? "" : text(book, sheet.get(), MOST_ROWS, file);
          if (text.isBlank()) {
            throw lacks(book, " named " + Text.brief(name), file);
          }
          return text;
        });
  }

  private static BadInputException lacks(ReadableWorkbook book, String which, Path file) {
    return new BadInputException(
        file,
        "it has no sheet"
            + which
            + " that holds anything. Its sheets are "
            + Text.some(book.getSheets().map(Sheet::getName).toList())
            + ".");
  }

  private interface Work<T> {
    T on(ReadableWorkbook book) throws IOException;
  }

  private static <T> T read(Path file, Work<T> work) {
    // The library fails if it is asked for the formats of a workbook that has none.
    ReadingOptions options =
        new ReadingOptions(holds(file, "xl/styles.xml"), /* cellInErrorIfParseError= */ false);
    try {
      try (ReadableWorkbook book = new ReadableWorkbook(file.toFile(), options)) {
        return work.on(book);
      } catch (IllegalStateException unknownCell) {
        try (ReadableWorkbook book = new ReadableWorkbook(withDatesAsText(file), options)) {
          return work.on(book);
        }
      }
    } catch (BadInputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      // The library signals a damaged file with whichever exception the wrong bytes lead to.
      throw new BadInputException(
          file, "this workbook is cut short or damaged. Copy or save it again.");
    }
  }

  /**
   * The library fails on the cells of ISO dates that strict workbooks have, so they become text.
   */
  private static InputStream withDatesAsText(Path file) throws IOException {
    ByteArrayOutputStream copy = new ByteArrayOutputStream();
    try (ZipFile zip = new ZipFile(file.toFile());
        ZipOutputStream out = new ZipOutputStream(copy)) {
      out.setLevel(Deflater.BEST_SPEED);
      for (ZipEntry entry : zip.stream().toList()) {
        Memory.require(6.0 * entry.getSize(), file + ": unpacking it", "Save it as CSV");
        try (InputStream in = zip.getInputStream(entry)) {
          String bytes =
              new String(in.readNBytes((int) entry.getSize()), StandardCharsets.ISO_8859_1);
          out.putNextEntry(new ZipEntry(entry.getName()));
          out.write(
              DATE_CELL
                  .matcher(bytes)
                  .replaceAll("$1t=\"str\"")
                  .getBytes(StandardCharsets.ISO_8859_1));
        }
      }
    }
    return new ByteArrayInputStream(copy.toByteArray());
  }

  private static String text(ReadableWorkbook book, Sheet sheet, int most, Path file)
      throws IOException {
    ClockCells clocks = new ClockCells(book.isDate1904());
    StringBuilder text = new StringBuilder();
    int lines = 0;
    try (Stream<Row> rows = sheet.openStream()) {
      for (Iterator<Row> each = rows.limit(most).iterator(); each.hasNext(); lines++) {
        Row row = each.next();
        // Blank lines keep the lines' numbers in messages those of the rows.
        for (; lines + 1 < Math.min(row.getRowNum(), MOST_ROWS); lines++) {
          text.append('\n');
        }
        text.append(row.stream().map(cell -> text(cell, clocks)).collect(Collectors.joining("\t")))
            .append('\n');
        if (6.0 * text.length() > Memory.limit()) {
          Memory.require(6.0 * text.length(), file + ": unpacking it", "Save it as CSV");
        }
      }
    }
    return text.toString();
  }

  private static String text(@Nullable Cell cell, ClockCells clocks) {
    String value = cell == null || cell.getRawValue() == null ? "" : clocks.text(cell);
    return value.chars().anyMatch(c -> c == '"' || c < ' ')
        ? '"' + value.replace("\"", "\"\"") + '"'
        : value;
  }
}
