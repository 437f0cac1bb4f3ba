package org.spikewire.io.nwb;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.spikewire.io.hdf5.Hdf5;
import org.spikewire.io.input.InputFiles;
import org.spikewire.io.tree.TreeNode;
import org.spikewire.io.zarr.ZarrNode;

/**
 * Opens a place in an NWB file, which is named as if the file were a folder: {@code
 * session.nwb/intervals/trials}.
 */
public final class NwbPlaces {
  private NwbPlaces() {}

  /** Returns whether a path is, or leads into, an HDF5 file or a Zarr store. */
  public static boolean isNwb(Path path) {
    Path file = InputFiles.container(path);
    return ZarrNode.store(file).isPresent() || (Files.isRegularFile(file) && Hdf5.isHdf5(file));
  }

  /** Runs work on the root of the file and the rest of the path, which may be empty. */
  public static <T> T open(Path path, BiFunction<TreeNode, String, T> work) {
    Path outer = InputFiles.container(path);
    Optional<Path> store = ZarrNode.store(outer);
    Path file = store.orElse(outer);
    List<String> names = new ArrayList<>();
    file.toAbsolutePath()
        .normalize()
        .relativize(path.toAbsolutePath().normalize())
        .forEach(name -> names.add(name.toString()));
    String inner = String.join("/", names);
    return store.isPresent()
        ? work.apply(ZarrNode.root(file), inner)
        : Hdf5.tree(file, root -> work.apply(root, inner));
  }
}
