package org.spikewire.io.timed;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spikewire.io.columns.AxisColumns;
import org.spikewire.support.Text;

/** Finds the values of behaviour among the columns that have no other role. */
final class ValueColumns {
  private static final String MOVEMENT = "[xyz]|.*(pos|dist|angle|head).*";

  private ValueColumns() {}

  static void choose(TimedTable table) {
    nameByPlace(table);
    Confidences confidences = Confidences.find(table);
    List<TimedColumn> open = table.free();
    List<TimedColumn> angles = named(table.choices.circular(), open, table);
    List<TimedColumn> values =
        table.choices.columns().isEmpty()
            ? unasked(table, angles)
            : Stream.concat(named(table.choices.columns(), open, table).stream(), angles.stream())
                .distinct()
                .toList();
    if (values.stream().map(TimedColumn::name).distinct().count() < values.size()) {
      throw table.refusal("it needs a name of its own for each column.");
    }
    // The values stand where they stood, but in the order that was asked for.
    int[] places = values.stream().mapToInt(table.columns::indexOf).sorted().toArray();
    IntStream.range(0, places.length)
        .forEach(k -> table.columns.set(places[k], values.get(k).take(Role.VALUE)));
    confidences.mask(values);
    values.forEach(value -> AngleColumns.mark(value, angles.contains(value), table));
  }

  private static void nameByPlace(TimedTable table) {
    List<TimedColumn> open = table.free();
    List<String> names = AxisColumns.names(open.size());
    for (int k = 0; k < open.size(); k++) {
      TimedColumn column = open.get(k);
      if (column.name().isEmpty()) {
        column.cells = column.cells.named(table.hasHeader() ? column.cells.title() : names.get(k));
      }
    }
    if (!table.hasHeader()) {
      table.note("it has no header, so its values are named " + Text.some(names) + ".");
    }
  }

  /** A name is that of a column, or that which the axes of a point share, as nose is. */
  private static List<TimedColumn> named(
      List<String> names, List<TimedColumn> open, TimedTable table) {
    List<TimedColumn> found = new ArrayList<>();
    for (String name : names) {
      List<TimedColumn> own =
          TimedTable.named(name, open)
              .map(List::of)
              .orElseGet(
                  () ->
                      open.stream()
                          .filter(c -> AxisColumns.stem(c.name()).equalsIgnoreCase(name))
                          .toList());
      if (own.isEmpty()) {
        throw table.refusal(
            "it has no column " + Text.brief(name) + " that could hold values. Choose others.");
      }
      found.addAll(own);
    }
    return found;
  }

  private static List<TimedColumn> unasked(TimedTable table, List<TimedColumn> angles) {
    List<TimedColumn> values = new ArrayList<>();
    for (TimedColumn column : table.free()) {
      String title = column.cells.title();
      if (!column.cells.hasNumbers()) {
        table.note(title + " holds no numbers, and is left out.");
      } else if (!angles.contains(column) && counts(column, table)) {
        table.note(title + " counts time or trials, and is left out.");
      } else {
        values.add(column);
      }
    }
    if (values.isEmpty()) {
      throw table.refusal("it has no column of numbers beside any times.");
    }
    return values;
  }

  /** A run or a sweep may be a movement too. */
  private static boolean holdsCounts(TimedColumn column) {
    return column.cells.hasWords() || column.cells.lacksFractions();
  }

  /**
   * A second clock would be decoded well, and say nothing. A position that moves evenly is none.
   */
  private static boolean counts(TimedColumn column, TimedTable table) {
    String name = column.name();
    return (RoleNames.countsTrials(name) && holdsCounts(column))
        || ClockColumns.isClock(column.cells)
        || (table.free().size() > 1
            && (column.unit.isEmpty() || ColumnUnits.ticksPerSecond(column.unit) > 0)
            && ColumnUnits.turn(column.cells) == 0
            && ColumnUnits.words(name).stream().noneMatch(word -> word.matches(MOVEMENT))
            && ClockColumns.keepsStepWith(column.cells, table.seconds()));
  }
}
