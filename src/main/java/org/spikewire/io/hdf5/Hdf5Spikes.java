package org.spikewire.io.hdf5;

import java.nio.file.Path;
import java.util.Optional;
import org.spikewire.Progress;
import org.spikewire.io.ReadOptions;
import org.spikewire.io.raw.RawSpikes;
import org.spikewire.io.raw.RecordingFormat;
import org.spikewire.io.tree.TreeSpikes;

/** Recordings in HDF5 files: NWB, SONATA, or a layout that {@link TreeSpikes} knows. */
public final class Hdf5Spikes implements RecordingFormat {
  @Override
  public Optional<RawSpikes> read(Path file, ReadOptions options, Progress progress) {
    if (!Hdf5.isHdf5(file)) {
      return Optional.empty();
    }
    return Optional.of(
        Hdf5.tree(
            file,
            root -> {
              RawSpikes raw = new TreeSpikes(root, "hdf5", options, progress).read();
              raw.files.add(file);
              raw.files.addAll(root.filesRead());
              return raw;
            }));
  }
}
