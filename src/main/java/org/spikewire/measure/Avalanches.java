package org.spikewire.measure;

import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.stream.IntStream;
import org.spikewire.Internal;
import org.spikewire.spikes.Raster;
import org.spikewire.spikes.SpikeTrains;
import org.spikewire.support.IntList;
import org.spikewire.support.Memory;
import org.spikewire.support.Numbers;
import org.spikewire.support.Require;
import org.spikewire.support.Text;

/**
 * The avalanches of a population (Bagley et al. 2020): runs of bins whose count exceeds the 20th
 * percentile of all counts.
 *
 * @param sizes the spikes in each avalanche
 * @param durations the bins in each
 * @param scaling the laws that they follow
 */
@Internal
public record Avalanches(
    double binS, double threshold, int[] sizes, int[] durations, AvalancheScaling scaling) {
  private static final double PERCENTILE = 0.2;

  /**
   * Bins a recording and finds its avalanches, within each stretch in which all units were
   * observed.
   */
  public static Avalanches of(SpikeTrains spikes, double binS, long seed) {
    Require.positive(binS, "`bin`");
    List<SpikeTrains> stretches = spikes.split();
    long bins = stretches.stream().mapToLong(each -> Raster.stepsOf(each, binS, "`bin`")).sum();
    Memory.require(
        20.0 * bins,
        "Counting spikes in " + Text.count(bins, "bin"),
        "Check `ticksPerSecond`, or lengthen `bin`");
    return of(stretches.stream().map(each -> counts(each, binS)).toList(), binS, seed);
  }

  private static double[] counts(SpikeTrains spikes, double binS) {
    int bins = Raster.stepsOf(spikes, binS, "`bin`");
    double[] counts = new double[bins];
    double origin = spikes.firstSpike();
    // The odd offset keeps the ticks of a clock away from the edges of the bins.
    IntStream.range(0, spikes.units())
        .forEach(
            unit ->
                Arrays.stream(spikes.view(unit))
                    .forEach(
                        time ->
                            counts[(int) Math.min(bins - 1, (time - origin) / binS + 0.0137)]++));
    return counts;
  }

  /** Finds the avalanches in a series of counts; one that the series cuts short is left out. */
  static Avalanches of(double[] counts, double binS, long seed) {
    return of(List.of(counts), binS, seed);
  }

  private static Avalanches of(List<double[]> stretches, double binS, long seed) {
    double threshold =
        Math.floor(Numbers.quantile(Numbers.flat(stretches.toArray(double[][]::new)), PERCENTILE));
    IntList sizes = new IntList();
    IntList durations = new IntList();
    for (double[] counts : stretches) {
      int size = 0;
      int duration = 0;
      for (int bin = 0; bin < counts.length; bin++) {
        if (counts[bin] > threshold) {
          size += (int) counts[bin];
          duration++;
        } else {
          if (duration > 0 && duration < bin) {
            sizes.add(size);
            durations.add(duration);
          }
          size = 0;
          duration = 0;
        }
      }
    }
    return new Avalanches(
        binS,
        threshold,
        sizes.toArray(),
        durations.toArray(),
        AvalancheScaling.of(sizes.toArray(), durations.toArray(), seed));
  }

  /** Returns the mean size of the avalanches of each duration. */
  public SortedMap<Integer, Double> meanSizes() {
    return AvalancheScaling.meanSizes(sizes, durations);
  }
}
