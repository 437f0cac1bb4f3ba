package org.spikewire.io.output;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spikewire.BadInputException;

/**
 * Keeps a second run out of a folder while one writes to it. The operating system holds the lock,
 * so a run that is killed leaves none behind. Closing removes the lock's file, and the folders that
 * were made only for it.
 */
public final class FolderLock implements AutoCloseable {
  private static final String NAME = ".spikewire.lock";

  /**
   * Closing any channel to a file frees this process's lock on it, so its own runs are listed here.
   */
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private static final long RETRY_MS = 200;

  private final Path folder;
  private final Path file;
  private final FileChannel channel;
  private final List<Path> made;
  private final Thread onInterrupt = new Thread(this::release);

  private FolderLock(Path folder, Path file, FileChannel channel, List<Path> made) {
    this.folder = folder;
    this.file = file;
    this.channel = channel;
    this.made = made;
    Runtime.getRuntime().addShutdownHook(onInterrupt);
  }

  /** Returns the folder, as it was named. */
  public Path folder() {
    return folder;
  }

  /** Deletes everything in the folder but the lock. */
  public void empty() {
    try (Stream<Path> all = Files.list(folder)) {
      all.filter(each -> !each.endsWith(NAME)).toList().forEach(AtomicFiles::delete);
    } catch (IOException e) {
      throw AtomicFiles.unwritable(folder, e);
    }
  }

  /** Locks a folder once no other run has it. */
  public static FolderLock await(Path folder) {
    for (Optional<FolderLock> lock = attempt(folder); ; lock = attempt(folder)) {
      if (lock.isPresent()) {
        return lock.get();
      }
      try {
        Thread.sleep(RETRY_MS);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw AtomicFiles.unwritable(
            folder, new IOException("stopped while another run had it", e));
      }
    }
  }

  /** Locks a folder, or throws if another run has it. */
  public static FolderLock take(Path folder) {
    return attempt(folder)
        .orElseThrow(
            () ->
                new BadInputException(
                    folder,
                    "another run is writing to this folder. Wait for it to end, or choose another"
                        + " --out."));
  }

  /** Locks a folder, making it if need be; returns nothing if another run has it. */
  public static Optional<FolderLock> attempt(Path folder) {
    AtomicFiles.requireWritable(folder.resolve(NAME), true);
    List<Path> made = new ArrayList<>();
    for (Path each = folder.toAbsolutePath();
        each != null && !Files.exists(each);
        each = each.getParent()) {
      made.add(each);
    }
    try {
      Path file =
          Files.createDirectories(folder.toAbsolutePath().resolve(".")).toRealPath().resolve(NAME);
      if (!HELD.add(file)) {
        return Optional.empty();
      }
      Optional<FileChannel> locked = Optional.empty();
      try {
        locked = lock(file);
      } finally {
        if (locked.isEmpty()) {
          HELD.remove(file);
        }
      }
      return locked.map(channel -> new FolderLock(folder, file, channel, made));
    } catch (IOException e) {
      throw AtomicFiles.unwritable(folder, e);
    }
  }

  private static Optional<FileChannel> lock(Path file) throws IOException {
    FileChannel channel =
        FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    Object opened = identity(file);
    boolean free;
    try {
      free = channel.tryLock() != null;
    } catch (IOException unsupported) {
      // Some network file systems have no locks. A run there is unguarded, rather than impossible.
      free = true;
    }
    // A run that was just ending may have removed the file that this one locked.
    if (free && opened != null && opened.equals(identity(file))) {
      return Optional.of(channel);
    }
    channel.close();
    return Optional.empty();
  }

  private static @Nullable Object identity(Path file) {
    try {
      return Objects.requireNonNullElse(
          Files.readAttributes(file, BasicFileAttributes.class).fileKey(), file);
    } catch (IOException gone) {
      return null;
    }
  }

  @Override
  public void close() {
    try {
      Runtime.getRuntime().removeShutdownHook(onInterrupt);
    } catch (IllegalStateException ending) {
      // The process is ending, and the hook does the rest.
      return;
    }
    release();
  }

  private void release() {
    try (channel) {
      Files.deleteIfExists(file);
    } catch (IOException e) {
      throw AtomicFiles.unwritable(file, e);
    } finally {
      HELD.remove(file);
    }
    // A folder that holds anything stays, and so do those around it.
    for (Path each : made) {
      if (!each.toFile().delete()) {
        break;
      }
    }
  }
}
