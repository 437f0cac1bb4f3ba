package org.spikewire.spikes;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import org.spikewire.Internal;
import org.spikewire.support.Numbers;

/**
 * Named columns sampled at rising times, such as an animal's position. The samples need not be
 * evenly spaced, and NaN marks a value that is missing.
 *
 * <p>The series covers the time between neighbouring samples that are both whole, unless they are
 * over {@value #GAP_STEPS} usual steps apart. All other time is a gap, in which nothing is
 * interpolated.
 */
@Internal
public final class TimedSeries {
  /** A camera that drops a frame or two leaves no gap; one that was paused does. */
  private static final double GAP_STEPS = 5;

  private final List<String> names;
  private final double[] times;
  private final double[][] columns;
  private final double step;
  private final Map<String, Double> periods;
  private final Spans covered;

  /** Takes over strictly rising times in seconds, and a column of as many values for each name. */
  public TimedSeries(List<String> names, double[] times, double[][] columns) {
    this.names = List.copyOf(names);
    this.times = times;
    this.columns = columns;
    periods = Map.of();
    step =
        Numbers.median(
            Numbers.tabulate(Math.max(0, times.length - 1), k -> times[k + 1] - times[k]));
    covered = covered(times, columns, step);
  }

  private TimedSeries(
      TimedSeries like, double[][] columns, Map<String, Double> periods, Spans covered) {
    names = like.names;
    times = like.times;
    step = like.step;
    this.columns = columns;
    this.periods = Map.copyOf(periods);
    this.covered = covered;
  }

  private static Spans covered(double[] times, double[][] columns, double step) {
    boolean[] missing = new boolean[times.length];
    for (double[] column : columns) {
      markMissing(column, missing);
    }
    List<Spans.Span> spans = new ArrayList<>();
    for (int first = 0, k = 1; k <= times.length; k++) {
      if (k == times.length
          || missing[k - 1]
          || missing[k]
          || times[k] - times[k - 1] > GAP_STEPS * step) {
        if (first < k - 1) {
          spans.add(new Spans.Span(times[first], times[k - 1]));
        }
        first = k;
      }
    }
    return Spans.of(spans);
  }

  private static void markMissing(double[] column, boolean[] missing) {
    for (int k = 0; k < missing.length; k++) {
      if (!Double.isFinite(column[k])) {
        missing[k] = true;
      }
    }
  }

  /** Returns the columns' names. */
  public List<String> names() {
    return names;
  }

  /** Returns the samples' times. The caller must not change them. */
  public double[] times() {
    return times;
  }

  /** Returns a column's samples. The caller must not change them. */
  public double[] column(int column) {
    return columns[column];
  }

  /** Returns the same series, in which the named columns are angles with these full turns. */
  public TimedSeries withPeriods(Map<String, Double> periods) {
    return new TimedSeries(this, columns, periods, covered);
  }

  /** Returns the same series with some samples missing in some columns. */
  public TimedSeries without(List<Integer> chosen, BitSet samples) {
    if (samples.isEmpty()) {
      return this;
    }
    double[][] kept = columns.clone();
    for (int column : chosen) {
      double[] values = columns[column].clone();
      samples.stream().forEach(sample -> values[sample] = Double.NaN);
      kept[column] = values;
    }
    return new TimedSeries(this, kept, periods, covered(times, kept, step));
  }

  /** Returns a column's full turn, such as 2π or 360, if it is an angle. */
  public OptionalDouble period(int column) {
    Double period = periods.get(names.get(column));
    return period == null ? OptionalDouble.empty() : OptionalDouble.of(period);
  }

  /** Returns the median time between samples. */
  public double step() {
    return step;
  }

  /** Returns the time in which every column is known. */
  public Spans covered() {
    return covered;
  }

  /**
   * Returns a column's value at a time, on the line between its neighbours; NaN in a gap. A column
   * with a {@link #period} goes the shorter way round.
   */
  public double at(int column, double time) {
    OptionalDouble period = period(column);
    return period.isPresent()
        ? angleAt(column, time, period.getAsDouble())
        : between(column, time, change -> change);
  }

  /** Returns every column's value at a time. */
  public double[] at(double time) {
    return Numbers.tabulate(columns.length, column -> at(column, time));
  }

  /**
   * Returns an angle at a time, which goes the shorter way round; a full turn is {@code period}.
   */
  public double angleAt(int column, double time, double period) {
    return between(column, time, change -> Math.IEEEremainder(change, period));
  }

  private double between(int column, double time, DoubleUnaryOperator way) {
    if (!covered.covers(time, time)) {
      return Double.NaN;
    }
    double[] values = columns[column];
    int next = Numbers.firstAtLeast(times, time);
    if (times[next] == time) {
      return values[next];
    }
    double share = (time - times[next - 1]) / (times[next] - times[next - 1]);
    return values[next - 1] + share * way.applyAsDouble(values[next] - values[next - 1]);
  }
}
