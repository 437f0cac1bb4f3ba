package org.spikewire.io.counts;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.spikewire.BadInputException;
import org.spikewire.Progress;
import org.spikewire.io.ReadOptions;
import org.spikewire.io.input.ColumnName;
import org.spikewire.io.input.TimeUnits;
import org.spikewire.io.raw.Column;
import org.spikewire.linalg.MatrixView;
import org.spikewire.support.Numbers;
import org.spikewire.support.Text;

/**
 * The times that a file gives for its bins: one for each, or all their edges.
 *
 * @param meaning a name that may state their unit and their place in a bin, as {@code centre_s}
 *     does
 */
public record BinTimes(String name, String meaning, double[] values) {
  /** What such times are called. */
  public static final ColumnName NAME =
      new ColumnName(
          "((time|t)s?)?(bins?)?(times?|timestamps?|ts?|starts?|cent(er|re)s?|mids?|edges|bins?)"
              + "(vec|vector|axis|index|idx|number|no)?(in)?("
              + TimeUnits.SPELLINGS
              + ")?");

  /** Rounding may move a time by this share of a bin. */
  private static final double SLACK = 0.25;

  /** Where bins start, and their width, in seconds. Those that touch are exactly in step. */
  public record Grid(double width, double[] starts) {
    /** Returns bins that follow each other from a time on. */
    public static Grid from(double start, double width, int bins) {
      return new Grid(width, Numbers.tabulate(bins, k -> start + k * width));
    }
  }

  /** Takes times of which nothing is known but their name. */
  public BinTimes(String name, double[] values) {
    this(name, name, values);
  }

  /**
   * Returns the vector beside a matrix that is named as times are, and fits one of its axes. No
   * other is loaded.
   */
  public static Optional<BinTimes> beside(
      MatrixView matrix,
      Collection<String> vectors,
      ToDoubleFunction<String> length,
      Function<String, Column> load) {
    for (String name : vectors) {
      if (NAME.matches(name)
          && (fits(length.applyAsDouble(name), matrix.rows())
              || fits(length.applyAsDouble(name), matrix.columns()))) {
        Column column = load.apply(name);
        if (column.isNumeric()) {
          return Optional.of(new BinTimes(name, column.numbers()));
        }
      }
    }
    return Optional.empty();
  }

  private static boolean fits(double length, int bins) {
    return bins > 1 && (length == bins || length == bins + 1);
  }

  boolean fits(int bins) {
    return fits(values.length, bins);
  }

  private double[] steps() {
    return Numbers.tabulate(values.length - 1, k -> values[k + 1] - values[k]);
  }

  /** Returns whether most steps are the same, as those between spikes never are. */
  public boolean areEven() {
    double[] steps = values.length < 3 ? new double[] {0} : steps();
    double usual = Numbers.median(steps);
    return usual > 0 && Numbers.share(steps, step -> Math.abs(step - usual) < usual / 10) > 0.7;
  }

  /** Lays out some bins, and says what was assumed. */
  Grid grid(int bins, Object source, ReadOptions options, Progress progress) {
    double[] steps = steps();
    double usual = Numbers.median(steps);
    double step =
        Numbers.mean(DoubleStream.of(steps).filter(each -> each < (1 + SLACK) * usual).toArray());
    double ticks = ticksPerSecond(step, source, options, progress);
    double width = rounded(step / ticks);
    // Times that were rounded for the file give the width only roughly. It is then the user's, or
    // that of a whole rate.
    boolean rough = DoubleStream.of(steps).anyMatch(each -> each < step * (1 - 1e-4));
    double plain =
        Double.isNaN(options.rasterStep()) && rough
            ? 1 / Math.rint(1 / width)
            : options.rasterStep();
    if (Math.abs(width - plain) * bins < SLACK * width) {
      width = plain;
    }
    double phase = Math.abs(values[0] / step % 1);
    boolean centres =
        values.length == bins
            && (ColumnName.plain(meaning).matches(".*(cent|mid).*")
                || (Math.abs(phase - 0.5) < 1e-3 && !ColumnName.plain(meaning).contains("start")));
    double[] starts = new double[bins];
    for (int k = 0, first = 0; k < bins; k++) {
      first = k > 0 && steps[k - 1] > (1 + SLACK) * usual ? k : first;
      double inStep = values[first] / ticks + (k - first) * width;
      if (!(Math.abs(values[k] / ticks - inStep) < SLACK * width)) {
        throw new BadInputException(
            source,
            "its bins differ in width, or start again: "
                + Text.brief(name)
                + " has "
                + Text.exact(values[k])
                + (k > 0 ? " after " + Text.exact(values[k - 1]) : "")
                + ". Use bins of one width, and give trials a column named trial.");
      }
      starts[k] = inStep - (centres ? width / 2 : 0);
    }
    if (values.length == bins) {
      progress.note(
          source
              + ": "
              + Text.brief(name)
              + " gives each bin's "
              + (centres ? "centre." : "start."));
    }
    return new Grid(width, starts);
  }

  private static double rounded(double width) {
    return Double.isFinite(width)
        ? BigDecimal.valueOf(width).round(new MathContext(10)).doubleValue()
        : Double.NaN;
  }

  private double ticksPerSecond(
      double step, Object source, ReadOptions options, Progress progress) {
    double stated =
        options.ticksPerSecond() > 0 ? options.ticksPerSecond() : TimeUnits.ticksPerSecond(meaning);
    if (stated > 0) {
      return stated;
    }
    double given = options.rasterStep();
    boolean counted =
        stated == TimeUnits.SAMPLED
            || (step == 1 && ColumnName.plain(meaning).matches(".*(bins?|index|idx|number|no)"));
    if (Double.isNaN(given) && counted) {
      throw Counts.needsWidth(source);
    }
    if (Double.isNaN(given)) {
      progress.note(
          source
              + ": "
              + Text.brief(name)
              + " is read as seconds. If that is wrong, give `ticksPerSecond`.");
      return 1;
    }
    // The width that the user gives tells the unit, unless the times only number the bins.
    for (double ticks : List.of(1.0, 1e3, 1e6)) {
      if (!counted && Math.abs(step / ticks - given) < given / 100) {
        return ticks;
      }
    }
    if (counted || step == 1) {
      return step / given;
    }
    throw new BadInputException(
        source,
        Text.brief(name)
            + " rises by "
            + Text.number(step)
            + " from bin to bin, which is not the "
            + Text.number(1000 * given)
            + " ms of `rasterStep`. Leave that out, or give the unit with `ticksPerSecond`.");
  }

  /** Returns the times of some rows. */
  BinTimes of(int[] rows) {
    return new BinTimes(
        name, meaning, Arrays.stream(rows).mapToDouble(row -> values[row]).toArray());
  }

  boolean alwaysRise() {
    return IntStream.range(1, values.length).allMatch(k -> values[k] > values[k - 1]);
  }
}
