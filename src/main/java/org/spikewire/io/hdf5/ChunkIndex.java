package org.spikewire.io.hdf5;

import static org.spikewire.io.hdf5.Storage.CHECKSUM_BYTES;
import static org.spikewire.io.hdf5.Storage.NOWHERE;
import static org.spikewire.io.hdf5.Storage.PREFIX_BYTES;
import static org.spikewire.io.hdf5.Storage.small;
import static org.spikewire.io.hdf5.Storage.take;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.spikewire.io.tree.ChunkGrid;

/**
 * Finds an array's chunks in any of HDF5's six kinds of index.
 *
 * <p>The B-trees state each chunk's place. The others number the chunks in C order over the shape
 * that the array may grow to, not the shape that it has, and with an unlimited axis taken first.
 */
final class ChunkIndex {
  /** {@code skipped} has a bit for each filter that this chunk did not go through. */
  record Chunk(long[] origin, long address, long size, int skipped) {}

  static final int B_TREE_1 = 0;
  private static final int SINGLE = 1;
  private static final int IMPLICIT = 2;
  private static final int FIXED_ARRAY = 3;
  private static final int EXTENSIBLE_ARRAY = 4;
  private static final int B_TREE_2 = 5;

  private final Storage storage;
  private final ChunkGrid grid;
  private final long[] limits;
  private final long chunkBytes;

  /** The axes from the slowest to the fastest in the numbering. */
  private final int[] order;

  private final List<Chunk> chunks = new ArrayList<>();

  ChunkIndex(Storage storage, ChunkGrid grid, long[] limits, long chunkBytes) {
    this.storage = storage;
    this.grid = grid;
    this.limits = limits;
    this.chunkBytes = chunkBytes;
    order =
        IntStream.concat(
                IntStream.range(0, limits.length).filter(axis -> limits[axis] < 0),
                IntStream.range(0, limits.length).filter(axis -> limits[axis] >= 0))
            .toArray();
  }

  /**
   * Returns the written chunks that lie within the array.
   *
   * @param layout the index's parameters and address
   * @param packed whether a single chunk states its size
   */
  List<Chunk> read(int kind, ByteBuffer layout, boolean packed) {
    ByteBuffer parameters =
        take(
            layout,
            switch (kind) {
              case B_TREE_1, IMPLICIT -> 0;
              case SINGLE -> packed ? storage.lengthBytes() + Integer.BYTES : 0;
              case FIXED_ARRAY -> 1;
              case EXTENSIBLE_ARRAY -> 5;
              case B_TREE_2 -> 6;
              default -> throw new Hdf5.Unsupported("an index of chunks of type " + kind);
            });
    long address = storage.address(layout);
    if (address != NOWHERE) {
      switch (kind) {
        case B_TREE_1 -> oldTree(address, new HashSet<>());
        case SINGLE -> add(origin(0), address, parameters);
        case IMPLICIT -> implicit(address);
        case FIXED_ARRAY -> fixedArray(address);
        case EXTENSIBLE_ARRAY -> extensibleArray(address);
        default -> BTree2.records(storage, address).forEach(this::addRecord);
      }
    }
    return chunks;
  }

  /** {@code packing} holds the size and the skipped filters, or nothing if there are no filters. */
  private void add(long[] origin, long address, ByteBuffer packing) {
    if (address != NOWHERE && grid.holds(origin)) {
      chunks.add(
          packing.hasRemaining()
              ? new Chunk(
                  origin,
                  address,
                  Storage.unsigned(packing, packing.remaining() - Integer.BYTES),
                  packing.getInt())
              : new Chunk(origin, address, chunkBytes, 0));
    }
  }

  private long mostChunks(int axis) {
    return -Math.floorDiv(-limits[axis], grid.chunk()[axis]);
  }

  private long[] origin(long number) {
    long[] origin = new long[order.length];
    long rest = number;
    for (int k = order.length - 1; k > 0; k--) {
      origin[order[k]] = rest % mostChunks(order[k]) * grid.chunk()[order[k]];
      rest /= mostChunks(order[k]);
    }
    origin[order[0]] = rest * grid.chunk()[order[0]];
    return origin;
  }

  private long[] place(ByteBuffer bytes, boolean inChunks) {
    return IntStream.range(0, limits.length)
        .mapToLong(axis -> bytes.getLong() * (inChunks ? grid.chunk()[axis] : 1))
        .toArray();
  }

  private void oldTree(long address, Set<Long> seen) {
    Storage.require(seen.add(address), "an index leads back to itself");
    int headBytes = 8 + 2 * storage.addressBytes();
    ByteBuffer head = Storage.signed(storage.at(address, headBytes), "TREE");
    boolean leaf = head.get(5) == 0;
    long entryBytes = 8 + Long.BYTES * (limits.length + 1L) + storage.addressBytes();
    ByteBuffer entries = storage.at(address + headBytes, small(head.position(6), 2) * entryBytes);
    while (entries.hasRemaining()) {
      ByteBuffer packing = take(entries, 8);
      long[] origin = place(entries, false);
      entries.getLong();
      if (leaf) {
        add(origin, storage.address(entries), packing);
      } else {
        oldTree(storage.address(entries), seen);
      }
    }
  }

