package org.spikewire.job;

import java.nio.file.Path;
import org.spikewire.Progress;
import org.spikewire.io.ReadOptions;
import org.spikewire.io.Recordings;
import org.spikewire.spikes.SpikeTrains;

/** A recording that is in memory, and that takes the same options as one in a file. */
public interface RecordingSource {
  /** Returns what the options choose. Messages call the recording {@code name}. */
  SpikeTrains read(Path name, ReadOptions options, Progress progress);

  /** Returns the source of a finished recording. */
  static RecordingSource of(SpikeTrains spikes) {
    return (name, options, progress) -> Recordings.chosen(spikes, name, options, progress);
  }
}
