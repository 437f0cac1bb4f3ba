package org.spikewire.io.counts;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.spikewire.BadInputException;
import org.spikewire.Progress;
import org.spikewire.io.ReadOptions;
import org.spikewire.io.input.ColumnName;
import org.spikewire.io.raw.ColumnRoles;
import org.spikewire.io.raw.RawSpikes;
import org.spikewire.io.table.TextTable;
import org.spikewire.linalg.MatrixView;
import org.spikewire.support.Numbers;
import org.spikewire.support.Text;

/**
 * Tables with a column for each bin, named as in {@code t0} or {@code bin_3}. The Neural Decoding
 * Toolbox's are {@code time.-500_-499}, in milliseconds, and its rows are one site's trials.
 */
public final class BinColumns {
  private static final Pattern BIN =
      Pattern.compile(
          "(?i)(?:time|t|bin)[._= ]?(-?\\d+(?:\\.\\d+)?)(?:_(-?\\d+(?:\\.\\d+)?))?(m?s)?");
  private static final ColumnName SITE = new ColumnName("siteid");
  private static final int LEAST_BINS = 5;

  private BinColumns() {}

  /** Reads a table, or returns nothing, and leaves it unread, if it is not of this kind. */
  public static Optional<RawSpikes> read(TextTable table, ReadOptions options, Progress progress) {
    // R's read.csv turns each minus sign of a name into a dot.
    List<String> header =
        table.header().stream()
            .map(
                name ->
                    name.matches("time\\.\\.\\d+_.*")
                        ? name.replace("..", ".-").replace("_.", "_-")
                        : name)
            .toList();
    int[] bins =
        IntStream.range(0, header.size())
            .filter(k -> BIN.matcher(header.get(k)).matches())
            .boxed()
            .sorted(Comparator.comparingDouble(k -> Double.parseDouble(part(header.get(k), 1))))
            .mapToInt(k -> k)
            .toArray();
    List<String> unclear =
        header.stream()
            .filter(name -> name.matches("(?i)(time|bin)[\\W_]*\\d+[\\W_]+\\d.*"))
            .toList();
    if (bins.length < LEAST_BINS && unclear.size() >= LEAST_BINS) {
      throw new BadInputException(
          table.file(),
          "its columns are bins, but their times cannot be told from "
              + Text.some(unclear)
              + ". Name them as in time.-500_-499, in milliseconds.");
    }
    if (bins.length < LEAST_BINS
        || (part(header.get(bins[0]), 2).isEmpty() && !startsWithCounts(table, bins))) {
      return Optional.empty();
    }
    String first = header.get(bins[0]);
    boolean toolbox = !part(first, 2).isEmpty() && !part(first, 1).contains(".");
    // Without a unit, the numbers count steps of the raster.
    String clock = toolbox && Double.isNaN(options.rasterStep()) ? "ms" : part(first, 3);
    BinTimes times =
        new BinTimes(
            "the header",
            !clock.isEmpty()
                ? "start_" + clock
                : first.matches(".*\\d\\.\\d.*") ? "start" : "start_sample",
            Numbers.tabulate(bins.length, k -> Double.parseDouble(part(header.get(bins[k]), 1))));
    if (toolbox && Double.parseDouble(part(first, 2)) > times.values()[1]) {
      throw new BadInputException(
          table.file(),
          "its bins overlap, so that spikes count more than once. Give the raster that they were"
              + " made from.");
    }
    BinTimes.Grid grid = times.grid(bins.length, table.file(), options, Progress.NONE);
    int site = SITE.find(header, table.file());
    int unit =
        site >= 0
            ? site
            : ColumnName.UNIT.find(
                header.stream().map(name -> name.matches("(?i)labels?") ? "" : name).toList(),
                table.file());
    List<Integer> trials = toolbox ? List.of() : ColumnRoles.of(header, -1, unit).trials();
    boolean repeated =
        toolbox
            || !trials.isEmpty()
            || header.stream()
                .anyMatch(name -> name.matches("(?i)labels?(\\..*)?|stimulus|condition"));
    Map<String, Map<String, double[]>> byTrial = new LinkedHashMap<>();
    Map<String, Integer> seen = new LinkedHashMap<>();
    while (table.next()) {
      CountTables.refuseTotal(table);
      String name =
          unit >= 0
              ? table.name(unit)
              : repeated
                  ? "0"
                  : table.hasRowLabels() ? table.name(0) : Integer.toString(seen.size());
      int turn = seen.merge(name, 1, Integer::sum);
      String trial =
          trials.isEmpty()
              ? Integer.toString(turn)
              : trials.stream().map(table::cell).collect(Collectors.joining("_"));
      double[] counts = Numbers.tabulate(bins.length, k -> CountTables.count(table, bins[k]));
      if (byTrial.computeIfAbsent(trial, any -> new LinkedHashMap<>()).put(name, counts) != null) {
        throw table.fault("it repeats an earlier row's unit and trial. Add a column named unit.");
      }
    }
    Counts reader = new Counts(new RawSpikes("table"), options, progress);
    double most = 0;
    for (Map.Entry<String, Map<String, double[]>> trial : byTrial.entrySet()) {
      MatrixView rows =
          MatrixView.of(
              table.file().toString(), trial.getValue().values().toArray(double[][]::new));
      most =
          Math.max(
              most,
              reader.addTrial(
                  trial.getKey(), rows.transpose(), List.copyOf(trial.getValue().keySet()), grid));
    }
    reader.note(table.file(), seen.size(), bins.length, most, true);
    if (byTrial.size() > 1) {
      progress.note(
          table.file()
              + ": its rows are trials, from "
              + Text.number(grid.starts()[0], 6)
              + " s to "
              + Text.number(grid.starts()[bins.length - 1] + grid.width(), 6)
              + " s."
              + (site >= 0
                  ? " The sites are put side by side, though they may not have been recorded"
                      + " together."
                  : ""));
    }
    ColumnRoles.noteLeftOut(
        table.file(),
        IntStream.range(0, header.size())
            .filter(
                k ->
                    k != unit
                        && !trials.contains(k)
                        && !BIN.matcher(header.get(k)).matches()
                        && !header.get(k).isEmpty())
            .mapToObj(header::get)
            .toList(),
        progress);
    return Optional.of(reader.raw());
  }

  private static String part(String name, int group) {
    return BIN.matcher(name).replaceFirst("$" + group);
  }

  /** Columns such as t1 and t2 may also be trains, which hold no whole numbers or keep rising. */
  private static boolean startsWithCounts(TextTable source, int[] bins) {
    try (TextTable table = source.again()) {
      List<double[]> rows = new ArrayList<>();
      while (rows.size() < 50 && table.next()) {
        rows.add(
            Numbers.tabulate(
                bins.length, k -> table.has(bins[k]) ? table.numberOrNan(bins[k]) : Double.NaN));
      }
      MatrixView sample = MatrixView.of("", rows.toArray(double[][]::new));
      return !rows.isEmpty()
          && Counts.looksBinned(sample.transpose())
          && (rows.size() < 20 || Counts.looksBinned(sample));
    }
  }
}
