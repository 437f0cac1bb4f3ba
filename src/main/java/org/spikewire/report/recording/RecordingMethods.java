package org.spikewire.report.recording;

import org.spikewire.experiment.recording.RecordingComparison;
import org.spikewire.experiment.recording.RecordingStatistics;
import org.spikewire.experiment.recording.SimulatedRecording;
import org.spikewire.report.page.Reference;
import org.spikewire.report.page.Settings;
import org.spikewire.support.Text;

/** The paragraphs of methods of {@code stats}, {@code compare} and simulated recordings. */
final class RecordingMethods {
  private RecordingMethods() {}

  static String of(RecordingStatistics stats, Settings settings) {
    return ("We analysed %s of %s over %s s. %s An avalanche was a run of %s ms bins whose summed"
            + " count exceeded the 20th percentile of all counts (%s). Where there were enough"
            + " of them, truncated discrete power laws were fitted to their sizes and durations"
            + " by maximum likelihood, and checked by a Kolmogorov–Smirnov test (%s).")
        .formatted(
            Text.count(stats.spikes().spikes(), "spike"),
            Text.count(stats.spikes().units(), "unit"),
            Text.number(stats.spikes().duration()),
            stats.spikes().structure().isCoarse()
                ? ofCounts(stats, settings)
                : ofTimes(stats, settings),
            Text.number(1000 * stats.avalanches().binS()),
            Reference.BAGLEY_2020,
            Reference.DELUCA_2013);
  }

  private static String ofCounts(RecordingStatistics stats, Settings settings) {
    return "They were given as counts in bins of %s ms. For each unit we took the Fano factor of its counts in windows of %s ms."
        .formatted(
            Text.number(1000 * stats.spikes().structure().binWidth().orElseThrow(), 6),
            settings.text("window_ms"));
  }

  private static String ofTimes(RecordingStatistics stats, Settings settings) {
    return ("For each unit we took the coefficient of variation and the local variation (%s) of its"
            + " intervals, the Fano factor of its counts in windows of %s ms, and the share of"
            + " its intervals below %s ms. Synchrony among %s was measured by the ISI-distance"
            + " (%s), the SPIKE-distance (%s) and SPIKE-synchronization (%s).")
        .formatted(
            Reference.SHINOMOTO_2003,
            settings.text("window_ms"),
            settings.text("refractory_ms"),
            Text.count(stats.synchronyUnits(), "unit"),
            Reference.KREUZ_2007,
            Reference.KREUZ_2013,
            Reference.KREUZ_2015);
  }

  static String of(RecordingComparison run, Settings settings) {
    return ("Two recordings of %s, matched by name, were compared. In steps of %s ms we took the"
            + " distances D_P between each unit's smoothed activities and D_A between the"
            + " populations' (%s). On the exact times we took the Victor–Purpura distance (%s)"
            + " and the van Rossum distance (%s) at a time scale of %s ms, both scaled so that"
            + " a lone spike counts 1. The baseline of each was its value with the second"
            + " recording shifted by half its length.")
        .formatted(
            Text.count(run.names().size(), "unit"),
            Text.number(1000 * run.dt()),
            Reference.BAGLEY_2020,
            Reference.VICTOR_1996,
            Reference.VAN_ROSSUM_2001,
            settings.text("timescale_ms"));
  }

  static String ofPif(Settings settings) {
    return "A probabilistic integrate-and-fire network of %s neurons (%s) was simulated for %s steps of %s ms. Each synapse existed with probability %s, and the weights were scaled to a largest eigenvalue of %s. A neuron's chance of firing was the sum of the weights from those that had just fired, plus a random input of mean %s. The refractory period, in steps, was %s."
        .formatted(
            settings.text("neurons"),
            Reference.BAGLEY_2020,
            settings.text("steps"),
            settings.text("dt_ms"),
            settings.text("connectivity"),
            settings.text("eigenvalue"),
            settings.text("input"),
            settings.text("refractory_steps"));
  }

  static String ofRandomCircuit(SimulatedRecording run, Settings settings) {
    return "We recorded %s of a simulated circuit for %s s. %s %s and any errors of spike sorting were drawn at random from seed %s, as for the circuits that train the synapse detector."
        .formatted(
            Text.count(run.spikes().units(), "unit"),
            settings.text("duration_s"),
            run.origin(),
            settings.isOn("relay")
                ? "Its sharp, plastic synapses, its shared input"
                : "Its rates, synapses and delays, its shared input",
            settings.text("seed"));
  }
}
