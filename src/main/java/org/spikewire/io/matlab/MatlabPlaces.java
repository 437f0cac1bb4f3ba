package org.spikewire.io.matlab;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spikewire.BadInputException;
import org.spikewire.support.Text;

/**
 * A MATLAB file's values by place. A place is a path of field names, in which cells and struct
 * arrays are passed through, so that it holds a value for each of their elements.
 */
final class MatlabPlaces {
  private static final Pattern STEP = Pattern.compile("([^./{}()]+)|[{(]([^{}()]*)[})]");

  /**
   * A position along one axis of a cell or a struct array.
   *
   * @param index counts from 1
   * @param array the array's place
   * @param ofMatrix whether the array has a second axis
   */
  record Step(int index, String array, boolean ofMatrix) {}

  /** Numbers at a place, and the way to them. */
  record Leaf(List<Step> steps, MatlabValue.Numeric numbers) {
    /** Returns the indices as a name, such as 2_5. */
    String name() {
      return MatlabPlaces.name(steps);
    }
  }

  private final Map<String, List<Leaf>> numbers = new LinkedHashMap<>();
  private final Map<String, Map<String, MatlabValue.Chars>> texts = new LinkedHashMap<>();
  private final Set<String> inCells = new HashSet<>();
  private final Set<String> unread = new LinkedHashSet<>();
  private final Map<String, Deque<String>> picked = new HashMap<>();
  private final Path file;

  /** The place that the user named, without its indices. */
  final String wanted;

  /** Gathers a file's values; where {@code variable} has an index, only those of that element. */
  MatlabPlaces(MatlabValue root, String variable, Path file) {
    this.file = file;
    String path = "";
    for (Matcher step = STEP.matcher(variable); step.find(); ) {
      if (step.group(1) != null) {
        path = child(path, step.group(1));
      } else {
        picked.computeIfAbsent(path, any -> new ArrayDeque<>()).add(step.group(2).strip());
      }
    }
    wanted = path;
    gather(root, "", List.of(), 0);
  }

  static String name(List<Step> steps) {
    return steps.isEmpty()
        ? "1"
        : steps.stream().map(step -> Integer.toString(step.index)).collect(Collectors.joining("_"));
  }

  static String child(String place, String name) {
    return place.isEmpty() ? name : place + "." + name;
  }

  static String parent(String place) {
    return place.substring(0, Math.max(0, place.lastIndexOf('.')));
  }

  static String lastName(String place) {
    return place.substring(place.lastIndexOf('.') + 1);
  }

  /** {@code level} counts the cells passed through since the last field. */
  private void gather(MatlabValue value, String path, List<Step> steps, int level) {
    if (value instanceof MatlabValue.Numeric found) {
      numbers.computeIfAbsent(path, key -> new ArrayList<>()).add(new Leaf(steps, found));
      if (level > 0 || !steps.isEmpty()) {
        inCells.add(path);
      }
    } else if (value instanceof MatlabValue.Chars text) {
      texts.computeIfAbsent(path, key -> new HashMap<>()).put(name(steps), text);
    } else if (value instanceof MatlabValue.Fields struct) {
      struct.fields().forEach((name, field) -> gather(field, child(path, name), steps, 0));
      if (level > 0 && !isPicked(path)) {
        struct.fields().keySet().forEach(name -> inCells.add(child(path, name)));
      }
    } else if (value instanceof MatlabValue.Cells array) {
      gatherCells(array, path, steps, level);
    } else {
      unread.add(path);
    }
  }

  private boolean isPicked(String path) {
    return picked.getOrDefault(path, new ArrayDeque<>()).stream()
        .anyMatch(index -> index.matches(".*\\d.*"));
  }

  private void gatherCells(MatlabValue.Cells array, String path, List<Step> steps, int level) {
    int size = array.items().size();
    int rows = Math.max(1, array.rows());
    String index =
        picked.getOrDefault(path, new ArrayDeque<>()).stream().skip(level).findFirst().orElse("");
    String[] parts = index.isEmpty() ? new String[] {":"} : index.split("\\s*,\\s*", -1);
    boolean matrix = rows > 1 && rows < size;
    boolean any = false;
    for (int i = 0; i < size; i++) {
      int[] at =
          parts.length == 2 || (matrix && parts[0].equals(":"))
              ? new int[] {i % rows + 1, i / rows + 1}
              : new int[] {i + 1};
      int[] lengths = at.length == 2 ? new int[] {rows, size / rows} : new int[] {size};
      List<Step> more = new ArrayList<>(steps);
      boolean chosen = parts.length <= 2;
      for (int axis = 0; axis < at.length; axis++) {
        String part = parts[Math.min(axis, parts.length - 1)];
        chosen &= part.equals(":") || part.equals(Integer.toString(at[axis]));
        if (part.equals(":") && (lengths[axis] > 1 || (at.length == 1 && !steps.isEmpty()))) {
          more.add(new Step(at[axis], path, matrix && index.matches("[:,\\s]*")));
        }
      }
      if (chosen) {
        any = true;
        gather(array.items().get(i), path, more, level + 1);
      }
    }
    if (!any && !index.matches("[:,\\s]*")) {
      throw new BadInputException(
          file,
          Text.brief(path)
              + " is "
              + rows
              + " × "
              + size / rows
              + ", and has no element "
              + Text.brief(index)
              + ". In `variable`, give a number or a colon for each axis.");
    }
  }

  /** Returns the places that hold numbers. */
  Set<String> all() {
    return numbers.keySet();
  }

  /** Returns whether anything lies at or below a place. */
  boolean has(String place) {
    return Stream.of(numbers.keySet(), texts.keySet(), unread)
        .flatMap(Set::stream)
        .anyMatch(other -> (other + ".").startsWith(place + "."));
  }

  /** Returns the places that hold what is not read. */
  Set<String> unread() {
    return unread;
  }

  List<Leaf> leaves(String place) {
    return numbers.getOrDefault(place, List.of());
  }

  /** Returns the first numbers at a place. */
  MatlabValue.Numeric first(String place) {
    return leaves(place).get(0).numbers;
  }

  boolean inCells(String place) {
    return inCells.contains(place);
  }

  /** Returns the names of a struct's fields that hold numbers or text. */
  List<String> fields(String struct) {
    return Stream.concat(numbers.keySet().stream(), texts.keySet().stream())
        .filter(place -> parent(place).equals(struct))
        .map(MatlabPlaces::lastName)
        .distinct()
        .toList();
  }

  /**
   * Returns a place's one value for each unit, by the unit's name; nothing if it has other values.
   */
  Map<String, String> perUnit(String place, int units) {
    Map<String, String> values = new HashMap<>();
    texts
        .getOrDefault(place, Map.of())
        .forEach((name, text) -> values.put(name, text.text().get()));
    for (Leaf leaf : leaves(place)) {
      if (leaf.steps.isEmpty() && leaf.numbers.isVector() && leaf.numbers.size() == units) {
        double[] all = leaf.numbers.values().get();
        IntStream.range(0, units)
            .forEach(k -> values.put(Integer.toString(k + 1), Text.exact(all[k])));
      } else if (!leaf.steps.isEmpty() && leaf.numbers.size() == 1) {
        values.put(leaf.name(), Text.exact(leaf.numbers.values().get()[0]));
      }
    }
    return units > 1 && leaves(place).isEmpty() && values.size() == 1 ? Map.of() : values;
  }
}
