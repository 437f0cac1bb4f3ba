package org.spikewire.io.hdf5;

import io.jhdf.HdfFile;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.spikewire.io.input.InputFiles;

/** An HDF5 file and those that its links have led to, which are closed together. */
final class OpenFiles implements AutoCloseable {
  /** An object's header in one of the files. */
  record Address(Path file, Storage storage, long offset, long rootOffset) {
    Address at(long other) {
      return new Address(file, storage, other, rootOffset);
    }
  }

  private final Map<Path, HdfFile> open = new HashMap<>();

  /** The files whose arrays were read. */
  final Set<Path> read = new LinkedHashSet<>();

  Address root(Path file) {
    HdfFile hdf = open.computeIfAbsent(InputFiles.reading(file, file::toRealPath), HdfFile::new);
    return new Address(
        file,
        new Storage(hdf.getHdfBackingStorage(), hdf.size()),
        hdf.getAddress(),
        hdf.getAddress());
  }

  @Override
  public void close() {
    open.values().forEach(HdfFile::close);
  }
}
