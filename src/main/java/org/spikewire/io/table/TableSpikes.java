package org.spikewire.io.table;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.spikewire.BadInputException;
import org.spikewire.Progress;
import org.spikewire.io.ReadOptions;
import org.spikewire.io.counts.BinColumns;
import org.spikewire.io.counts.CountTables;
import org.spikewire.io.counts.Counts;
import org.spikewire.io.counts.UnitRows;
import org.spikewire.io.input.ColumnName;
import org.spikewire.io.input.TimeUnits;
import org.spikewire.io.raw.ArraySpikes;
import org.spikewire.io.raw.ColumnRoles;
import org.spikewire.io.raw.RawSpikes;
import org.spikewire.io.raw.RecordingFormat;
import org.spikewire.io.raw.SpikeRows;
import org.spikewire.linalg.MatrixView;
import org.spikewire.spikes.UnitNames;
import org.spikewire.support.DoubleList;
import org.spikewire.support.Numbers;
import org.spikewire.support.Text;

/** Reads a table with a row for each spike: a unit and a time. */
public final class TableSpikes implements RecordingFormat {
  private static final int SAMPLE_ROWS = 5000;

  /** What a spreadsheet has under its rows. */
  private static final Pattern NO_NAME =
      Pattern.compile("(?i)(grand )?total:?|sum|mean|average|count|nan");

  /** What NeuroExplorer and Plexon call the events that they export beside the units. */
  private static final ColumnName MARKER =
      new ColumnName(
          "(sweep|trial|session|recording|rec|allfile|file)?(start|stop|end|begin)s?\\d*|allfile",
          "(evt|events?|marker|kbd|keyboard|strobed?|trig(ger)?|ttl|digin|stim(ulus)?|reward|cue|lick)(on|off|onset)?\\d*");

  /** Where the unit and the time stand; a table of one unit has no unit column, -1. */
  private record Columns(int unit, int time) {}

  private final boolean quick;

  /** Reads a plain list the quick way, and any other row by row. */
  public TableSpikes() {
    this(true);
  }

  /** Unless {@code quick}, reads every list row by row. */
  TableSpikes(boolean quick) {
    this.quick = quick;
  }

  /** Takes any file, so it comes last: its messages say why a file is no table either. */
  @Override
  public Optional<RawSpikes> read(Path file, ReadOptions options, Progress progress) {
    try (TextTable table =
        TextTable.open(file, options.variable(), TableSpikes::isKnown, progress)) {
      return NestTable.read(table, options, progress)
          .or(() -> AxionTable.read(table, progress))
          .or(() -> BinColumns.read(table, options, progress))
          .or(() -> UnitRows.read(table, options, progress))
          .or(() -> CountTables.read(table, options, progress))
          .or(() -> Optional.of(readTable(table, options, progress)));
    }
  }

  private static boolean isKnown(String name) {
    return ColumnName.UNIT.matches(name)
        || ColumnName.TIME.matches(name)
        || ColumnName.plain(name).equals("timestep");
  }

  /** Returns whether a unit's name comes back from a table just as it was written. */
  public static boolean keepsName(String name) {
    return name.matches("[^\\p{C}\\p{Z}](\\P{C}*[^\\p{C}\\p{Z}])?")
        && !isNoName(name)
        && !name.matches("[\"'#].*")
        && UnitNames.normalise(name).equals(name);
  }

  private RawSpikes readTable(TextTable table, ReadOptions options, Progress progress) {
    int first = table.hasRowLabels() ? 1 : 0;
    List<String> header = table.header();
    int unit = ColumnName.UNIT.find(header, table.file());
    int time = ColumnName.TIME.find(header, table.file());
    if (time >= 0 && (unit >= 0 || !ColumnRoles.of(header, time, -1).trials().isEmpty())) {
      return readList(table, new Columns(unit, time), progress);
    }
    int width = table.width() - first;
    if (width > 2) {
      return readWide(table, first, options, progress);
    }
    MatrixView sample = sample(table, first);
    return ArraySpikes.isBinary(sample)
            || (unit < 0 && time < 0 && holdsCounts(sample, options))
            || (width == 2
                && unit < 0
                && time < 0
                && sample.rows() > 0
                && ArraySpikes.areTwoTrains(sample))
        ? readWide(table, first, options, progress)
        : readList(table, columns(table, sample, progress), progress);
  }

  /** Text is NaN in the sample, and names units. One column is counts only if the user says so. */
  private static boolean holdsCounts(MatrixView sample, ReadOptions options) {
    return (sample.columns() > 1 || !Double.isNaN(options.rasterStep()))
        && Counts.looksBinned(sample)
        && Arrays.stream(sample.toArray()[0]).noneMatch(Double::isNaN);
  }

  private RawSpikes readList(TextTable table, Columns columns, Progress progress) {
    List<String> header = table.header();
    // SONATA's columns state no unit, but the format has milliseconds.
    boolean sonata =
        header.stream()
            .map(ColumnName::plain)
            .toList()
            .containsAll(List.of("timestamps", "nodeids"));
    RawSpikes raw = new RawSpikes(sonata ? "sonata" : "table");
    raw.loneUnit = columns.unit() < 0;
    if (!header.isEmpty()) {
      raw.ticksPerSecond = sonata ? 1e3 : TimeUnits.ticksPerSecond(header.get(columns.time()));
    }
    ColumnRoles roles = ColumnRoles.of(header, columns.time(), columns.unit());
    SpikeRows rows = new SpikeRows(roles, table.file(), progress);
    Optional<Map<String, DoubleList>> trains =
        quick && roles.isPlain()
            ? PlainRows.read(table, columns.unit(), columns.time())
            : Optional.empty();
    trains.ifPresentOrElse(
        raw.units()::putAll, () -> readRows(table, columns, roles.isPlain(), rows, raw));
    rows.into(raw);
    raw.loneUnit &= raw.names().size() <= 1;
    if (header.size() > 1
        && columns.unit() >= 0
        && ColumnName.TRIAL.matches(header.get(columns.unit()))) {
      throw new BadInputException(
          table.file(), "it has trials but no times. Name the columns trial and time_s.");
    }
    return raw;
  }

