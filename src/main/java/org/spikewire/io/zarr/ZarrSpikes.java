package org.spikewire.io.zarr;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.spikewire.BadInputException;
import org.spikewire.Progress;
import org.spikewire.io.ReadOptions;
import org.spikewire.io.raw.RawSpikes;
import org.spikewire.io.raw.RecordingFormat;
import org.spikewire.io.tree.TreeSpikes;

/** Recordings in Zarr stores: NWB, or a layout that {@link TreeSpikes} knows. */
public final class ZarrSpikes implements RecordingFormat {
  @Override
  public Optional<RawSpikes> read(Path folder, ReadOptions options, Progress progress) {
    if (Files.exists(folder.resolve("zarr.json"))) {
      throw new BadInputException(
          folder, "version 3 of Zarr is not read. Export it as an HDF5 .nwb file, or as Zarr 2.");
    }
    if (!Files.exists(folder.resolve(".zgroup"))) {
      return Optional.empty();
    }
    RawSpikes raw = new TreeSpikes(ZarrNode.root(folder), "zarr", options, progress).read();
    // A store may hold terabytes of raw signal, which its checksum should not cost.
    Stream.of(
            options.variable().isEmpty() ? "units" : options.variable().replaceFirst("^/+", ""),
            "intervals/invalid_times")
        .map(folder::resolve)
        .filter(Files::exists)
        .forEach(raw.files::add);
    return Optional.of(raw);
  }
}
