package org.spikewire.io.table;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.spikewire.BadInputException;
import org.spikewire.Progress;
import org.spikewire.io.ReadOptions;
import org.spikewire.io.input.ColumnName;
import org.spikewire.io.input.InputFiles;
import org.spikewire.io.input.TimeUnits;
import org.spikewire.io.raw.ArraySpikes;
import org.spikewire.io.raw.RawSpikes;
import org.spikewire.io.raw.RecordingFormat;
import org.spikewire.linalg.MatrixView;
import org.spikewire.support.DoubleList;
import org.spikewire.support.Numbers;
import org.spikewire.support.Text;

/** Reads a table with a row for each spike: a unit and a time. */
public final class TableSpikes implements RecordingFormat {
  private static final int SAMPLE_ROWS = 5000;

  /** Where the unit and the time stand; a table of one column has no unit column, -1. */
  private record Columns(int unit, int time) {}

  /** Takes any file, so it comes last: its messages say why a file is no table either. */
  @Override
  public Optional<RawSpikes> read(Path file, ReadOptions options, Progress progress) {
    return Optional.of(readTable(file, options, progress));
  }

  private static RawSpikes readTable(Path file, ReadOptions options, Progress progress) {
    try (TextTable table = open(file, progress)) {
      int first = table.hasRowLabels() ? 1 : 0;
      boolean named =
          ColumnName.UNIT.find(table.header(), file) >= 0
              && ColumnName.TIME.find(table.header(), file) >= 0;
      if (!named && (table.width() - first > 2 || ArraySpikes.isBinary(sample(file, first)))) {
        return readWide(table, first, options, progress);
      }
      // NEST 2 wrote senders and times in ms without a header; NEST 3 names them.
      boolean gdf =
          InputFiles.name(file).toLowerCase(Locale.ROOT).endsWith(".gdf")
              && table.header().isEmpty()
              && table.width() == 2;
      if (table.header().contains("sender") && table.header().contains("V_m")) {
        throw new BadInputException(
            file,
            "this is NEST's record of voltages, not of spikes. Name the spike recorder's file.");
      }
      Columns columns = gdf ? new Columns(0, 1) : columns(table, progress);
      RawSpikes raw =
          new RawSpikes(
              gdf || table.header().equals(List.of("sender", "time_ms")) ? "nest" : "table");
      raw.loneUnit = columns.unit() < 0;
      raw.ticksPerSecond = gdf ? 1e3 : TimeUnits.UNKNOWN;
      if (!table.header().isEmpty()) {
        raw.ticksPerSecond = TimeUnits.ticksPerSecond(table.header().get(columns.time()));
      }
      Map<String, DoubleList> byCell = new HashMap<>();
      Map<DoubleList, BadInputException> blanks = new LinkedHashMap<>();
      while (table.next()) {
        String cell = columns.unit() < 0 ? "" : table.text(columns.unit());
        DoubleList times = byCell.computeIfAbsent(cell, key -> raw.unit(unitName(table, columns)));
        if (table.text(columns.time()).isEmpty()) {
          blanks.computeIfAbsent(
              times,
              key ->
                  table.fault(
                      "the time is empty, which marks a silent unit, but this unit has spikes. Fill"
                          + " it in, or remove the row."));
        } else {
          times.add(table.number(columns.time()));
        }
      }
      blanks.forEach(
          (times, fault) -> {
            if (times.size() > 0) {
              throw fault;
            }
          });
      return raw;
    }
  }

