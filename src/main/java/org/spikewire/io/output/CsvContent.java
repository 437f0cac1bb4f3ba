package org.spikewire.io.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.BufferedWriter;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.spikewire.support.Text;

/**
 * Tables as CSV content. Text that a spreadsheet would run as a formula is kept as text, as is text
 * that a reader would take for a comment.
 */
public final class CsvContent {
  private static final Pattern FORMULA = Pattern.compile("'*([=+\\-@#%\t\r]|//).*", Pattern.DOTALL);
  private static final Pattern NUMBER = Pattern.compile("-\\d+(\\.\\d+)?");

  /** Takes rows. Numbers are written exactly, NaN as an empty cell, and booleans as 0 or 1. */
  public interface Rows {
    /** Writes one row. */
    void add(Object... cells);
  }

  private CsvContent() {}

  /** Returns a table whose rows {@code body} gives when the content is written. */
  public static Content of(List<String> header, Consumer<Rows> body) {
    return out -> {
      Writer text = new BufferedWriter(new OutputStreamWriter(out, UTF_8), 1 << 16);
      CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).bufferSize(0).build(text);
      Rows rows =
          cells -> {
            String[] texts = new String[cells.length];
            Arrays.setAll(texts, i -> cell(cells[i]));
            csv.writeRecord(texts);
          };
      rows.add(header.toArray());
      body.accept(rows);
      text.flush();
    };
  }

  private static String cell(Object value) {
    if (value instanceof Double number) {
      return Double.isNaN(number) ? "" : Text.exact(number);
    }
    if (value instanceof Float number) {
      return number.isNaN() ? "" : number.toString().replace('E', 'e');
    }
    if (value instanceof Boolean flag) {
      return flag ? "1" : "0";
    }
    String text = value.toString();
    return !text.isEmpty() && !Character.isLetterOrDigit(text.charAt(0)) && isFormula(text)
        ? "'" + text
        : text;
  }

  private static boolean isFormula(String text) {
    return FORMULA.matcher(text).matches() && !NUMBER.matcher(text).matches();
  }

  /** Removes the apostrophe that keeps a formula as text. */
  public static String unguard(String text) {
    return text.startsWith("'") && isFormula(text.substring(1)) ? text.substring(1) : text;
  }
}
