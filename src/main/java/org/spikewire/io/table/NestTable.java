package org.spikewire.io.table;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.spikewire.BadInputException;
import org.spikewire.Progress;
import org.spikewire.io.ReadOptions;
import org.spikewire.io.input.InputFiles;
import org.spikewire.io.raw.ColumnRoles;
import org.spikewire.io.raw.RawSpikes;
import org.spikewire.support.DoubleList;
import org.spikewire.support.Text;

/**
 * Reads what NEST's recorders write. NEST 3 names its columns: {@code sender} and {@code time_ms},
 * or {@code time_step} and {@code time_offset}, where the time is step · resolution − offset. NEST
 * 2 wrote the same without a header, and without the sender if asked.
 */
final class NestTable {
  /** Steps a second at NEST's default resolution of 0.1 ms. No file states its own. */
  private static final double USUAL_STEPS = 1e4;

  private static final Pattern NAME = Pattern.compile("(?i).*-\\d+-\\d+\\.(dat|gdf)");
  private static final int SAMPLE_ROWS = 1000;

  private NestTable() {}

  /** Whether a file is named label-device-process, as NEST names them. */
  static boolean isNamedAsNest(Path file) {
    return NAME.matcher(InputFiles.name(file)).matches();
  }

  /** Reads a table, or returns nothing, and leaves it unread, if it is not NEST's. */
  static Optional<RawSpikes> read(TextTable table, ReadOptions options, Progress progress) {
    List<String> header = table.header();
    if (header.isEmpty()) {
      boolean gdf = InputFiles.name(table.file()).toLowerCase(Locale.ROOT).endsWith(".gdf");
      return isNamedAsNest(table.file()) || (gdf && table.width() <= 2)
          ? Optional.of(bare(table, options, progress))
          : Optional.empty();
    }
    boolean steps = header.size() > 1 && header.get(1).equals("time_step");
    if (!header.get(0).equals("sender") || !(steps || header.indexOf("time_ms") == 1)) {
      return Optional.empty();
    }
    int offset = header.indexOf("time_offset");
    List<String> others = header.subList(offset == 2 ? 3 : 2, header.size());
    if (!others.isEmpty()) {
      if (others.contains("V_m")
          || others.contains("weights")
          || isNamedAsNest(table.file())
          || isSampled(sample(table))) {
        throw samples(table, " of " + Text.some(others));
      }
      if (!steps) {
        return Optional.empty();
      }
      ColumnRoles.noteLeftOut(table.file(), others, progress);
    }
    return Optional.of(rows(table, 1, offset, steps, options, progress));
  }

  private static RawSpikes bare(TextTable table, ReadOptions options, Progress progress) {
    int time = table.width() == 1 ? 0 : 1;
    List<double[]> sample = sample(table);
    if (table.width() > 2 && isSampled(sample)) {
      throw samples(table, "");
    }
    boolean whole = true;
    try (TextTable again = table.again()) {
      for (int row = 0; row < SAMPLE_ROWS && again.next(); row++) {
        whole &= again.text(time).matches("\\d+");
      }
    }
    // NEST prints milliseconds with their decimals, and steps without.
    boolean steps = whole && isNamedAsNest(table.file());
    if (whole && !steps && options.ticksPerSecond() <= 0) {
      progress.note(
          table.file()
              + ": its times are whole numbers, which are read as milliseconds. If they are NEST's"
              + " steps (time_in_steps), give the steps in a second with `ticksPerSecond`.");
    }
    int offset = steps && table.width() > 2 ? 2 : -1;
    ColumnRoles.noteLeftOut(
        table.file(),
        IntStream.range(Math.max(time, offset) + 1, table.width())
            .mapToObj(table::columnName)
            .toList(),
        progress);
    return rows(table, time, offset, steps, options, progress);
  }

  private static List<double[]> sample(TextTable table) {
    List<double[]> rows = new ArrayList<>();
    try (TextTable again = table.again()) {
      while (again.width() > 1 && rows.size() < SAMPLE_ROWS && again.next()) {
        rows.add(new double[] {again.numberOrNan(0), again.numberOrNan(1)});
      }
    }
    return rows;
  }

  /** Whether every sender has a row at each of the same evenly spaced times. */
  private static boolean isSampled(List<double[]> rows) {
    double[] times = rows.stream().mapToDouble(row -> row[1]).distinct().sorted().toArray();
    long senders = rows.stream().mapToDouble(row -> row[0]).distinct().count();
    return rows.size() > 3
        && rows.size() > senders * (times.length - 1)
        && IntStream.range(2, times.length)
            .allMatch(k -> Math.abs(times[k] - times[k - 1] - (times[1] - times[0])) < 1e-6);
  }

  private static BadInputException samples(TextTable table, String what) {
    return new BadInputException(
        table.file(),
        "these are the samples"
            + what
            + " that a NEST multimeter or weight recorder took, not spikes. Name the spike"
            + " recorder's file.");
  }

  private static RawSpikes rows(
      TextTable table,
      int time,
      int offset,
      boolean steps,
      ReadOptions options,
      Progress progress) {
    RawSpikes raw = new RawSpikes("nest");
    raw.loneUnit = time == 0;
    raw.ticksPerSecond =
        !steps ? 1e3 : options.ticksPerSecond() > 0 ? options.ticksPerSecond() : USUAL_STEPS;
    if (steps && options.ticksPerSecond() <= 0) {
      progress.note(
          table.file()
              + ": its times are steps (time_in_steps), which are taken to last 0.1 ms, NEST's"
              + " default. For another resolution, give the steps in a second, as in"
              + " `ticksPerSecond` 20000.");
    }
    if (time == 0) {
      progress.note(
          table.file() + " has no senders, so it is read as the spike times of one unit.");
    }
    Map<String, DoubleList> bySender = new HashMap<>();
    while (table.next()) {
      bySender
          .computeIfAbsent(
              time == 0 ? "" : table.text(0),
              cell -> raw.unit(time == 0 ? "0" : TableSpikes.unitName(table, 0)))
          .add(
              table.number(time)
                  - (offset < 0 ? 0 : table.number(offset) * raw.ticksPerSecond / 1e3));
    }
    return raw;
  }
}
