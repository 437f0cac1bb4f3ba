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
 * @param artefact {@code none}, or what else may explain the pair: {@code shadow}, {@code
 *     synchrony}, {@code duplicate}, {@code burst-split} or {@code gap-junction}; or why it is
 *     undetermined: {@code few-spikes}, {@code weak-evidence} or {@code failed-controls}
 * @param widthMs the effect's full width at half height; NaN if it has no peak or trough to measure
 * @param dynamics {@code depressing}, {@code facilitating} or {@code unknown}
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
    String artefact,
    double widthMs,
    String dynamics) {
  /** The verdict on a pair. */
  public enum Status {
    /** Called at the false-discovery rate asked for. */
    CONNECTED,
    /** Likelier unconnected than not, with enough spikes for a strong synapse to have shown. */
    UNCONNECTED,
    /** Neither can be said; {@link Edge#artefact} says why. */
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
