package org.spikewire.job.fit;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spikewire.io.data.Events;
import org.spikewire.io.timed.RecordingClock;
import org.spikewire.job.Job;
import org.spikewire.job.recording.BehaviourOptions;
import org.spikewire.job.recording.TableOptions;
import org.spikewire.train.glm.covariate.Signals;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that name what a point-process network sees besides spikes. */
final class SignalOptions {
  static final List<String> NAMES =
      Stream.of(BehaviourOptions.NAMES, List.of("--events"), TableOptions.NAMES)
          .flatMap(List::stream)
          .toList();

  @Mixin BehaviourOptions behaviour;
  @Mixin TableOptions tables;

  @Option(
      names = "--events",
      paramLabel = "FILE",
      order = 19,
      description = "The times of stimuli or actions: time_s, and label if they differ.")
  @Nullable Path eventsFile;

  Signals read(Job job, RecordingClock recording) {
    if (behaviour.file().isEmpty() && eventsFile == null) {
      job.refuse("needs --behaviour or --events", TableOptions.NAMES);
    }
    TableOptions.Pair choices = tables.choices(behaviour.file().isPresent() && eventsFile != null);
    return new Signals(
        behaviour.read(job, behaviour.added(choices.behaviour()), recording),
        eventsFile == null
            ? Map.of()
            : Events.byLabel(TableOptions.events(job, eventsFile, choices.events()), job.progress));
  }
}
