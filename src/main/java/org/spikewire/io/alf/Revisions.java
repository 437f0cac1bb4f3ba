package org.spikewire.io.alf;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.spikewire.io.input.InputFiles;

/**
 * A probe's folder and its revisions: folders in it named as in {@code #2024-05-06#}, whose files
 * replace the earlier ones of the same names.
 *
 * @param used the folders to read, the earliest first
 * @param later the revisions after the one that was named
 */
record Revisions(List<Path> used, List<Path> later) {
  static boolean isRevision(Path folder) {
    return InputFiles.name(folder).matches("#[^#]+#");
  }

  /** Takes all revisions of a folder, or those up to a revision, or up to a named file's. */
  static Revisions of(Path folder, boolean exactly) {
    Path probe = isRevision(folder) ? requireNonNullElse(folder.getParent(), Path.of(".")) : folder;
    List<Path> all = new ArrayList<>(List.of(probe));
    InputFiles.folders(probe).stream()
        .filter(Revisions::isRevision)
        .filter(revision -> !InputFiles.list(revision, InputFiles.MOST_FILES).isEmpty())
        .sorted(Comparator.comparing(revision -> InputFiles.name(revision).replace("#", "")))
        .forEach(all::add);
    int end =
        isRevision(folder)
            ? all.stream().map(InputFiles::name).toList().lastIndexOf(InputFiles.name(folder)) + 1
            : exactly ? 1 : all.size();
    return new Revisions(all.subList(0, end), all.subList(end, all.size()));
  }

  /** Returns the place among the folders of the one that holds a file. */
  int age(Path file) {
    return used.indexOf(file.getParent());
  }
}
