package org.spikewire.io.nwb;

import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.spikewire.BadInputException;
import org.spikewire.Progress;
import org.spikewire.io.ReadOptions;
import org.spikewire.io.hdf5.Hdf5;
import org.spikewire.io.raw.RawSpikes;
import org.spikewire.io.raw.RecordingFormat;
import org.spikewire.spikes.UnitNames;
import org.spikewire.support.DoubleList;
import org.spikewire.support.Numbers;
import org.spikewire.support.Text;

/** Reads the Units table of an NWB 2 file, whose times are in seconds. */
public final class NwbSpikes implements RecordingFormat {

  @Override
  public Optional<RawSpikes> read(Path file, ReadOptions options, Progress progress) {
    return Hdf5.isHdf5(file) ? Optional.of(readUnits(file, options, progress)) : Optional.empty();
  }

  private static RawSpikes readUnits(Path file, ReadOptions options, Progress progress) {
    return Hdf5.read(
        file,
        hdf -> {
          String path = options.variable().isEmpty() ? "units" : options.variable();
          Group units = hdf;
          for (String name : path.replaceFirst("/spike_times$", "").split("/", -1)) {
            if (!name.isEmpty()) {
              if (!(units.getChildren().get(name) instanceof Group child)) {
                throw new BadInputException(
                    file,
                    "it has no Units table at /"
                        + path.replaceFirst("^/", "")
                        + ". "
                        + units.getPath()
                        + " holds "
                        + Text.some(units.getChildren().keySet())
                        + ". If the sorted spikes stand elsewhere, name their table with"
                        + " `variable`.");
              }
              units = child;
            }
          }
          return read(units, file, progress);
        });
  }

  private static RawSpikes read(Group units, Path file, Progress progress) {
    List<String> ids = Hdf5.texts(column(units, "id", file), file);
    double[] times = Hdf5.numbers(column(units, "spike_times", file), file);
    double[] ends = Hdf5.numbers(column(units, "spike_times_index", file), file);
    if (ids.size() != ends.length
        || (ends.length > 0 && ends[ends.length - 1] != times.length)
        || IntStream.range(0, ends.length)
            .anyMatch(i -> !(ends[i] >= (i == 0 ? 0 : ends[i - 1])))) {
      throw new BadInputException(
          file,
          "spike_times_index does not fit the "
              + Text.count(ids.size(), "unit")
              + " and "
              + Text.count(times.length, "spike")
              + " of its Units table. Write the file again.");
    }
    List<String> names = ids;
    if (Set.copyOf(ids).size() < ids.size()) {
      progress.note(file + ": its unit ids repeat, so units are named by their row, from 0.");
      names = UnitNames.numbered(0, ids.size());
    }
    RawSpikes raw = new RawSpikes("nwb");
    raw.ticksPerSecond = 1;
    String source = file + ", spike_times";
    int next = 0;
    for (int row = 0; row < ends.length; row++) {
      DoubleList unit = raw.unit(names.get(row));
      for (; next < ends[row]; next++) {
        unit.add(RawSpikes.finite(times[next], source, next));
      }
    }
    if (units.getChildren().get("quality") instanceof Dataset quality
        && quality.getSize() == names.size()) {
      List<String> labels = Hdf5.texts(quality, file);
      for (int row = 0; row < labels.size(); row++) {
        raw.qualities.put(names.get(row), labels.get(row));
      }
    }
    if (units.getChildren().get("obs_intervals") instanceof Dataset intervals
        && intervals.getSize() > 1) {
      observe(
          Hdf5.numbers(intervals, file),
          Hdf5.numbers(column(units, "obs_intervals_index", file), file),
          raw,
          file,
          progress);
    }
    return raw;
  }

  /** Takes the span of all units' observation intervals, and says if some do not cover it. */
  private static void observe(
      double[] bounds, double[] ends, RawSpikes raw, Path file, Progress progress) {
    raw.start = Numbers.quantile(Numbers.finite(bounds), 0);
    raw.stop = Numbers.quantile(Numbers.finite(bounds), 1);
    double[] shares =
        Numbers.tabulate(
            ends.length,
            unit ->
                IntStream.range(
                            unit == 0 ? 0 : (int) Math.max(0, ends[unit - 1]),
                            (int) Math.min(ends[unit], Math.floor(bounds.length / 2.0)))
                        .mapToDouble(k -> bounds[2 * k + 1] - bounds[2 * k])
                        .sum()
                    / (raw.stop - raw.start));
    long partly = Arrays.stream(shares).filter(share -> share < 0.99).count();
    if (partly > 0) {
      progress.note(
          file
              + ": "
              + Text.count(partly, "unit")
              + " observed for only part of the time, down to "
              + Text.percent(Numbers.quantile(shares, 0))
              + " of it. The gaps count as silence, which lowers rates; `start` and `stop` choose a"
              + " stretch without any.");
    }
  }

  private static Dataset column(Group units, String name, Path file) {
    if (!(units.getChildren().get(name) instanceof Dataset column)) {
      throw new BadInputException(
          file,
          units.getPath()
              + " has no column "
              + name
              + ", so it holds no sorted spikes. Name the table that does with `variable`.");
    }
    return column;
  }
}
