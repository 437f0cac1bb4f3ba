package org.spikewire.io.timed;

import org.spikewire.io.table.TableColumn;

/** A column of a timed table with its role. One of times holds seconds, whatever its file has. */
public final class TimedColumn {
  TableColumn cells;
  Role role = Role.UNUSED;
  String unit;
  double turn;

  /** Whether its role is still open. */
  boolean free = true;

  TimedColumn(TableColumn cells) {
    this.cells = cells;
    this.unit = ColumnUnits.written(cells);
  }

  TimedColumn take(Role as) {
    role = as;
    free = false;
    return this;
  }

  /** Returns its cells, in the rows that the table keeps. */
  public TableColumn cells() {
    return cells;
  }

  /** Returns its name; empty if it has none. */
  public String name() {
    return cells.name();
  }

  /** Returns what it is taken for. */
  public Role role() {
    return role;
  }

  /** Returns the unit in which the file has it; empty if that is unknown. */
  public String unit() {
    return unit;
  }

  /** Returns the full turn of an angle, 2π or 360. */
  public double turn() {
    return turn;
  }
}
