package org.spikewire.io.phy;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.spikewire.BadInputException;
import org.spikewire.Progress;
import org.spikewire.io.ReadOptions;
import org.spikewire.io.input.ColumnName;
import org.spikewire.io.input.InputFiles;
import org.spikewire.io.input.TextFiles;
import org.spikewire.io.input.TimeUnits;
import org.spikewire.io.numpy.NpyArray;
import org.spikewire.io.numpy.NumpySpikes;
import org.spikewire.io.raw.RawSpikes;
import org.spikewire.io.raw.RecordingFormat;
import org.spikewire.io.table.NumberStyle;
import org.spikewire.io.table.TextTable;

/** Reads the folder that Kilosort writes and Phy curates. Its times count samples. */
public final class PhySpikes implements RecordingFormat {
  private static final Pattern SAMPLE_RATE =
      Pattern.compile("(?m)^\\s*sample_rate\\s*=\\s*([^#\\r\\n]*)");
  private static final ColumnName CLUSTER = new ColumnName("clusterid|id");
  private static final ColumnName GROUP = new ColumnName("group", "kslabel");

  /** Where the labels may stand; a later file's label replaces an earlier one's. */
  private static final List<String> LABEL_FILES =
      List.of("cluster_KSLabel.tsv", "cluster_info.tsv", "cluster_groups.csv", "cluster_group.tsv");

  @Override
  public Optional<RawSpikes> read(Path place, ReadOptions options, Progress progress) {
    boolean member =
        Files.isRegularFile(place)
            && InputFiles.name(place).matches("spike_(times|clusters|templates)\\.npy|params\\.py");
    Path folder = member ? requireNonNull(place.toAbsolutePath().getParent()) : place;
    return isPhy(folder) ? Optional.of(read(folder, progress)) : Optional.empty();
  }

  private static boolean isPhy(Path folder) {
    return Files.exists(folder.resolve("spike_times.npy"))
        && (Files.exists(folder.resolve("spike_clusters.npy"))
            || Files.exists(folder.resolve("spike_templates.npy")));
  }

  private static RawSpikes read(Path folder, Progress progress) {
    RawSpikes raw = new RawSpikes("phy");
    Path times = folder.resolve("spike_times.npy");
    Path clusters = folder.resolve("spike_clusters.npy");
    if (!Files.exists(clusters)) {
      clusters = folder.resolve("spike_templates.npy");
      progress.note(
          folder + " has no spike_clusters.npy, so its units are the uncurated templates.");
    }
    raw.files.addAll(List.of(times, clusters));
    Path params = folder.resolve("params.py");
    raw.ticksPerSecond = Files.exists(params) ? sampleRate(params, raw) : TimeUnits.SAMPLED;
    LABEL_FILES.stream()
        .map(folder::resolve)
        .filter(file -> Files.exists(file) && !InputFiles.holdsNothing(file))
        .forEach(file -> readLabels(file, raw));
    return NumpySpikes.pairs(NpyArray.open(times), NpyArray.open(clusters), raw);
  }

  /** The file is Python, but only a plain number is taken from it; nothing is run. */
  private static double sampleRate(Path params, RawSpikes raw) {
    raw.files.add(params);
    double rate =
        InputFiles.holdsNothing(params)
            ? Double.NaN
            : SAMPLE_RATE
                .matcher(TextFiles.read(params, Progress.NONE))
                .results()
                .mapToDouble(
                    found -> NumberStyle.POINT.parse(found.group(1).strip().replace("_", "")))
                .reduce(Double.NaN, (earlier, later) -> later);
    return rate > 0 ? rate : TimeUnits.SAMPLED;
  }

  private static void readLabels(Path file, RawSpikes raw) {
    raw.files.add(file);
    try (TextTable table =
        TextTable.open(file, name -> CLUSTER.matches(name) || GROUP.matches(name), Progress.NONE)) {
      int cluster = CLUSTER.find(table.header(), file);
      int group = GROUP.find(table.header(), file);
      if (cluster < 0 || group < 0) {
        throw new BadInputException(
            file, "it needs the columns cluster_id and group. Save it again from Phy.");
      }
      while (table.next()) {
        if (table.has(group)) {
          raw.qualities.put(table.name(cluster), table.text(group));
        }
      }
    }
  }
}
