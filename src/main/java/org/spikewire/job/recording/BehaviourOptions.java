package org.spikewire.job.recording;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.spikewire.Progress;
import org.spikewire.io.data.BehaviourFiles;
import org.spikewire.io.timed.RecordingClock;
import org.spikewire.io.timed.TableChoices;
import org.spikewire.io.timed.TimedTable;
import org.spikewire.job.Heading;
import org.spikewire.job.Job;
import org.spikewire.spikes.SpikeTrains;
import org.spikewire.spikes.TimedSeries;
import org.spikewire.train.decoding.TrackerFaults;
import picocli.CommandLine.Option;

/** The options of every command that reads behaviour beside a recording. */
@Heading("Behaviour")
public final class BehaviourOptions {
  /** The options. */
  public static final List<String> NAMES =
      List.of("--behaviour", "--columns", "--circular", "--keep-frozen");

  @Option(
      names = "--behaviour",
      paramLabel = "FILE",
      order = 16,
      description =
          "Position, heading or the like, on the recording's clock: a table, a workbook, or a pose,"
              + " MATLAB, NumPy or NWB file. See docs/tables.md.")
  @Nullable Path file;

  @Option(
      names = "--columns",
      paramLabel = "NAME",
      order = 17,
      split = ",",
      description = "The columns or body parts of --behaviour to use. Default: all its values.")
  List<String> columns = new ArrayList<>();

  @Option(
      names = "--circular",
      paramLabel = "NAME",
      order = 18,
      split = ",",
      description =
          "The columns of --behaviour that are angles, in radians or degrees. Default: those that"
              + " wrap at a full turn.")
  List<String> circular = new ArrayList<>();

  @Option(
      names = "--keep-frozen",
      order = 19,
      description =
          "Keep the time in which --behaviour looks like a tracker that is stuck or has lost the"
              + " animal.")
  boolean keepFrozen;

  /** Returns a series without its tracker's faults, unless they are to be kept. */
  public TimedSeries cleaned(TimedSeries series, Progress progress) {
    return keepFrozen ? series : TrackerFaults.removed(series, progress);
  }

  /** Returns the file, if one is named. */
  public Optional<Path> file() {
    return Optional.ofNullable(file);
  }

  /** Returns the choices of a table with the columns and the angles that these options name. */
  public TableChoices added(TableChoices choices) {
    return choices.withColumns(columns, circular);
  }

  /**
   * Reads the behaviour, if a file is named, on the recording's clock and without its tracker's
   * faults. Its angles have a {@link TimedSeries#period}.
   */
  public Optional<TimedSeries> read(Job job, TableChoices choices, RecordingClock recording) {
    if (file == null) {
      job.refuse("needs --behaviour", NAMES);
      return Optional.empty();
    }
    TimedTable table =
        job.read(file, path -> TimedTable.behaviour(path, choices, recording, job.progress));
    return Optional.of(cleaned(BehaviourFiles.series(table, job.progress), job.progress));
  }

  /** Returns the clock of a recording that a job has read, of which it may have chosen a part. */
  public static RecordingClock clock(
      Job job, SpikeTrains chosen, List<Path> places, ReadingOptions reading) {
    boolean part = job.has("--start") || job.has("--stop") || reading.hasEpochs();
    return RecordingClock.of(chosen, () -> part ? job.recording(places, reading.whole()) : chosen);
  }
}
