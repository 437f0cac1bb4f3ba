package org.spikewire.experiment.recording;

import java.util.Arrays;
import org.spikewire.experiment.Verdict;
import org.spikewire.measure.WeightScores;
import org.spikewire.spikes.SpikeTrains;
import org.spikewire.support.Numbers;
import org.spikewire.support.Text;

/**
 * A simulated recording with its true weights.
 *
 * @param origin says in a sentence where it came from
 */
public record SimulatedRecording(String origin, SpikeTrains spikes, double[][] weights) {
  /** Returns each unit's rate in Hz. */
  public double[] rates() {
    return Numbers.tabulate(spikes.units(), spikes::rate);
  }

  /** Returns their mean. */
  public double rateHz() {
    return Numbers.mean(rates());
  }

  /** Returns the number of synapses among the units. */
  public long synapses() {
    return Arrays.stream(WeightScores.offDiagonal(weights)).filter(weight -> weight != 0).count();
  }

  /** Describes the recording, which is of use if it has spikes. */
  public Verdict verdict() {
    return spikes.spikes() == 0
        ? Verdict.failed(
            "this recording", "no unit fired. Simulate for longer, or with more input.")
        : Verdict.good(
            origin
                + " Its "
                + Text.count(spikes.units(), "unit")
                + " have "
                + Text.count(synapses(), "synapse")
                + " among them, and fire at "
                + Text.number(rateHz())
                + " Hz for "
                + Text.number(spikes.duration())
                + " s.");
  }
}
