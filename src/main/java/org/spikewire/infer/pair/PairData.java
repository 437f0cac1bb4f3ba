package org.spikewire.infer.pair;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spikewire.Progress;
import org.spikewire.support.Numbers;
import org.spikewire.support.Parallel;

/** All that the model of a pair reads: the correlograms, their grid and each unit's filter. */
public record PairData(
    LagGrid grid, Correlograms correlograms, int[] spikes, List<HistoryFilter> filters)
    implements Serializable {
  /** Counts the correlograms of a recording. */
  public static PairData of(BinnedSpikes binned, int threads, Progress progress) {
    LagGrid grid = new LagGrid(binned.binMs());
    int[] spikes = Arrays.stream(binned.trains()).mapToInt(train -> train.length).toArray();
    Correlograms correlograms = new Correlograms(binned, grid.reach, threads, progress);
    return new PairData(
        grid,
        correlograms,
        spikes,
        Parallel.map(
            spikes.length,
            threads,
            unit -> HistoryFilter.of(correlograms.of(unit, unit), spikes[unit], grid)));
  }

  /** Returns the number of units. */
  public int units() {
    return spikes.length;
  }

  /** Refits the baseline with tall peaks cut off, so that it does not bend toward them. */
  private static void resistPeaks(PoissonSpline model) {
    for (int round = 0; round < 3; round++) {
      boolean cut = false;
      for (int bin = 0; bin < model.mean.length; bin++) {
        double deviation = Math.sqrt(model.mean[bin]);
        if (model.counts[bin] > model.mean[bin] + 4 * deviation + 2) {
          model.counts[bin] = model.mean[bin] + deviation;
          cut = true;
        }
      }
      if (!cut) {
        return;
      }
      model.fit();
    }
  }

  /** Fits a baseline to a correlogram, and replaces its counts by deconvolved ones. */
  void load(
      PoissonSpline model,
      int pre,
      int post,
      double[] counts,
      double @Nullable [] exposure,
      ZeroLag zeroLag,
      int level) {
    for (int bin = 0; bin < counts.length; bin++) {
      // Zero lag has no direction, so it is always left out.
      boolean blank = Math.abs(bin - grid.reach) <= zeroLag.blanked();
      model.counts[bin] = blank ? 0 : counts[bin];
      model.exposure[bin] = blank ? 0 : exposure == null ? 1 : exposure[bin];
    }
    model.start(level);
    model.fit();
    if (filters.get(pre).taps().length + filters.get(post).taps().length > 0) {
      double[] residuals = model.counts.clone();
      resistPeaks(model);
      Numbers.addScaled(residuals, -1, model.mean);
      double[] white = filters.get(pre).apply(filters.get(post).apply(residuals, 1), -1);
      for (int bin = 0; bin < counts.length; bin++) {
        model.counts[bin] =
            model.exposure[bin] == 0 ? 0 : Math.max(0, model.mean[bin] + white[bin]);
      }
      model.fit();
    }
  }
}
