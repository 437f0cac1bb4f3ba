package org.spikewire.io;

import java.nio.file.Path;
import org.spikewire.BadInputException;
import org.spikewire.Internal;
import org.spikewire.Progress;
import org.spikewire.spikes.SpikeTrains;

/** Opens a recording, telling its format from its content. See docs/formats.md. */
public final class Recordings {
  /** A recording, and the name of the format it was read from. */
  @Internal
  public record Opened(SpikeTrains spikes, String format) {}

  private Recordings() {}

  /**
   * Reads a whole recording.
   *
   * @throws BadInputException if the file is missing, damaged or of no known format
   */
  public static SpikeTrains read(Path file) {
    return read(file, ReadOptions.defaults(), Progress.NONE);
  }

  /** Reads a recording; {@code progress} hears what was assumed and what was left out. */
  public static SpikeTrains read(Path file, ReadOptions options, Progress progress) {
    return open(file, options, progress).spikes();
  }

  /** Reads a recording and names its format. */
  @Internal
  public static Opened open(Path file, ReadOptions options, Progress progress) {
    RawSpikes raw = readRaw(file, options, progress);
    return new Opened(new SpikeAssembly(file, options, progress).assemble(raw), raw.format);
  }

  private static RawSpikes readRaw(Path file, ReadOptions options, Progress progress) {
    if (NpyArray.isNpy(file)) {
      return NumpySpikes.readNpy(file, progress);
    }
    if (Npz.isZip(file)) {
      return NumpySpikes.readNpz(file, options, progress);
    }
    if (Hdf5.isHdf5(file)) {
      return NwbSpikes.read(file, options, progress);
    }
    return TableSpikes.read(file, progress);
  }
}
