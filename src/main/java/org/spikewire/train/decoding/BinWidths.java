package org.spikewire.train.decoding;

import java.util.Arrays;
import org.spikewire.spikes.Spans;
import org.spikewire.spikes.Structure;
import org.spikewire.spikes.TimedSeries;

/** Chooses a bin in which the behaviour hardly changes. */
public final class BinWidths {
  /** In seconds, the widest first. */
  private static final double[] WIDTHS = {1, 0.5, 0.2, 0.1, 0.05, 0.02, 0.01};

  /** The mean change that a bin may hold, in standard deviations of the behaviour. */
  private static final double CHANGE = 0.1;

  /** A bin wider than this is taken only for behaviour so slow that it changes far less still. */
  private static final double USUAL = 0.1;

  private static final double SLOW_CHANGE = 0.01;

  /** Narrower bins are not taken if there would be more than this many. */
  private static final double MOST_BINS = 200_000;

  /** A short recording gets narrower bins, so that there are this many to learn from. */
  private static final double ENOUGH_BINS = 500;

  private BinWidths() {}

  /** The same for a recording that may hold counts, which are taken in their own bins if coarse. */
  public static double suiting(
      TimedSeries series, double[] times, Spans time, Structure recording) {
    double own = recording.binWidth().orElse(0);
    return recording.isCoarse() && time.length() / own <= MOST_BINS
        ? own
        : recording.countable(suiting(series, times, time));
  }

  /** Returns the width in seconds for a series, judged at some times within the time to bin. */
  public static double suiting(TimedSeries series, double[] times, Spans time) {
    Space space =
        Space.of(series, Arrays.stream(times).mapToObj(series::at).toArray(double[][]::new));
    double chosen = WIDTHS[0];
    for (double width : WIDTHS) {
      if (time.length() / width > MOST_BINS || (width < USUAL && width < series.step() / 2)) {
        break;
      }
      chosen = width;
      double[] from = Arrays.stream(times).filter(t -> time.covers(t, t + width)).toArray();
      double change =
          space.distance(
              Arrays.stream(from).mapToObj(series::at).toArray(double[][]::new),
              Arrays.stream(from).mapToObj(t -> series.at(t + width)).toArray(double[][]::new));
      if (time.length() / width >= ENOUGH_BINS
          && change <= (width > USUAL ? SLOW_CHANGE : CHANGE)) {
        break;
      }
    }
    return chosen;
  }
}
