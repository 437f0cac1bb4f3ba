package org.spikewire.job.readout;

import org.spikewire.experiment.readout.BehaviourRun;
import org.spikewire.experiment.readout.DecodedPath;
import org.spikewire.job.Job;
import org.spikewire.job.recording.BehaviourOptions;
import org.spikewire.spikes.TimedSeries;
import picocli.CommandLine.Mixin;

/** The behaviour that a decoder is trained or scored on. */
final class BehaviourSource {
  static final String PREDICTIONS = "predictions.csv";
  static final String INTERVALS = "intervals.csv";

  @Mixin BehaviourOptions options;

  boolean isGiven() {
    return options.file().isPresent();
  }

  /** Throws if an option about behaviour was given, where there is none to read. */
  static void refuse(Job job, String reason) {
    job.refuse(reason, BehaviourOptions.NAMES);
  }

  /** Takes the series that was read, without its tracker's faults. */
  BehaviourRun.Behaviour cleaned(Job job, TimedSeries series) {
    return new BehaviourRun.Behaviour(options.cleaned(job, series), options.file().orElseThrow());
  }

  static void write(Job job, DecodedPath path) {
    job.out.add(PREDICTIONS, path.predictionsCsv());
    job.out.add(INTERVALS, path.intervalsCsv());
  }
}
