package org.spikewire.io.matlab;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.spikewire.io.matlab.MatlabValue.Cells;
import org.spikewire.io.matlab.MatlabValue.Chars;
import org.spikewire.io.matlab.MatlabValue.Fields;
import org.spikewire.io.matlab.MatlabValue.Numeric;
import org.spikewire.io.table.TableColumn;
import org.spikewire.io.table.Variable;
import org.spikewire.support.Text;

/** Lists what could be a table's columns in a MATLAB file, however deep in structs they lie. */
public final class MatlabVariables {
  private final Path file;
  private final List<Variable> found = new ArrayList<>();

  private MatlabVariables(Path file) {
    this.file = file;
  }

  /** Returns whether a file is one of MATLAB's. */
  public static boolean isMatlab(Path file) {
    return MatlabFiles.isMatlab(file);
  }

  /** Runs work on the variables while the file is open. */
  public static <T> T read(Path file, Function<List<Variable>, T> work) {
    return MatlabFiles.read(
        file,
        root -> {
          MatlabVariables variables = new MatlabVariables(file);
          variables.add("", root);
          return work.apply(variables.found);
        });
  }

  private void add(String path, MatlabValue value) {
    String source = file + ", " + Text.brief(path);
    if (value instanceof Fields struct) {
      struct.fields().forEach((name, field) -> add(inside(path, name), field));
    } else if (value instanceof Numeric array) {
      found.add(
          array.isVector()
              ? Variable.vector(
                  path, (int) array.size(), () -> TableColumn.of(source, 0, array.values().get()))
              : Variable.numbers(path, array.rows(), array.columns(), () -> array.matrix(source)));
    } else if (value instanceof Cells cells) {
      addCells(path, cells.items(), source);
    } else if (value instanceof Chars) {
      addCells(path, List.of(value), source);
    } else if (!path.isEmpty()) {
      found.add(
          Variable.unread(
              path,
              "a table, a string or another object, or an array of over two axes. Save a table as"
                  + " table2struct(T, 'ToScalar', true), and strings as cellstr"));
    }
  }

  /** A struct array has a column for each field, and a cell array of single values is a column. */
  private void addCells(String path, List<MatlabValue> items, String source) {
    if (items.stream().allMatch(MatlabVariables::isSingle)) {
      found.add(
          Variable.vector(
              path,
              items.size(),
              () ->
                  TableColumn.of(source, "", items.stream().map(MatlabVariables::text).toList())));
    } else if (items.size() == 1) {
      add(path, items.get(0));
    } else if (items.stream().allMatch(Fields.class::isInstance)) {
      for (String name : ((Fields) items.get(0)).fields().keySet()) {
        addCells(
            inside(path, name),
            items.stream()
                .map(item -> ((Fields) item).fields().getOrDefault(name, Numeric.EMPTY))
                .toList(),
            source);
      }
    } else {
      found.add(
          Variable.unread(
              path, "an array in each of its cells. Join them into one, with a row for each time"));
    }
  }

  private static boolean isSingle(MatlabValue value) {
    return value instanceof Chars || (value instanceof Numeric array && array.size() <= 1);
  }

  private static String text(MatlabValue single) {
    if (single instanceof Numeric array) {
      return array.size() == 0 ? "" : Text.exact(array.values().get()[0]);
    }
    return ((Chars) single).text().get();
  }

  private static String inside(String path, String name) {
    return path.isEmpty() ? name : path + "/" + name;
  }
}
