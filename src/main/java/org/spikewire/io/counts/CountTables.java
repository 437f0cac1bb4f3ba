package org.spikewire.io.counts;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.spikewire.BadInputException;
import org.spikewire.Progress;
import org.spikewire.io.ReadOptions;
import org.spikewire.io.input.ColumnName;
import org.spikewire.io.raw.ColumnRoles;
import org.spikewire.io.raw.RawSpikes;
import org.spikewire.io.table.TableSpikes;
import org.spikewire.io.table.TextTable;
import org.spikewire.linalg.MatrixView;
import org.spikewire.support.Numbers;
import org.spikewire.support.Text;

/**
 * Tables of counts whose header says more than the units' names: a column for each unit beside the
 * bins' times or trials.
 *
 * @param time the column of the bins' times, or -1
 * @param trials the columns that together name a trial
 */
public record CountTables(
    List<String> header, int time, List<Integer> trials, List<Integer> units) {
  private static final int SAMPLE_ROWS = 2000;

  /** A tracker's pixels are whole numbers at even times too. */
  private static final ColumnName POSITION = new ColumnName("(pos)?[xy](pos|px)?");

  private static final ColumnName COUNT = new ColumnName("(spike|spk)?counts?|(n|num)spikes");

  /** Returns the roles of a header's columns, if it has the times or the trials of bins. */
  public static Optional<CountTables> of(List<String> header, ReadOptions options) {
    int time =
        IntStream.range(0, header.size())
            .filter(column -> BinTimes.NAME.matches(header.get(column)))
            .findFirst()
            .orElse(-1);
    List<Integer> trials = ColumnRoles.of(header, time, -1).trials();
    List<Integer> units =
        IntStream.range(0, header.size())
            .filter(
                column -> !trials.contains(column) && !BinTimes.NAME.matches(header.get(column)))
            .filter(column -> !header.get(column).matches("|Unnamed: 0|__index_level_0__"))
            .boxed()
            .toList();
    List<String> names = units.stream().map(header::get).toList();
    // Unless the user speaks of bins, one column under any other name is a list's units.
    boolean lone =
        names.size() == 1
            && Double.isNaN(options.rasterStep())
            && !Counts.NAME.matches(names.get(0))
            && !names.get(0).matches(".*\\d.*");
    return (time < 0 && trials.isEmpty())
            || names.isEmpty()
            || lone
            || names.stream()
                .anyMatch(name -> ColumnName.UNIT.matches(name) || POSITION.matches(name))
            || (time < 0 && names.stream().anyMatch(ColumnName.TIME::matches))
        ? Optional.empty()
        : Optional.of(new CountTables(header, time, trials, units));
  }

  /** Reads a table, or returns nothing, and leaves it unread, if it is not of this kind. */
  public static Optional<RawSpikes> read(TextTable table, ReadOptions options, Progress progress) {
    refuseListOfCounts(
        table.header(),
        name -> Numbers.column(sample(table, false).toArray(), table.header().indexOf(name)),
        table.file());
    boolean hidden = table.header().isEmpty();
    Optional<CountTables> roles = of(hidden ? firstRow(table) : table.header(), options);
    if (roles.isEmpty()) {
      return Optional.empty();
    }
    MatrixView sample = sample(table, hidden);
    CountTables columns = roles.get().withoutRemarks(sample);
    if (columns.units.isEmpty() || !columns.fit(sample)) {
      return Optional.empty();
    }
    ColumnRoles.noteLeftOut(
        table.file(),
        roles.get().units.stream()
            .filter(column -> !columns.units.contains(column))
            .map(columns.header::get)
            .toList(),
        progress);
    if (hidden) {
      table.next();
    }
    List<double[]> rows = new ArrayList<>();
    List<String> trialOfRow = new ArrayList<>();
    while (table.next()) {
      double[] row = new double[columns.header.size()];
      columns.units.forEach(column -> row[column] = count(table, column));
      if (columns.time >= 0) {
        row[columns.time] = table.number(columns.time);
      }
      rows.add(row);
      trialOfRow.add(columns.trialName(table::cell));
    }
    return Optional.of(
        columns.read(
            MatrixView.of(table.file().toString(), rows.toArray(double[][]::new)),
            trialOfRow,
            new Counts(new RawSpikes("table"), options, progress)));
  }

  /** Leaves out the columns that hold text, and no number. */
  private CountTables withoutRemarks(MatrixView sample) {
    double[][] rows = sample.toArray();
    return new CountTables(
        header,
        time,
        trials,
        units.stream()
            .filter(column -> Numbers.mean(Numbers.finite(Numbers.column(rows, column))) != -1)
            .toList());
  }

  /** Throws if the current row sums the others up. */
  static void refuseTotal(TextTable table) {
    if (TableSpikes.isNoName(table.cell(0)) && !table.cell(0).equalsIgnoreCase("nan")) {
      throw table.fault("\"" + table.cell(0) + "\" is neither a unit nor a trial. Remove the row.");
    }
  }

  /** Returns a cell as a count; NaN if it is empty or says so. */
  static double count(TextTable table, int column) {
    if (table.text(column).matches("(?i)|nan?")) {
      return Double.NaN;
    }
    double count = table.number(column);
    if (count < 0 || count != Math.rint(count) || count > Short.MAX_VALUE) {
      throw table.fault(
          table.columnName(column)
              + " holds "
              + Text.exact(count)
              + ", which is no count of spikes. Save whole counts, not rates.");
    }
    return count;
  }

  /** Returns the name of a row's trial. */
  public String trialName(IntFunction<String> cell) {
    return trials.stream().map(cell::apply).collect(Collectors.joining("_"));
  }

  private MatrixView counts(MatrixView all) {
    return new MatrixView(
        all.source(), all.rows(), units.size(), (row, unit) -> all.get(row, units.get(unit)));
  }

  private Optional<BinTimes> times(MatrixView all) {
    return time < 0
        ? Optional.empty()
        : Optional.of(
            new BinTimes(
                header.get(time), Numbers.tabulate(all.rows(), row -> all.get(row, time))));
  }

  /** Returns whether rows of all the header's columns hold such counts. */
  public boolean fit(MatrixView all) {
    return times(all).map(BinTimes::areEven).orElseGet(() -> Counts.looksBinned(counts(all)))
        && Counts.areWhole(counts(all));
  }

  /** Reads rows of all the header's columns. */
  public RawSpikes read(MatrixView all, List<String> trialOfRow, Counts reader) {
    return reader.read(
        counts(all), units.stream().map(header::get).toList(), times(all), trialOfRow);
  }

  /** A header that numbers its units, as in {@code time_s,0,1,2}, passes for a row. */
  private static List<String> firstRow(TextTable source) {
    try (TextTable table = source.again()) {
      return table.next()
          ? IntStream.range(0, table.width()).mapToObj(table::cell).toList()
          : List.of();
    }
  }

  /** The first rows. Text is -1, which is no count. */
  private static MatrixView sample(TextTable source, boolean skipFirst) {
    List<double[]> rows = new ArrayList<>();
    try (TextTable table = source.again()) {
      if (skipFirst) {
        table.next();
      }
      while (rows.size() < SAMPLE_ROWS && table.next()) {
        rows.add(
            Numbers.tabulate(
                Math.max(table.width(), table.header().size()),
                column ->
                    !table.has(column) || table.text(column).matches("(?i)nan?")
                        ? Double.NaN
                        : Double.isNaN(table.numberOrNan(column))
                            ? -1
                            : table.numberOrNan(column)));
      }
    }
    return MatrixView.of(source.file().toString(), rows.toArray(double[][]::new));
  }

  /** Read as a list of spikes, a row for each unit and bin would be one spike each. */
  public static void refuseListOfCounts(
      List<String> header, Function<String, double[]> load, Object file) {
    for (String name : header) {
      if (COUNT.matches(name)
          && header.stream().anyMatch(ColumnName.UNIT::matches)
          && header.stream().anyMatch(BinTimes.NAME::matches)) {
        double[] counts = load.apply(name);
        // A unit's total, repeated in each of its rows, is far higher.
        if (Numbers.share(counts, count -> count >= 0 && count <= 3) > 0.2
            && Numbers.variance(counts) > 0) {
          throw new BadInputException(
              file,
              "its rows are not spikes, but each has a count in "
                  + Text.brief(name)
                  + ". Save a row for each bin, with time_s and a column for each unit.");
        }
      }
    }
  }
}
