package org.spikewire.io.nwb;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.spikewire.BadInputException;
import org.spikewire.Progress;
import org.spikewire.io.input.PropertyNames;
import org.spikewire.io.raw.ColumnRoles;
import org.spikewire.io.raw.ColumnSpikes;
import org.spikewire.io.raw.RawSpikes;
import org.spikewire.io.tree.TreeNode;
import org.spikewire.spikes.Spans;
import org.spikewire.spikes.UnitNames;
import org.spikewire.spikes.UnitProperty;
import org.spikewire.support.Numbers;

/** Reads the Units table of NWB 2, whose times are in seconds. */
public final class NwbUnits {
  private static final String MEND = "Name the table of sorted spikes with `variable`.";

  private NwbUnits() {}

  /** Returns whether a group has spike times that an index divides among its rows. */
  public static boolean isTable(TreeNode group) {
    return group.array("spike_times").isPresent() && group.array("spike_times_index").isPresent();
  }

  /** Reads a table, with the electrodes and the invalid times of its file. */
  public static RawSpikes read(TreeNode root, TreeNode units, Progress progress) {
    RawSpikes raw = new RawSpikes("nwb");
    raw.ticksPerSecond = 1;
    List<String> names =
        ColumnSpikes.distinctNames(units.require("id", MEND).read().texts(), root.file(), progress);
    ColumnSpikes.ragged(
        units.require("spike_times", MEND).read(),
        ends(units, "spike_times"),
        "spike_times_index",
        names,
        raw);
    Set<String> unused = new TreeSet<>(units.children().keySet());
    unused.removeIf(
        name -> name.matches("id|spike_times|obs_intervals|electrodes|electrode_group|.*_index"));
    unlessBroken(root, "general/extracellular_ephys/electrodes", progress)
        .filter(table -> table.array("id").isPresent())
        .ifPresent(table -> describeByElectrode(table, units, names, raw, progress));
    List<String> groups = ElectrodeGroups.ofUnits(root, units);
    if (groups.size() == names.size()) {
      IntStream.range(0, names.size())
          .forEach(row -> raw.describe(names.get(row), UnitProperty.SHANK, groups.get(row)));
    }
    Map<String, String> probes = ElectrodeGroups.probes(root);
    for (String name : names) {
      String group =
          raw.properties.getOrDefault(name, Map.of()).getOrDefault(UnitProperty.SHANK, "");
      raw.describe(name, UnitProperty.PROBE, probes.getOrDefault(group, ""));
    }
    describe(units, names.size(), progress)
        .forEach(
            (key, column) -> {
              unused.remove(column.name());
              IntStream.range(0, names.size())
                  .forEach(row -> raw.describe(names.get(row), key, column.values().get(row)));
            });
    ColumnRoles.noteLeftOut(units.source(), unused, progress);
    units
        .find("obs_intervals")
        .filter(node -> node.size() > 1)
        .ifPresent(node -> observe(units, node, names, raw));
    unlessBroken(root, "intervals/invalid_times", progress)
        .filter(table -> table.find("start_time").isPresent())
        .ifPresent(table -> raw.invalid = Spans.of(NwbIntervals.spans(table)));
    return raw;
  }

  /** The spikes can be read without these places, so a broken link to one gets only a note. */
  private static Optional<TreeNode> unlessBroken(TreeNode root, String path, Progress progress) {
    try {
      return root.find(path);
    } catch (BadInputException broken) {
      progress.note("/" + path + " is not read. " + broken.getMessage());
      return Optional.empty();
    }
  }

  private static double[] ends(TreeNode table, String column) {
    return table.require(column + "_index", "Write the file again.").read().numbers();
  }

  private record Named(String name, List<String> values) {}

