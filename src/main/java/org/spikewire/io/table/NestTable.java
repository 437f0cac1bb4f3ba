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
import org.spikewire.io.input.ColumnName;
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

  /** Where each value stands, or -1; and whether the time counts steps. */
  private record Columns(int sender, int time, int offset, boolean steps) {}

  private NestTable() {}

  /** Whether a file is named label-device-process, as NEST names them. */
  static boolean isNamedAsNest(Path file) {
    return NAME.matcher(InputFiles.name(file)).matches();
  }

  /** Reads a table, or returns nothing, and leaves it unread, if it is not NEST's. */
  static Optional<RawSpikes> read(TextTable table, ReadOptions options, Progress progress) {
    List<String> header = table.header().stream().map(ColumnName::plain).toList();
    if (header.isEmpty()) {
      boolean gdf = InputFiles.name(table.file()).toLowerCase(Locale.ROOT).endsWith(".gdf");
      return isNamedAsNest(table.file()) || (gdf && table.width() <= 2)
          ? Optional.of(bare(table, options, progress))
          : Optional.empty();
    }
    boolean steps = header.contains("timestep");
    Columns columns =
        new Columns(
            header.indexOf("sender"),
            header.indexOf(steps ? "timestep" : "timems"),
            header.indexOf("timeoffset"),
            steps);
    if (columns.sender < 0 || columns.time < 0) {
      return Optional.empty();
    }
    List<String> others =
        IntStream.range(0, header.size())
            .filter(k -> k != columns.sender && k != columns.time && k != columns.offset)
            .mapToObj(table.header()::get)
            .toList();
    if (!others.isEmpty()) {
      if (header.contains("vm")
          || header.contains("weights")
          || isSampled(sample(table, columns))) {
        throw samples(table, " of " + Text.some(others));
      }
      if (!steps) {
        return Optional.empty();
      }
      ColumnRoles.noteLeftOut(table.file(), others, progress);
    }
    return Optional.of(rows(table, columns, options, progress));
  }

  private static RawSpikes bare(TextTable table, ReadOptions options, Progress progress) {
    int time = table.width() == 1 ? 0 : 1;
    if (table.width() > 2 && isSampled(sample(table, new Columns(0, 1, -1, false)))) {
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
    return rows(table, new Columns(time - 1, time, offset, steps), options, progress);
  }

  private static List<double[]> sample(TextTable table, Columns columns) {
    List<double[]> rows = new ArrayList<>();
    try (TextTable again = table.again()) {
      while (rows.size() < SAMPLE_ROWS && again.next()) {
        rows.add(new double[] {again.numberOrNan(columns.sender), again.numberOrNan(columns.time)});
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
      TextTable table, Columns columns, ReadOptions options, Progress progress) {
    boolean steps = columns.steps;
    RawSpikes raw = new RawSpikes("nest");
    raw.loneUnit = columns.sender < 0;
    raw.ticksPerSecond =
        !steps ? 1e3 : options.ticksPerSecond() > 0 ? options.ticksPerSecond() : USUAL_STEPS;
    if (steps && options.ticksPerSecond() <= 0) {
      progress.note(
          table.file()
              + ": its times are steps (time_in_steps), which are taken to last 0.1 ms, NEST's"
              + " default. For another resolution, give the steps in a second, as in"
              + " `ticksPerSecond` 20000.");
    }
    if (raw.loneUnit) {
      progress.note(
          table.file() + " has no senders, so it is read as the spike times of one unit.");
    }
    Map<String, DoubleList> bySender = new HashMap<>();
    while (table.next()) {
      bySender
          .computeIfAbsent(
              raw.loneUnit ? "" : table.text(columns.sender),
              cell -> raw.unit(raw.loneUnit ? "0" : TableSpikes.unitName(table, columns.sender)))
          .add(
              table.number(columns.time)
                  - (columns.offset < 0
                      ? 0
                      : table.number(columns.offset) * raw.ticksPerSecond / 1e3));
    }
    return raw;
  }
}
