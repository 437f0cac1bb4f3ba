package org.spikewire.io.data;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.spikewire.BadInputException;
import org.spikewire.Progress;
import org.spikewire.io.raw.ColumnRoles;
import org.spikewire.io.timed.Labels;
import org.spikewire.io.timed.Role;
import org.spikewire.io.timed.TimedColumn;
import org.spikewire.io.timed.TimedTable;
import org.spikewire.spikes.Spans;
import org.spikewire.spikes.UnitNames;
import org.spikewire.support.Text;

/** Chooses among the intervals of a timed table by their labels. */
public final class EpochFiles {
  private record Epoch(double start, double stop, List<String> labels) {}

  private EpochFiles() {}

  /** Returns rows of start and stop in seconds: those with one of the labels, or all. */
  public static double[][] read(Path file, List<String> wanted, Progress progress) {
    List<Epoch> all = epochs(file, progress);
    List<String> labels =
        all.stream()
            .flatMap(epoch -> epoch.labels.stream())
            .distinct()
            .sorted(UnitNames.ORDER)
            .toList();
    for (String label : wanted) {
      if (labels.stream().noneMatch(label::equalsIgnoreCase)) {
        throw new BadInputException(
            file,
            "no interval is labelled "
                + Text.brief(label)
                + (labels.isEmpty()
                    ? ". Add a column named label."
                    : ". Choose among " + Text.some(labels) + "."));
      }
    }
    if (wanted.isEmpty() && labels.size() > 1) {
      progress.note(
          file
              + ": its intervals of every label are used ("
              + Text.some(labels)
              + "). `epochLabel` chooses among them.");
    }
    if (!wanted.isEmpty()) {
      ColumnRoles.noteLeftOut(
          file + ", intervals labelled",
          labels.stream()
              .filter(label -> wanted.stream().noneMatch(label::equalsIgnoreCase))
              .toList(),
          progress);
    }
    return all.stream()
        .filter(
            epoch ->
                wanted.isEmpty()
                    || epoch.labels.stream()
                        .anyMatch(label -> wanted.stream().anyMatch(label::equalsIgnoreCase)))
        .map(epoch -> new double[] {epoch.start, epoch.stop})
        .toArray(double[][]::new);
  }

  /**
   * Returns the time of each wanted label in the order given, or of every label in the file's
   * order. Labels that differ only in letter case are one.
   */
  public static Map<String, Spans> byLabel(Path file, List<String> wanted, Progress progress) {
    Map<String, List<Spans.Span>> spans = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    List<String> order = new ArrayList<>(wanted);
    for (Epoch epoch : epochs(file, progress)) {
      for (String label : epoch.labels) {
        if (wanted.isEmpty() && !label.isBlank() && !spans.containsKey(label)) {
          order.add(label);
        }
        spans
            .computeIfAbsent(label, key -> new ArrayList<>())
            .add(new Spans.Span(epoch.start, epoch.stop));
      }
    }
    Map<String, Spans> times = new LinkedHashMap<>();
    for (String label : order) {
      List<Spans.Span> own = spans.remove(label);
      if (own != null) {
        times.put(label, Spans.of(own));
      }
    }
    return times;
  }

  private static List<Epoch> epochs(Path file, Progress progress) {
    TimedTable table = TimedTable.epochs(file, progress);
    ColumnRoles.noteLeftOut(
        table.source(),
        table.columns(Role.UNUSED).stream()
            .map(TimedColumn::name)
            .filter(n -> !n.isEmpty())
            .toList(),
        progress);
    double[] starts = table.seconds();
    double[] stops = table.stops();
    List<List<String>> labels =
        table
            .column(Role.LABEL)
            .map(column -> Labels.split(column.cells()))
            .orElse(Collections.nCopies(starts.length, List.of()));
    return IntStream.range(0, starts.length)
        .mapToObj(row -> new Epoch(starts[row], stops[row], labels.get(row)))
        .toList();
  }
}
