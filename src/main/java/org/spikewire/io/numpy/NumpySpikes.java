package org.spikewire.io.numpy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.spikewire.BadInputException;
import org.spikewire.Progress;
import org.spikewire.io.ReadOptions;
import org.spikewire.io.input.ColumnName;
import org.spikewire.io.input.FormatVersion;
import org.spikewire.io.input.TimeUnits;
import org.spikewire.io.output.SpikeContent;
import org.spikewire.io.raw.ArraySpikes;
import org.spikewire.io.raw.RawSpikes;
import org.spikewire.io.raw.RecordingFormat;
import org.spikewire.support.DoubleList;
import org.spikewire.support.Memory;
import org.spikewire.support.Parallel;
import org.spikewire.support.Text;

/** Reads spikes from {@code .npz} archives and {@code .npy} arrays. */
public final class NumpySpikes implements RecordingFormat {

  @Override
  public Optional<RawSpikes> read(Path file, ReadOptions options, Progress progress) {
    if (NpyArray.isNpy(file)) {
      return Optional.of(single(NpyArray.open(file), new RawSpikes("npy"), options, progress));
    }
    return Npz.isZip(file) ? Optional.of(readNpz(file, options, progress)) : Optional.empty();
  }

  private static RawSpikes readNpz(Path file, ReadOptions options, Progress progress) {
    try (Npz archive = Npz.open(file)) {
      RawSpikes raw = new RawSpikes("npz");
      List<String> names = new ArrayList<>(archive.names());
      if (names.remove(SpikeContent.VERSION_KEY) && names.remove("units")) {
        FormatVersion.require(
            file, archive.get(SpikeContent.VERSION_KEY).numbers(), SpikeContent.VERSION);
        archive.get("units").texts().forEach(raw::unit);
        double[] interval = archive.get("interval_s").numbers();
        if (interval.length != 2) {
          throw new BadInputException(file, "interval_s must hold a start and a stop.");
        }
        raw.start = interval[0];
        raw.stop = interval[1];
        raw.ticksPerSecond = 1;
        List<NpyArray> both = loadTogether(archive::get, "times", "ids");
        return pairs(both.get(0), both.get(1), raw);
      }
      if (!options.variable().isEmpty() || names.size() == 1) {
        NpyArray chosen =
            archive.get(options.variable().isEmpty() ? names.get(0) : options.variable());
        int ids = ColumnName.UNIT.find(names, file);
        if (ids < 0 || names.size() == 1 || chosen.shape().length != 1) {
          return single(chosen, raw, options, progress);
        }
        raw.ticksPerSecond = TimeUnits.ticksPerSecond(options.variable());
        return pairs(chosen, archive.get(names.get(ids)), raw);
      }
      if (names.stream().map(name -> name.replaceAll("\\d+", "")).distinct().count() == 1
          && names.stream()
              .map(archive::get)
              .allMatch(
                  array ->
                      array.isNumeric()
                          && array.shape().length == 1
                          && ArraySpikes.rises(array.numbers()))) {
        progress.note(
            file + ": each of " + Text.some(names) + " is read as one unit's spike times.");
        names.forEach(
            name -> raw.addAll(name, archive.get(name).numbers(), file + ", array " + name));
        return raw;
      }
      if (names.contains("ids")) {
        names.removeIf(name -> !name.equals("ids") && ColumnName.UNIT.matches(name));
      }
      return named(file, names, archive::get, raw);
    }
  }

  private static RawSpikes named(
      Object file, List<String> names, Function<String, NpyArray> arrays, RawSpikes raw) {
    int times = ColumnName.TIME.find(names, file);
    int ids = ColumnName.UNIT.find(names, file);
    if (times < 0 || ids < 0) {
      throw new BadInputException(
          file,
          "it holds "
              + Text.some(names)
              + ", but a recording needs times and ids. Save them under those names, or name the"
              + " array of spikes with `variable`.");
    }
    List<NpyArray> both = loadTogether(arrays, names.get(times), names.get(ids));
    NpyArray timeArray = both.get(0);
    // An archive of fractional times and ids is the documented layout, which is in seconds.
    boolean documented =
        names.get(times).equals("times") && names.get(ids).equals("ids") && !timeArray.isIntegral();
    raw.ticksPerSecond = documented ? 1 : TimeUnits.ticksPerSecond(names.get(times));
    return pairs(timeArray, both.get(1), raw);
  }

  /** Unpacking is most of the cost of a compressed archive, so each array gets a thread. */
  private static List<NpyArray> loadTogether(Function<String, NpyArray> arrays, String... names) {
    return Parallel.map(names.length, names.length, k -> arrays.apply(names[k]));
  }

  /** Adds a vector of times with a vector of ids. */
  public static RawSpikes pairs(NpyArray times, NpyArray ids, RawSpikes raw) {
    int count = times.length();
    if (!times.isNumeric() || ids.length() != count) {
      throw new BadInputException(
          times.source(),
          times.isNumeric()
              ? "it has "
                  + Text.count(count, "time")
                  + " but there are "
                  + Text.count(ids.length(), "id")
                  + ". Each spike needs one of each."
              : "spike times must be numbers.");
    }
    Memory.require(
        16.0 * count, times.source() + ": reading " + Text.count(count, "spike"), "Split the file");
    boolean numeric = ids.isNumeric();
    double last = Double.NaN;
    DoubleList unit = new DoubleList();
    for (int i = 0; i < count; i++) {
      double id = numeric ? ids.number(i) : Double.POSITIVE_INFINITY;
      // Beyond 2⁵³ a double would merge ids, so those go by their text.
      if (!numeric || (Math.abs(id) > 0x1p52 && ids.isIntegral())) {
        unit = raw.unit(ids.text(i));
      } else if (id != last) {
        unit = raw.unit(id, ids.source(), i);
      }
      last = id;
      unit.add(RawSpikes.finite(times.number(i), times.source(), i));
    }
    return raw;
  }

  private static RawSpikes single(
      NpyArray array, RawSpikes raw, ReadOptions options, Progress progress) {
    return array.fields().isEmpty()
        ? ArraySpikes.read(array.matrix(), List.of(), 0, raw, options, progress)
        : named(array.source(), array.fields(), array::field, raw);
  }
}