  /** Reads a plain list into {@code raw}, and one whose other columns matter into {@code rows}. */
  private static void readRows(
      TextTable table, Columns columns, boolean plain, SpikeRows rows, RawSpikes raw) {
    Map<String, String> names = new HashMap<>();
    Map<String, DoubleList> byCell = new HashMap<>();
    Function<String, String> naming =
        cell -> columns.unit() < 0 ? "0" : unitName(table, columns.unit());
    Function<String, DoubleList> declaring = naming.andThen(raw::unit);
    Map<DoubleList, BadInputException> blanks = new LinkedHashMap<>();
    while (table.next()) {
      String cell = columns.unit() < 0 ? "" : table.text(columns.unit());
      DoubleList times =
          plain
              ? byCell.computeIfAbsent(cell, declaring)
              : rows.train(names.computeIfAbsent(cell, naming), table::cell);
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
              + ". A list of spikes needs the columns unit and time_s. Counts need evenly spaced"
              + " times, and in every other column only whole numbers.");
    }
    Predicate<Integer> marks =
        column -> !table.header().isEmpty() && MARKER.matches(table.header().get(column));
    List<Integer> all =
        withoutRemarks(table, IntStream.range(first, width).boxed().toList(), progress);
    List<Integer> kept =
        all.stream().allMatch(marks) ? all : all.stream().filter(marks.negate()).toList();
    if (kept.size() < all.size()) {
      progress.note(
          table.file()
              + ": "
              + Text.some(all.stream().filter(marks).map(table.header()::get).toList())
              + " left out, being named as events are. Rename any that is a unit.");
    }
    List<double[]> rows = new ArrayList<>();
    while (table.next()) {
      rows.add(
          Numbers.tabulate(
              kept.size(),
              k ->
                  table.has(kept.get(k)) && !table.text(kept.get(k)).equalsIgnoreCase("nan")
                      ? table.number(kept.get(k))
                      : Double.NaN));
    }
    List<String> names =
        table.header().isEmpty() ? List.of() : kept.stream().map(table.header()::get).toList();
    if (names.isEmpty() && Counts.startWithNumbering(rows)) {
      names = Arrays.stream(rows.remove(0)).mapToObj(Text::exact).toList();
      progress.note(
          table.file() + ": its first row, " + Text.some(names) + ", is read as a header.");
    }
    return ArraySpikes.read(
        MatrixView.of(table.file().toString(), rows.toArray(double[][]::new)),
        names,
        0,
        new RawSpikes("table"),
        options,
        progress);
  }

  /** Leaves out the named columns that hold text, and no number, in the first rows. */
  private static List<Integer> withoutRemarks(
      TextTable source, List<Integer> columns, Progress progress) {
    if (source.header().isEmpty()) {
      return columns;
    }
    BitSet words = new BitSet();
    BitSet numbers = new BitSet();
    try (TextTable table = source.again()) {
      for (int row = 0; row < SAMPLE_ROWS && table.next(); row++) {
        for (int column : columns) {
          if (table.has(column)
              && !numbers.get(column)
              && !table.text(column).equalsIgnoreCase("nan")) {
            (Double.isNaN(table.numberOrNan(column)) ? words : numbers).set(column);
          }
        }
      }
    }
    words.andNot(numbers);
    if (numbers.isEmpty()) {
      return columns;
    }
    ColumnRoles.noteLeftOut(
        source.file(), words.stream().mapToObj(source.header()::get).toList(), progress);
    return columns.stream().filter(column -> !words.get(column)).toList();
  }

  /** Returns whether a cell is one that a spreadsheet has under its rows, such as Total. */
  public static boolean isNoName(String name) {
    return NO_NAME.matcher(name).matches();
  }

  static String unitName(TextTable table, int column) {
    String name = table.name(column);
    if (isNoName(name)) {
      throw table.fault("\"" + name + "\" is no unit's name. Remove the row, or rename the unit.");
    }
    return name;
  }

  private static Columns columns(TextTable table, MatrixView sample, Progress progress) {
    int unit = ColumnName.UNIT.find(table.header(), table.file());
    int time = ColumnName.TIME.find(table.header(), table.file());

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
      time = unit >= 0 ? 2 * first + 1 - unit : first + timeColumn(sample);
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
  private static MatrixView sample(TextTable source, int first) {
    List<double[]> rows = new ArrayList<>();
    try (TextTable table = source.again()) {
      while (rows.size() < SAMPLE_ROWS && table.next()) {
        rows.add(
            Numbers.tabulate(
                table.width() - first,
                column ->
                    table.has(first + column) ? table.numberOrNan(first + column) : Double.NaN));
      }
    }
    return MatrixView.of(source.file().toString(), rows.toArray(double[][]::new));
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
