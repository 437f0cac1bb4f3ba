package org.spikewire.io.columns;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.spikewire.BadInputException;
import org.spikewire.Progress;
import org.spikewire.io.numpy.NpyArray;
import org.spikewire.io.numpy.Npz;
import org.spikewire.io.table.TableColumn;
import org.spikewire.io.table.Variable;
import org.spikewire.support.Text;

/**
 * Reads the columns of NumPy's files: a matrix, an array of records, an archive with an array for
 * each column, or an object that pynapple saved. Nothing pickled is opened.
 */
public final class NumpyColumns {
  private static final List<String> PYNAPPLE =
      List.of("Ts", "Tsd", "TsdFrame", "TsdTensor", "TsGroup", "IntervalSet");

  private NumpyColumns() {}

  static ColumnTable array(Path file, Sought sought, Progress progress) {
    NpyArray array = NpyArray.open(file);
    if (array.fields().isEmpty() && array.shape().length > 2) {
      throw new BadInputException(
          file, "its shape is " + array.shapeText() + ", but a row for each time is needed.");
    }
    List<Variable> variables = variables("", array);
    return array.fields().isEmpty()
        ? new ColumnTable(file, variables.get(0).columns().get())
        : Variables.table(file, variables, "", sought, progress);
  }

  static ColumnTable archive(Path file, String place, Sought sought, Progress progress) {
    try (Npz archive = Npz.open(file)) {
      Optional<String> type = pynappleType(archive);
      if (type.isPresent()) {
        return new ColumnTable(file, pynapple(archive, type.get(), file, progress));
      }
      List<Variable> variables = new ArrayList<>();
      for (String name : archive.names()) {
        variables.addAll(
            archive.size(name) < 0
                ? List.of(
                    Variable.unread(
                        name,
                        "pickled objects, dates or damaged data. Save it with .astype(str) or"
                            + " .astype(float)"))
                : variables(name, archive.get(name)));
      }
      return Variables.table(file, variables, place, sought, progress);
    }
  }

  private static List<Variable> variables(String name, NpyArray array) {
    int[] shape = array.shape();
    if (!array.fields().isEmpty()) {
      return array.fields().stream()
          .flatMap(
              field ->
                  variables(name.isEmpty() ? field : name + "/" + field, array, field).stream())
          .toList();
    }
    if (shape.length == 2 && array.isNumeric()) {
      return List.of(Variable.numbers(name, shape[0], shape[1], array::matrix));
    }
    return List.of(
        array.isVector()
            ? Variable.vector(name, array.length(), () -> Variables.column(array))
            : Variable.unread(
                name, "an array of the shape " + array.shapeText() + ". Save it as columns"));
  }

  private static List<Variable> variables(String name, NpyArray records, String field) {
    return List.of(
        Variable.vector(name, records.length(), () -> Variables.column(records.field(field))));
  }

  /** Returns the class of the object that pynapple saved in an archive, if it did. */
  public static Optional<String> pynappleType(Npz archive) {
    if (!archive.names().containsAll(List.of("type", "start", "end"))
        || archive.size("type") != 1) {
      return Optional.empty();
    }
    return Optional.of(archive.get("type").text(0)).filter(PYNAPPLE::contains);
  }

  private static List<TableColumn> pynapple(
      Npz archive, String type, Path file, Progress progress) {
    if (type.equals("IntervalSet")) {
      if (archive.names().contains("_metadata")) {
        progress.note(file + ": any labels of its intervals are pickled, and are not opened.");
      }
      return List.of(vector(archive, "start", "start_s"), vector(archive, "end", "stop_s"));
    }
    List<TableColumn> columns = new ArrayList<>(List.of(vector(archive, "t", "time_s")));
    switch (type) {
      case "Ts" -> {}
      case "Tsd" -> columns.add(vector(archive, "d", "value"));
      case "TsGroup" -> columns.add(vector(archive, "index", "label"));
      case "TsdFrame" -> {
        List<TableColumn> values = Variable.split(archive.get("d").matrix());
        boolean plain =
            archive.names().contains("columns") && archive.size("columns") == values.size();
        List<String> names =
            plain ? archive.get("columns").texts() : AxisColumns.names(values.size());
        if (!plain) {
          progress.note(
              file
                  + ": the names of its columns are pickled, and are not opened. They are named "
                  + Text.some(names)
                  + ".");
        }
        IntStream.range(0, values.size())
            .forEach(k -> columns.add(values.get(k).named(names.get(k))));
      }
      default ->
          throw new BadInputException(
              file, "it is a " + Text.brief(type) + ", of over two axes. Save it as a TsdFrame.");
    }
    return columns;
  }

  private static TableColumn vector(Npz archive, String array, String name) {
    return Variables.column(archive.get(array)).named(name);
  }
}
