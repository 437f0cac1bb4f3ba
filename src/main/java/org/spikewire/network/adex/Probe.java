package org.spikewire.network.adex;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.spikewire.spikes.Raster;
import org.spikewire.support.IntList;
import org.spikewire.support.Numbers;

/** Records every spike, and each millisecond the synaptic currents of the first neurons. */
public final class Probe {
  /** The steps between samples. */
  public static final int EVERY = 10;

  private static final int SAMPLED = 1000;
  private static final int TRACED_SAMPLES = 500;

  private final int start;
  private final IntList[] trains;

  /** For each sampled neuron: the count, then the sums of E, I, E², I² and E·I. */
  private final double[][] sums;

  private final List<double[]> trace = new ArrayList<>();

  Probe(int neurons, int start) {
    this.start = start;
    trains = Stream.generate(IntList::new).limit(neurons).toArray(IntList[]::new);
    sums = new double[Math.min(SAMPLED, AdexSettings.excitatory(neurons))][6];
  }

  void spike(int neuron, int step) {
    trains[neuron].add(step - start);
  }

  void sample(Block block, int step) {
    if (block.first > 0 || step % EVERY != 0) {
      return;
    }
    for (int i = 0; i < sums.length; i++) {
      double excitatory = -block.excitation[i] * block.voltage[i];
      double inhibitory = block.inhibition[i] * (block.voltage[i] - Block.INHIBITORY_REVERSAL);
      double[] sum = sums[i];
      sum[0]++;
      sum[1] += excitatory;
      sum[2] += inhibitory;
      sum[3] += excitatory * excitatory;
      sum[4] += inhibitory * inhibitory;
      sum[5] += excitatory * inhibitory;
      if (i == 0 && trace.size() < TRACED_SAMPLES) {
        trace.add(new double[] {block.voltage[0], excitatory, inhibitory});
      }
    }
  }

  /** Returns the spikes up to the circuit's step {@code now}. */
  public Raster raster(int now) {
    return new Raster(
        Arrays.stream(trains).map(IntList::toArray).toArray(int[][]::new), now - start);
  }

  /**
   * Returns neuron 0's voltage, excitatory current and inhibitory current over the first samples.
   */
  public double[][] trace() {
    return Numbers.transpose(trace.toArray(double[][]::new));
  }

  /** Returns the mean excitatory less the mean inhibitory synaptic current, in pA. */
  public double currentDifference() {
    return Arrays.stream(sums)
        .mapToDouble(sum -> (sum[1] - sum[2]) / sum[0])
        .average()
        .orElse(Double.NaN);
  }

  /** Returns the mean over neurons of the correlation between the two currents. */
  public double currentCorrelation() {
    return Numbers.mean(
        Numbers.finite(
            Arrays.stream(sums)
                .mapToDouble(
                    s ->
                        (s[0] * s[5] - s[1] * s[2])
                            / Math.sqrt((s[0] * s[3] - s[1] * s[1]) * (s[0] * s[4] - s[2] * s[2])))
                .toArray()));
  }
}
