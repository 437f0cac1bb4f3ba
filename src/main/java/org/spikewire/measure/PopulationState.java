package org.spikewire.measure;

import java.util.List;
import java.util.stream.IntStream;
import org.spikewire.Internal;
import org.spikewire.spikes.SpikeTrains;
import org.spikewire.support.Numbers;

/**
 * How near a circuit is to the asynchronous, irregular, balanced state (Duarte et al. 2018). Each
 * index is a mean absolute distance from the values of that state, so 0 is ideal.
 *
 * @param currentDifferencePa the mean excitatory less the mean inhibitory synaptic current
 */
@Internal
public record PopulationState(
    double activeShare,
    double cv,
    double lv,
    Synchrony synchrony,
    double currentDifferencePa,
    double currentCorrelation) {
  private static final int SAMPLED = 200;

  /** Measures spikes; synchrony is taken among the first units that fire at least twice. */
  public static PopulationState of(
      SpikeTrains spikes, double currentDifferencePa, double currentCorrelation, int threads) {
    List<String> sample =
        IntStream.range(0, spikes.units())
            .filter(unit -> spikes.view(unit).length > 1)
            .limit(SAMPLED)
            .mapToObj(spikes.names()::get)
            .toList();
    return new PopulationState(
        Numbers.share(Numbers.tabulate(spikes.units(), spikes::rate), rate -> rate > 0),
        Intervals.mean(spikes, Intervals::cv),
        Intervals.mean(spikes, Intervals::lv),
        Synchrony.of(spikes.select(sample), threads),
        currentDifferencePa,
        currentCorrelation);
  }

  /** Returns the distance of CV and LV from 1. */
  public double regularityIndex() {
    return (Math.abs(cv - 1) + Math.abs(lv - 1)) / 2;
  }

  /** Returns the distance of the three measures from 0.5, 0.3 and 0.25. */
  public double synchronyIndex() {
    return (Math.abs(synchrony.isiDistance() - 0.5)
            + Math.abs(synchrony.spikeDistance() - 0.3)
            + Math.abs(synchrony.spikeSynchronization() - 0.25))
        / 3;
  }

  /**
   * Returns the distance of the currents' difference, in nA, from 0 and of their correlation from
   * 1.
   */
  public double balanceIndex() {
    return (Math.abs(currentDifferencePa) / 1000 + Math.abs(currentCorrelation - 1)) / 2;
  }
}
