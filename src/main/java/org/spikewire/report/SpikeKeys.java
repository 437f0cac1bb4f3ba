package org.spikewire.report;

import java.util.Map;
import org.spikewire.io.output.Json;
import org.spikewire.measure.SpikeScores;

/** How any summary names the scores of one set of spikes against another. */
public final class SpikeKeys {
  private SpikeKeys() {}

  /** Returns the scores by their keys. */
  public static Map<String, Object> of(SpikeScores scores) {
    return Json.object(
        "d_p",
        scores.pairwiseDistance(),
        "d_a",
        scores.aggregateDistance(),
        "isi_histogram_distance",
        scores.isiDistance(),
        "count_mean",
        scores.countMean(),
        "count_variance",
        scores.countVariance(),
        "paired_share",
        scores.pairedShare(),
        "own_paired_share",
        scores.precision(),
        "exact_share",
        scores.exactShare());
  }
}
