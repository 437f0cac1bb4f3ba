package org.spikewire.io.tree;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.spikewire.BadInputException;
import org.spikewire.io.raw.Column;
import org.spikewire.support.Text;

/** A group or an array in an open HDF5 file or Zarr store. */
public interface TreeNode {
  /** Returns the file or the store. */
  Path file();

  /** Returns the place in it, such as {@code /units/id}. */
  String path();

  /** Returns a group's members by name; none for an array. */
  Map<String, TreeNode> children();

  /** Returns whether this is an array. */
  boolean isArray();

  /** Returns the length of each of an array's axes. */
  int[] shape();

  /** Returns the names of the fields of an array of records; none for any other node. */
  List<String> fields();

  /** Reads an array in C order, or one field of its records. */
  Column read(String field);

  /** Returns an attribute's first value as text. */
  Optional<String> attribute(String name);

  /** Returns a text that two nodes share only if links or references make them one object. */
  default String identity() {
    return source();
  }

  /** Returns whether this is an array of references to other nodes. */
  default boolean holdsReferences() {
    return false;
  }

  /** Returns the nodes that an array of references points to, in C order; none of any other. */
  default List<TreeNode> references() {
    return List.of();
  }

  /** Returns the files whose arrays have been read so far, through any node of this tree. */
  default Set<Path> filesRead() {
    return Set.of();
  }

  /** Returns this node, or throws if it is a link that leads nowhere. */
  default TreeNode reached() {
    return this;
  }

  /** Reads a plain array in C order. */
  default Column read() {
    return read("");
  }

  /** Returns the number of an array's elements. */
  default double size() {
    return Arrays.stream(shape()).asDoubleStream().reduce(1, (a, b) -> a * b);
  }

  /** Returns the last part of the path. */
  default String name() {
    return path().substring(path().lastIndexOf('/') + 1);
  }

  /** Returns the file and the place, for messages. */
  default String source() {
    return file() + ", " + Text.brief(path());
  }

  /** Returns the array of a name in this group. */
  default Optional<TreeNode> array(String name) {
    return Optional.ofNullable(children().get(name)).filter(TreeNode::isArray);
  }

  /** Returns the node at a path below this one; throws if a link on the way leads nowhere. */
  default Optional<TreeNode> find(String path) {
    Optional<TreeNode> node = Optional.of(this);
    for (String name : path.split("/", -1)) {
      node =
          name.isEmpty()
              ? node
              : node.map(group -> group.children().get(name)).map(TreeNode::reached);
    }
    return node;
  }

  /** Returns the node at a path below this one, or says what there is instead. */
  default TreeNode require(String path, String mend) {
    TreeNode node = this;
    for (String name : path.split("/", -1)) {
      TreeNode next = name.isEmpty() ? node : node.children().get(name);
      if (next == null) {
        throw new BadInputException(
            file(),
            "it has nothing at "
                + Text.brief(path)
                + ". "
                + Text.brief(node.path())
                + " holds "
                + (node.children().isEmpty() ? "nothing" : Text.some(node.children().keySet()))
                + ". "
                + mend);
      }
      node = next.reached();
    }
    return node;
  }

  /** Returns this node and those below it, nearest first, up to a limit that stops a cycle too. */
  default List<TreeNode> walk() {
    int most = 20_000;
    List<TreeNode> all = new ArrayList<>(List.of(this));
    for (int k = 0; k < all.size() && all.size() < most; k++) {
      // NWB keeps its schema there, and MATLAB its cells.
      if (!all.get(k).name().matches("specifications|#.*") && all.get(k).path().length() < 1000) {
        all.addAll(all.get(k).children().values());
      }
    }
    return all;
  }
}
