package org.spikewire.experiment.fit.glm;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.spikewire.measure.Intervals;
import org.spikewire.spikes.SpikeTrains;
import org.spikewire.spikes.Structure;
import org.spikewire.support.DoubleList;
import org.spikewire.support.Numbers;
import org.spikewire.train.glm.model.StepClock;
import org.spikewire.train.glm.model.Steps;

/**
 * What a simulation is compared with its recording by. A network is fitted to none of these.
 *
 * @param variation each unit's coefficient of variation of intervals
 * @param intervals the share of all units' intervals between each two {@link #INTERVAL_EDGES_MS}
 * @param correlations of counts in {@code pairBinMs}, for pairs of evenly chosen units
 * @param bursts the share of the bins of {@code burstBinMs} that have at least 0, 1, 2, … spikes
 */
public record Activity(
    double[] variation,
    double[] intervals,
    double[] correlations,
    double[] bursts,
    double pairBinMs,
    double burstBinMs) {
  private static final double PAIR_BIN_S = 0.1;
  private static final double BURST_BIN_S = 0.02;

  /** From 1 ms to 100 s, eight to a decade. */
  @SuppressWarnings("MutablePublicArray")
  public static final double[] INTERVAL_EDGES_MS = Numbers.tabulate(41, k -> Math.pow(10, k / 8.0));

  private static final int MOST_PAIRED = 50;

  /** Measures spikes in bins that the recording can be counted in. */
  static Activity of(SpikeTrains spikes, Structure recording) {
    double pairBin = recording.countable(PAIR_BIN_S);
    double burstBin = recording.countable(BURST_BIN_S);
    Steps binned = binned(spikes, pairBin);
    int paired = Math.min(MOST_PAIRED, spikes.units());
    double[][] counts =
        IntStream.range(0, paired)
            .mapToObj(k -> counts(binned, binned.train(k * spikes.units() / paired)))
            .toArray(double[][]::new);
    DoubleList correlations = new DoubleList();
    for (int i = 0; i < paired; i++) {
      for (int j = 0; j < i; j++) {
        correlations.add(Numbers.correlation(counts[i], counts[j]));
      }
    }
    return new Activity(
        Numbers.tabulate(spikes.units(), unit -> Intervals.cv(spikes.stretches(unit))),
        intervals(spikes),
        correlations.toArray(),
        bursts(binned(spikes, burstBin)),
        1000 * pairBin,
        1000 * burstBin);
  }

  private static Steps binned(SpikeTrains spikes, double width) {
    return new Steps(spikes, new StepClock(spikes.structure().observed(), spikes.start(), width));
  }

  private static double[] counts(Steps binned, int[] spikes) {
    double[] counts = new double[binned.clock().steps()];
    Arrays.stream(spikes).forEach(bin -> counts[bin]++);
    return counts;
  }

  private static double[] intervals(SpikeTrains spikes) {
    double[] counts = new double[INTERVAL_EDGES_MS.length - 1];
    for (int unit = 0; unit < spikes.units(); unit++) {
      for (double interval : Intervals.of(spikes.stretches(unit))) {
        int bin = Numbers.firstAtLeast(INTERVAL_EDGES_MS, 1000 * interval) - 1;
        counts[Math.max(0, Math.min(counts.length - 1, bin))]++;
      }
    }
    return Numbers.normalised(counts);
  }

  private static double[] bursts(Steps binned) {
    double[] counts = counts(binned, binned.merged());
    double[] atLeast = new double[1 + (int) counts[Numbers.largest(counts)]];
    Arrays.stream(counts).forEach(count -> atLeast[(int) count] += 1.0 / counts.length);
    for (int count = atLeast.length - 2; count >= 0; count--) {
      atLeast[count] += atLeast[count + 1];
    }
    return atLeast;
  }
}
