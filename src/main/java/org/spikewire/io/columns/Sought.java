package org.spikewire.io.columns;

import java.util.List;
import java.util.function.Predicate;
import org.spikewire.io.input.ColumnName;

/**
 * What helps to find a table in a file that holds other things too.
 *
 * @param sheet the workbook's sheet; empty to look for it
 * @param known recognises the names that such a table's columns usually have
 * @param names the columns and variables that the user named
 */
public record Sought(Kind kind, String sheet, Predicate<String> known, List<String> names) {
  /** What a table is read for. */
  public enum Kind {
    BEHAVIOUR,
    EVENTS,
    EPOCHS,
    /** A reservoir's series or sequences. */
    SERIES;

    /** Returns whether its rows are samples of a signal, and not things that happened. */
    public boolean isSampled() {
      return this == BEHAVIOUR || this == SERIES;
    }
  }

  /** Returns whether a name is a usual one, or one that the user gave. */
  public boolean expects(String name) {
    return known.test(name) || asksFor(name);
  }

  /** Returns whether the user gave a name, in any letter case and punctuation. */
  public boolean asksFor(String name) {
    String plain = ColumnName.plain(name);
    return !plain.isEmpty() && names.stream().map(ColumnName::plain).anyMatch(plain::equals);
  }

  /** Returns whether the user named a variable, or one of the columns that it is split into. */
  public boolean asksForPartOf(String variable) {
    return asksFor(variable)
        || names.stream().anyMatch(name -> AxisColumns.stem(name).equalsIgnoreCase(variable));
  }
}
