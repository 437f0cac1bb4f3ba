package org.spikewire.io.columns;

import java.util.List;
import org.spikewire.spikes.UnitNames;

/** Names the columns of a matrix that has no names of its own. */
public final class AxisColumns {
  private static final List<String> AXES = List.of("x", "y", "z");

  private AxisColumns() {}

  /** Returns x, y and z for up to three columns, and numbers from 1 for more. */
  public static List<String> names(int width) {
    return width <= AXES.size() ? AXES.subList(0, width) : UnitNames.numbered(1, width);
  }

  /** Returns the same after a variable's name, as in pos_x; a single column has that name alone. */
  public static List<String> names(String variable, int width) {
    return width == 1
        ? List.of(variable)
        : names(width).stream().map(axis -> variable + "_" + axis).toList();
  }

  /** Returns a column's name without such an ending. */
  public static String stem(String column) {
    return column.replaceFirst("(?i)[_. ]([xyz]|\\d+)$", "");
  }
}
