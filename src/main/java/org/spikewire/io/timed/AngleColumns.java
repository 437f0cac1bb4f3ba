package org.spikewire.io.timed;

import org.spikewire.support.DoubleList;
import org.spikewire.support.Numbers;
import org.spikewire.support.Text;

/** Tells which values are angles, and whether in radians or in degrees. */
final class AngleColumns {
  /** How far the range of an angle that goes all the way round may be from a full turn. */
  private static final double SLACK = 0.03;

  /** A step of this share of a turn, from one sample to the next, is a wrap and not a movement. */
  private static final double WRAP = 0.8;

  /** One or two such steps may be faults of the tracker, unless the unit is that of an angle. */
  private static final int LEAST_WRAPS = 3;

  private AngleColumns() {}

  /** Marks a value as an angle if it is declared to be one, or wraps at a full turn. */
  static void mark(TimedColumn column, boolean declared, TimedTable table) {
    double[] values = column.cells.numbers();
    double range = column.cells.range().most() - column.cells.range().least();
    double stated = ColumnUnits.turn(column.cells);
    double guessed =
        range > (1 + SLACK) * ColumnUnits.RADIANS ? ColumnUnits.DEGREES : ColumnUnits.RADIANS;
    double turn = stated > 0 ? stated : guessed;
    boolean degrees = turn == ColumnUnits.DEGREES;
    boolean angle =
        declared
            || (Math.abs(range / turn - 1) < SLACK
                && wraps(Numbers.finite(values), turn, stated > 0 ? 1 : LEAST_WRAPS));
    if (angle || stated > 0) {
      column.unit = degrees ? "degrees" : "radians";
    }
    if (angle) {
      column.take(Role.ANGLE).turn = turn;
      table.note(
          Text.brief(column.name())
              + (declared ? "" : " wraps round, and")
              + " is read as an angle in "
              + column.unit
              + (stated > 0
                  ? ", as the file says."
                  : degrees
                      ? ". For radians, end its name in _rad."
                      : ". For degrees, end its name in _deg."));
    }
  }

  /** Whether most large steps are of nearly a full turn, which those of noise are not. */
  private static boolean wraps(double[] values, double turn, int least) {
    DoubleList large = new DoubleList();
    for (int k = 1; k < values.length; k++) {
      double step = Math.abs(values[k] - values[k - 1]) / turn;
      if (step > 0.5) {
        large.add(step);
      }
    }
    return large.size() >= least && Numbers.median(large.toArray()) > WRAP;
  }
}
