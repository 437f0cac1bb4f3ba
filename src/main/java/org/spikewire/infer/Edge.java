package org.spikewire.infer;

import org.spikewire.Internal;

/**
 * What a recording says about a synapse from one unit to another.
 *
 * @param score the log odds of a synapse of either sign
 * @param qValue the lowest false-discovery rate at which this pair would be called
 * @param sign 1 or -1 for the likelier kind of synapse; 0 if a unit has almost no spikes
 * @param weight the target's extra spikes for each spike of the source; negative for inhibition
 * @param weightLow the lower end of the weight's 95% interval
 * @param weightHigh its upper end
 * @param latencyMs the lag at which the effect starts
 * @param artefact what spike sorting seems to have done at zero lag: {@code none}, {@code shadow},
 *     {@code synchrony} or {@code duplicate}
 */
public record Edge(
    String pre,
    String post,
    double score,
    double qValue,
    Status status,
    int sign,
    double weight,
    double weightLow,
    double weightHigh,
    double latencyMs,
    String artefact) {
  /** The verdict on a pair. */
  public enum Status {
    /** Called at the false-discovery rate asked for. */
    CONNECTED,
    /** Not called, with enough spikes for a strong synapse to have shown. */
    UNCONNECTED,
    /** Not called, but with too few spikes to say; or the two units are duplicates. */
    UNDETERMINED
  }

  /** Edges come from {@link ConnectivityInference}. */
  @Internal
  public Edge {}

  /** Returns whether the pair is called. */
  public boolean connected() {
    return status == Status.CONNECTED;
  }
}
