package org.spikewire.io.hdf5;

import static org.spikewire.io.hdf5.Storage.small;
import static org.spikewire.io.hdf5.Storage.take;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.spikewire.BadInputException;
import org.spikewire.io.tree.ChunkGrid;
import org.spikewire.support.Memory;
import org.spikewire.support.Text;

/** Gathers an array's elements from wherever its layout keeps them. */
final class Dataset {
  private static final int COMPACT = 0;
  private static final int CONTIGUOUS = 1;
  private static final int CHUNKED = 2;
  private static final int PLAIN_EDGES = 1;
  private static final int PACKED_SINGLE = 2;

  private final Storage storage;
  private final ObjectHeader header;
  private final String source;
  private final Dataspace space;
  private final ElementType type;

  Dataset(Storage storage, ObjectHeader header, String source) {
    this.storage = storage;
    this.header = header;
    this.source = source;
    space = Dataspace.parse(storage, header.get(ObjectHeader.DATASPACE));
    type = ElementType.parse(header.get(ObjectHeader.DATATYPE));
  }

  /** If {@code sparse}, the writer is known to leave out what holds only zeros. */
  Elements read(boolean sparse) {
    Memory.require(32.0 * space.size(), source + ": reading it", "Split the file");
    if (space.size() == 0) {
      return elements(ByteBuffer.allocate(0));
    }
    if (header.has(ObjectHeader.EXTERNAL_FILES)) {
      throw new Hdf5.Unsupported("external raw files");
    }
    int rank = space.shape().length;
    ByteBuffer layout = header.get(ObjectHeader.LAYOUT);
    int version = layout.get();
    Storage.require(version >= 1, "a layout has no version");
    if (version > 5) {
      throw new Hdf5.Unsupported("a layout of version " + version);
    }
    // The first two versions state the rank before the kind of layout, and sizes for every kind.
    int oldRank = version < 3 ? small(layout, 1) : 0;
    int kind = layout.get();
    take(layout, version < 3 ? 5 : 0);
    if (kind == COMPACT) {
      take(layout, version < 3 ? 4 * oldRank + 4 : 2);
      return elements(take(layout, wholeBytes()));
    }
    if (kind == CONTIGUOUS) {
      long address = storage.address(layout);
      if (address == Storage.NOWHERE) {
        throw new BadInputException(source, "its values were never written. Save the file again.");
      }
      return elements(storage.at(address, wholeBytes()));
    }
    if (kind != CHUNKED) {
      throw new Hdf5.Unsupported("a virtual layout, as pieces of other arrays");
    }
    if (version < 4) {
      Storage.require((version < 3 ? oldRank : layout.get()) == rank + 1, "its ranks differ");
      ByteBuffer address = take(layout, storage.addressBytes());
      return chunked(grid(layout, 4), ChunkIndex.B_TREE_1, address, 0, sparse);
    }
    int flags = layout.get();
    Storage.require(layout.get() == rank + 1, "its ranks differ");
    ChunkGrid grid = grid(layout, layout.get());
    return chunked(grid, layout.get(), layout, flags, sparse);
  }

  private int wholeBytes() {
    return new ChunkGrid(space.shape(), space.shape()).checked(type.size(), source).size()
        * type.size();
  }

  private Elements elements(ByteBuffer bytes) {
    return new Elements(storage, type, bytes.order(ByteOrder.LITTLE_ENDIAN), source);
  }

  /** A chunk's shape is followed by the size of an element. */
  private ChunkGrid grid(ByteBuffer layout, int width) {
    int[] chunk = Arrays.stream(space.shape()).map(any -> small(layout, width)).toArray();
    take(layout, width);
    return new ChunkGrid(space.shape(), chunk).checked(type.size(), source);
  }

  private Elements chunked(
      ChunkGrid grid, int index, ByteBuffer layout, int flags, boolean sparse) {
    int chunkBytes = grid.chunkSize() * type.size();
    List<ChunkIndex.Chunk> chunks =
        new ChunkIndex(storage, grid, space.limits(), chunkBytes)
            .read(index, layout, (flags & PACKED_SINGLE) != 0);
    Storage.require(
        chunks.stream().mapToInt(chunk -> grid.number(chunk.origin())).distinct().count()
            == chunks.size(),
        "its index lists a chunk twice");
    boolean complete = chunks.size() == grid.chunks();
    byte[] fill = complete ? new byte[0] : fillValue();
    byte[] all = grid.filled(fill, type.size());
    Filters filters = new Filters(header, type.size(), source);
    for (ChunkIndex.Chunk chunk : chunks) {
      ByteBuffer stored = storage.at(chunk.address(), chunk.size());
      byte[] packed = new byte[stored.remaining()];
      stored.get(packed);
      boolean plain = (flags & PLAIN_EDGES) != 0 && overhangs(grid, chunk.origin());
      grid.copy(
          chunk.origin(),
          filters.undo(packed, plain ? -1 : chunk.skipped(), chunkBytes),
          all,
          type.size());
    }
    Elements elements = elements(ByteBuffer.wrap(all));
    if (!complete
        && !sparse
        && Arrays.equals(fill, new byte[fill.length])
        && (type.code().isEmpty() || !grid.mayHaveEmptyChunks(elements.column().numbers()))) {
      throw new BadInputException(
          source,
          "only "
              + chunks.size()
              + " of its "
              + Text.count(grid.chunks(), "chunk")
              + " were written. Copy or save the file again.");
    }
    return elements;
  }

  private static boolean overhangs(ChunkGrid grid, long[] origin) {
    return IntStream.range(0, origin.length)
        .anyMatch(axis -> origin[axis] + grid.chunk()[axis] > grid.shape()[axis]);
  }

  /** Returns what an element that was never written holds; nothing stands for zeros. */
  private byte[] fillValue() {
    for (ByteBuffer message : header.all(ObjectHeader.FILL_VALUE)) {
      boolean old = message.get() < 3;
      boolean defined = old ? message.position(3).get() != 0 : (message.get() & 0x20) != 0;
      if (defined && message.getInt() == type.size()) {
        byte[] value = new byte[type.size()];
        message.get(value);
        return value;
      }
    }
    return new byte[0];
  }
}
