package org.spikewire.io.numpy;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.spikewire.BadInputException;
import org.spikewire.Progress;
import org.spikewire.io.ReadOptions;
import org.spikewire.io.counts.BinTimes;
import org.spikewire.io.counts.Counts;
import org.spikewire.io.input.ColumnName;
import org.spikewire.io.input.FormatVersion;
import org.spikewire.io.input.TimeUnits;
import org.spikewire.io.output.SpikeContent;
import org.spikewire.io.output.StoredStructure;
import org.spikewire.io.raw.ArraySpikes;
import org.spikewire.io.raw.ColumnRoles;
import org.spikewire.io.raw.ColumnSpikes;
import org.spikewire.io.raw.RawSpikes;
import org.spikewire.io.raw.RecordingFormat;
import org.spikewire.io.raw.SampleCounts;
import org.spikewire.support.Numbers;
import org.spikewire.support.Parallel;
import org.spikewire.support.Text;

/** Reads spikes from {@code .npz} archives and {@code .npy} arrays. */
public final class NumpySpikes implements RecordingFormat {
  @Override
  public Optional<RawSpikes> read(Path file, ReadOptions options, Progress progress) {
    if (NpyArray.isNpy(file)) {
      return Optional.of(single(NpyArray.open(file), new RawSpikes("npy"), options, progress));
    }
    if (!Npz.isZip(file)) {
      return Optional.empty();
    }
    try (Npz archive = Npz.open(file)) {
      return Optional.of(
          archive.names().containsAll(List.of(SpikeContent.VERSION_KEY, "units"))
              ? stored(file, archive, progress)
              : PynappleSpikes.isPynapple(archive)
                  ? new PynappleSpikes(file, archive, options, progress).read()
                  : foreign(file, archive, options, progress));
    }
  }

  private static RawSpikes stored(Path file, Npz archive, Progress progress) {
    FormatVersion.require(
        file, archive.get(SpikeContent.VERSION_KEY).numbers(), SpikeContent.VERSION);
    RawSpikes raw = new RawSpikes("npz");
    new StoredStructure(
            file,
            archive.names()::contains,
            name -> Numbers.flat(archive.get(name).matrix().toArray()),
            name -> archive.get(name).texts())
        .restore(archive.get("units").texts(), raw);
    Map<String, NpyArray> both = loadTogether(archive, "times", "ids");
    return ColumnSpikes.pairs(
        requireNonNull(both.get("times")), requireNonNull(both.get("ids")), raw, progress);
  }

  private static RawSpikes foreign(Path file, Npz archive, ReadOptions options, Progress progress) {
    RawSpikes raw = new RawSpikes("npz");
    List<String> names = new ArrayList<>(archive.names());
    names.remove(SpikeContent.VERSION_KEY);
    Optional<String> rate =
        names.stream()
            .filter(name -> ColumnName.SAMPLE_RATE.matches(name) && archive.size(name) == 1)
            .findFirst();
    rate.ifPresent(names::remove);
    String chosen =
        options.variable().isEmpty() ? obvious(names, archive, options) : options.variable();
    if (!chosen.isEmpty()
        && (names.stream().noneMatch(name -> !name.equals(chosen) && ColumnName.UNIT.matches(name))
            || archive.get(chosen).shape().length != 1
            || !archive.get(chosen).fields().isEmpty())) {
      alone(archive, chosen, raw, options, progress);
    } else if (chosen.isEmpty() && areTrains(names, archive)) {
      progress.note(file + ": each of " + Text.some(names) + " is read as one unit's spike times.");
      names.forEach(
          name -> raw.addAll(name, archive.get(name).numbers(), file + ", array " + name));
    } else {
      columns(file, archive, names, chosen, raw, progress);
    }
    rate.ifPresent(
        name ->
            SampleCounts.takeRate(
                raw, archive.get(name).numbers()[0], file + ", array " + name, progress));
    return raw;
  }

  /** Returns the only array, or the only matrix of counts if there is no list of spikes; or "". */
  private static String obvious(List<String> names, Npz archive, ReadOptions options) {
    if (names.size() == 1
        || ColumnSpikes.areNamed(names.stream().filter(name -> !archive.isMatrix(name)).toList())) {
      return names.size() == 1 ? names.get(0) : "";
    }
    List<String> matrices = names.stream().filter(archive::isMatrix).toList();
    List<String> counts =
        matrices.stream()
            .filter(
                name ->
                    Counts.NAME.matches(name)
                        || (matrices.size() == 1 && !Double.isNaN(options.rasterStep())))
            .toList();
    return counts.size() == 1 ? counts.get(0) : "";
  }

