package org.spikewire.io.output;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.spikewire.BadInputException;
import org.spikewire.support.Memory;

/**
 * The files of one command. Each is written under a hidden name, and all take their places only
 * once all are whole; closing without {@link #commit} leaves the folder as it was.
 */
public final class OutputFolder implements AutoCloseable {
  private final Path folder;
  private final List<String> names;
  private final Map<Path, Path> staged = new LinkedHashMap<>();

  /** Checks at once that each of the files that the command may write can be written. */
  public OutputFolder(Path folder, List<String> names, boolean overwrite) {
    this.folder = folder;
    this.names = List.copyOf(names);
    names.forEach(name -> AtomicFiles.requireWritable(folder.resolve(name), overwrite));
  }

  /** Returns the place of a file in the folder. */
  public Path resolve(String name) {
    return folder.resolve(name);
  }

  /** Throws if an input is one of the outputs. */
  public void protect(Path input) {
    names.forEach(name -> AtomicFiles.requireDistinct(resolve(name), input));
  }

  /** Throws if the disk has no room for {@code bytes}. */
  public void requireRoom(double bytes, String mend) {
    Path existing = folder.toAbsolutePath();
    while (!Files.exists(existing)) {
      existing = requireNonNull(existing.getParent());
    }
    long free = existing.toFile().getUsableSpace();
    if (free > 0 && bytes > free) {
      throw new BadInputException(
          folder,
          "the outputs need "
              + Memory.size(bytes)
              + ", and the disk has "
              + Memory.size((double) free)
              + " free. "
              + mend
              + ".");
    }
  }

  /** Writes one of the declared files under a hidden name, which it returns. */
  public Path add(String name, Content content) {
    if (!names.contains(name)) {
      throw new IllegalStateException(name + " was not declared as an output");
    }
    Path hidden = AtomicFiles.stage(resolve(name), content);
    staged.put(resolve(name), hidden);
    return hidden;
  }

  /**
   * Moves the files to their places, in the order in which they were added, and returns their
   * names.
   */
  public List<String> commit() {
    staged.forEach((file, hidden) -> AtomicFiles.move(hidden, file));
    List<String> written =
        names.stream().filter(name -> staged.containsKey(resolve(name))).distinct().toList();
    staged.clear();
    return written;
  }

  @Override
  public void close() {
    staged.values().forEach(AtomicFiles::delete);
  }
}
