package org.spikewire.io.output;

import static java.util.Objects.requireNonNull;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.spikewire.BadInputException;
import org.spikewire.io.input.InputFiles;

/** Writes files so that a reader, or a crash, sees the old content or the new and never a part. */
public final class AtomicFiles {
  /**
   * The hidden files to delete if the process is ended. {@link java.io.File#deleteOnExit} would
   * remember every one for as long as Java runs.
   */
  private static final Set<Path> UNFINISHED = ConcurrentHashMap.newKeySet();

  static {
    Runtime.getRuntime()
        .addShutdownHook(new Thread(() -> UNFINISHED.forEach(file -> file.toFile().delete())));
  }

  private AtomicFiles() {}

  /** Writes a file beside its place, then moves it there. */
  public static void write(Path file, Content content) {
    Path staged = stage(file, content);
    try {
      move(staged, file);
    } finally {
      delete(staged);
    }
  }

  /** Writes content to a new hidden file beside {@code file}, and returns it. */
  static Path stage(Path file, Content content) {
    Path staged = hiddenSibling(file);
    UNFINISHED.add(staged);
    boolean written = false;
    try {
      Files.createDirectories(staged.getParent());
      try (FileChannel channel =
          FileChannel.open(staged, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
        OutputStream out = new BufferedOutputStream(Channels.newOutputStream(channel), 1 << 16);
        content.writeTo(out);
        out.flush();
        channel.force(false);
      }
      written = true;
      return staged;
    } catch (IOException e) {
      throw unwritable(file, e);
    } catch (UncheckedIOException e) {
      throw unwritable(file, requireNonNull(e.getCause()));
    } finally {
      if (!written) {
        delete(staged);
      }
    }
  }

  /** Returns an unused hidden name in the same folder. */
  public static Path hiddenSibling(Path file) {
    return file.toAbsolutePath().resolveSibling(".partial-" + UUID.randomUUID());
  }

  /** Renames a file or a folder in one step. */
  public static void move(Path from, Path to) {
    try {
      Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
      UNFINISHED.remove(from);
    } catch (IOException e) {
      throw unwritable(to, e);
    }
  }

  /** Deletes a file, or a folder with all in it, if it exists. Links are not followed. */
  public static void delete(Path path) {
    UNFINISHED.remove(path);
    if (!Files.exists(path, LinkOption.NOFOLLOW_LINKS)) {
      return;
    }
    try (Stream<Path> all = Files.walk(path)) {
      for (Path each : all.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(each);
      }
    } catch (IOException e) {
      throw unwritable(path, e);
    }
  }

  /** Throws if a file exists and may not be replaced, or if it cannot be written where it is. */
  public static void requireWritable(Path file, boolean overwrite) {
    if (Files.isDirectory(file)) {
      throw new BadInputException(file, "a folder has this name. Choose another output.");
    }
    if (!overwrite && Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
      throw new BadInputException(
          file, "it exists already. Choose another output, or add --overwrite.");
    }
    Path folder = file.toAbsolutePath().getParent();
    while (folder != null && !Files.exists(folder)) {
      folder = folder.getParent();
    }
    if (folder != null && !(Files.isDirectory(folder) && Files.isWritable(folder))) {
      throw new BadInputException(
          folder, "this is not a folder that you can write to. Choose another output.");
    }
  }

  /** Throws if writing {@code output} would replace {@code input}. */
  public static void requireDistinct(Path output, Path input) {
    if (Files.exists(output)
        && Files.exists(input)
        && InputFiles.reading(input, () -> Files.isSameFile(output, input))) {
      throw new BadInputException(
          input, "this input would be replaced by an output. Choose another output.");
    }
  }

  static UncheckedIOException unwritable(Path file, IOException cause) {
    String reason = cause instanceof AccessDeniedException ? "no permission" : cause.getMessage();
    return new UncheckedIOException(file + ": it could not be written (" + reason + ").", cause);
  }
}
