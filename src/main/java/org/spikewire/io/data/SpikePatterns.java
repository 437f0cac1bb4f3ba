package org.spikewire.io.data;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.spikewire.BadInputException;
import org.spikewire.Progress;
import org.spikewire.io.columns.ColumnFiles;
import org.spikewire.io.hdf5.Hdf5;
import org.spikewire.io.input.ColumnName;
import org.spikewire.io.matlab.MatlabVariables;
import org.spikewire.io.numpy.Npz;
import org.spikewire.io.parquet.ParquetTable;
import org.spikewire.io.raw.Column;
import org.spikewire.io.table.TableColumn;
import org.spikewire.io.table.TextTable;
import org.spikewire.io.timed.Role;
import org.spikewire.io.timed.TableChoices;
import org.spikewire.io.timed.TimedColumn;
import org.spikewire.io.timed.TimedTable;
import org.spikewire.io.tree.TreeNode;
import org.spikewire.spikes.UnitNames;
import org.spikewire.support.Numbers;
import org.spikewire.support.Text;

/**
 * Short recordings of the same input units, each perhaps with a label: a table with a row for each
 * spike, or the HDF5 layout of the Heidelberg spiking data sets.
 *
 * @param labels each pattern's label or number, as text; none if the file has no such column
 * @param quantities whether the labels are numbers to regress, rather than classes
 */
