package org.spikewire.io.numpy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.spikewire.BadInputException;
import org.spikewire.Progress;
import org.spikewire.io.ReadOptions;
import org.spikewire.io.counts.BinTimes;
import org.spikewire.io.counts.Counts;
import org.spikewire.io.input.PropertyNames;
import org.spikewire.io.raw.ArraySpikes;
import org.spikewire.io.raw.ColumnSpikes;
import org.spikewire.io.raw.RawSpikes;
import org.spikewire.linalg.MatrixView;
import org.spikewire.spikes.Spans;
import org.spikewire.spikes.UnitNames;
import org.spikewire.support.Text;

/**
 * Reads what pynapple saves: times {@code t} in seconds, over the intervals from {@code start} to
 * {@code end}. A TsGroup has each spike's unit in {@code index}, and a Ts is one unit. A Tsd or a
 * TsdFrame has values {@code d}, which are counts in bins centred on the times, or units.
 */
record PynappleSpikes(Path file, Npz archive, ReadOptions options, Progress progress) {
  private static final List<String> OWN =
      List.of("type", "t", "d", "index", "keys", "start", "end");

  static boolean isPynapple(Npz archive) {
    return archive.names().containsAll(List.of("start", "end"))
        && (archive.names().contains("type") || archive.names().containsAll(List.of("t", "index")));
  }

  RawSpikes read() {
    String type = has("type") ? String.join("", archive.get("type").texts()) : "TsGroup";
    RawSpikes raw = new RawSpikes("pynapple");
    raw.ticksPerSecond = 1;
    switch (type) {
      case "TsGroup" -> group(raw);
      case "Ts" -> {
        raw.loneUnit = true;
        raw.addAll("0", archive.get("t").numbers(), file);
      }
      case "Tsd", "TsdFrame" -> {
        if (counts(raw)) {
          return raw;
        }
        labelled(type, raw);
      }
      default -> throw noSpikes(type, "");
    }
    double[] starts = archive.get("start").numbers();
    double[] ends = archive.get("end").numbers();
    Spans support =
        Spans.of(
            IntStream.range(0, Math.min(starts.length, ends.length))
                .mapToObj(k -> new Spans.Span(starts[k], ends[k]))
                .filter(span -> Double.isFinite(span.length()))
                .toList());
    if (!support.isEmpty()) {
      raw.start = support.start();
      raw.stop = support.stop();
      raw.invalid = support.gaps();
    }
    return raw;
  }

  private boolean has(String name) {
    return archive.names().contains(name);
  }

  private BadInputException noSpikes(String type, String why) {
    return new BadInputException(
        file,
        "it is pynapple's "
            + Text.brief(type)
            + why
            + ", and no recording. Save a TsGroup, or its count().");
  }

  private void group(RawSpikes raw) {
    ColumnSpikes.pairs(archive.get("t"), archive.get("index"), raw, progress);
    List<String> keys =
        has("keys")
            ? archive.get("keys").texts()
            : raw.names().stream().sorted(UnitNames.ORDER).toList();
    keys.forEach(raw::unit);
    // Early versions saved each column of metadata as a plain array.
    List<String> plain = new ArrayList<>(archive.names());
    plain.removeIf(
        name -> OWN.contains(name) || archive.size(name) != keys.size() || archive.isMatrix(name));
    PropertyNames.find(plain)
        .forEach(
            (key, index) -> {
              List<String> values = archive.get(plain.get(index)).texts();
              IntStream.range(0, keys.size())
                  .forEach(k -> raw.describe(keys.get(k), key, values.get(k)));
            });
    if (has("_metadata")) {
      progress.note(
          file
              + ": its _metadata is pickled, and is not opened, so any labels of its units are left"
              + " out. The Python package takes them from a TsGroup.");
    }
  }

  private boolean counts(RawSpikes raw) {
    MatrixView values = archive.get("d").matrix();
    BinTimes times = new BinTimes("t", "centre_s", archive.get("t").numbers());
    if (values.rows() != times.values().length || !times.areEven() || !Counts.areWhole(values)) {
      return false;
    }
    boolean named = has("columns") && archive.size("columns") == values.columns();
    if (has("columns") && !named) {
      progress.note(
          file
              + ": its columns' names are pickled, and are not opened, so units are numbered from"
              + " 0.");
    }
    List<String> units =
        named
            ? ColumnSpikes.distinctNames(archive.get("columns").texts(), file, progress)
            : UnitNames.numbered(0, values.columns());
    new Counts(raw, options, progress).read(values, units, Optional.of(times), false);
    return true;
  }

  /** {@code TsGroup.to_tsd()} gives each spike its unit as its value. */
  private void labelled(String type, RawSpikes raw) {
    NpyArray values = archive.get("d");
    if (!type.equals("Tsd") || !ArraySpikes.looksLikeIds(values.numbers())) {
      throw noSpikes(type, " of other values than whole counts in even bins");
    }
    progress.note(file + ": each time of this Tsd is read as a spike, and its value as the unit.");
    ColumnSpikes.pairs(archive.get("t"), values, raw, progress);
  }
}
