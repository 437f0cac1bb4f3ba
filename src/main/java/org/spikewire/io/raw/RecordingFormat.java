package org.spikewire.io.raw;

import java.nio.file.Path;
import java.util.Optional;
import org.spikewire.BadInputException;
import org.spikewire.Progress;
import org.spikewire.io.ReadOptions;

/** One way in which spikes are stored. A new one is listed in {@code Recordings}. */
public interface RecordingFormat {
  /**
   * Reads a file or a folder, or returns nothing if it is of another format.
   *
   * @throws BadInputException if it is of this format, but damaged
   */
  Optional<RawSpikes> read(Path place, ReadOptions options, Progress progress);
}
