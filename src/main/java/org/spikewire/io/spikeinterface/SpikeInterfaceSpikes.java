package org.spikewire.io.spikeinterface;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spikewire.BadInputException;
import org.spikewire.Progress;
import org.spikewire.io.ReadOptions;
import org.spikewire.io.input.InputFiles;
import org.spikewire.io.input.PropertyNames;
import org.spikewire.io.input.TimeUnits;
import org.spikewire.io.numpy.NpyArray;
import org.spikewire.io.numpy.Npz;
import org.spikewire.io.output.Json;
import org.spikewire.io.raw.Column;
import org.spikewire.io.raw.ColumnRoles;
import org.spikewire.io.raw.ColumnSpikes;
import org.spikewire.io.raw.RawSpikes;
import org.spikewire.io.raw.RecordingFormat;
import org.spikewire.io.table.NumberStyle;
import org.spikewire.io.tree.TreeNode;
import org.spikewire.io.zarr.ZarrNode;
import org.spikewire.spikes.UnitProperty;
import org.spikewire.support.Memory;
import org.spikewire.support.Numbers;

/**
 * Reads a sorting that SpikeInterface saved as a {@code numpy_folder}, an {@code npz_folder}, a
 * Zarr store or one {@code .npz}, alone or in an analyzer. Its times count samples, from 0 again in
 * each segment.
 */
public final class SpikeInterfaceSpikes implements RecordingFormat {
  private static final String INFO = "numpysorting_info.json";
  private static final String MEND = "Save the sorting again.";
  private static final String CACHED = "sorting_cached.npz";

  @Override
  public Optional<RawSpikes> read(Path place, ReadOptions options, Progress progress) {
    Path given =
        InputFiles.folderOf(
            place, "spikes\\.npy|" + Pattern.quote(INFO) + "|" + Pattern.quote(CACHED));
    // An analyzer's folder keeps its sorting one level down.
    Path folder =
        Files.exists(given.resolve("sorting").resolve(INFO)) ? given.resolve("sorting") : given;
    RawSpikes raw = new RawSpikes("spikeinterface");
    raw.oneProbe = true;
    raw.trialsAreAlike = false;
    if (Files.exists(folder.resolve(INFO))) {
      return Optional.of(withProperties(folder, vector(folder, raw, progress), raw, progress));
    }
    if (Files.exists(folder.resolve(CACHED))) {
      return Optional.of(
          withProperties(folder, archive(folder.resolve(CACHED), raw, progress), raw, progress));
    }
    if (ZarrNode.isNode(place) && options.variable().isEmpty()) {
      TreeNode root = ZarrNode.root(place);
      return Stream.concat(Stream.of(root), root.find("sorting").stream())
          .filter(group -> group.array("unit_ids").isPresent() && group.find("spikes").isPresent())
          .findFirst()
          .map(sorting -> store(sorting, raw, progress));
    }
    if (Files.isRegularFile(place) && Npz.isZip(place)) {
      try (Npz archive = Npz.open(place)) {
        if (!archive.names().contains("spike_indexes_seg0")) {
          return Optional.empty();
        }
      }
      archive(place, raw, progress);
      return Optional.of(raw);
    }
    return Optional.empty();
  }

  /** Reads records of a sample, a place among the ids and a segment, and returns the ids. */
  private static List<String> vector(Path folder, RawSpikes raw, Progress progress) {
    Path file = folder.resolve("spikes.npy");
    raw.files.addAll(List.of(file, folder.resolve(INFO)));
    JsonNode info = Json.readForeign(folder.resolve(INFO));
    List<String> ids =
        declare(
            Json.texts(info.path("unit_ids")),
            info.path("sampling_frequency").asDouble(),
            raw,
            folder,
            progress);
    NpyArray spikes = NpyArray.open(file);
    List<NpyArray> fields =
        Stream.of("sample_index", "unit_index", "segment_index").map(spikes::field).toList();
    if (!fields.stream().allMatch(NpyArray::isIntegral)) {
      throw new BadInputException(
          file,
          "it needs the fields sample_index, unit_index and segment_index. Save the sorting"
              + " again.");
    }
    Memory.require(16.0 * spikes.length(), file + ": reading it", "Split the sorting");
    int segments = info.path("num_segments").asInt(1);
    for (int i = 0, count = spikes.length(); i < count; i++) {
      double unit = fields.get(1).number(i);
      double segment = fields.get(2).number(i);
      if (unit < 0 || unit >= ids.size() || segment < 0 || segment >= segments) {
        throw new BadInputException(
            file,
            "the spike at index "
                + i
                + " has a unit or a segment that "
                + INFO
                + " does not list. Save the sorting again.");
      }
      segment(raw, (int) segment, segments).unit(ids.get((int) unit)).add(fields.get(0).number(i));
    }
    return ids;
  }

