package org.spikewire.io.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.LongToIntFunction;
import java.util.function.Predicate;
import org.spikewire.BadInputException;
import org.spikewire.Progress;
import org.spikewire.support.Memory;

/** Opens text in the encoding it was saved in. */
public final class TextFiles {
  private static final Charset LEGACY = Charset.forName("windows-1252");
  private static final int HEAD = 4096;

  /** The bytes read at once; Java's own 8 kB take many more system calls. */
  private static final int BUFFER = 1 << 16;

  private static final long HIGH_BITS = 0x8080808080808080L;

  private TextFiles() {}

  /** Returns the whole text of a small file. */
  public static String read(Path file, Progress progress) {
    Charset charset = charset(file, progress);
    return InputFiles.reading(
        file,
        () -> {
          Memory.require(
              6.0 * Files.size(file), file + ": reading it", "Check that it is the file you mean");
          StringWriter text = new StringWriter();
          try (Reader reader = open(file, charset)) {
            reader.transferTo(text);
          }
          return text.toString();
        });
  }

  /** Returns the first lines that pass a test; none of a workbook. */
  public static List<String> firstLines(Path file, int count, Predicate<String> wanted) {
    if (Workbooks.isWorkbook(file)) {
      return List.of();
    }
    return InputFiles.reading(
        file,
        () -> {
          try (BufferedReader text = open(file, guess(file))) {
            return text.lines().filter(wanted).limit(count).toList();
          }
        });
  }

  /** Opens a file past its byte-order mark. */
  public static BufferedReader open(Path file, Charset charset) throws IOException {
    BufferedReader reader =
        new BufferedReader(decode(file, charset, CodingErrorAction.REPLACE), BUFFER);
    reader.mark(1);
    if (reader.read() != '\uFEFF') {
      reader.reset();
    }
    return reader;
  }

  /** Returns a text's encoding; one that is no kind of Unicode is taken as Windows-1252. */
  public static Charset charset(Path file, Progress progress) {
    Charset guessed = guess(file);
    if (!guessed.equals(UTF_8) || InputFiles.reading(file, () -> isAscii(file) || isUtf8(file))) {
      return guessed;
    }
    progress.note(
        file
            + " is not UTF-8, so it is read as Windows-1252. If names look wrong, save it as"
            + " UTF-8.");
    return LEGACY;
  }

  /** Tells UTF-8, UTF-16 and UTF-32 apart by the first bytes, and refuses a binary file. */
  public static Charset guess(Path file) {
    byte[] head = InputFiles.head(file, HEAD);
    if (InputFiles.hasMagic(head, 0, "\u00ff\u00fe\0\0")
        || InputFiles.hasMagic(head, 0, "\0\0\u00fe\u00ff")) {
      return Charset.forName(head[0] == 0 ? "UTF-32BE" : "UTF-32LE");
    }
    int[] zeros = new int[2];
    int controls = 0;
    for (int i = 0; i < head.length; i++) {
      zeros[i % 2] += head[i] == 0 ? 1 : 0;
      controls += head[i] > 0 && head[i] < '\t' ? 1 : 0;
    }
    if (InputFiles.hasMagic(head, 0, "\u00ff\u00fe")
        || (zeros[1] > head.length / 3 && zeros[0] == 0)) {
      return StandardCharsets.UTF_16LE;
    }
    if (InputFiles.hasMagic(head, 0, "\u00fe\u00ff")
        || (zeros[0] > head.length / 3 && zeros[1] == 0)) {
      return StandardCharsets.UTF_16BE;
    }
    if (InputFiles.hasMagic(head, 0, "\u001f\u008b")) {
      throw new BadInputException(file, "it is compressed with gzip. Unpack it first.");
    }
    if (InputFiles.hasMagic(head, 0, "\u00d0\u00cf\u0011\u00e0")) {
      throw new BadInputException(
          file,
          "it is an .xls workbook, or one with a password. Save it as plain .xlsx, or as CSV.");
    }
    if (zeros[0] + zeros[1] + controls > 0) {
      throw new BadInputException(
          file,
          "it is neither text nor a binary format that can be read here. See docs/formats.md.");
    }
    return UTF_8;
  }

  private static Reader decode(Path file, Charset charset, CodingErrorAction onFault)
      throws IOException {
    return Channels.newReader(
        Files.newByteChannel(file),
        charset.newDecoder().onMalformedInput(onFault).onUnmappableCharacter(onFault),
        BUFFER);
  }

  private static boolean isAscii(Path file) throws IOException {
    return sum(file, bytes -> Long.bitCount(bytes & HIGH_BITS)) == 0;
  }

  /** Returns the number of line feeds among a file's bytes. */
  public static long lineFeeds(Path file) throws IOException {
    return sum(
        file,
        bytes -> {
          long others = bytes ^ 0x0a0a0a0a0a0a0a0aL;
          // The sum carries into the high bit of each byte that is not 0.
          return Long.bitCount(~(((others & ~HIGH_BITS) + ~HIGH_BITS) | others) & HIGH_BITS);
        });
  }

  /** Sums a count over each eight bytes of a file, the last of which are padded with zeros. */
  private static long sum(Path file, LongToIntFunction count) throws IOException {
    ByteBuffer bytes =
        ByteBuffer.allocateDirect(BUFFER + Long.BYTES).order(ByteOrder.nativeOrder());
    long[] words = new long[BUFFER / Long.BYTES];
    long sum = 0;
    try (FileChannel in = FileChannel.open(file)) {
      for (int read; (read = in.read(bytes.clear().limit(BUFFER))) >= 0; ) {
        bytes.clear().putLong(read, 0).asLongBuffer().get(words);
        sum += sum(words, (read + Long.BYTES - 1) / Long.BYTES, count);
      }
    }
    return sum;
  }

  private static int sum(long[] words, int length, LongToIntFunction count) {
    int sum = 0;
    for (int k = 0; k < length; k++) {
      sum += count.applyAsInt(words[k]);
    }
    return sum;
  }

  private static boolean isUtf8(Path file) throws IOException {
    try (Reader reader = decode(file, UTF_8, CodingErrorAction.REPORT)) {
      reader.transferTo(Writer.nullWriter());
      return true;
    } catch (CharacterCodingException e) {
      return false;
    }
  }
}
