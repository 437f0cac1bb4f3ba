package org.spikewire.io.counts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.spikewire.BadInputException;
import org.spikewire.Progress;
import org.spikewire.io.ReadOptions;
import org.spikewire.io.input.ColumnName;
import org.spikewire.io.raw.ArraySpikes;
import org.spikewire.io.raw.RawSpikes;
import org.spikewire.linalg.MatrixView;
import org.spikewire.spikes.Spans;
import org.spikewire.spikes.UnitNames;
import org.spikewire.support.DoubleList;
import org.spikewire.support.Memory;
import org.spikewire.support.Numbers;
import org.spikewire.support.Text;

/**
 * Reads matrices of spike counts. Each spike is put at its bin's centre, and the recording keeps
 * the bin's width, so that nothing takes that place for a time. NaN marks a bin as unobserved.
 */
public record Counts(RawSpikes raw, ReadOptions options, Progress progress) {
  /** What a matrix of counts is called. */
  public static final ColumnName NAME = new ColumnName(".*(counts?|raster|binned|spikes|neural).*");

  /** A number above this is a time in samples, or a signal. */
  private static final int MOST_IN_BIN = 5000;

  /** Of two columns, one whose numbers pass this and seldom repeat holds times in no order. */
  private static final int FEW = 50;

  /** With fewer rows, a list of spikes could pass for counts. */
  private static final int LEAST_BINS = 20;

  static BadInputException needsWidth(Object source) {
    return new BadInputException(
        source, "it holds counts of spikes. Give the width of its bins, as in `rasterStep` 50ms.");
  }

  /** Returns whether all entries could be counts. */
  public static boolean areWhole(MatrixView matrix) {
    return IntStream.range(0, matrix.rows())
        .allMatch(
            row ->
                IntStream.range(0, matrix.columns())
                    .mapToDouble(column -> matrix.get(row, column))
                    .allMatch(
                        value ->
                            Double.isNaN(value)
                                || (value >= 0
                                    && value <= MOST_IN_BIN
                                    && value == Math.rint(value))));
  }

  /**
   * Returns whether a matrix with a row for each bin holds counts, and not times in whole numbers.
   * Counts repeat, and fall about as often as they rise.
   */
  public static boolean looksBinned(MatrixView bins) {
    return bins.rows() >= LEAST_BINS && wander(bins);
  }

  /** The same for a matrix of any length, such as a trial's. */
  public static boolean wander(MatrixView bins) {
    return areWhole(bins)
        && IntStream.range(0, bins.columns()).allMatch(unit -> wanders(bins, unit));
  }

  /**
   * Returns whether the first of some rows of counts only numbers the columns, as pandas' header
   * does: it rises, and either in steps of 1 from the start or too far or too high for counts.
   */
  public static boolean startWithNumbering(List<double[]> rows) {
    if (rows.size() < 2) {
      return false;
    }
    double[] first = rows.get(0);
    int last = first.length - 1;
    double[][] others = rows.subList(1, rows.size()).toArray(double[][]::new);
    if (last < 2
        || !ArraySpikes.areWhole(first)
        || !IntStream.range(0, last).allMatch(k -> first[k] < first[k + 1])) {
      return false;
    }
    MatrixView rest = MatrixView.of("", others);
    double most =
        Arrays.stream(others)
            .flatMapToDouble(Arrays::stream)
            .filter(Double::isFinite)
            .max()
            .orElse(0);
    return looksBinned(rest.columns() > rest.rows() ? rest.transpose() : rest)
        && ((first[0] <= 1 && first[last] == first[0] + last)
            || last >= 8
            || first[last] > 2 * most);
  }

  private static boolean wanders(MatrixView bins, int unit) {
    double[] values = Numbers.finite(Numbers.tabulate(bins.rows(), bin -> bins.get(bin, unit)));
    int changes = 0;
    int lead = 0;
    double most = 0;
    for (int k = 1; k < values.length; k++) {
      int change = (int) Math.signum(values[k] - values[k - 1]);
      changes += Math.abs(change);
      lead += change;
      most = Math.max(most, values[k]);
    }
    return lead <= Math.max(3 * Math.sqrt(changes), changes / 4.0)
        && (most <= FEW || bins.columns() > 2 || ArraySpikes.looksLikeIds(values));
  }

  /**
   * Reads a matrix if its times say that it holds counts, whichever way round it is. Units are
   * numbered from {@code first}.
   */
  public Optional<RawSpikes> timed(MatrixView stored, Optional<BinTimes> times, int first) {
    if (times.isEmpty() || !times.get().areEven()) {
      return Optional.empty();
    }
    boolean turned =
        !times.get().fits(stored.rows())
            || (times.get().values().length == stored.columns()
                && stored.columns() != stored.rows());
    MatrixView bins = turned ? stored.transpose() : stored;
    return wander(bins)
        ? Optional.of(read(bins, UnitNames.numbered(first, bins.columns()), times, turned))
        : Optional.empty();
  }

  /** Reads a row for each bin; {@code turned} says that the file has it the other way. */
  public RawSpikes read(
      MatrixView bins, List<String> units, Optional<BinTimes> times, boolean turned) {
    double most = add(bins, units, grid(bins, times, progress), raw);
    note(bins.source(), units.size(), bins.rows(), most, turned);
    return raw;
  }

