package org.spikewire.io.numpy;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.spikewire.BadInputException;
import org.spikewire.io.input.InputFiles;
import org.spikewire.io.input.Workbooks;
import org.spikewire.io.output.Content;
import org.spikewire.support.Resources;
import org.spikewire.support.Text;

/** An open {@code .npz} archive, compressed or not. */
public final class Npz implements AutoCloseable {
  private static final String SUFFIX = ".npy";

  private final Path file;
  private final ZipFile zip;

  private Npz(Path file, ZipFile zip) {
    this.file = file;
    this.zip = zip;
  }

  /** Returns whether a file starts as a zip archive does, and is no workbook. */
  public static boolean isZip(Path file) {
    byte[] head = InputFiles.head(file, 4);
    return (InputFiles.hasMagic(head, 0, "PK\3\4") || InputFiles.hasMagic(head, 0, "PK\5\6"))
        && !Workbooks.isWorkbook(file);
  }

  /** Opens an archive that holds at least one array. */
  public static Npz open(Path file) {
    Npz archive =
        InputFiles.reading(
            file, () -> new Npz(file, new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1)));
    if (archive.names().isEmpty()) {
      archive.close();
      throw new BadInputException(
          file,
          "this zip archive holds no NumPy arrays. Save a spreadsheet as .xlsx or CSV; unpack any"
              + " other archive.");
    }
    return archive;
  }

  /** Returns the arrays' names. */
  public List<String> names() {
    try {
      return zip.stream()
          .map(ZipEntry::getName)
          .filter(name -> name.endsWith(SUFFIX))
          .map(name -> name.substring(0, name.length() - SUFFIX.length()))
          .toList();
    } catch (IllegalArgumentException undecodableName) {
      throw InputFiles.unreadable(file, new ZipException());
    }
  }

  /** Returns the number of elements in an array without loading it; -1 if it cannot be read. */
  public long size(String name) {
    return header(name)
        .map(header -> (long) (header.dataBytes() / header.elementSize()))
        .orElse(-1L);
  }

  /** Returns whether an array has several axes that are longer than 1, without loading it. */
  boolean isMatrix(String name) {
    return header(name)
        .filter(header -> Arrays.stream(header.shape()).filter(size -> size > 1).count() > 1)
        .isPresent();
  }

  private Optional<NpyHeader> header(String name) {
    try (InputStream in = zip.getInputStream(zip.getEntry(name + SUFFIX))) {
      return Optional.of(NpyHeader.read(in, file));
    } catch (IOException | BadInputException unreadable) {
      return Optional.empty();
    }
  }

  /** Loads one array, and verifies its checksum. */
  public NpyArray get(String name) {
    ZipEntry entry = zip.getEntry(name + SUFFIX);
    if (entry == null) {
      throw new BadInputException(
          file, "it has no array named " + name + ", only " + Text.some(names()) + ".");
    }
    String source = file + ", array " + Text.brief(name);
    return InputFiles.reading(
        source,
        () -> {
          try (CheckedInputStream in =
              new CheckedInputStream(
                  new BufferedInputStream(zip.getInputStream(entry), 1 << 16), new CRC32())) {
            NpyArray array = NpyArray.read(in, entry.getSize(), source);
            if (in.read() >= 0 || in.getChecksum().getValue() != entry.getCrc()) {
              throw new ZipException();
            }
            return array;
          }
        });
  }

  /** Loads every array of an archive that ships with Spikewire. */
  public static Map<String, NpyArray> resource(String name) {
    return InputFiles.reading(
        name,
        () -> {
          Map<String, NpyArray> arrays = new HashMap<>();
          try (ZipInputStream zip =
              new ZipInputStream(new ByteArrayInputStream(Resources.bytes(name)))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
              arrays.put(
                  entry.getName().replace(SUFFIX, ""), NpyArray.read(zip, Long.MAX_VALUE, name));
            }
          }
          return arrays;
        });
  }

  /** Returns content that stores each {@code .npy} content under its name, compressed. */
  public static Content content(Map<String, Content> arrays) {
    return content(arrays, Deflater.BEST_SPEED);
  }

  /** Returns the same at one of {@link Deflater}'s levels. */
  public static Content content(Map<String, Content> arrays, int level) {
    return inOrder(new TreeMap<>(arrays), level);
  }

  /** Returns the same with the arrays in the map's own order, and not in that of their names. */
  public static Content inOrder(Map<String, Content> arrays, int level) {
    return out -> {
      ZipOutputStream zip = new ZipOutputStream(out);
      zip.setLevel(level);
      for (Map.Entry<String, Content> array : arrays.entrySet()) {
        ZipEntry entry = new ZipEntry(array.getKey() + SUFFIX);
        // A fixed date, so that equal data gives equal files.
        entry.setTimeLocal(LocalDateTime.of(2000, 1, 1, 0, 0));
        zip.putNextEntry(entry);
        array.getValue().writeTo(zip);
        zip.closeEntry();
      }
      zip.finish();
    };
  }

  @Override
  public void close() {
    try {
      zip.close();
    } catch (IOException e) {
      throw InputFiles.unreadable(file, e);
    }
  }
}
