package org.spikewire.io.nwb;

import java.util.List;
import java.util.stream.IntStream;
import org.spikewire.BadInputException;
import org.spikewire.io.tree.TreeNode;
import org.spikewire.spikes.Spans;

/** Reads the intervals of a table in an NWB file, such as its invalid times. */
final class NwbIntervals {
  private NwbIntervals() {}

  /** Returns each row's interval. */
  static List<Spans.Span> spans(TreeNode table) {
    double[] starts = times(table, "start_time");
    double[] stops = times(table, "stop_time");
    for (int row = 0; row < Math.max(starts.length, stops.length); row++) {
      if (starts.length != stops.length || !(starts[row] <= stops[row])) {
        throw new BadInputException(
            table.source(),
            "row "
                + row
                + " needs a start_time, and a stop_time that is no earlier. Correct the file.");
      }
    }
    return IntStream.range(0, starts.length)
        .mapToObj(k -> new Spans.Span(starts[k], stops[k]))
        .toList();
  }

  private static double[] times(TreeNode table, String name) {
    return table.require(name, "Name a table of intervals.").read().numbers();
  }
}
