package org.spikewire.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.spikewire.BadInputException;
import org.spikewire.DoubleList;
import org.spikewire.Memory;
import org.spikewire.Progress;
import org.spikewire.Text;

/** Reads spikes from {@code .npz} archives and {@code .npy} arrays. */
final class NumpySpikes {
  private NumpySpikes() {}

  static RawSpikes readNpz(Path file, ReadOptions options, Progress progress) {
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
        return pairs(archive.get("times"), archive.get("ids"), raw);
      }
      if (!options.variable.isEmpty() || names.size() == 1) {
        NpyArray chosen = archive.get(options.variable.isEmpty() ? names.get(0) : options.variable);
        int ids = ColumnName.UNIT.find(names, file);
        if (ids < 0 || names.size() == 1 || chosen.shape().length != 1) {
          return single(chosen, raw, progress);
        }
        raw.ticksPerSecond = TimeUnits.ticksPerSecond(options.variable);
        return pairs(chosen, archive.get(names.get(ids)), raw);
      }
      if (names.contains("ids")) {
        names.removeIf(name -> !name.equals("ids") && ColumnName.UNIT.matches(name));
      }
      return named(file, names, archive::get, raw);
    }
  }

  static RawSpikes readNpy(Path file, Progress progress) {
    return single(NpyArray.open(file), new RawSpikes("npy"), progress);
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
              + " array of spikes with --variable.");
    }
    NpyArray timeArray = arrays.apply(names.get(times));
    // An archive of fractional times and ids is the documented layout, which is in seconds.
    boolean documented =
        names.get(times).equals("times") && names.get(ids).equals("ids") && !timeArray.isIntegral();
    raw.ticksPerSecond = documented ? 1 : TimeUnits.ticksPerSecond(names.get(times));
    return pairs(timeArray, arrays.apply(names.get(ids)), raw);
  }

  /** Adds a vector of times with a vector of ids. */
  static RawSpikes pairs(NpyArray times, NpyArray ids, RawSpikes raw) {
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
    requireRoom(times.source(), count);
    DoubleList[] bySmallId = new DoubleList[1 << 16];
    for (int i = 0; i < count; i++) {
      double id = ids.isNumeric() ? wholeId(ids.number(i), ids.source(), i) : -1;
      boolean small = id >= 0 && id < bySmallId.length;
      DoubleList unit = small ? bySmallId[(int) id] : null;
      if (unit == null) {
        unit = raw.unit(ids.text(i));
        if (small) {
          bySmallId[(int) id] = unit;
        }
      }
      unit.add(RawSpikes.finite(times.number(i), times.source(), i));
    }
    return raw;
  }

  private static RawSpikes single(NpyArray array, RawSpikes raw, Progress progress) {
    if (!array.fields().isEmpty()) {
      return named(array.source(), array.fields(), array::field, raw);
    }
    MatrixView stored = array.matrix();
    MatrixView rows = stored.columns() > 2 ? stored.transpose() : stored;
    if (rows.columns() > 2 || rows.columns() == 0) {
      throw new BadInputException(
          array.source(),
          "its shape is "
              + array.shapeText()
              + ". A recording has the shape (spikes, 2), a unit and a time in each row.");
    }
    requireRoom(array.source(), rows.rows());
    int time = rows.columns() == 1 ? 0 : TableSpikes.timeColumn(rows);
    progress.note(
        array.source()
            + (rows.columns() == 1
                ? " is one vector, which is read as the spike times of one unit."
                : ": each pair is read as " + (time == 0 ? "(time, unit)." : "(unit, time).")));
    for (int i = 0; i < rows.rows(); i++) {
      double id = rows.columns() == 1 ? 0 : wholeId(rows.get(i, 1 - time), array.source(), i);
      raw.unit(Text.exact(id)).add(RawSpikes.finite(rows.get(i, time), array.source(), i));
    }
    return raw;
  }

  private static double wholeId(double id, String source, int index) {
    if (id != Math.rint(id) || Double.isInfinite(id)) {
      throw new BadInputException(
          source,
          "the unit id at index " + index + " is " + id + ". Ids are whole numbers or text.");
    }
    return id;
  }

  private static void requireRoom(String source, int spikes) {
    Memory.require(
        16.0 * spikes, source + ": reading " + Text.count(spikes, "spike"), "Split the file");
  }
}
