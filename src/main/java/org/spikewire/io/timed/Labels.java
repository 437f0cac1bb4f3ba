package org.spikewire.io.timed;

import java.util.List;
import java.util.Optional;
import org.spikewire.io.columns.Sought;
import org.spikewire.io.input.ColumnName;
import org.spikewire.io.table.TableColumn;
import org.spikewire.support.Text;

/** Finds the column that says what each event, interval or sequence is. */
public final class Labels {
  private static final ColumnName STARTS = new ColumnName("(state)?(start|point)(event)?");
  private static final ColumnName STOPS = new ColumnName("(state)?(stop|end)(event)?");

  private Labels() {}

  /** Returns each row's labels, of which an NWB file's rows may have several or none. */
  public static List<List<String>> split(TableColumn column) {
    return column.labels().stream()
        .map(
            cell ->
                cell.isEmpty()
                    ? List.<String>of()
                    : List.of(cell.split(TableColumn.BETWEEN_VALUES, -1)))
        .toList();
  }

  /** Takes the column that the user named, or that the path leads to unless it holds times. */
  static void takeChosen(TimedTable table) {
    String named = table.file.named();
    table
        .chosen(table.choices.labelColumn(), "labelColumn")
        .or(
            () ->
                named.isEmpty() || RoleNames.SOME_TIME.matches(named)
                    ? Optional.empty()
                    : TimedTable.named(named, table.free()))
        .ifPresent(column -> column.take(Role.LABEL));
  }

  /** Looks for the labels, unless they are chosen. */
  static void find(TimedTable table) {
    if (table.kind == Sought.Kind.EVENTS) {
      findStatus(table);
    }
    if (table.column(Role.LABEL).isPresent()) {
      return;
    }
    ColumnName names =
        switch (table.kind) {
          case EVENTS -> RoleNames.EVENT_LABEL;
          case EPOCHS -> RoleNames.EPOCH_LABEL;
          default -> RoleNames.SEQUENCE_LABEL;
        };
    table
        .usual(names, "label", "labelColumn")
        .or(() -> onlyOther(table))
        .ifPresent(column -> column.take(Role.LABEL));
  }

  private static Optional<TimedColumn> onlyOther(TimedTable table) {
    boolean labelled =
        table.kind == Sought.Kind.EVENTS
            ? table.free().size() == 1
            : table.kind == Sought.Kind.EPOCHS && !table.hasHeader();
    return table.free().stream()
        .filter(column -> labelled && !RoleNames.NO_LABEL.matches(column.name()))
        .filter(column -> table.choices.individuals().isEmpty())
        .findFirst();
  }

  /**
   * A column of nothing but starts and stops tells the two ends of each event apart, if another
   * says what the event is. Alone, it holds the labels.
   */
  private static void findStatus(TimedTable table) {
    for (TimedColumn column : table.free()) {
      List<String> words =
          column.cells.hasWords() ? column.cells.labels().stream().distinct().toList() : List.of();
      boolean labelledElsewhere =
          table.column(Role.LABEL).isPresent()
              || table.free().stream()
                  .filter(other -> !other.equals(column))
                  .anyMatch(
                      other ->
                          RoleNames.EVENT_LABEL.matches(other.name())
                              || (other.cells.hasWords()
                                  && !RoleNames.INDIVIDUAL.matches(other.name())
                                  && !RoleNames.EVENT_LABEL.matches(column.name())));
      if (labelledElsewhere
          && !ColumnName.plain(column.name()).matches("labels?")
          && words.stream().anyMatch(STARTS::matches)
          && words.stream().allMatch(word -> STARTS.matches(word) || STOPS.matches(word))) {
        column.take(Role.STATUS);
        return;
      }
    }
  }

  /** Leaves out the rows at which an event stops. */
  static void keepStarts(TimedTable table) {
    for (TimedColumn status : table.columns(Role.STATUS)) {
      List<String> cells = status.cells.labels();
      int stops = table.keepRows(row -> !STOPS.matches(cells.get(row)));
      if (stops > 0) {
        table.note(
            Text.count(stops, "row")
                + " left out, in which "
                + status.cells.title()
                + " says that an event stops.");
      }
    }
  }
}