  private void addRecord(ByteBuffer record) {
    long address = storage.address(record);
    ByteBuffer packing = take(record, record.remaining() - Long.BYTES * limits.length);
    add(place(record, true), address, packing);
  }

  private void implicit(long address) {
    for (int k = 0; k < grid.chunks(); k++) {
      long[] origin = grid.origin(k);
      long number = 0;
      for (int axis : order) {
        number = number * mostChunks(axis) + origin[axis] / grid.chunk()[axis];
      }
      chunks.add(new Chunk(origin, address + number * chunkBytes, chunkBytes, 0));
    }
  }

  private void fixedArray(long address) {
    ByteBuffer head =
        storage.block(address, "FAHD", 2L + storage.lengthBytes() + storage.addressBytes());
    Entries entries = new Entries(small(head, 1), 1L << small(head, 1));
    long count = storage.length(head);
    long data = storage.address(head);
    if (data == NOWHERE) {
      return;
    }
    long pages = entries.pages(count);
    long length = storage.addressBytes() + (pages > 0 ? (pages + 7) / 8 : count * entries.bytes);
    ByteBuffer block = storage.block(data, "FADB", length);
    storage.address(block);
    if (pages > 0) {
      entries.addPages(
          data + PREFIX_BYTES + length + CHECKSUM_BYTES, 0, count, page -> isSet(block, page));
    } else {
      entries.addAll(block, 0);
    }
  }

  /**
   * The first entries stand in the index block. The rest are in data blocks, in groups that double
   * in number and in size by turns. The index block points to the first groups' data blocks, and to
   * a block of pointers for each later group.
   */
  private void extensibleArray(long address) {
    int pointer = storage.addressBytes();
    ByteBuffer head = storage.block(address, "EAHD", 6 + 6L * storage.lengthBytes() + pointer);
    int entryBytes = small(head, 1);
    int bits = small(head, 1);
    int inline = small(head, 1);
    long leastEntries = small(head, 1);
    int leastPointers = small(head, 1);
    Entries entries = new Entries(entryBytes, 1L << small(head, 1));
    take(head, 6 * storage.lengthBytes());
    long indexAddress = storage.address(head);
    if (indexAddress == NOWHERE) {
      return;
    }
    int groups = 1 + bits - Storage.log2(leastEntries);
    int direct = 2 * Storage.log2(leastPointers);
    ByteBuffer index =
        storage.block(
            indexAddress,
            "EAIB",
            (long) inline * entryBytes + (2L * leastPointers - 1 + groups - direct) * pointer);
    storage.address(index);
    entries.addAll(take(index, inline * entryBytes), 0);
    // Each further block starts with its header's address and its own offset.
    int lead = pointer + (bits + 7) / 8;
    long first = inline;
    for (int group = 0; group < groups; group++) {
      long blocks = 1L << (group / 2);
      long each = leastEntries << ((group + 1) / 2);
      int pages = (int) entries.pages(each);
      long own = group < direct ? indexAddress : storage.address(index);
      if (own != NOWHERE) {
        int flagBytes = group < direct ? 0 : Math.toIntExact(blocks * ((pages + 7) / 8));
        ByteBuffer pointers =
            group < direct
                ? index
                : storage
                    .block(own, "EASB", lead + flagBytes + blocks * pointer)
                    .position(PREFIX_BYTES + lead);
        ByteBuffer flags = take(pointers, flagBytes);
        for (int k = 0; k < blocks; k++) {
          int before = k * pages;
          entries.addBlock(
              storage.address(pointers),
              lead,
              first + k * each,
              each,
              page -> isSet(flags, before + page));
        }
      }
      first += blocks * each;
    }
  }

  private static boolean isSet(ByteBuffer flags, int bit) {
    return (flags.get(flags.position() + bit / 8) & (0x80 >> (bit % 8))) != 0;
  }

  /** The entries of a fixed or an extensible array. A long run of them is cut into pages. */
  private final class Entries {
    final int bytes;
    final long perPage;

    Entries(int bytes, long perPage) {
      this.bytes = bytes;
      this.perPage = perPage;
    }

    long pages(long count) {
      return count > perPage ? (count + perPage - 1) / perPage : 0;
    }

    void addAll(ByteBuffer run, long first) {
      for (long number = first; run.hasRemaining(); number++) {
        ByteBuffer entry = take(run, bytes);
        add(origin(number), storage.address(entry), entry);
      }
    }

    void addBlock(long address, int lead, long first, long count, IntPredicate written) {
      if (address != NOWHERE && pages(count) > 0) {
        addPages(address + PREFIX_BYTES + lead + CHECKSUM_BYTES, first, count, written);
      } else if (address != NOWHERE) {
        addAll(
            storage.block(address, "EADB", lead + count * bytes).position(PREFIX_BYTES + lead),
            first);
      }
    }

    void addPages(long address, long first, long count, IntPredicate written) {
      for (int page = 0; page < pages(count); page++) {
        if (written.test(page)) {
          addAll(
              storage.checked(
                  address + page * (perPage * bytes + CHECKSUM_BYTES),
                  Math.min(perPage, count - page * perPage) * bytes),
              first + page * perPage);
        }
      }
    }
  }
}
