package org.spikewire.io;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.spikewire.BadInputException;
import org.spikewire.Internal;
import org.spikewire.Progress;
import org.spikewire.Text;
import org.spikewire.spikes.SpikeTrains;

/** Opens a recording, telling its format from its content. See docs/formats.md. */
public final class Recordings {
  private static final int MOST_FILES = 100_000;
  private static final Pattern SPIKE_FILE =
      Pattern.compile("(?i)[^.].*\\.(txt|csv|tsv|npy|dat|gdf|spk|spikes?)");

  /** A recording, the name of its format, and the files it was read from. */
  @Internal
  public record Opened(SpikeTrains spikes, String format, List<Path> files) {}

  private Recordings() {}

  /**
   * Reads a whole recording from a file or a folder.
   *
   * @throws BadInputException if it is missing, damaged or of no known format
   */
  public static SpikeTrains read(Path file) {
    return read(file, ReadOptions.defaults(), Progress.NONE);
  }

  /** Reads a recording; {@code progress} hears what was assumed and what was left out. */
  public static SpikeTrains read(Path file, ReadOptions options, Progress progress) {
    return open(List.of(file), options, progress).spikes();
  }

  /** Reads one recording from one place or from several files. */
  @Internal
  public static Opened open(List<Path> places, ReadOptions options, Progress progress) {
    Path first = places.get(0);
    RawSpikes raw =
        places.size() > 1
            ? readSeveral(places, options, progress)
            : Files.isDirectory(first)
                ? readFolder(first, options, progress)
                : readFile(first, options, progress);
    return new Opened(
        new SpikeAssembly(first, options, progress).assemble(raw),
        raw.format,
        List.copyOf(raw.files));
  }

  private static RawSpikes readFolder(Path folder, ReadOptions options, Progress progress) {
    if (PhySpikes.isPhy(folder)) {
      return PhySpikes.read(folder, progress);
    }
    List<Path> files = InputFiles.list(folder, MOST_FILES);
    if (files.stream().anyMatch(NeuroscopeSpikes::isTimes)) {
      return NeuroscopeSpikes.read(files.stream().filter(NeuroscopeSpikes::isTimes).toList());
    }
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
    RawSpikes raw = readSeveral(taken, options, progress);
    if (!raw.format.equals("nest") && !raw.format.equals("unit files")) {
      throw new BadInputException(
          folder,
          "its files ("
              + Text.some(taken.stream().map(InputFiles::name).toList())
              + ") do not each hold one unit. Name the file to read, or several to join them.");
    }
    return raw;
  }

  /** A file of one unit is named for it; in other files, a name means the same unit throughout. */
  private static RawSpikes readSeveral(List<Path> files, ReadOptions options, Progress progress) {
    Map<Path, RawSpikes> parts = new LinkedHashMap<>();
    Set<String> said = new HashSet<>();
    for (Path file : files) {
      if (!InputFiles.holdsNothing(file)) {
        parts.put(
            file,
            readFile(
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

  private static RawSpikes readFile(Path file, ReadOptions options, Progress progress) {
    Path folder = requireNonNull(file.toAbsolutePath().getParent());
    if (Files.exists(file)
        && InputFiles.name(file).matches("spike_(times|clusters|templates)\\.npy|params\\.py")
        && PhySpikes.isPhy(folder)) {
      return PhySpikes.read(folder, progress);
    }
    List<Path> shanks = NeuroscopeSpikes.meant(file);
    if (!shanks.isEmpty()) {
      return NeuroscopeSpikes.read(shanks);
    }
    RawSpikes raw;
    if (NpyArray.isNpy(file)) {
      raw = NumpySpikes.readNpy(file, options, progress);
    } else if (Npz.isZip(file)) {
      raw = NumpySpikes.readNpz(file, options, progress);
    } else if (MatlabFiles.isMatlab(file)) {
      raw = MatlabFiles.read(file, root -> new MatlabSpikes(file, options, progress).find(root));
    } else if (Hdf5.isHdf5(file)) {
      raw = NwbSpikes.read(file, options, progress);
    } else {
      raw =
          TrainLines.read(file, progress)
              .orElseGet(() -> TableSpikes.read(file, options, progress));
    }
    raw.files.add(file);
    return raw;
  }
}
