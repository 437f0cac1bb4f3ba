package org.spikewire.io.data;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spikewire.Progress;
import org.spikewire.io.table.TableColumn;
import org.spikewire.io.timed.Labels;
import org.spikewire.io.timed.Role;
import org.spikewire.io.timed.TableChoices;
import org.spikewire.io.timed.TimedColumn;
import org.spikewire.io.timed.TimedTable;
import org.spikewire.linalg.MatrixView;
import org.spikewire.support.DoubleList;
import org.spikewire.support.Numbers;
import org.spikewire.support.Text;

/**
 * The times of a timed table's events in seconds, and what each one is, if the table says.
 *
 * @param targets null if the table has no column of labels
 */
public record Events(double[] times, @Nullable Targets targets) {
  /** Reads a file that needs no choice among its columns. */
  public static Events read(Path file, Targets.Task task, Progress progress) {
    return of(TimedTable.events(file, TableChoices.NONE, progress), task, progress);
  }

  /** Takes a table's events. If they have labels, those without one are left out. */
  public static Events of(TimedTable table, Targets.Task task, Progress progress) {
    Optional<TableColumn> column = table.column(Role.LABEL).map(TimedColumn::cells);
    if (column.isEmpty()) {
      return new Events(table.seconds(), null);
    }
    List<String> all = labels(column.get());
    int[] rows = IntStream.range(0, all.size()).filter(row -> !all.get(row).isEmpty()).toArray();
    List<String> labels = Arrays.stream(rows).mapToObj(all::get).toList();
    if (labels.isEmpty()
        || (task != Targets.Task.REGRESS && labels.stream().distinct().count() < 2)) {
      throw table.refusal(
          "all its labels in "
              + column.get().title()
              + " are the same, so there is nothing to tell apart. Choose others with"
              + " `labelColumn`.");
    }
    if (rows.length < all.size()) {
      progress.note(
          table.source()
              + ": "
              + Text.count(all.size() - rows.length, "event")
              + " without a label left out.");
    }
    return new Events(
        Numbers.pick(table.seconds(), rows),
        Targets.of(
            labels,
            task,
            table.source(),
            () ->
                MatrixView.of(
                        table.source(), Sequences.oneChannel(column.get().pick(rows).numbers()))
                    .requireFinite()
                    .toArray(),
            progress));
  }

  /**
   * Reads a file that needs no choice among its columns, as {@link #byLabel(TimedTable, Progress)}
   * does.
   */
  public static Map<String, double[]> byLabel(Path file, Progress progress) {
    return byLabel(TimedTable.events(file, TableChoices.NONE, progress), progress);
  }

  /** Returns the times of each label of a table's events; that of unlabelled events is empty. */
  public static Map<String, double[]> byLabel(TimedTable table, Progress progress) {
    double[] seconds = table.seconds();
    List<String> others =
        table.columns(Role.UNUSED).stream()
            .map(TimedColumn::name)
            .filter(n -> !n.isEmpty())
            .toList();
    if (table.column(Role.LABEL).isEmpty() && !others.isEmpty()) {
      progress.note(
          table.source()
              + ": "
              + Text.some(others)
              + " left out. `labelColumn` takes one as the label.");
    }
    List<String> labels =
        table
            .column(Role.LABEL)
            .map(column -> labels(column.cells()))
            .orElse(Collections.nCopies(seconds.length, ""));
    Map<String, DoubleList> byLabel = new LinkedHashMap<>();
    for (int row = 0; row < seconds.length; row++) {
      byLabel.computeIfAbsent(labels.get(row), label -> new DoubleList()).add(seconds[row]);
    }
    Map<String, double[]> times = new LinkedHashMap<>();
    byLabel.forEach((label, own) -> times.put(label, own.toArray()));
    return times;
  }

  /** Returns each event's label; several of them make one, as in a+b. */
  public static List<String> labels(TableColumn column) {
    return Labels.split(column).stream().map(own -> String.join("+", own)).toList();
  }
}
