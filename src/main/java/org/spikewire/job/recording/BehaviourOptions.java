package org.spikewire.job.recording;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.spikewire.io.data.BehaviourFiles;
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
          "Position, heading or the like, on the recording's clock: a table with a time column, or"
              + " a series in an NWB file.")
  @Nullable Path file;

  @Option(
      names = "--columns",
      paramLabel = "NAME",
      order = 17,
      split = ",",
      description = "The columns of --behaviour to use. Default: all that hold numbers.")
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
  public TimedSeries cleaned(Job job, TimedSeries series) {
    return keepFrozen ? series : TrackerFaults.removed(series, job.progress);
  }

  /** Returns the file, if one is named. */
  public Optional<Path> file() {
    return Optional.ofNullable(file);
  }

  /**
   * Reads the behaviour, if a file is named, with the rows of each trial put on the recording's
   * clock. Its angles have a {@link TimedSeries#period}.
   */
  public Optional<TimedSeries> read(Job job, SpikeTrains recording) {
    return read(job, recording, columns);
  }

  /** The same for the columns that a stored model names. */
  public Optional<TimedSeries> read(Job job, SpikeTrains recording, List<String> wanted) {
    return read(job, new BehaviourFiles.Request(wanted, circular, recording.structure().trials()));
  }

  private Optional<TimedSeries> read(Job job, BehaviourFiles.Request request) {
    if (file == null) {
      job.refuse("needs --behaviour", NAMES);
      return Optional.empty();
    }
    return Optional.of(job.read(file, path -> BehaviourFiles.read(path, request, job.progress)));
  }
}
