package org.spikewire.io.alf;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import org.spikewire.BadInputException;
import org.spikewire.Progress;
import org.spikewire.io.ReadOptions;
import org.spikewire.io.input.InputFiles;
import org.spikewire.io.input.PropertyNames;
import org.spikewire.io.numpy.NpyArray;
import org.spikewire.io.parquet.ParquetTable;
import org.spikewire.io.raw.Column;
import org.spikewire.io.raw.ColumnRoles;
import org.spikewire.io.raw.ColumnSpikes;
import org.spikewire.io.raw.RawSpikes;
import org.spikewire.io.raw.RecordingFormat;
import org.spikewire.spikes.UnitNames;
import org.spikewire.spikes.UnitProperty;
import org.spikewire.support.Text;

/**
 * Reads an ALF folder, whose files are named {@code object.attribute.npy} or {@code .pqt}, perhaps
 * with a {@code _namespace_} in front and an id before the suffix. {@code spikes.times} is in
 * seconds, and {@code spikes.clusters} gives each spike's row in the {@code clusters} arrays.
 */
public final class AlfSpikes implements RecordingFormat {
  private static final String NAME =
      "(?:_[a-zA-Z]+_)?(spikes|clusters|channels)\\.(\\w+)(?:\\.[\\w.-]+)?\\.(?:npy|pqt)";

  @Override
  public Optional<RawSpikes> read(Path place, ReadOptions options, Progress progress) {
    Path folder = InputFiles.folderOf(place, NAME);
    if (!Files.isDirectory(folder)) {
      return Optional.empty();
    }
    Revisions revisions = Revisions.of(folder, !folder.equals(place));
    Map<String, List<Path>> found = new TreeMap<>();
    for (Path each : revisions.used()) {
      found.putAll(
          InputFiles.list(each, InputFiles.MOST_FILES).stream()
              .filter(file -> InputFiles.name(file).matches(NAME))
              .collect(
                  Collectors.groupingBy(
                      file -> InputFiles.name(file).replaceFirst(NAME, "$1.$2"))));
    }
    if (!found.containsKey("spikes.times") || !found.containsKey("spikes.clusters")) {
      return Optional.empty();
    }
    dropOutdated(folder, revisions, found, progress);
    RawSpikes raw = new RawSpikes("alf");
    raw.ticksPerSecond = 1;
    raw.oneProbe = true;
    Function<String, Path> take =
        name -> {
          List<Path> files = requireNonNull(found.remove(name));
          if (files.size() > 1) {
            throw new BadInputException(
                folder,
                "it holds several versions of "
                    + name
                    + ". Keep each sorting in a folder of its own.");
          }
          raw.files.add(files.get(0));
          return files.get(0);
        };
    Function<String, NpyArray> array = take.andThen(NpyArray::open);
    ColumnSpikes.pairs(array.apply("spikes.times"), array.apply("spikes.clusters"), raw, progress);
    List<String> attributes =
        found.keySet().stream()
            .filter(name -> name.startsWith("clusters."))
            .map(name -> name.substring("clusters.".length()))
            .toList();
    PropertyNames.find(attributes)
        .forEach(
            (key, index) -> {
              try {
                List<String> values = array.apply("clusters." + attributes.get(index)).texts();
                for (int row = 0; row < values.size(); row++) {
                  raw.describe(Integer.toString(row), key, values.get(row));
                }
              } catch (BadInputException unreadable) {
                progress.note(
                    "The units' " + key.key() + " is left out. " + unreadable.getMessage());
              }
            });
    if (found.containsKey("clusters.metrics")) {
      try {
        label(take.apply("clusters.metrics"), raw, progress);
      } catch (BadInputException unreadable) {
        progress.note("The units' quality is left out. " + unreadable.getMessage());
      }
    }
    ColumnRoles.noteLeftOut(folder, found.keySet(), progress);
    return Optional.of(raw);
  }

  /**
   * The IBL's label is the share of its tests that a unit passes. Without it, Kilosort's is taken.
   */
  private static void label(Path file, RawSpikes raw, Progress progress) {
    ParquetTable metrics = ParquetTable.open(file);
    boolean own = metrics.names().contains("label");
    Column labels = metrics.column(own ? "label" : "ks2_label");
    List<String> clusters =
        metrics.names().contains("cluster_id")
            ? metrics.column("cluster_id").texts()
            : UnitNames.numbered(0, labels.length());
    for (int row = 0; row < labels.length(); row++) {
      raw.describe(
          clusters.get(row),
          UnitProperty.QUALITY,
          !labels.isNumeric() ? labels.text(row) : labels.number(row) >= 1 ? "good" : "mua");
    }
    if (labels.isNumeric()) {
      progress.note(
          file + ": the units whose label is 1 have the quality good, and the others mua.");
    }
  }

  /** A revision that numbers the clusters afresh outdates all that was said of the earlier ones. */
  private static void dropOutdated(
      Path folder, Revisions revisions, Map<String, List<Path>> found, Progress progress) {
    ToIntFunction<String> age = name -> revisions.age(requireNonNull(found.get(name)).get(0));
    int sorting = Math.max(age.applyAsInt("spikes.times"), age.applyAsInt("spikes.clusters"));
    int clusters = age.applyAsInt("spikes.clusters");
    if (sorting > 0) {
      progress.note(
          folder
              + ": the spikes are taken from the revision "
              + InputFiles.name(revisions.used().get(sorting))
              + ". For another sorting, name its spikes.times.npy or its revision.");
    }
    if (!revisions.later().isEmpty()) {
      progress.note(
          folder
              + ": there are later revisions, which are not read: "
              + Text.some(revisions.later().stream().map(InputFiles::name).toList())
              + ".");
    }
    List<String> outdated =
        found.keySet().stream()
            .filter(name -> name.startsWith("clusters.") && age.applyAsInt(name) < clusters)
            .toList();
    outdated.forEach(found::remove);
    ColumnRoles.noteLeftOut(folder + ", of an earlier sorting", outdated, progress);
  }
}
