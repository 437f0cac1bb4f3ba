package org.spikewire.io.raw;

import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.spikewire.BadInputException;
import org.spikewire.Progress;
import org.spikewire.io.input.ColumnName;
import org.spikewire.spikes.UnitNames;
import org.spikewire.support.DoubleList;
import org.spikewire.support.Memory;
import org.spikewire.support.Text;

/** Reads spikes from columns that have an entry for each spike, whichever format holds them. */
public final class ColumnSpikes {
  private ColumnSpikes() {}

  /** Returns whether some of the names are those of times and of units. */
  public static boolean areNamed(Collection<String> names) {
    return names.stream().anyMatch(ColumnName.TIME::matches)
        && names.stream().anyMatch(ColumnName.UNIT::matches);
  }

  /** Reads the columns that have a role, and says which have none. */
  public static RawSpikes read(
      ColumnRoles roles,
      Function<String, Column> load,
      Object source,
      RawSpikes raw,
      Progress progress) {
    Column times = load.apply(roles.names().get(roles.time()));
    if (roles.isPlain()) {
      roles.noteUnused(source, progress);
      return pairs(times, load.apply(roles.names().get(roles.unit())), raw, progress);
    }
    List<Column> columns =
        IntStream.range(0, roles.names().size())
            .mapToObj(
                i -> roles.uses(i) && i != roles.time() ? load.apply(roles.names().get(i)) : times)
            .toList();
    columns.forEach(column -> requireFit(times, column));
    IntToDoubleFunction time = SampleCounts.of(times, progress);
    SpikeRows rows = new SpikeRows(roles, source, progress);
    for (int i = 0; i < times.length(); i++) {
      int row = i;
      rows.train(columns.get(roles.unit()).text(row), column -> columns.get(column).text(row))
          .add(RawSpikes.finite(time.applyAsDouble(row), times.source(), row));
    }
    return rows.into(raw);
  }

  /** Adds a vector of times with a vector of ids. */
  public static RawSpikes pairs(Column times, Column ids, RawSpikes raw, Progress progress) {
    requireFit(times, ids);
    IntToDoubleFunction time = SampleCounts.of(times, progress);
    int count = times.length();
    boolean numeric = ids.isNumeric();
    double last = Double.NaN;
    DoubleList unit = new DoubleList();
    for (int i = 0; i < count; i++) {
      double id = numeric ? ids.number(i) : Double.POSITIVE_INFINITY;
      // Beyond 2⁵³ a double would merge ids, so those go by their text.
      if (!numeric || (Math.abs(id) > 0x1p52 && ids.isIntegral())) {
        unit = raw.unit(ids.text(i));
      } else if (id != last) {
        unit = raw.unit(id, ids.source(), i);
      }
      last = id;
      unit.add(RawSpikes.finite(time.applyAsDouble(i), times.source(), i));
    }
    return raw;
  }

  /**
   * Adds times that stand one unit after another, each up to its entry in {@code ends}.
   *
   * @param index the name of the array that the ends came from
   */
  public static void ragged(
      Column times, double[] ends, String index, List<String> units, RawSpikes raw) {
    requireFit(times, times);
    requireEnds(ends, units.size(), times.length(), times.source(), index);
    int next = 0;
    for (int row = 0; row < ends.length; row++) {
      DoubleList unit = raw.unit(units.get(row));
      for (; next < ends[row]; next++) {
        unit.add(RawSpikes.finite(times.number(next), times.source(), next));
      }
    }
  }

  /** Returns whether each unit has an end, none falls, and the last is the number of entries. */
  public static boolean fit(double[] ends, int units, int entries) {
    return units == ends.length
        && (units == 0 || ends[units - 1] == entries)
        && IntStream.range(0, units).allMatch(i -> ends[i] >= (i == 0 ? 0 : ends[i - 1]));
  }

  /** Throws unless the ends {@link #fit}. */
  public static void requireEnds(
      double[] ends, int units, int entries, Object source, String index) {
    if (!fit(ends, units, entries)) {
      throw new BadInputException(
          source,
          index
              + " does not fit its "
              + Text.count(entries, "value")
              + " and "
              + Text.count(units, "unit")
              + ". Write the file again.");
    }
  }

  /** Returns the ids as names, or the rows' numbers if they repeat. */
  public static List<String> distinctNames(List<String> ids, Object source, Progress progress) {
    if (Set.copyOf(ids).size() == ids.size()) {
      return ids;
    }
    progress.note(source + ": its unit ids repeat, so units are named by their row, from 0.");
    return UnitNames.numbered(0, ids.size());
  }

  private static void requireFit(Column times, Column other) {
    int count = times.length();
    if (!times.isNumeric() || other.length() != count) {
      throw new BadInputException(
          times.source(),
          times.isNumeric()
              ? "it has "
                  + Text.count(count, "time")
                  + " but there are "
                  + Text.count(other.length(), "id")
                  + ". Each spike needs one of each."
              : "spike times must be numbers.");
    }
    Memory.require(
        16.0 * count, times.source() + ": reading " + Text.count(count, "spike"), "Split the file");
  }
}
