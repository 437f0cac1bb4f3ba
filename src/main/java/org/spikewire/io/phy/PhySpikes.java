package org.spikewire.io.phy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.spikewire.BadInputException;
import org.spikewire.Progress;
import org.spikewire.io.ReadOptions;
import org.spikewire.io.input.ColumnName;
import org.spikewire.io.input.InputFiles;
import org.spikewire.io.input.PropertyNames;
import org.spikewire.io.input.TextFiles;
import org.spikewire.io.input.TimeUnits;
import org.spikewire.io.numpy.NpyArray;
import org.spikewire.io.raw.ColumnSpikes;
import org.spikewire.io.raw.RawSpikes;
import org.spikewire.io.raw.RecordingFormat;
import org.spikewire.io.table.NumberStyle;
import org.spikewire.io.table.TextTable;
import org.spikewire.spikes.UnitNames;
import org.spikewire.spikes.UnitProperty;
import org.spikewire.support.Text;

/** Reads the folder that Kilosort writes and Phy curates. Its times count samples. */
public final class PhySpikes implements RecordingFormat {
  private static final Pattern SAMPLE_RATE =
      Pattern.compile("(?m)^\\s*sample_rate\\s*=\\s*([^#\\r\\n]*)");
  private static final ColumnName CLUSTER = new ColumnName("clusterid|id");
  private static final ColumnName GROUP = new ColumnName("group");
  private static final ColumnName SORTERS_LABEL = new ColumnName("kslabel");

  /** Where labels and properties may stand; a later file's replace an earlier one's. */
  private static final List<String> LABEL_FILES =
      List.of("cluster_KSLabel.tsv", "cluster_info.tsv", "cluster_groups.csv", "cluster_group.tsv");

  @Override
  public Optional<RawSpikes> read(Path place, ReadOptions options, Progress progress) {
    Path folder = InputFiles.folderOf(place, "spike_(times|clusters|templates)\\.npy|params\\.py");
    return isPhy(folder) ? Optional.of(readFolder(folder, options, progress)) : Optional.empty();
  }

  private static boolean isPhy(Path folder) {
    return Files.exists(folder.resolve("spike_times.npy"))
        && (Files.exists(folder.resolve("spike_clusters.npy"))
            || Files.exists(folder.resolve("spike_templates.npy")));
  }

  private static RawSpikes readFolder(Path folder, ReadOptions options, Progress progress) {
    RawSpikes raw = new RawSpikes("phy");
    raw.oneProbe = true;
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
    Map<String, String> curated = new HashMap<>();
    LABEL_FILES.stream()
        .map(folder::resolve)
        .filter(file -> Files.exists(file) && !InputFiles.holdsNothing(file))
        .forEach(file -> readLabels(file, raw, curated));
    ColumnSpikes.pairs(NpyArray.open(times), NpyArray.open(clusters), raw, progress);
    List<String> uncurated =
        raw.properties.entrySet().stream()
            .filter(unit -> raw.has(unit.getKey()) && !curated.containsKey(unit.getKey()))
            .filter(
                unit ->
                    options.qualities().contains(unit.getValue().get(UnitProperty.QUALITY) + ""))
            .map(Map.Entry::getKey)
            .sorted(UnitNames.ORDER)
            .toList();
    if (!curated.isEmpty() && !uncurated.isEmpty()) {
      progress.note(
          folder
              + ": "
              + (uncurated.size() == 1
                  ? "unit " + uncurated.get(0) + " is "
                  : "units " + Text.some(uncurated) + " are ")
              + String.join(" or ", options.qualities())
              + " by Kilosort's KSLabel alone, with no group from Phy's curation.");
    }
    curated.forEach((unit, group) -> raw.describe(unit, UnitProperty.QUALITY, group));
    return raw;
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

  /** Reads the sorter's labels and the properties into {@code raw}, and the curator's apart. */
  private static void readLabels(Path file, RawSpikes raw, Map<String, String> curated) {
    raw.files.add(file);
    try (TextTable table =
        TextTable.open(
            file,
            name -> CLUSTER.matches(name) || GROUP.matches(name) || SORTERS_LABEL.matches(name),
            Progress.NONE)) {
      int cluster = CLUSTER.find(table.header(), file);
      int group = GROUP.find(table.header(), file);
      if (cluster < 0 || (group < 0 && SORTERS_LABEL.find(table.header(), file) < 0)) {
        throw new BadInputException(
            file, "it needs the columns cluster_id and group. Save it again from Phy.");
      }
      Map<UnitProperty, Integer> properties = PropertyNames.find(table.header());
      // Phy leaves a row without an id for a cluster that is gone.
      while (table.next()) {
        if (table.has(cluster)) {
          String unit = table.name(cluster);
          properties.forEach((key, column) -> raw.describe(unit, key, table.cell(column)));
          if (group >= 0 && table.has(group)) {
            curated.put(unit, table.text(group));
          }
        }
      }
    }
  }
}