public record SpikePatterns(
    List<Pattern> patterns,
    List<String> names,
    List<String> labels,
    List<String> units,
    boolean quantities) {
  private static final ColumnName UNIT =
      new ColumnName(
          "(input)?(unit|neuron|cluster|cell|sender|afferent|address)s?(ids?|index|idx)?");

  /** A series may have a column of such a name too, but then has values beside it. */
  private static final ColumnName CHANNEL =
      new ColumnName("(channel|electrode)s?(ids?|index|idx)?");

  private static final String LAYOUT = "It needs spikes/times and spikes/units, a row a pattern.";

  /** Spikes at rising times in seconds, each with its place in the list of units. */
  public record Pattern(double[] times, int[] units) {
    private static Pattern sorted(double[] times, int[] units) {
      if (IntStream.range(1, times.length).allMatch(k -> times[k - 1] <= times[k])) {
        return new Pattern(times, units);
      }
      return new Pattern(times, units).select(Numbers.descending(Numbers.scaled(times, -1)));
    }

    private Pattern select(int[] spikes) {
      return new Pattern(
          Numbers.pick(times, spikes), Arrays.stream(spikes).map(k -> units[k]).toArray());
    }
  }

  /**
   * Reads spike patterns; nothing if the file is of another kind, such as a series. A column name
   * that is empty is looked for.
   */
  public static Optional<SpikePatterns> read(
      Path file, String sequenceColumn, String labelColumn, Progress progress) {
    if (Files.isRegularFile(file) && Hdf5.isHdf5(file) && !MatlabVariables.isMatlab(file)) {
      return Hdf5.tree(
          file, root -> root.find("spikes").map(spikes -> SpikePatterns.heidelberg(root)));
    }
    if (header(file).stream().noneMatch(name -> UNIT.matches(name) || CHANNEL.matches(name))) {
      return Optional.empty();
    }
    TimedTable table =
        TimedTable.series(file, TableChoices.ofSequences(sequenceColumn, labelColumn), progress);
    List<TableColumn> others = table.columns(Role.VALUE).stream().map(TimedColumn::cells).toList();
    List<String> names = others.stream().map(TableColumn::name).toList();
    int time = ColumnName.TIME.find(names, file);
    int named = UNIT.find(names, file);
    int unit = named < 0 && names.size() == 2 ? CHANNEL.find(names, file) : named;
    return table.column(Role.TRIAL).isEmpty() || time < 0 || unit < 0
        ? Optional.empty()
        : Optional.of(events(file, table, others.get(time), others.get(unit), progress));
  }

  /** The names of a table's columns, which tell a series from spikes before either is read. */
  private static List<String> header(Path file) {
    if (ColumnFiles.isText(file) && !TsFiles.isTs(file) && !ArffFiles.isArff(file)) {
      try (TextTable table =
          TextTable.open(
              file,
              name -> TimedTable.isUsualInSeries(name) || UNIT.matches(name),
              Progress.NONE)) {
        return table.header();
      }
    }
    if (Files.isRegularFile(file) && ParquetTable.isParquet(file)) {
      return ParquetTable.open(file).names();
    }
    if (Files.isRegularFile(file) && Npz.isZip(file)) {
      try (Npz archive = Npz.open(file)) {
        return archive.names();
      }
    }
    return List.of();
  }

  private static SpikePatterns events(
      Path file, TimedTable table, TableColumn time, TableColumn unit, Progress progress) {
    double[] times = table.secondsOrSteps(time);
    List<String> senders = SequenceColumns.labels(unit);
    if (IntStream.range(0, times.length)
        .anyMatch(row -> Double.isNaN(times[row]) != senders.get(row).isEmpty())) {
      throw new BadInputException(
          file, "a spike lacks its time or its unit. For a silent pattern, leave both empty.");
    }
    List<String> units =
        senders.stream()
            .filter(name -> !name.isEmpty())
            .distinct()
            .sorted(UnitNames.ORDER)
            .toList();
    Map<String, Integer> index = UnitNames.index(units);
    Map<String, int[]> groups =
        SequenceColumns.groups(
            SequenceColumns.names(table.column(Role.TRIAL).orElseThrow().cells()));
    List<Pattern> patterns =
        groups.values().stream()
            .map(rows -> Arrays.stream(rows).filter(row -> !Double.isNaN(times[row])).toArray())
            .map(
                rows ->
                    Pattern.sorted(
                        Numbers.pick(times, rows),
                        Arrays.stream(rows)
                            .map(row -> requireNonNull(index.get(senders.get(row))))
                            .toArray()))
            .toList();
    Optional<TableColumn> label =
        table
            .column(Role.LABEL)
            .map(TimedColumn::cells)
            .filter(column -> column.hasNumbers() || column.hasWords());
    List<String> labels =
        label
            .map(column -> SequenceColumns.labels(groups, SequenceColumns.labels(column), file))
            .orElse(List.of());
    return new SpikePatterns(
            onTheirOwnClocks(patterns, file, progress),
            List.copyOf(groups.keySet()),
            labels,
            units,
            SequenceColumns.areQuantities(labels, label.map(TableColumn::name).orElse("")))
        .requireSpikes(file);
  }

  /** Patterns that follow one another on one clock are each timed from their first spike. */
  private static List<Pattern> onTheirOwnClocks(List<Pattern> all, Path file, Progress progress) {
    List<double[]> byStart =
        all.stream()
            .map(Pattern::times)
            .filter(times -> times.length > 1)
            .sorted(Comparator.comparingDouble(times -> times[0]))
            .toList();
    if (byStart.size() < 3
        || IntStream.range(1, byStart.size())
            .anyMatch(k -> byStart.get(k)[0] < Numbers.quantile(byStart.get(k - 1), 1))) {
      return all;
    }
    progress.note(
        file
            + ": its patterns follow one another on one clock, so each is timed from its first"
            + " spike. To keep latencies, give the times from each pattern's start.");
    return all.stream()
        .map(p -> new Pattern(Arrays.stream(p.times).map(t -> t - p.times[0]).toArray(), p.units))
        .toList();
  }

  private static SpikePatterns heidelberg(TreeNode root) {
    TreeNode timesNode = root.require("spikes/times", LAYOUT);
    List<Column> times = Hdf5.rows(timesNode);
    List<Column> senders = Hdf5.rows(root.require("spikes/units", LAYOUT));
    List<String> labels = root.array("labels").map(node -> node.read().texts()).orElse(List.of());
    if (senders.size() != times.size()
        || (!labels.isEmpty() && labels.size() != times.size())
        || IntStream.range(0, times.size())
            .anyMatch(k -> times.get(k).length() != senders.get(k).length())) {
      throw new BadInputException(
          root.file(), "its times, units and labels differ in number. Write the file again.");
    }
    double[] ids =
        senders.stream()
            .flatMapToDouble(row -> Arrays.stream(row.numbers()).distinct())
            .distinct()
            .sorted()
            .toArray();
    List<Pattern> patterns =
        IntStream.range(0, times.size())
            .mapToObj(
                k ->
                    Pattern.sorted(
                        times.get(k).numbers(),
                        Arrays.stream(senders.get(k).numbers())
                            .mapToInt(id -> Numbers.firstAtLeast(ids, id))
                            .toArray()))
            .toList();
    if (!patterns.stream().allMatch(p -> Arrays.stream(p.times).allMatch(Double::isFinite))) {
      throw new BadInputException(timesNode.source(), "a time is not a finite number. Remove it.");
    }
    return new SpikePatterns(
            patterns,
            UnitNames.numbered(0, patterns.size()),
            labels,
            Arrays.stream(ids).mapToObj(Text::exact).toList(),
            SequenceColumns.areQuantities(labels, "labels"))
        .requireSpikes(root.file());
  }

  private SpikePatterns requireSpikes(Path file) {
    if (units.isEmpty()) {
      throw new BadInputException(file, "it holds no spikes.");
    }
    return this;
  }

  /** Returns the labels as numbers, a row for each pattern. */
  public double[][] numbers(Object file) {
    return SequenceColumns.numbers(labels, file);
  }

  /** Returns the same over the units that were trained on; any other unit's spikes are left out. */
  public SpikePatterns alignedTo(List<String> trained, Object file, Progress progress) {
    Map<String, Integer> index = UnitNames.index(trained);
    List<String> unknown = units.stream().filter(name -> !index.containsKey(name)).toList();
    if (unknown.size() == units.size()) {
      throw new BadInputException(
          file, "it has none of the units that were trained on (" + Text.some(trained) + ").");
    }
    if (!unknown.isEmpty()) {
      progress.note(
          file + ": the units " + Text.some(unknown) + " were not trained on, and are left out.");
    }
    int[] places = units.stream().mapToInt(name -> index.getOrDefault(name, -1)).toArray();
    return new SpikePatterns(
        patterns.stream()
            .map(p -> new Pattern(p.times, Arrays.stream(p.units).map(u -> places[u]).toArray()))
            .map(
                p ->
                    p.select(
                        IntStream.range(0, p.units.length).filter(k -> p.units[k] >= 0).toArray()))
            .toList(),
        names,
        labels,
        trained,
        quantities);
  }
}
