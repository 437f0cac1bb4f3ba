package org.spikewire.io;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.spikewire.BadInputException;
import org.spikewire.Progress;
import org.spikewire.io.input.InputFiles;
import org.spikewire.io.raw.ColumnRoles;
import org.spikewire.io.raw.RawSpikes;
import org.spikewire.io.raw.RecordingFormat;
import org.spikewire.support.Text;

/** A folder with a file for each unit, each channel or each NEST process. */
final class FolderSpikes implements RecordingFormat {
  private static final Pattern SPIKE_FILE =
      Pattern.compile("(?i)[^.].*\\.(txt|csv|tsv|npy|dat|gdf|spk|spikes?)|times_.*\\.mat");
  private static final Set<String> JOINED =
      Set.of("nest", "unit files", "wave_clus", JoinedFiles.COLUMNS);

  @Override
  public Optional<RawSpikes> read(Path folder, ReadOptions options, Progress progress) {
    if (!Files.isDirectory(folder)) {
      return Optional.empty();
    }
    List<Path> files = InputFiles.list(folder, InputFiles.MOST_FILES);
    List<Path> taken =
        files.stream()
            .filter(
                file ->
                    SPIKE_FILE.matcher(InputFiles.name(file)).matches()
                        && !InputFiles.name(file)
                            .matches("(?i)(readme|licen[cs]e|notes).*|.*log(file)?\\.txt"))
            .toList();
    if (taken.isEmpty()) {
      files.stream().filter(VendorFiles::mayBeOne).forEach(VendorFiles::refuse);
      List<String> inner = InputFiles.folders(folder).stream().map(InputFiles::name).toList();
      throw new BadInputException(
          folder,
          "this folder is no sorter's output, and has no text or .npy file for each unit. Name the"
              + " file to read"
              + (inner.isEmpty()
                  ? "."
                  : ", or those of " + Text.some(inner) + " that hold a probe's sorting."));
    }
    Set<Path> others = new LinkedHashSet<>(files);
    taken.forEach(others::remove);
    ColumnRoles.noteLeftOut(
        folder,
        others.stream().map(InputFiles::name).filter(name -> !name.startsWith(".")).toList(),
        progress);
    RawSpikes raw = JoinedFiles.join(taken, options, progress);
    if (!JOINED.contains(raw.format)) {
      throw new BadInputException(
          folder,
          "its files ("
              + Text.some(taken.stream().map(InputFiles::name).toList())
              + ") do not each hold one unit. Name the file to read, or several to join them.");
    }
    return Optional.of(raw);
  }
}
