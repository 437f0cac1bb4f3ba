package org.spikewire.support;

import org.spikewire.BadInputException;

/**
 * Checks of settings. Each returns its value, or throws a {@link BadInputException}. The library
 * names a setting in backquotes, as in {@code `maxWeight`}, and the command line shows its flag
 * instead.
 */
public final class Require {
  private Require() {}

  /** Requires a finite number above zero. */
  public static double positive(double value, String name) {
    that(
        value > 0 && Double.isFinite(value),
        name + " must be above 0, not " + Text.exact(value) + ".");
    return value;
  }

  /** Requires a finite number that is not negative. */
  public static double notNegative(double value, String name) {
    that(
        value >= 0 && Double.isFinite(value),
        name + " must be 0 or more, not " + Text.exact(value) + ".");
    return value;
  }

  /** Requires a finite number. */
  public static double finite(double value, String name) {
    that(Double.isFinite(value), name + " must be a finite number, not " + value + ".");
    return value;
  }

  /** Requires a number from {@code low} to {@code high}, both included. */
  public static double between(double value, double low, double high, String name) {
    that(
        value >= low && value <= high,
        name
            + " must be from "
            + Text.exact(low)
            + " to "
            + Text.exact(high)
            + ", not "
            + Text.exact(value)
            + ".");
    return value;
  }

  /** Requires a count of at least {@code least}. */
  public static int atLeast(int value, int least, String name) {
    that(value >= least, name + " must be at least " + least + ", not " + value + ".");
    return value;
  }

  /** Requires a condition. */
  public static void that(boolean condition, String message) {
    if (!condition) {
      throw new BadInputException(message);
    }
  }
}
