package org.spikewire.job.readout;

import java.util.Optional;
import org.spikewire.experiment.readout.BehaviourRun;
import org.spikewire.experiment.readout.DecodedPath;
import org.spikewire.io.timed.RecordingClock;
import org.spikewire.io.timed.TableChoices;
import org.spikewire.job.Job;
import org.spikewire.job.recording.BehaviourOptions;
import org.spikewire.job.recording.TableOptions;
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

  /** Reads the behaviour, if a file is named. */
  Optional<BehaviourRun.Behaviour> read(Job job, TableChoices choices, RecordingClock recording) {
    if (!isGiven()) {
      job.refuse("needs --behaviour", TableOptions.NAMES);
    }
    return options
        .read(job, choices, recording)
        .map(series -> new BehaviourRun.Behaviour(series, options.file().orElseThrow()));
  }

  static void write(Job job, DecodedPath path) {
    job.out.add(PREDICTIONS, path.predictionsCsv());
    job.out.add(INTERVALS, path.intervalsCsv());
  }
}
