package org.spikewire.io.tree;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Finds the file that a link in another names. Only local files are ever looked for. */
public final class LinkedFiles {
  private LinkedFiles() {}

  /** Returns whether a name is a URL or a share on a network. */
  static boolean isRemote(String name) {
    return name.matches("(?s)([a-zA-Z][\\w+.-]+:/|[/\\\\]{2}).*");
  }

  /** Returns the place that a path names in a folder; nothing if it leads out of it. */
  public static Optional<Path> within(Path folder, String path) {
    try {
      return path.matches("(?s)(.*[/\\\\])?\\.\\.([/\\\\].*)?")
          ? Optional.empty()
          : Optional.of(Path.of(folder.toString(), path));
    } catch (InvalidPathException noName) {
      return Optional.empty();
    }
  }

  /**
   * Looks where the name leads from the linking file's folder, and then in that folder itself, as
   * HDF5 does for files that were moved together.
   */
  public static Optional<Path> find(Path linking, String name, Predicate<Path> fits) {
    try {
      return isRemote(name)
          ? Optional.empty()
          : Stream.of(name, name.replaceFirst("(?s).*[/\\\\]", ""))
              .map(linking::resolveSibling)
              .filter(fits)
              .findFirst();
    } catch (InvalidPathException noName) {
      return Optional.empty();
    }
  }
}
