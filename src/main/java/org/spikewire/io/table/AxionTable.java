package org.spikewire.io.table;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.spikewire.BadInputException;
import org.spikewire.Progress;
import org.spikewire.io.input.ColumnName;
import org.spikewire.io.raw.RawSpikes;
import org.spikewire.spikes.UnitProperty;
import org.spikewire.support.DoubleList;
import org.spikewire.support.Text;

/**
 * Reads the spike list of Axion's AxIS. Its first two columns hold the recording's settings,
 * whatever the row's spike is, and a table of the wells follows the spikes. Electrode {@code B2_11}
 * is in well B2.
 */
final class AxionTable {
  private AxionTable() {}

  /** Reads a table, or returns nothing, and leaves it unread, if it is not Axion's. */
  static Optional<RawSpikes> read(TextTable table, Progress progress) {
    List<String> header = table.header().stream().map(ColumnName::plain).toList();
    int time = header.indexOf("times");
    int electrode = header.indexOf("electrode");
    int size = header.indexOf("sizespikes");
    if (time >= 0 && size >= 0) {
      throw bursts(table, size);
    }
    if (time < 0 || electrode < 0 || !header.contains("investigator")) {
      return Optional.empty();
    }
    RawSpikes raw = new RawSpikes("axion");
    raw.ticksPerSecond = 1;
    table.endAt("Well Information");
    Map<String, DoubleList> byCell = new HashMap<>();
    while (table.next()) {
      if (table.has(time) || table.has(electrode)) {
        byCell
            .computeIfAbsent(table.text(electrode), cell -> raw.unit(table.name(electrode)))
            .add(table.number(time));
      }
    }
    for (String name : raw.names()) {
      raw.describe(
          name, UnitProperty.WELL, name.contains("_") ? name.substring(0, name.indexOf('_')) : "");
      raw.describe(name, UnitProperty.CHANNEL, name);
    }
    progress.note(
        table.file() + ": its settings, its amplitudes and its table of wells are left out.");
    return Optional.of(raw);
  }

  /** The lists of electrodes' and of networks' bursts look much like that of spikes. */
  private static BadInputException bursts(TextTable table, int size) {
    table.endAt("Well Information");
    long rows = 0;
    double spikes = 0;
    while (table.next()) {
      if (table.has(size) && table.numberOrNan(size) > 0) {
        rows++;
        spikes += table.number(size);
      }
    }
    return new BadInputException(
        table.file(),
        "its "
            + Text.count(rows, "row")
            + " are bursts (of "
            + Text.count((long) spikes, "spike")
            + "), not spikes. Give the spike list, which AxIS exports as NAME_spike_list.csv.");
  }
}
