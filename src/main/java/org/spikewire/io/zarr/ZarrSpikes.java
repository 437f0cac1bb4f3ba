package org.spikewire.io.zarr;

import java.nio.file.Path;
import java.util.Optional;
import org.spikewire.Progress;
import org.spikewire.io.ReadOptions;
import org.spikewire.io.raw.RawSpikes;
import org.spikewire.io.raw.RecordingFormat;
import org.spikewire.io.tree.TreeNode;
import org.spikewire.io.tree.TreeSpikes;

/** Recordings in Zarr stores: NWB, or a layout that {@link TreeSpikes} knows. */
public final class ZarrSpikes implements RecordingFormat {
  @Override
  public Optional<RawSpikes> read(Path folder, ReadOptions options, Progress progress) {
    if (!ZarrNode.isNode(folder)) {
      return Optional.empty();
    }
    TreeNode root = ZarrNode.root(folder);
    RawSpikes raw = new TreeSpikes(root, "zarr", options, progress).read();
    raw.files.addAll(root.filesRead());
    return Optional.of(raw);
  }
}
