package org.spikewire.io.matlab;

import java.nio.file.Path;
import java.util.Optional;
import org.spikewire.Progress;
import org.spikewire.io.ReadOptions;
import org.spikewire.io.raw.RawSpikes;
import org.spikewire.io.raw.RecordingFormat;

/** Recordings in MATLAB files. */
public final class MatlabFormat implements RecordingFormat {
  @Override
  public Optional<RawSpikes> read(Path file, ReadOptions options, Progress progress) {
    return MatlabFiles.isMatlab(file)
        ? Optional.of(
            MatlabFiles.read(file, root -> new MatlabSpikes(root, file, options, progress).find()))
        : Optional.empty();
  }
}