  /** Reads one array, with the times of its bins if it holds counts and they stand beside it. */
  private static void alone(
      Npz archive, String name, RawSpikes raw, ReadOptions options, Progress progress) {
    NpyArray array = archive.get(name);
    List<String> others = archive.names().stream().filter(other -> !other.equals(name)).toList();
    if (array.isNumeric()) {
      List<String> vectors =
          others.stream()
              .filter(other -> archive.size(other) > 1 && !archive.isMatrix(other))
              .toList();
      Optional<BinTimes> times =
          BinTimes.beside(
              array.matrix(), vectors, other -> (double) archive.size(other), archive::get);
      if (new Counts(raw, options, progress).timed(array.matrix(), times, 0).isPresent()) {
        return;
      }
    }
    single(array, raw, options, progress);
  }

  /** Whether the arrays are numbered vectors of times. Those that NumPy numbered must also rise. */
  private static boolean areTrains(List<String> names, Npz archive) {
    return names.stream().map(name -> name.replaceAll("\\d+", "")).distinct().count() == 1
        && names.stream()
            .allMatch(
                name -> {
                  NpyArray array = archive.get(name);
                  return array.isNumeric()
                      && array.shape().length == 1
                      && (ArraySpikes.rises(array.numbers())
                          || !(name.startsWith("arr_")
                              || ArraySpikes.looksLikeIds(array.numbers())));
                });
  }

  private static void columns(
      Path file, Npz archive, List<String> all, String chosen, RawSpikes raw, Progress progress) {
    String times = chosen.isEmpty() ? all.get(position(ColumnName.TIME, all, file)) : chosen;
    List<String> beside = all.stream().filter(name -> !name.equals(times)).toList();
    String ids = all.contains("ids") ? "ids" : beside.get(position(ColumnName.UNIT, beside, file));
    Map<String, NpyArray> both = loadTogether(archive, times, ids);
    NpyArray timeArray = requireNonNull(both.get(times));
    Map<Boolean, List<String>> fitting =
        all.stream()
            .collect(
                Collectors.partitioningBy(
                    name -> both.containsKey(name) || archive.size(name) == timeArray.length()));
    ColumnRoles.noteLeftOut(file, requireNonNull(fitting.get(false)), progress);
    List<String> names = requireNonNull(fitting.get(true));
    raw.ticksPerSecond = ticksPerSecond(times, ids, timeArray);
    ColumnSpikes.read(
        ColumnRoles.of(names, names.indexOf(times), names.indexOf(ids)),
        name -> both.containsKey(name) ? both.get(name) : archive.get(name),
        file,
        raw,
        progress);
  }

  /** Fractional times and ids are the documented layout, which is in seconds. */
  private static double ticksPerSecond(String times, String ids, NpyArray values) {
    return times.equals("times") && ids.equals("ids") && !values.isIntegral()
        ? 1
        : TimeUnits.ticksPerSecond(times);
  }

  private static int position(ColumnName kind, List<String> names, Object file) {
    int found = kind.find(names, file);
    if (found < 0) {
      throw new BadInputException(
          file,
          "it holds "
              + Text.some(names)
              + ", but a recording needs times and ids. Save them under those names, or name the"
              + " array of spikes with `variable`.");
    }
    return found;
  }

  /** Unpacking is most of the cost of a compressed archive, so each array gets a thread. */
  private static Map<String, NpyArray> loadTogether(Npz archive, String times, String ids) {
    List<NpyArray> both = Parallel.map(2, 2, k -> archive.get(k == 0 ? times : ids));
    Map<String, NpyArray> named = new HashMap<>(Map.of(times, both.get(0)));
    named.put(ids, both.get(1));
    return named;
  }

  /** Reads a matrix, or an array of records. */
  public static RawSpikes single(
      NpyArray array, RawSpikes raw, ReadOptions options, Progress progress) {
    List<String> fields = array.fields();
    if (fields.isEmpty()) {
      return ArraySpikes.read(array.matrix(), List.of(), 0, raw, options, progress);
    }
    int time = position(ColumnName.TIME, fields, array.source());
    int unit = position(ColumnName.UNIT, fields, array.source());
    raw.ticksPerSecond =
        ticksPerSecond(fields.get(time), fields.get(unit), array.field(fields.get(time)));
    return ColumnSpikes.read(
        ColumnRoles.of(fields, time, unit), array::field, array.source(), raw, progress);
  }
}
