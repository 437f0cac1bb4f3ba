package org.spikewire.job.fit;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spikewire.io.data.Events;
import org.spikewire.job.Job;
import org.spikewire.job.recording.BehaviourOptions;
import org.spikewire.spikes.SpikeTrains;
import org.spikewire.train.glm.covariate.Signals;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that name what a point-process network sees besides spikes. */
final class SignalOptions {
  static final List<String> NAMES =
      Stream.concat(BehaviourOptions.NAMES.stream(), Stream.of("--events")).toList();

  @Mixin BehaviourOptions behaviour;

  @Option(
      names = "--events",
      paramLabel = "FILE",
      order = 19,
      description = "The times of stimuli or actions: time_s, and label if they differ.")
  @Nullable Path eventsFile;

  Signals read(Job job, SpikeTrains recording) {
    return new Signals(
        behaviour.read(job, recording).map(series -> behaviour.cleaned(job, series)),
        eventsFile == null
            ? Map.of()
            : job.read(eventsFile, file -> Events.byLabel(file, job.progress)));
  }
}
