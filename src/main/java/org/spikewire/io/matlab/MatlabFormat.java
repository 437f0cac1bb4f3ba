package org.spikewire.io.matlab;

import java.nio.file.Path;
import java.util.Optional;
import org.spikewire.BadInputException;
import org.spikewire.Progress;
import org.spikewire.io.ReadOptions;
import org.spikewire.io.input.InputFiles;
import org.spikewire.io.raw.RawSpikes;
import org.spikewire.io.raw.RecordingFormat;

/** Recordings in MATLAB files. */
public final class MatlabFormat implements RecordingFormat {
  @Override
  public Optional<RawSpikes> read(Path file, ReadOptions options, Progress progress) {
    if (!MatlabFiles.isMatlab(file) && isOlder(file)) {
      throw new BadInputException(
          file,
          "it is in the format of MATLAB 4, or Octave's own, which is not read. Save it with -v7.");
    }
    return MatlabFiles.isMatlab(file)
        ? Optional.of(
            MatlabFiles.read(file, root -> new MatlabSpikes(root, file, options, progress).find()))
        : Optional.empty();
  }

  /** Version 4 has no signature, but starts with a small 32-bit number. */
  private static boolean isOlder(Path file) {
    byte[] head = InputFiles.head(file, 32);
    return InputFiles.hasMagic(head, 0, "Octave-1-")
        || (InputFiles.name(file).endsWith(".mat")
            && (InputFiles.hasMagic(head, 0, "# Created by Octave")
                || InputFiles.hasMagic(head, 0, "\0\0")
                || InputFiles.hasMagic(head, 2, "\0\0")));
  }
}
