package org.spikewire.infer.pair;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.spikewire.spikes.SpikeTrains;
import org.spikewire.support.Numbers;
import org.spikewire.support.Require;
import org.spikewire.support.Text;

/**
 * A recording in the form that inference works on. Time counts in bins from the first spike, units
 * with almost no spikes are left out, and the rest are ordered by their spikes. So a shift in time,
 * other names and silent units change nothing that follows.
 *
 * @param binMs half a millisecond, or the recording's own clock if that is coarser
 * @param trains each unit's bins, never decreasing
 * @param source each unit's position in the recording
 */
public record BinnedSpikes(double binMs, int[][] trains, int[] source, int bins) {
  /** The fewest spikes with which a unit is analysed. */
  public static final int LEAST_SPIKES = 10;

  private static final double FINEST_MS = 0.5;
  private static final double[] USUAL_CLOCKS_MS = {
    50, 100 / 3.0, 25, 20, 10, 5, 4, 3, 2.5, 2, 1.5, 1, 0.8, 0.625, 0.5, 0.4
  };
  private static final int SAMPLED_SPIKES = 2000;

  /** Bins a recording. */
  public static BinnedSpikes of(SpikeTrains recording) {
    SpikeTrains spikes = recording.distinct();
    int[] active =
        IntStream.range(0, spikes.units())
            .filter(unit -> spikes.view(unit).length >= LEAST_SPIKES)
            .boxed()
            .sorted(
                Comparator.<Integer>comparingInt(unit -> spikes.view(unit).length)
                    .thenComparing(spikes::view, Arrays::compare))
            .mapToInt(i -> i)
            .toArray();
    List<double[]> times = Arrays.stream(active).mapToObj(spikes::view).toList();
    double origin = times.stream().mapToDouble(train -> train[0]).min().orElse(0);
    double length =
        times.stream().mapToDouble(train -> train[train.length - 1]).max().orElse(0) - origin;
    double binMs = binWidth(times, origin);
    Require.that(
        length * 1000 / binMs < 2e9 && spikes.spikes() < 2e9,
        "The recording lasts "
            + Text.number(length)
            + " s; the limit is 11 days and 2 billion spikes. If its times are not in seconds, give"
            + " --time-unit or --sample-rate; otherwise choose a part with --start and --stop.");
    // The odd offset keeps the ticks of a fine clock away from the edges of the bins.
    int[][] trains =
        times.stream()
            .map(
                train ->
                    Arrays.stream(train)
                        .mapToInt(t -> (int) ((t - origin) * 1000 / binMs + 0.4871))
                        .toArray())
            .toArray(int[][]::new);
    return new BinnedSpikes(binMs, trains, active, (int) (length * 1000 / binMs) + 2);
  }

  /** Finds the coarsest clock on whose ticks the spikes fall. */
  private static double binWidth(List<double[]> times, double origin) {
    double[] sample =
        times.stream()
            .flatMapToDouble(train -> Arrays.stream(train).limit(SAMPLED_SPIKES))
            .map(t -> (t - origin) * 1000)
            .sorted()
            .toArray();
    double shortest =
        IntStream.range(1, sample.length)
            .mapToDouble(i -> sample[i] - sample[i - 1])
            .filter(gap -> gap > 0.02)
            .min()
            .orElse(0);
    return DoubleStream.concat(
            Arrays.stream(USUAL_CLOCKS_MS), DoubleStream.of(refined(shortest, sample)))
        .filter(clock -> clock >= 0.4 && clock <= 50 && ticksOf(clock, sample))
        .findFirst()
        .orElse(FINEST_MS);
  }

  /** Sharpens a guess at the clock on ever longer spans. */
  private static double refined(double guess, double[] sample) {
    double clock = guess;
    for (int i = 0; clock >= 0.4 && i < sample.length; i++) {
      clock = sample[i] > clock ? sample[i] / Math.rint(sample[i] / clock) : clock;
    }
    return Math.rint(clock * 1e9) / 1e9;
  }

  private static boolean ticksOf(double clock, double[] sample) {
    int step = 1 + sample.length / 500;
    return Numbers.mean(
            Numbers.tabulate(
                sample.length / step, i -> Math.cos(2 * Math.PI * sample[i * step] / clock)))
        > 0.85;
  }

  /** Returns the number of units analysed. */
  public int units() {
    return trains.length;
  }

  /** Returns a unit's spikes per bin. */
  public double density(int unit) {
    return trains[unit].length / (double) bins;
  }
}
