package org.spikewire.io.input;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.jspecify.annotations.Nullable;
import org.spikewire.BadInputException;
import org.spikewire.Progress;
import org.spikewire.support.Memory;
import org.spikewire.support.Text;

/** Turns a sheet of an {@code .xlsx} workbook into text, so that it is read as any table is. */
public final class Workbooks {
  private static final int MOST_ROWS = 1 << 20;

  private Workbooks() {}

  /** Returns whether a file is a zip archive with a workbook in it. */
  public static boolean isWorkbook(Path file) {
    if (!InputFiles.hasMagic(InputFiles.head(file, 4), 0, "PK\3\4")) {
      return false;
    }
    try (ZipFile zip = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1)) {
      return zip.getEntry("xl/workbook.xml") != null;
    } catch (IOException | IllegalArgumentException damaged) {
      return false;
    }
  }

  /**
   * Returns a sheet's stored values, with tabs between them and a line for each row. No formula is
   * run.
   *
   * @param name the sheet's name; if empty, the first that holds anything is taken
   */
  public static String text(Path file, String name, Progress progress) {
    try (ReadableWorkbook book = new ReadableWorkbook(file.toFile())) {
      List<Sheet> sheets = book.getSheets().toList();
      List<String> names = sheets.stream().map(Sheet::getName).toList();
      for (Sheet sheet : sheets) {
        String text = name.isEmpty() || name.equals(sheet.getName()) ? text(sheet, file) : "";
        if (!text.isBlank()) {
          if (name.isEmpty() && sheets.size() > 1) {
            progress.note(
                file
                    + ": of the sheets "
                    + Text.some(names)
                    + ", only "
                    + Text.brief(sheet.getName())
                    + " is read. For a recording, `variable` names another.");
          }
          return text;
        }
      }
      throw new BadInputException(
          file,
          "it has no sheet"
              + (name.isEmpty() ? "" : " named " + Text.brief(name))
              + " that holds anything. Its sheets are "
              + Text.some(names)
              + ".");
    } catch (BadInputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      // The library signals a damaged file with whichever exception the wrong bytes lead to.
      throw new BadInputException(
          file, "this workbook is cut short or damaged. Copy or save it again.");
    }
  }

  private static String text(Sheet sheet, Path file) throws IOException {
    StringBuilder text = new StringBuilder();
    int lines = 0;
    try (Stream<Row> rows = sheet.openStream()) {
      for (Iterator<Row> each = rows.iterator(); each.hasNext(); lines++) {
        Row row = each.next();
        // Blank lines keep the lines' numbers in messages those of the rows.
        for (; lines + 1 < Math.min(row.getRowNum(), MOST_ROWS); lines++) {
          text.append('\n');
        }
        text.append(row.stream().map(Workbooks::text).collect(Collectors.joining("\t")))
            .append('\n');
        if (6.0 * text.length() > Memory.limit()) {
          Memory.require(6.0 * text.length(), file + ": unpacking it", "Save it as CSV");
        }
      }
    }
    return text.toString();
  }

  private static String text(@Nullable Cell cell) {
    String value = cell == null || cell.getRawValue() == null ? "" : cell.getRawValue();
    return value.chars().anyMatch(c -> c == '"' || c < ' ')
        ? '"' + value.replace("\"", "\"\"") + '"'
        : value;
  }
}
