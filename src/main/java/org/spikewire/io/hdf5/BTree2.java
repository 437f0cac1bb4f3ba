package org.spikewire.io.hdf5;

import static org.spikewire.io.hdf5.Storage.small;

import io.jhdf.FractalHeap;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;

/** A B-tree of version 2, which lists chunks, or the links or attributes of a crowded object. */
final class BTree2 {
  private static final int OVERHEAD = Storage.PREFIX_BYTES + Storage.CHECKSUM_BYTES;

  private final Storage storage;
  private final int recordBytes;
  private final int countBytes;

  /** The bytes of a pointer to a child, by the depth of the node that holds it. */
  private final int[] pointerBytes;

  private final List<ByteBuffer> records = new ArrayList<>();
  private final long total;

  private BTree2(Storage storage, long address) {
    this.storage = storage;
    ByteBuffer head =
        storage.block(address, "BTHD", 12L + storage.addressBytes() + storage.lengthBytes());
    long room = Storage.unsigned(head, 4) - OVERHEAD;
    recordBytes = small(head, 2);
    int depth = small(head, 2);
    head.getShort();
    long root = storage.address(head);
    int count = small(head, 2);
    total = storage.length(head);
    long below = room / recordBytes;
    countBytes = Storage.bytesFor(below);
    pointerBytes = new int[depth + 1];
    for (int level = 1; level <= depth; level++) {
      pointerBytes[level] =
          storage.addressBytes() + countBytes + (level > 1 ? Storage.bytesFor(below) : 0);
      long most = (room - pointerBytes[level]) / (recordBytes + pointerBytes[level]);
      below = (most + 1) * below + most;
    }
    if (total > 0) {
      visit(root, depth, count);
    }
    Storage.require(records.size() == total, "an index has lost entries");
  }

  /** Returns all records, in no order. */
  static List<ByteBuffer> records(Storage storage, long address) {
    return new BTree2(storage, address).records;
  }

  /**
   * Returns the messages that an object keeps in a heap once they are too many for its header.
   *
   * @param addresses of the heap and of its tree
   * @param idAt where a record has its message's id
   */
  static List<ByteBuffer> denseMessages(Storage storage, ByteBuffer addresses, int idAt) {
    long heapAddress = storage.address(addresses);
    if (heapAddress == Storage.NOWHERE) {
      return List.of();
    }
    FractalHeap heap = new FractalHeap(storage.backing(), heapAddress);
    return records(storage, storage.address(addresses)).stream()
        .map(record -> heap.getId(Storage.take(record.position(idAt), heap.getIdLength())))
        .map(message -> message.slice().order(ByteOrder.LITTLE_ENDIAN))
        .toList();
  }

  private void visit(long address, int depth, int count) {
    ByteBuffer node =
        storage.block(
            address,
            depth == 0 ? "BTLF" : "BTIN",
            (long) count * recordBytes + (count + 1L) * pointerBytes[depth]);
    for (int k = 0; k < count; k++) {
      records.add(Storage.take(node, recordBytes));
    }
    Storage.require(records.size() <= total, "an index has too many entries");
    while (node.hasRemaining()) {
      ByteBuffer pointer = Storage.take(node, pointerBytes[depth]);
      visit(storage.address(pointer), depth - 1, small(pointer, countBytes));
    }
  }
}
