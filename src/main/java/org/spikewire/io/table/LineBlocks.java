package org.spikewire.io.table;

import java.io.BufferedReader;
import java.io.IOException;
import org.spikewire.io.input.InputFiles;

/** Passes a table's rows of data through a buffer, in blocks of whole lines. */
final class LineBlocks {
  /** Work on a block. */
  interface Work {
    /** Reads the buffer up to a place just after a line end, and returns false to give up. */
    boolean upTo(int end) throws IOException;
  }

  private LineBlocks() {}

  /**
   * Returns whether the work took every block, and no line was too long for the buffer. The
   * buffer's last place is for the line end that the last row may lack.
   */
  static boolean read(TextTable table, char[] text, Work work) {
    return InputFiles.reading(
        table.file(),
        () -> {
          try (BufferedReader reader = table.characters()) {
            for (long line = 1; line < table.layout().firstLine(); line++) {
              if (reader.readLine() == null) {
                return false;
              }
            }
            return read(reader, text, work);
          }
        });
  }

  private static boolean read(BufferedReader reader, char[] text, Work work) throws IOException {
    int room = text.length - 1;
    for (int held = 0; held < room; ) {
      int read = reader.read(text, held, room - held);
      if (read < 0) {
        text[held] = '\n';
        return work.upTo(held + 1);
      }
      held += read;
      int whole = held;
      while (whole > 0 && !endsLine(text[whole - 1])) {
        whole--;
      }
      if (!work.upTo(whole)) {
        return false;
      }
      held -= whole;
      System.arraycopy(text, whole, text, 0, held);
    }
    return false;
  }

  static boolean endsLine(char c) {
    return c == '\n' || c == '\r';
  }

  static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }
}
