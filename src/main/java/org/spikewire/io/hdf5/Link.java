package org.spikewire.io.hdf5;

import static org.spikewire.io.hdf5.Storage.small;
import static org.spikewire.io.hdf5.Storage.take;
import static org.spikewire.io.hdf5.Storage.text;

import io.jhdf.GroupSymbolTableNode;
import io.jhdf.LocalHeap;
import io.jhdf.SymbolTableEntry;
import io.jhdf.btree.BTreeV1;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Where a group's member is: at an address, or else at a path, which is in another file if {@code
 * file} is not empty.
 */
record Link(long address, String file, String path) {
  private static final int HARD = 0;
  private static final int SOFT = 1;
  private static final int SOFT_ENTRY = 2;

  /** Returns a group's members; none for any other object. */
  static Map<String, Link> all(Storage storage, ObjectHeader group) {
    Map<String, Link> links = new LinkedHashMap<>();
    group.find(ObjectHeader.SYMBOL_TABLE).ifPresent(table -> addSymbols(storage, table, links));
    List<ByteBuffer> messages = new ArrayList<>(group.all(ObjectHeader.LINK));
    for (ByteBuffer info : group.all(ObjectHeader.LINK_INFO)) {
      info.position((info.get(1) & 1) == 0 ? 2 : 10);
      messages.addAll(BTree2.denseMessages(storage, info, Integer.BYTES));
    }
    messages.forEach(message -> add(storage, message, links));
    return links;
  }

  private static void add(Storage storage, ByteBuffer message, Map<String, Link> links) {
    int flags = message.position(1).get();
    int kind = (flags & 8) == 0 ? HARD : message.get();
    // Its place in the order of creation, and its name's encoding.
    take(message, ((flags & 4) == 0 ? 0 : 8) + ((flags & 16) == 0 ? 0 : 1));
    String name = text(take(message, small(message, 1 << (flags & 3))));
    if (kind == HARD) {
      links.put(name, new Link(storage.address(message), "", ""));
    } else {
      ByteBuffer target = take(message, small(message, 2));
      links.put(
          name,
          new Link(Storage.NOWHERE, kind == SOFT ? "" : text(target.position(1)), text(target)));
    }
  }

  private static void addSymbols(Storage storage, ByteBuffer table, Map<String, Link> links) {
    BTreeV1 tree = BTreeV1.createGroupBTree(storage.backing(), storage.address(table));
    ByteBuffer names = new LocalHeap(storage.backing(), storage.address(table)).getDataBuffer();
    for (long node : tree.getChildAddresses()) {
      for (SymbolTableEntry entry :
          new GroupSymbolTableNode(storage.backing(), node).getSymbolTableEntries()) {
        links.put(
            text(names.position(entry.getLinkNameOffset())),
            entry.getCacheType() == SOFT_ENTRY
                ? new Link(Storage.NOWHERE, "", text(names.position(entry.getLinkValueOffset())))
                : new Link(entry.getObjectHeaderAddress(), "", ""));
      }
    }
  }
}
