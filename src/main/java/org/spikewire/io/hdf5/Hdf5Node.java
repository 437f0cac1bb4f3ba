package org.spikewire.io.hdf5;

import static org.spikewire.io.hdf5.Storage.small;
import static org.spikewire.io.hdf5.Storage.take;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.spikewire.BadInputException;
import org.spikewire.io.raw.Column;
import org.spikewire.io.tree.BrokenLink;
import org.spikewire.io.tree.LinkedFiles;
import org.spikewire.io.tree.TreeNode;
import org.spikewire.support.Text;

/** A node of an HDF5 file. Links are followed within the file, and to other local files. */
final class Hdf5Node implements TreeNode {
  private static final int MOST_LINKS = 16;

  private final OpenFiles files;
  private final Path file;
  private final String path;
  private final OpenFiles.Address address;
  private final Storage storage;
  private @Nullable ObjectHeader header;
  private @Nullable Map<String, TreeNode> children;
  private @Nullable Elements records;

  /** {@code file} and {@code path} name the node as it was reached, wherever it is stored. */
  Hdf5Node(OpenFiles files, Path file, String path, OpenFiles.Address address) {
    this.files = files;
    this.file = file;
    this.path = path;
    this.address = address;
    storage = address.storage();
  }

  @Override
  public Path file() {
    return file;
  }

  @Override
  public String path() {
    return path;
  }

  private ObjectHeader header() {
    if (header == null) {
      header = new ObjectHeader(storage, address.offset());
    }
    return header;
  }

  @Override
  public Map<String, TreeNode> children() {
    if (children == null) {
      Map<String, TreeNode> found = new TreeMap<>();
      Link.all(storage, header()).forEach((name, link) -> found.put(name, child(name, link)));
      children = found;
    }
    return children;
  }

  private TreeNode child(String name, Link link) {
    String inner = (path.equals("/") ? "" : path) + "/" + name;
    return follow(address, link, 0)
        .<TreeNode>map(target -> new Hdf5Node(files, file, inner, target))
        .orElseGet(() -> new BrokenLink(file, inner, link.file(), link.path()));
  }

  private Optional<OpenFiles.Address> follow(OpenFiles.Address group, Link link, int depth) {
    if (link.address() != Storage.NOWHERE) {
      return Optional.of(group.at(link.address()));
    }
    if (depth > MOST_LINKS) {
      return Optional.empty();
    }
    Optional<OpenFiles.Address> at =
        link.file().isEmpty()
            ? Optional.of(link.path().startsWith("/") ? group.at(group.rootOffset()) : group)
            : LinkedFiles.find(group.file(), link.file(), Hdf5::isLinkable).map(files::root);
    for (String name : link.path().split("/", -1)) {
      if (!name.isEmpty() && !name.equals(".") && at.isPresent()) {
        OpenFiles.Address outer = at.get();
        Link next =
            Link.all(outer.storage(), new ObjectHeader(outer.storage(), outer.offset())).get(name);
        at = next == null ? Optional.empty() : follow(outer, next, depth + 1);
      }
    }
    return at;
  }

  @Override
  public boolean isArray() {
    return header().has(ObjectHeader.LAYOUT);
  }

  @Override
  public int[] shape() {
    return isArray()
        ? Dataspace.parse(storage, header().get(ObjectHeader.DATASPACE)).shape()
        : new int[] {0};
  }

  private boolean holds(ElementType.Kind kind) {
    return isArray() && type().kind() == kind;
  }

  private ElementType type() {
    return known(() -> ElementType.parse(header().get(ObjectHeader.DATATYPE)));
  }

  @Override
  public List<String> fields() {
    return holds(ElementType.Kind.RECORD)
        ? type().parts().stream().map(ElementType.Part::name).toList()
        : List.of();
  }

  @Override
  public Column read(String field) {
    if (field.isEmpty()) {
      return elements().column();
    }
    if (records == null) {
      records = elements();
    }
    return records.field(field).column();
  }

  Elements elements() {
    if (!isArray()) {
      throw new BadInputException(source(), "this is a group, where an array is needed.");
    }
    files.read.add(address.file());
    return known(
        () -> new Dataset(storage, header(), source()).read(attribute("MATLAB_class").isPresent()));
  }

  private <T> T known(Supplier<T> work) {
    try {
      return work.get();
    } catch (Hdf5.Unsupported e) {
      throw e.in(source());
    }
  }

  @Override
  public String identity() {
    return address.file().toAbsolutePath().normalize() + "@" + address.offset();
  }

  @Override
  public boolean holdsReferences() {
    return holds(ElementType.Kind.REFERENCE);
  }

  @Override
  public List<TreeNode> references() {
    return holdsReferences()
        ? Arrays.stream(elements().addresses())
            .<TreeNode>mapToObj(offset -> new Hdf5Node(files, file, path, address.at(offset)))
            .toList()
        : List.of();
  }

  @Override
  public Set<Path> filesRead() {
    return files.read;
  }

  @Override
  public Optional<String> attribute(String name) {
    List<ByteBuffer> messages = new ArrayList<>(header().all(ObjectHeader.ATTRIBUTE));
    for (ByteBuffer info : header().all(ObjectHeader.ATTRIBUTE_INFO)) {
      messages.addAll(
          BTree2.denseMessages(storage, info.position((info.get(1) & 1) == 0 ? 2 : 4), 0));
    }
    return messages.stream().flatMap(message -> valueIfNamed(name, message).stream()).findFirst();
  }

  /** An attribute of other than numbers or text is taken as empty text. */
  private Optional<String> valueIfNamed(String name, ByteBuffer message) {
    int version = message.get();
    int flags = message.get();
    int nameBytes = small(message, 2);
    int typeBytes = small(message, 2);
    int spaceBytes = small(message, 2);
    take(message, version == 3 ? 1 : 0);
    IntUnaryOperator room = length -> version == 1 ? Storage.padded(length) : length;
    if (!Storage.text(take(message, room.applyAsInt(nameBytes))).equals(name)) {
      return Optional.empty();
    }
    ByteBuffer stored = take(message, room.applyAsInt(typeBytes));
    ElementType type =
        ElementType.parse(
            version > 1 && (flags & 1) != 0
                ? ObjectHeader.shared(storage, stored, ObjectHeader.DATATYPE)
                : stored);
    if (Dataspace.parse(storage, take(message, room.applyAsInt(spaceBytes))).size() == 0) {
      return Optional.empty();
    }
    return Optional.of(
        switch (type.kind()) {
          case NUMBER, TEXT, VARIABLE_TEXT, ENUMERATION ->
              new Elements(
                      storage,
                      type,
                      take(message, type.size()),
                      source() + ", attribute " + Text.brief(name))
                  .column()
                  .text(0);
          default -> "";
        });
  }
}
