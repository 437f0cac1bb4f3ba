package org.spikewire.job.readout;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.spikewire.BadInputException;
import org.spikewire.experiment.readout.Decoding;
import org.spikewire.io.data.Events;
import org.spikewire.io.data.MatrixFiles;
import org.spikewire.io.data.Targets;
import org.spikewire.io.timed.RecordingClock;
import org.spikewire.io.timed.Role;
import org.spikewire.io.timed.TimedTable;
import org.spikewire.job.Job;
import org.spikewire.job.recording.BehaviourOptions;
import org.spikewire.job.recording.RasterOption;
import org.spikewire.job.recording.ReadingOptions;
import org.spikewire.job.recording.TableOptions;
import org.spikewire.linalg.MatrixView;
import org.spikewire.spikes.SpikeTrains;
import org.spikewire.support.Numbers;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Where a readout's states come from: a matrix, or a recording with events. */
final class StateOptions {
  @Mixin ReadingOptions reading;
  @Mixin RasterOption raster;
  @Mixin TableOptions tables;

  @Option(
      names = "--states",
      paramLabel = "FILE",
      order = 10,
      description = "A matrix with a row for each sample (.npy or CSV).")
  @Nullable Path statesFile;

  @Option(
      names = "--targets",
      paramLabel = "FILE",
      order = 11,
      description = "A matrix with a row for each sample, or one column of labels.")
  @Nullable Path targetsFile;

  @Option(
      names = "--recording",
      paramLabel = "FILE",
      order = 12,
      description = "Spikes to decode --behaviour or --events from, instead of --states.")
  @Nullable Path recording;

  @Option(
      names = "--events",
      paramLabel = "FILE",
      order = 13,
      description = "A table with a time and a label for each event. See docs/tables.md.")
  @Nullable Path eventsFile;

  /** States, with their targets if any were given, and how they were counted if they were. */
  record Loaded(
      MatrixView states,
      @Nullable Targets targets,
      Path targetSource,
      @Nullable Decoding decoding) {}

  /** Loads what a readout is trained on, for which events need labels or other targets. */
  Loaded training(Job job, Targets.Task task, Function<SpikeTrains, Decoding> decoder) {
    return load(job, task, decoder, true);
  }

  /** Loads what a readout is applied to. */
  Loaded load(Job job, Targets.Task task, Function<SpikeTrains, Decoding> decoder) {
    return load(job, task, decoder, false);
  }

  private Loaded load(
      Job job, Targets.Task task, Function<SpikeTrains, Decoding> decoder, boolean needsTargets) {
    if (statesFile != null && recording == null && eventsFile == null) {
      job.refuseGroup("Decoding", "needs --recording");
      job.refuse("needs --behaviour or --events", TableOptions.NAMES);
      return new Loaded(
          job.read(statesFile, file -> MatrixFiles.read(file, job.progress)),
          targets(job, task, null),
          targetsFile == null ? statesFile : targetsFile,
          null);
    }
    if (statesFile != null || recording == null || eventsFile == null) {
      throw new BadInputException(
          "Give either --states, or --recording with --events or --behaviour.");
    }
    SpikeTrains spikes = job.recording(List.of(recording), reading.chosen());
    TimedTable table = TableOptions.events(job, eventsFile, tables.choices());
    if (needsTargets && targetsFile == null && table.column(Role.LABEL).isEmpty()) {
      throw table.refusal(
          "no column is named as labels are. Choose one with --label-column, or give --targets.");
    }
    Events events = Events.of(table, task, job.progress);
    Decoding decoding = decoder.apply(spikes);
    Targets targets = targets(job, task, events.targets());
    double[] times = events.times();
    // Targets of the wrong number are left as they are, for the run to refuse.
    if ((reading.hasEpochs() || !spikes.structure().isContinuous())
        && (targets == null || targets.values().length == times.length)) {
      int[] observed = decoding.observed(spikes, times, eventsFile, job.progress);
      times = Numbers.pick(times, observed);
      targets = targets == null ? null : targets.select(observed);
    }
    return new Loaded(
        decoding.states(spikes, times, eventsFile, job.progress),
        targets,
        targetsFile == null ? eventsFile : targetsFile,
        decoding);
  }

  /** Reads the recording for a decoder of behaviour, which takes no other source. */
  SpikeTrains recordingAlone(Job job) {
    job.refuse(
        "does not suit a decoder of behaviour", List.of("--states", "--targets", "--events"));
    if (recording == null) {
      throw new BadInputException(
          "A decoder of behaviour needs --recording, the spikes to decode.");
    }
    return job.recording(List.of(recording), reading.chosen());
  }

  /** Returns the clock of the recording that {@link #recordingAlone} has read. */
  RecordingClock clock(Job job, SpikeTrains spikes) {
    return BehaviourOptions.clock(job, spikes, List.of(requireNonNull(recording)), reading);
  }

  private @Nullable Targets targets(Job job, Targets.Task task, @Nullable Targets otherwise) {
    return targetsFile == null
        ? otherwise
        : job.read(targetsFile, file -> Targets.read(file, task, job.progress));
  }
}
