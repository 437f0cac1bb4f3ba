package org.spikewire.io.hdf5;

import static org.spikewire.io.hdf5.Storage.small;
import static org.spikewire.io.hdf5.Storage.take;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * The messages that describe a group or an array. None is interpreted until it is asked for, so an
 * object of a kind that is not read does not stand in the way of its neighbours.
 */
final class ObjectHeader {
  static final int DATASPACE = 1;
  static final int LINK_INFO = 2;
  static final int DATATYPE = 3;
  static final int FILL_VALUE = 5;
  static final int LINK = 6;
  static final int EXTERNAL_FILES = 7;
  static final int LAYOUT = 8;
  static final int FILTERS = 11;
  static final int ATTRIBUTE = 12;
  static final int SYMBOL_TABLE = 17;
  static final int ATTRIBUTE_INFO = 21;
  private static final int CONTINUATION = 16;
  private static final int SHARED = 2;

  private record Message(int type, int flags, ByteBuffer body) {}

  private final Storage storage;
  private final List<Message> messages = new ArrayList<>();

  ObjectHeader(Storage storage, long address) {
    this.storage = storage;
    ByteBuffer prefix = storage.at(address, 16);
    boolean old = prefix.get(0) == 1;
    int flags = old ? 0 : Storage.signed(prefix, "OHDR").get(5);
    // Version 2 may have four times and two limits before the size of its first block.
    int sizeAt = 6 + ((flags & 0x20) == 0 ? 0 : 16) + ((flags & 0x10) == 0 ? 0 : 4);
    int width = 1 << (flags & 3);
    Deque<ByteBuffer> blocks = new ArrayDeque<>();
    blocks.add(
        old
            ? storage.at(address + 16, prefix.getInt(8))
            : storage
                .checked(
                    address,
                    sizeAt + width + (long) small(storage.at(address + sizeAt, width), width))
                .position(sizeAt + width));
    int head = old ? 8 : (flags & 4) == 0 ? 4 : 6;
    Set<Long> seen = new HashSet<>();
    while (!blocks.isEmpty()) {
      for (ByteBuffer block = blocks.remove(); block.remaining() >= head; ) {
        ByteBuffer fields = take(block, head);
        int type = small(fields, old ? 2 : 1);
        ByteBuffer body = take(block, small(fields, 2));
        if (type != CONTINUATION) {
          messages.add(new Message(type, fields.get(), body));
          continue;
        }
        long next = storage.address(body);
        long length = storage.length(body);
        Storage.require(seen.add(next), "a header leads back to itself");
        blocks.add(
            old
                ? storage.at(next, length)
                : Storage.signed(storage.checked(next, length - Storage.CHECKSUM_BYTES), "OCHK"));
      }
    }
  }

  boolean has(int type) {
    return messages.stream().anyMatch(message -> message.type == type);
  }

  List<ByteBuffer> all(int type) {
    return messages.stream()
        .filter(message -> message.type == type)
        .map(
            message -> {
              ByteBuffer body = message.body.duplicate().order(ByteOrder.LITTLE_ENDIAN);
              return (message.flags & SHARED) == 0 ? body : shared(storage, body, type);
            })
        .toList();
  }

  Optional<ByteBuffer> find(int type) {
    return all(type).stream().findFirst();
  }

  ByteBuffer get(int type) {
    return find(type).orElseThrow(() -> new IllegalArgumentException("a header is incomplete"));
  }

  /** Follows a pointer to another object's message, as that of a named type is. */
  static ByteBuffer shared(Storage storage, ByteBuffer pointer, int type) {
    int version = pointer.get();
    if (pointer.get() == 1 && version == 3) {
      throw new Hdf5.Unsupported("a table of shared messages");
    }
    take(pointer, version == 1 ? 6 + storage.lengthBytes() : 0);
    return new ObjectHeader(storage, storage.address(pointer)).get(type);
  }
}