  /** The spikes of all segments stand in two arrays, and segment_slices divides them. */
  private static RawSpikes store(TreeNode sorting, RawSpikes raw, Progress progress) {
    List<String> ids =
        declare(
            sorting.require("unit_ids", MEND).read().texts(),
            NumberStyle.POINT.parse(sorting.attribute("sampling_frequency").orElse("")),
            raw,
            sorting.file(),
            progress);
    double[] samples = sorting.require("spikes/sample_index", MEND).read().numbers();
    double[] units = sorting.require("spikes/unit_index", MEND).read().numbers();
    double[] slices = sorting.require("spikes/segment_slices", MEND).read().numbers();
    int segments = slices.length / 2;
    double[] ends = Numbers.tabulate(segments, k -> slices[2 * k + 1]);
    if (segments == 0
        || units.length != samples.length
        || !ColumnSpikes.fit(ends, segments, samples.length)
        || !Arrays.stream(units).allMatch(unit -> unit >= 0 && unit < ids.size())) {
      throw new BadInputException(
          sorting.source(), "its spikes do not fit its units and segments. " + MEND);
    }
    for (int k = 0, i = 0; k < segments; k++) {
      RawSpikes segment = segment(raw, k, segments);
      for (; i < ends[k]; i++) {
        segment
            .unit(ids.get((int) units[i]))
            .add(RawSpikes.finite(samples[i], sorting.source(), i));
      }
    }
    sorting
        .find("properties")
        .ifPresent(
            group ->
                describe(
                    List.copyOf(group.children().keySet()),
                    name -> group.require(name, MEND).read(),
                    group.source(),
                    ids,
                    raw,
                    progress));
    raw.files.addAll(sorting.filesRead());
    return raw;
  }

  private static List<String> archive(Path file, RawSpikes raw, Progress progress) {
    raw.files.add(file);
    try (Npz archive = Npz.open(file)) {
      double rate = Numbers.mean(archive.get("sampling_frequency").numbers());
      List<String> ids = declare(archive.get("unit_ids").texts(), rate, raw, file, progress);
      int segments =
          (int)
              archive.names().stream().filter(name -> name.startsWith("spike_indexes_seg")).count();
      for (int k = 0; k < segments; k++) {
        ColumnSpikes.pairs(
            archive.get("spike_indexes_seg" + k),
            archive.get("spike_labels_seg" + k),
            segment(raw, k, segments),
            progress);
      }
      return ids;
    }
  }

  private static List<String> declare(
      List<String> ids, double rate, RawSpikes raw, Path source, Progress progress) {
    List<String> names = ColumnSpikes.distinctNames(ids, source, progress);
    names.forEach(raw::unit);
    raw.ticksPerSecond = rate > 0 && Double.isFinite(rate) ? rate : TimeUnits.SAMPLED;
    return names;
  }

  private static RawSpikes segment(RawSpikes raw, int index, int segments) {
    return segments == 1 ? raw : raw.trial(Integer.toString(index));
  }

  private static RawSpikes withProperties(
      Path folder, List<String> ids, RawSpikes raw, Progress progress) {
    Path stored = folder.resolve("properties");
    List<Path> files =
        Files.isDirectory(stored) ? InputFiles.list(stored, InputFiles.MOST_FILES) : List.of();
    List<String> names =
        files.stream().map(file -> InputFiles.name(file).replaceFirst("\\.npy$", "")).toList();
    describe(
            names,
            name -> NpyArray.open(files.get(names.indexOf(name))),
            stored,
            ids,
            raw,
            progress)
        .forEach(name -> raw.files.add(files.get(names.indexOf(name))));
    return raw;
  }

  /** Takes the properties that are known, and returns their names. */
  private static List<String> describe(
      List<String> names,
      Function<String, Column> load,
      Object source,
      List<String> ids,
      RawSpikes raw,
      Progress progress) {
    Map<UnitProperty, Integer> found = PropertyNames.find(names);
    if (names.contains("group")) {
      found.putIfAbsent(UnitProperty.SHANK, names.indexOf("group"));
    }
    List<String> unused = new ArrayList<>(names);
    found.forEach(
        (key, index) -> {
          try {
            List<String> values = load.apply(names.get(index)).texts();
            if (values.size() == ids.size()) {
              IntStream.range(0, ids.size())
                  .forEach(k -> raw.describe(ids.get(k), key, values.get(k)));
              unused.remove(names.get(index));
            }
          } catch (BadInputException pickledOrWide) {
            // It stays among those that the note names.
          }
        });
    ColumnRoles.noteLeftOut(source, unused, progress);
    return names.stream().filter(name -> !unused.contains(name)).toList();
  }
}
