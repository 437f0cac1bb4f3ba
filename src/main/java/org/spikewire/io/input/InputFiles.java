package org.spikewire.io.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;
import org.spikewire.BadInputException;
import org.spikewire.support.Digest;
import org.spikewire.support.Text;

/** Checks and describes the files that users name. */
public final class InputFiles {
  /** The most files that one recording may consist of. */
  public static final int MOST_FILES = 100_000;

  /** Work on a file that may fail to read it. */
  public interface Reading<T> {
    /** Does the work. */
    T run() throws IOException;
  }

  private InputFiles() {}

  /** Runs work on a file, and reports a failure to read as bad input. */
  public static <T> T reading(Object file, Reading<T> work) {
    try {
      return work.run();
    } catch (IOException e) {
      throw unreadable(file, e);
    } catch (UncheckedIOException e) {
      throw unreadable(file, e.getCause());
    }
  }

  /** Returns the error for a file that could not be read. */
  public static BadInputException unreadable(Object file, @Nullable IOException cause) {
    if (cause instanceof NoSuchFileException) {
      return new BadInputException(file, "there is no such file. Check the path.");
    }
    if (cause instanceof AccessDeniedException) {
      return new BadInputException(file, "you have no permission to read it.");
    }
    if (cause instanceof EOFException || cause instanceof ZipException) {
      return new BadInputException(
          file, "the file is cut short or damaged. Copy or save it again.");
    }
    return new BadInputException(
        file,
        "it cannot be read (" + (cause == null ? "no reason given" : cause.getMessage()) + ").");
  }

  /** Throws if a path is a folder, a pipe or a device. */
  public static void requireFile(Path file) {
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw new BadInputException(
          file,
          Files.isDirectory(file)
              ? "this is a folder. Name a file in it."
              : "this is a pipe or a device. Save its content to a file first.");
    }
  }

  /** Returns up to {@code length} bytes from the start of a file that exists and is not empty. */
  public static byte[] head(Path file, int length) {
    requireFile(file);
    byte[] head =
        reading(
            file,
            () -> {
              try (InputStream in = Files.newInputStream(file)) {
                return in.readNBytes(length);
              }
            });
    if (head.length == 0) {
      throw new BadInputException(file, "the file is empty. Copy or save it again.");
    }
    return head;
  }

  /** Returns a file's name without its folder. */
  public static String name(Path file) {
    return String.valueOf(file.getFileName());
  }

  /** Returns the files in a folder, by name. */
  public static List<Path> list(Path folder, int most) {
    return reading(
        folder,
        () -> {
          try (Stream<Path> all = Files.list(folder)) {
            List<Path> files = all.filter(Files::isRegularFile).limit(most + 1L).sorted().toList();
            if (files.size() > most) {
              throw new BadInputException(
                  folder, "it holds over " + Text.count(most, "file") + ", which is the limit.");
            }
            return files;
          }
        });
  }

  /** Returns the folders in a folder, by name, but for hidden ones. */
  public static List<Path> folders(Path folder) {
    return reading(
        folder,
        () -> {
          try (Stream<Path> all = Files.list(folder)) {
            return all.filter(each -> Files.isDirectory(each) && !name(each).startsWith("."))
                .limit(MOST_FILES)
                .sorted()
                .toList();
          }
        });
  }

  /** Returns the folder that a path means: itself, or that of a file whose name fits a pattern. */
  public static Path folderOf(Path place, String members) {
    return Files.isRegularFile(place) && name(place).matches(members)
        ? requireNonNullElse(place.getParent(), Path.of("."))
        : place;
  }

  /** Returns the file that a path leads into, as session.nwb/intervals/trials does; or the path. */
  public static Path container(Path path) {
    Path outer = path;
    while (outer != null && !Files.exists(outer)) {
      outer = outer.getParent();
    }
    return outer != null
            && (Files.isRegularFile(outer)
                || Files.exists(outer.resolve(".zgroup"))
                || Files.exists(outer.resolve("zarr.json")))
        ? outer
        : path;
  }

  /** Returns whether a file is empty or blank, as that of a silent unit or an idle process is. */
  public static boolean holdsNothing(Path file) {
    return reading(
        file,
        () ->
            Files.isRegularFile(file)
                && Files.size(file) < 64
                && new String(Files.readAllBytes(file), UTF_8).isBlank());
  }

  /** Returns whether {@code bytes} hold the Latin-1 text {@code magic} at {@code offset}. */
  public static boolean hasMagic(byte[] bytes, int offset, String magic) {
    return bytes.length >= offset + magic.length()
        && magic.equals(new String(bytes, offset, magic.length(), StandardCharsets.ISO_8859_1));
  }

  /** Returns the SHA-256 checksum of a file, of the file that a path leads into, or of a folder. */
  public static String checksum(Path path) {
    return reading(
        path,
        () -> {
          Digest digest = new Digest();
          byte[] buffer = new byte[1 << 16];
          try (Stream<Path> all = Files.walk(container(path).toRealPath())) {
            for (Path file : all.filter(Files::isRegularFile).sorted().toList()) {
              try (InputStream in = Files.newInputStream(file)) {
                for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
                  digest.add(buffer, read);
                }
              }
            }
          }
          return digest.hex();
        });
  }
}
