package org.spikewire.io;

import java.nio.file.Path;
import org.spikewire.Internal;
import org.spikewire.Progress;
import org.spikewire.io.raw.RawSpikes;
import org.spikewire.spikes.SpikeTrains;

/** Makes a recording of spikes that another library has read, by the rules that files follow. */
@Internal
public final class MemoryRecordings {
  private MemoryRecordings() {}

  /** Returns what the options choose, and uses the spikes up. Messages call them {@code name}. */
  public static SpikeTrains assemble(
      RawSpikes raw, Path name, ReadOptions asked, Progress progress) {
    ReadOptions options = asked.loaded(progress);
    double ticks = new Clocks(name, options, progress).ticksPerSecond(raw);
    return new SpikeAssembly(name, options, progress).assemble(raw, ticks);
  }
}
