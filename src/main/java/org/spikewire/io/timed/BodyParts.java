package org.spikewire.io.timed;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.spikewire.BadInputException;
import org.spikewire.support.Memory;
import org.spikewire.support.Numbers;
import org.spikewire.support.Text;

/** Turns poses with a row for each body part into a row for each time: nose_x, tail_x and so on. */
final class BodyParts {
  private BodyParts() {}

  static void spread(TimedTable table) {
    List<TimedColumn> named =
        table.likeliest(RoleNames.BODY_PART).stream()
            .filter(c -> c.cells.lacksFractions())
            .toList();
    if (named.size() != 1) {
      return;
    }
    TimedColumn part = named.get(0);
    double[] times = table.seconds();
    double[] distinct = Arrays.stream(Numbers.finite(times)).sorted().distinct().toArray();
    List<String> parts = part.cells.labels();
    long count = parts.stream().distinct().count();
    // A maze has nodes too, but the animal is at one of them at a time.
    if (count < 2 || 1.5 * distinct.length > times.length) {
      return;
    }
    Memory.require(
        8.0 * distinct.length * (double) count * table.columns.size(),
        table.source() + ": a column for each body part",
        "Keep only the rows of those that you need");
    int[] first = new int[distinct.length];
    Map<String, int[]> rows = new LinkedHashMap<>();
    for (int row = 0; row < times.length; row++) {
      if (Double.isFinite(times[row])) {
        int at = Numbers.firstAtLeast(distinct, times[row]);
        int[] own =
            rows.computeIfAbsent(
                parts.get(row), name -> IntStream.range(0, first.length).map(k -> -1).toArray());
        if (own[at] >= 0) {
          throw new BadInputException(
              part.cells.where(row),
              Text.brief(parts.get(row))
                  + " has a row at this time already. Give each time and body part one row, with"
                  + " its x and y in columns of their own.");
        }
        own[at] = row;
        first[at] = row;
      }
    }
    List<TimedColumn> values =
        table.free().stream()
            .filter(c -> !c.equals(part) && c.cells.hasNumbers() && !ClockColumns.isClock(c.cells))
            .filter(c -> !Confidences.isOfWholePose(c.name()))
            .toList();
    table.columns.remove(part);
    table.columns.removeAll(values);
    table.keepRows(first);
    rows.forEach(
        (name, own) ->
            values.forEach(
                value ->
                    table.columns.add(
                        new TimedColumn(value.cells.pick(own).named(name + "_" + value.name())))));
    table.note("each body part in " + part.cells.title() + " gets columns of its own.");
  }
}