  /**
   * Reads a raster, or a column of times for each unit, in which the shorter ones end in empty
   * cells.
   */
  private static RawSpikes readWide(
      TextTable table, int first, ReadOptions options, Progress progress) {
    int width = Math.max(table.width(), table.header().size());
    if (table.header().stream()
        .anyMatch(
            name ->
                name.matches("(?i)(unit|neuron|cluster|sender)(_?id)?")
                    || ColumnName.TIME.matches(name))) {
      throw new BadInputException(
          table.file(),
          "its columns are "
              + Text.some(table.header())
              + ". A list of spikes needs the columns unit and time_s; a raster has only a column"
              + " for each unit.");
    }
    List<double[]> rows = new ArrayList<>();
    while (table.next()) {
      rows.add(
          Numbers.tabulate(
              width - first,
              column ->
                  table.has(first + column) && !table.text(first + column).equalsIgnoreCase("nan")
                      ? table.number(first + column)
                      : Double.NaN));
    }
    return ArraySpikes.read(
        MatrixView.of(table.file().toString(), rows.toArray(double[][]::new)),
        table.header().isEmpty() ? List.of() : table.header().subList(first, width),
        0,
        new RawSpikes("table"),
        options,
        progress);
  }

  private static String unitName(TextTable table, Columns columns) {
    String name = columns.unit() < 0 ? "0" : table.name(columns.unit());
    if (name.matches("(?i)(grand )?total:?|sum|mean|average|count|nan")) {
      throw table.fault("\"" + name + "\" is no unit's name. Remove the row, or rename the unit.");
    }
    return name;
  }

  private static TextTable open(Path file, Progress progress) {
    return TextTable.open(
        file, name -> ColumnName.UNIT.matches(name) || ColumnName.TIME.matches(name), progress);
  }

  private static Columns columns(TextTable table, Progress progress) {
    int unit = ColumnName.UNIT.find(table.header(), table.file());
    int time = ColumnName.TIME.find(table.header(), table.file());
    if (unit >= 0 && time >= 0) {
      return new Columns(unit, time);
    }
    int first = table.hasRowLabels() ? 1 : 0;
    int width = table.width() - first;
    if (width == 1 && unit < 0) {
      progress.note(
          table.file() + " has one column, which is read as the spike times of one unit.");
      return new Columns(-1, first);
    }
    if (width != 2) {
      throw new BadInputException(
          table.file(),
          "it names units but has no column of times. Name the columns unit and time_s.");
    }
    if (time < 0) {
      time = unit >= 0 ? 2 * first + 1 - unit : first + timeColumn(sample(table.file(), first));
    }
    Columns columns = new Columns(2 * first + 1 - time, time);
    progress.note(
        table.file()
            + ": "
            + table.columnName(columns.unit())
            + " is read as the unit and "
            + table.columnName(time)
            + " as the time. To be sure, name them unit and time_s in a header.");
    return columns;
  }

  /** The first rows of the one or two columns; what is no number is NaN. */
  private static MatrixView sample(Path file, int first) {
    List<double[]> rows = new ArrayList<>();
    try (TextTable table = open(file, Progress.NONE)) {
      while (rows.size() < SAMPLE_ROWS && table.next()) {
        rows.add(
            Numbers.tabulate(table.width() - first, column -> table.numberOrNan(first + column)));
      }
    }
    return MatrixView.of(file.toString(), rows.toArray(double[][]::new));
  }

  /**
   * Tells which of two unnamed columns holds the times. The other holds the units: text (NaN here),
   * or whole numbers with fewer distinct values.
   */
  public static int timeColumn(MatrixView pairs) {
    int rows = Math.min(pairs.rows(), SAMPLE_ROWS);
    double[] likeness =
        Numbers.tabulate(
            2,
            column -> {
              double[] values =
                  Numbers.finite(Numbers.tabulate(rows, row -> pairs.get(row, column)));
              if (2 * values.length < rows) {
                return -1;
              }
              return Arrays.stream(values).allMatch(v -> v == Math.rint(v))
                  ? (double) Arrays.stream(values).distinct().count()
                  : Double.MAX_VALUE;
            });
    if (likeness[0] == likeness[1] && (likeness[0] < 0 || likeness[0] == Double.MAX_VALUE)) {
      throw new BadInputException(
          pairs.source(),
          "its two columns do not look like units and spike times. Name them, or save a unit and a"
              + " time in each row.");
    }
    return likeness[0] > likeness[1] ? 0 : 1;
  }
}
