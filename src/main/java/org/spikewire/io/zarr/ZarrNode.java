package org.spikewire.io.zarr;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spikewire.BadInputException;
import org.spikewire.io.input.InputFiles;
import org.spikewire.io.output.Json;
import org.spikewire.io.raw.Column;
import org.spikewire.io.tree.BrokenLink;
import org.spikewire.io.tree.LinkedFiles;
import org.spikewire.io.tree.TreeNode;

/**
 * A group or an array in a Zarr store: a folder with {@code zarr.json} in version 3, or with {@code
 * .zgroup} or {@code .zarray} in version 2. The links that hdmf-zarr keeps among a group's
 * attributes are followed within the store, and to other local ones.
 */
public final class ZarrNode implements TreeNode {
  private static final List<String> DESCRIPTIONS = List.of("zarr.json", ".zarray", ".zgroup");

  private final Path file;
  private final String path;

  /** The store that holds the folder, which a link may have made another than the file. */
  private final Path store;

  private final Path folder;
  private final Set<Path> read;
  private @Nullable JsonNode description;
  private @Nullable Map<String, TreeNode> children;

  private ZarrNode(Path file, String path, Path store, Path folder, Set<Path> read) {
    this.file = file;
    this.path = path;
    this.store = store;
    this.folder = folder;
    this.read = read;
  }

  /** Returns the root of a store. */
  public static TreeNode root(Path store) {
    return new ZarrNode(store, "/", store, store, new LinkedHashSet<>());
  }

  /** Returns the store that a folder is, or is in. */
  public static Optional<Path> store(Path folder) {
    Path store = null;
    for (Path each = folder; each != null && isNode(each); each = each.getParent()) {
      store = each;
    }
    return Optional.ofNullable(store);
  }

  /** Returns whether a folder is a group or an array. */
  public static boolean isNode(Path folder) {
    return DESCRIPTIONS.stream().map(folder::resolve).anyMatch(Files::isRegularFile);
  }

  @Override
  public Path file() {
    return file;
  }

  @Override
  public String path() {
    return path;
  }

  private JsonNode firstOf(List<String> names) {
    return names.stream()
        .map(folder::resolve)
        .filter(Files::isRegularFile)
        .findFirst()
        .map(Json::readForeign)
        .orElse(MissingNode.getInstance());
  }

  private JsonNode description() {
    if (description == null) {
      description = firstOf(DESCRIPTIONS);
    }
    return description;
  }

  private JsonNode attributes() {
    return description().has("node_type")
        ? description().path("attributes")
        : firstOf(List.of(".zattrs"));
  }

  @Override
  public Map<String, TreeNode> children() {
    if (children == null) {
      children = isArray() ? Map.of() : members();
    }
    return children;
  }

  private Map<String, TreeNode> members() {
    Map<String, TreeNode> found = new TreeMap<>();
    String prefix = path.equals("/") ? path : path + "/";
    for (Path inner : InputFiles.folders(folder)) {
      if (isNode(inner)) {
        String name = InputFiles.name(inner);
        found.put(name, new ZarrNode(file, prefix + name, store, inner, read));
      }
    }
    JsonNode attributes = attributes();
    Stream.of("_LINKS", "zarr_link")
        .flatMap(key -> attributes.path(key).valueStream())
        .forEach(
            link ->
                found.computeIfAbsent(
                    link.path("name").asText(),
                    name ->
                        follow(
                            prefix + name,
                            link.path("source").asText("."),
                            link.path("path").asText())));
    return found;
  }

  /** hdmf-zarr names another store from within this one, as in {@code ../other.zarr}. */
  private TreeNode follow(String own, String other, String target) {
    Optional<Path> holder =
        other.equals(".")
            ? Optional.of(store)
            : LinkedFiles.find(store.resolve("zarr.json"), other, ZarrNode::isNode)
                .or(() -> LinkedFiles.find(store, other, ZarrNode::isNode));
    return holder
        .flatMap(
            root ->
                LinkedFiles.within(root, target)
                    .filter(ZarrNode::isNode)
                    .<TreeNode>map(inner -> new ZarrNode(file, own, root, inner, read)))
        .orElseGet(() -> new BrokenLink(file, own, other.equals(".") ? "" : other, target));
  }

  @Override
  public boolean isArray() {
    return description().has("shape");
  }

  @Override
  public int[] shape() {
    return isArray() ? ZarrLayout.sizes(description().path("shape")) : new int[] {0};
  }

  @Override
  public List<String> fields() {
    return List.of();
  }

  @Override
  public Optional<String> attribute(String name) {
    return Optional.ofNullable(attributes().get(name))
        .map(node -> (node.isArray() ? node.path(0) : node).asText());
  }

  @Override
  public Column read(String field) {
    if (holdsReferences()) {
      throw new BadInputException(source(), "it holds neither plain numbers nor text.");
    }
    return values();
  }

  private Column values() {
    if (!isArray()) {
      throw new BadInputException(source(), "this is a group, where an array is needed.");
    }
    read.add(folder);
    return ZarrArray.read(folder, description(), source());
  }

  @Override
  public String identity() {
    return folder.toAbsolutePath().normalize().toString();
  }

  /** Those of Zarr 2 are pickled, and stay closed. */
  @Override
  public boolean holdsReferences() {
    return attribute("_DTYPE").filter("object_reference"::equals).isPresent();
  }

  @Override
  public List<TreeNode> references() {
    return holdsReferences()
        ? values().texts().stream().map(target -> follow(path, ".", target)).toList()
        : List.of();
  }

  /** Only the arrays' folders: a store may hold terabytes of raw signal besides. */
  @Override
  public Set<Path> filesRead() {
    return read;
  }
}