  /** Returns the columns of a table that are properties, and have one plain value in each row. */
  private static Map<UnitProperty, Named> describe(TreeNode table, int rows, Progress progress) {
    List<TreeNode> columns =
        table.children().values().stream()
            .filter(
                node ->
                    node.isArray()
                        && node.size() == rows
                        && table.array(node.name() + "_index").isEmpty())
            // These hold references or rows of other tables.
            .filter(node -> !node.name().matches("electrodes|electrode_group|.*_index"))
            .toList();
    Map<UnitProperty, Named> found = new EnumMap<>(UnitProperty.class);
    PropertyNames.find(columns.stream().map(TreeNode::name).toList())
        .forEach(
            (key, index) -> {
              try {
                List<String> values = columns.get(index).read().texts();
                if (values.size() == rows) {
                  found.put(key, new Named(columns.get(index).name(), values));
                }
              } catch (BadInputException unreadable) {
                // Without the labels, noise would be taken for neurons.
                if (key == UnitProperty.QUALITY) {
                  throw unreadable;
                }
                progress.note(
                    "The units' " + key.key() + " is left out. " + unreadable.getMessage());
              }
            });
    return found;
  }

  /** A unit has the properties of its electrode, and of several those that they share. */
  private static void describeByElectrode(
      TreeNode table, TreeNode units, List<String> names, RawSpikes raw, Progress progress) {
    Optional<TreeNode> region = units.array("electrodes");
    Optional<TreeNode> peak = units.array("peak_channel_id");
    if (region.isEmpty() && peak.isEmpty()) {
      return;
    }
    List<String> ids = table.require("id", "").read().texts();
    Map<String, Integer> byId = UnitNames.index(ids);
    double[] rows =
        region.isPresent()
            ? region.get().read().numbers()
            : peak.orElseThrow().read().texts().stream()
                .mapToDouble(id -> byId.getOrDefault(id, -1))
                .toArray();
    double[] ends =
        region.isPresent() && units.array("electrodes_index").isPresent()
            ? ends(units, "electrodes")
            : Numbers.tabulate(rows.length, k -> k + 1);
    if (!ColumnSpikes.fit(ends, names.size(), rows.length)) {
      progress.note(units.source() + ": electrodes does not fit the units, and is left out.");
      return;
    }
    Map<UnitProperty, Named> known = describe(table, ids.size(), progress);
    known.put(UnitProperty.CHANNEL, new Named("id", ids));
    for (int unit = 0; unit < ends.length; unit++) {
      double[] own =
          Arrays.copyOfRange(rows, unit == 0 ? 0 : (int) ends[unit - 1], (int) ends[unit]);
      for (Map.Entry<UnitProperty, Named> property : known.entrySet()) {
        List<String> values =
            Arrays.stream(own)
                .filter(row -> row >= 0 && row < ids.size())
                .mapToObj(row -> property.getValue().values().get((int) row))
                .distinct()
                .toList();
        if (values.size() == 1) {
          raw.describe(names.get(unit), property.getKey(), values.get(0));
        }
      }
    }
  }

  /** A unit without any interval is taken as observed throughout. */
  private static void observe(
      TreeNode units, TreeNode intervals, List<String> names, RawSpikes raw) {
    double[] bounds = intervals.read().numbers();
    double[] ends = ends(units, "obs_intervals");
    ColumnSpikes.requireEnds(
        ends, names.size(), bounds.length / 2, intervals.source(), "obs_intervals_index");
    Map<Spans, Spans> distinct = new HashMap<>();
    for (int unit = 0; unit < ends.length; unit++) {
      Spans own =
          Spans.of(
              IntStream.range(unit == 0 ? 0 : (int) ends[unit - 1], (int) ends[unit])
                  .mapToObj(k -> new Spans.Span(bounds[2 * k], bounds[2 * k + 1]))
                  .filter(span -> Double.isFinite(span.length()))
                  .toList());
      if (!own.isEmpty()) {
        raw.observed.put(names.get(unit), distinct.computeIfAbsent(own, same -> same));
      }
    }
    raw.start = distinct.keySet().stream().mapToDouble(Spans::start).min().orElse(Double.NaN);
    raw.stop = distinct.keySet().stream().mapToDouble(Spans::stop).max().orElse(Double.NaN);
  }
}
