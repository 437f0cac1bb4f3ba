package org.spikewire.io;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.spikewire.BadInputException;
import org.spikewire.Progress;
import org.spikewire.io.input.InputFiles;
import org.spikewire.io.raw.RawSpikes;
import org.spikewire.io.raw.RecordingFormat;
import org.spikewire.support.Text;

/**
 * A recording in several files, such as a folder with a file for each unit or each NEST process.
 */
final class JoinedFiles implements RecordingFormat {
  private static final Pattern SPIKE_FILE =
      Pattern.compile("(?i)[^.].*\\.(txt|csv|tsv|npy|dat|gdf|spk|spikes?)");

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
                        && !InputFiles.name(file).matches("(?i)(readme|licen[cs]e|notes).*"))
            .toList();
    if (taken.isEmpty()) {
      throw new BadInputException(
          folder,
          "this folder is no Phy or Neuroscope recording, and has no text or .npy file for each"
              + " unit. Name the file to read.");
    }
    List<String> others =
        files.stream()
            .filter(file -> !taken.contains(file))
            .map(InputFiles::name)
            .filter(name -> !name.startsWith("."))
            .toList();
    if (!others.isEmpty()) {
      progress.note(folder + ": " + Text.some(others) + " left out.");
    }
    RawSpikes raw = join(taken, options, progress);
    if (!raw.format.equals("nest") && !raw.format.equals("unit files")) {
      throw new BadInputException(
          folder,
          "its files ("
              + Text.some(taken.stream().map(InputFiles::name).toList())
              + ") do not each hold one unit. Name the file to read, or several to join them.");
    }
    return Optional.of(raw);
  }

  /** A file of one unit is named for it; in other files, a name means the same unit throughout. */
  static RawSpikes join(List<Path> files, ReadOptions options, Progress progress) {
    Map<Path, RawSpikes> parts = new LinkedHashMap<>();
    Set<String> said = new HashSet<>();
    for (Path file : files) {
      if (!InputFiles.holdsNothing(file)) {
        InputFiles.requireFile(file);
        parts.put(
            file,
            Recordings.readRaw(
                file,
                options,
                new Progress() {
                  @Override
                  public void note(String message) {
                    if (!message.contains("of one unit")
                        && said.add(message.replace(file.toString(), ""))) {
                      progress.note(message);
                    }
                  }
                }));
      }
    }
    if (parts.isEmpty()) {
      throw new BadInputException(files.get(0), "neither it nor the other files hold a spike.");
    }
    boolean perUnit = parts.values().stream().allMatch(part -> part.loneUnit);
    RawSpikes joined =
        new RawSpikes(
            perUnit
                ? "unit files"
                : parts.values().stream()
                    .map(part -> part.format)
                    .distinct()
                    .collect(Collectors.joining(" and ")));
    joined.ticksPerSecond = parts.values().iterator().next().ticksPerSecond;
    for (Path file : files) {
      RawSpikes part = parts.get(file);
      String stem = InputFiles.name(file).replaceFirst("\\.[^.]*$", "");
      if ((part != null
              && (part.ticksPerSecond != joined.ticksPerSecond || part.loneUnit != perUnit))
          || (perUnit && joined.has(stem))) {
        throw new BadInputException(
            file,
            "it does not go with "
                + parts.keySet().iterator().next()
                + ": their layouts or units of time differ, or two files name the same unit."
                + " Convert each first.");
      }
      if (perUnit) {
        joined.unit(stem);
      }
      joined.files.add(file);
      if (part != null) {
        joined.absorb(part, name -> perUnit ? stem : name);
      }
    }
    return joined;
  }
}