  /** Reads rows that each name their trial. Times that run on through them are one clock. */
  public RawSpikes read(
      MatrixView bins, List<String> units, Optional<BinTimes> times, List<String> trialOfRow) {
    if (trialOfRow.stream().distinct().count() < 2
        || times.filter(BinTimes::alwaysRise).isPresent()) {
      return read(bins, units, times, false);
    }
    Map<String, List<Integer>> rows = new LinkedHashMap<>();
    for (int row = 0; row < bins.rows(); row++) {
      rows.computeIfAbsent(trialOfRow.get(row), any -> new ArrayList<>()).add(row);
    }
    double most = 0;
    for (Map.Entry<String, List<Integer>> trial : rows.entrySet()) {
      int[] own = trial.getValue().stream().mapToInt(row -> row).toArray();
      MatrixView part = bins.selectRows(own);
      BinTimes.Grid grid =
          grid(
              part,
              times.map(all -> all.of(own)),
              raw.trials().isEmpty() ? progress : Progress.NONE);
      most = Math.max(most, addTrial(trial.getKey(), part, units, grid));
    }
    note(bins.source(), units.size(), bins.rows(), most, false);
    return raw;
  }

  private BinTimes.Grid grid(MatrixView bins, Optional<BinTimes> times, Progress heard) {
    return times.isPresent()
        ? times.get().grid(bins.rows(), bins.source(), options, heard)
        : BinTimes.Grid.from(0, width(bins.source()), bins.rows());
  }

  /** Returns the width in seconds that the options give, or throws. */
  public double width(Object source) {
    if (!Double.isNaN(options.rasterStep())) {
      return options.rasterStep();
    }
    if (options.ticksPerSecond() <= 0) {
      throw needsWidth(source);
    }
    return 1 / options.ticksPerSecond();
  }

  /** Adds a trial that has a clock of its own, and returns its highest count. */
  public double addTrial(String name, MatrixView bins, List<String> units, BinTimes.Grid grid) {
    RawSpikes trial = raw.trial(name);
    double most = add(bins, units, grid, trial);
    if (!trial.observed.isEmpty() || !trial.invalid.isEmpty()) {
      throw new BadInputException(
          bins.source(),
          "its trial "
              + Text.brief(name)
              + " lacks some counts, and a trial can have no gap. Remove the trial, or its last"
              + " bins.");
    }
    return most;
  }

  private double add(MatrixView bins, List<String> units, BinTimes.Grid grid, RawSpikes into) {
    raw.inSeconds = true;
    raw.ticksPerSecond = 1;
    raw.takeBinWidth(grid.width(), bins.source());
    double[] starts = grid.starts();
    double total = 0;
    double most = 0;
    for (int unit = 0; unit < units.size(); unit++) {
      if (into.has(units.get(unit))) {
        throw new BadInputException(
            bins.source(), "it names " + Text.brief(units.get(unit)) + " twice. Rename one.");
      }
      DoubleList train = into.unit(units.get(unit));
      int column = unit;
      double[] counts = Numbers.tabulate(starts.length, bin -> bins.get(bin, column));
      double[] known = Numbers.finite(counts);
      total += Numbers.sum(known);
      Memory.require(24 * total, bins.source() + ": reading its spikes", "Split the file");
      for (int bin = 0; bin < counts.length; bin++) {
        most = counts[bin] > most ? counts[bin] : most;
        for (int k = 0; k < counts[bin]; k++) {
          train.add(starts[bin] + grid.width() / 2);
        }
      }
      if (known.length < counts.length) {
        into.observed.put(units.get(unit), covered(grid, counts));
      }
    }
    Spans whole = covered(grid, starts);
    into.start = whole.start();
    into.stop = whole.stop();
    into.invalid = whole.gaps();
    return most;
  }

  /** Returns the time of the bins whose value is a number. */
  private static Spans covered(BinTimes.Grid grid, double[] values) {
    double[] starts = grid.starts();
    List<Spans.Span> spans = new ArrayList<>();
    for (int bin = 0, first = 0; bin < starts.length; bin++) {
      double end = starts[bin] + grid.width();
      if (Double.isNaN(values[bin])) {
        first = bin + 1;
      } else if (bin + 1 == starts.length
          || Double.isNaN(values[bin + 1])
          || starts[bin + 1] > end + grid.width() / 100) {
        spans.add(new Spans.Span(nanoseconds(starts[first]), nanoseconds(end)));
        first = bin + 1;
      }
    }
    return Spans.of(spans);
  }

  /** Rounds an edge, so that 1,200 bins of 0.1 s end at 120 s and not a hair later. */
  private static double nanoseconds(double seconds) {
    return Math.rint(seconds * 1e9) / 1e9 + 0.0;
  }

  /** Says how a file was taken. */
  public void note(Object source, int units, int bins, double most, boolean turned) {
    progress.note(
        source
            + " is read as the counts of "
            + Text.count(units, "unit")
            + " in "
            + Text.count(bins, "bin")
            + " of "
            + Text.number(1000 * raw.binWidth.orElseThrow(), 6)
            + " ms, with a "
            + (turned ? "column" : "row")
            + " for each bin, and at most "
            + Text.exact(most)
            + " in a bin.");
  }
}
