package org.spikewire.io.tree;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.spikewire.BadInputException;
import org.spikewire.Progress;
import org.spikewire.io.ReadOptions;
import org.spikewire.io.counts.BinTimes;
import org.spikewire.io.counts.Counts;
import org.spikewire.io.input.ColumnName;
import org.spikewire.io.input.TimeUnits;
import org.spikewire.io.mcs.McsStreams;
import org.spikewire.io.nwb.NwbUnits;
import org.spikewire.io.raw.ArraySpikes;
import org.spikewire.io.raw.Column;
import org.spikewire.io.raw.ColumnRoles;
import org.spikewire.io.raw.ColumnSpikes;
import org.spikewire.io.raw.RawSpikes;
import org.spikewire.io.raw.SampleCounts;
import org.spikewire.io.sonata.SonataSpikes;
import org.spikewire.io.table.NumberStyle;
import org.spikewire.linalg.MatrixView;
import org.spikewire.spikes.UnitNames;
import org.spikewire.spikes.UnitProperty;
import org.spikewire.support.Numbers;
import org.spikewire.support.Text;

/**
 * Finds the spikes in a tree of arrays. Besides NWB's and SONATA's own places, they may be times
 * with ids, times with a count for each unit, or records.
 */
public record TreeSpikes(TreeNode root, String format, ReadOptions options, Progress progress) {
  private static final ColumnName COUNTS =
      new ColumnName("scount|(spike|spk)?counts?|(n|num)spikes");
  private static final String MEND = "Name the place of the spikes with `variable`.";

  /** Reads the place that the options name, or the only one that holds spikes. */
  public RawSpikes read() {
    String wanted = options.variable().replaceFirst("/+$", "");
    TreeNode node = root.require(wanted, MEND);
    TreeNode parent = node.isArray() ? parent(node) : node;
    TreeNode table = wanted.isEmpty() ? root.find("units").orElse(root) : parent;
    // Spike times behind a link that leads nowhere are refused as that, not as absent.
    List.of("spike_times", "spike_times_index").forEach(table::find);
    if (NwbUnits.isTable(table) && (!node.isArray() || node.name().equals("spike_times"))) {
      return NwbUnits.read(root, table, progress);
    }
    if (McsStreams.isMcs(root)) {
      return McsStreams.read(root, node, progress);
    }
    List<TreeNode> populations =
        SonataSpikes.populations(wanted.isEmpty() ? root.find("spikes").orElse(root) : parent);
    if (!populations.isEmpty()) {
      return SonataSpikes.read(populations, progress);
    }
    if (node.isArray()) {
      return array(node);
    }
    List<TreeNode> below = node.walk();
    // An NWB file's other times are those of events and signals.
    boolean nwb =
        root.attribute("neurodata_type").isPresent() || root.attribute("nwb_version").isPresent();
    List<TreeNode> found = nwb && wanted.isEmpty() ? List.of() : candidates(below);
    if (found.size() == 1) {
      if (!parent(found.get(0)).path().equals(node.path())) {
        progress.note(
            root.file()
                + ": the spikes are taken from "
                + found.get(0).path()
                + ". `variable` names another place.");
      }
      return array(found.get(0));
    }
    List<String> tables = below.stream().filter(NwbUnits::isTable).map(TreeNode::path).toList();
    if (found.isEmpty() && tables.isEmpty() && isTrains(node, wanted)) {
      return trains(node);
    }
    throw new BadInputException(
        root.file(),
        (found.size() > 1
                ? "several places could hold the spikes: "
                    + Text.some(found.stream().map(TreeNode::path).toList())
                : !tables.isEmpty()
                    ? "it has no Units table at /units, but has one at " + Text.some(tables)
                    : (nwb
                            ? "this "
                                + (format.equals("zarr") ? "NWB Zarr store" : "NWB file")
                                + " is not read, as it has no Units table with spike times. "
                            : "nothing in it looks like spike times with their units. ")
                        + node.path()
                        + " holds "
                        + (node.children().isEmpty()
                            ? "nothing"
                            : Text.some(node.children().keySet())))
            + ". "
            + MEND);
  }

  private TreeNode parent(TreeNode node) {
    return root.require(node.path().substring(0, node.path().lastIndexOf('/')), MEND);
  }

  private static boolean isVector(TreeNode node) {
    return node.isArray()
        && node.fields().isEmpty()
        && Arrays.stream(node.shape()).filter(size -> size != 1).count() <= 1;
  }

  /**
   * Spike times come first; failing those, matrices that are named as counts are, or stand alone.
   */
  private List<TreeNode> candidates(List<TreeNode> nodes) {
    List<TreeNode> lists = nodes.stream().filter(this::holdsSpikes).toList();
    List<TreeNode> matrices =
        nodes.stream().filter(node -> node.shape().length == 2 && !isVector(node)).toList();
    return !lists.isEmpty()
        ? lists
        : matrices.stream()
            .filter(
                node ->
                    Counts.NAME.matches(node.name())
                        || (matrices.size() == 1 && !Double.isNaN(options.rasterStep())))
            .toList();
  }

  private boolean holdsSpikes(TreeNode node) {
    return ColumnSpikes.areNamed(node.fields())
        || (isVector(node)
            && ColumnName.TIME.matches(node.name())
            && !NwbUnits.isTable(parent(node))
            && (counts(node).isPresent() || ColumnSpikes.areNamed(alike(node))));
  }

  /** The names of a vector and of those beside it that are as long. */
  private List<String> alike(TreeNode times) {
    return parent(times).children().values().stream()
        .filter(other -> isVector(other) && other.size() == times.size())
        .map(TreeNode::name)
        .toList();
  }

  private Optional<TreeNode> counts(TreeNode times) {
    return parent(times).children().values().stream()
        .filter(other -> isVector(other) && COUNTS.matches(other.name()))
        .findFirst();
  }

  private RawSpikes array(TreeNode node) {
    RawSpikes raw = new RawSpikes(format);
    raw.ticksPerSecond =
        TimeUnits.ticksPerSecond(
            node.attribute("units").or(() -> node.attribute("unit")).orElse(node.name()));
    TreeNode group = parent(node);
    Set<String> unused = new TreeSet<>(group.children().keySet());
    unused.remove(node.name());
    List<String> alike = isVector(node) ? alike(node) : List.of();
    int unit =
        ColumnName.UNIT.find(
            alike.stream().map(name -> name.equals(node.name()) ? "" : name).toList(),
            group.source());
    if (!node.fields().isEmpty()) {
      records(node, raw);
    } else if (isVector(node) && counts(node).isPresent()) {
      counted(node, counts(node).orElseThrow(), unused, raw);
    } else if (unit >= 0) {
      alike.forEach(unused::remove);
      ColumnSpikes.read(
          ColumnRoles.of(alike, alike.indexOf(node.name()), unit),
          name -> group.require(name, MEND).read(),
          group.source(),
          raw,
          progress);
    } else {
      matrix(node, unused, raw);
    }
    takeRate(node, unused, raw);
    ColumnRoles.noteLeftOut(group.source(), unused, progress);
    return raw;
  }

  private void records(TreeNode node, RawSpikes raw) {
    List<String> fields = node.fields();
    if (!ColumnSpikes.areNamed(fields)) {
      throw new BadInputException(
          node.source(),
          "its fields are " + Text.some(fields) + ", but a recording needs times and ids. " + MEND);
    }
    int time = ColumnName.TIME.find(fields, node.source());
    double stated = TimeUnits.ticksPerSecond(fields.get(time));
    raw.ticksPerSecond = stated == TimeUnits.UNKNOWN ? raw.ticksPerSecond : stated;
    ColumnSpikes.read(
        ColumnRoles.of(fields, time, ColumnName.UNIT.find(fields, node.source())),
        node::read,
        node.source(),
        raw,
        progress);
  }

  /**
   * The layout of the g2c and retinal-wave archives: spikes, sCount, names, epos, recordingtime.
   */
  private void counted(TreeNode times, TreeNode counts, Set<String> unused, RawSpikes raw) {
    TreeNode group = parent(times);
    double[] ends = counts.read().numbers().clone();
    Arrays.parallelPrefix(ends, Double::sum);
    unused.remove(counts.name());
    Optional<TreeNode> named =
        group
            .array("names")
            .or(
                () ->
                    group.children().values().stream()
                        .filter(other -> ColumnName.UNIT.matches(other.name()))
                        .findFirst())
            .filter(other -> isVector(other) && other.size() == ends.length);
    named.ifPresent(node -> unused.remove(node.name()));
    List<String> names =
        ColumnSpikes.distinctNames(
            named.map(node -> node.read().texts()).orElse(UnitNames.numbered(0, ends.length)),
            group.source(),
            progress);
    ColumnSpikes.ragged(times.read(), ends, counts.name(), names, raw);
    if (counts.name().equals("sCount") && raw.ticksPerSecond == TimeUnits.UNKNOWN) {
      raw.ticksPerSecond = 1;
    }
    Optional<double[]> interval =
        group
            .array("recordingtime")
            .map(node -> node.read().numbers())
            .filter(both -> both.length == 2 && both[0] < both[1]);
    if (interval.isPresent()) {
      raw.start = interval.get()[0];
      raw.stop = interval.get()[1];
      unused.remove("recordingtime");
    }
    // R writes its matrix of a row for each unit the other way round.
    Optional<TreeNode> places =
        group
            .array("epos")
            .filter(node -> Arrays.equals(node.shape(), new int[] {2, names.size()}));
    if (places.isPresent()) {
      Column values = places.get().read();
      for (int k = 0; k < names.size(); k++) {
        raw.describe(names.get(k), UnitProperty.X, values.text(k));
        raw.describe(names.get(k), UnitProperty.Y, values.text((long) names.size() + k));
      }
      unused.remove("epos");
    }
  }

  private void matrix(TreeNode node, Set<String> unused, RawSpikes raw) {
    int[] shape = node.shape();
    if (shape.length > 2) {
      throw new BadInputException(
          node.source(),
          "it has " + shape.length + " axes, but a vector or a matrix is needed. " + MEND);
    }
    double[] values = node.read().numbers();
    int columns = shape.length == 2 ? shape[1] : 1;
    MatrixView matrix =
        new MatrixView(
            node.source(),
            values.length / Math.max(1, columns),
            columns,
            (row, column) -> values[row * columns + column]);
    Optional<BinTimes> times = binTimes(node, matrix);
    if (new Counts(raw, options, progress).timed(matrix, times, 0).isPresent()) {
      unused.removeIf(name -> BinTimes.NAME.matches(name) || name.equals("starting_time"));
    } else {
      ArraySpikes.read(matrix, List.of(), 0, raw, options, progress);
    }
  }

  /** A series of NWB has times in seconds, or only the first of them and a rate. */
  private Optional<BinTimes> binTimes(TreeNode node, MatrixView matrix) {
    TreeNode group = parent(node);
    Optional<TreeNode> first = group.array("starting_time");
    Optional<String> rate = first.flatMap(time -> time.attribute("rate"));
    if (rate.isPresent()) {
      double start = Numbers.mean(first.orElseThrow().read().numbers());
      double hertz = NumberStyle.POINT.parse(rate.get());
      return Optional.of(
          new BinTimes(
              "starting_time", "start_s", Numbers.tabulate(matrix.rows(), k -> start + k / hertz)));
    }
    return BinTimes.beside(
            matrix,
            group.children().values().stream()
                .filter(other -> isVector(other) && !other.name().equals(node.name()))
                .map(TreeNode::name)
                .toList(),
            name -> group.require(name, MEND).size(),
            name -> group.require(name, MEND).read())
        .map(
            times ->
                group
                    .require(times.name(), MEND)
                    .attribute("unit")
                    .map(
                        unit ->
                            new BinTimes(
                                times.name(), times.name() + " in " + unit, times.values()))
                    .orElse(times));
  }

  /** Whether a group holds a vector for each unit: one that was named, or whose names are alike. */
  private static boolean isTrains(TreeNode group, String wanted) {
    Collection<TreeNode> members = group.children().values();
    return !members.isEmpty()
        && members.stream()
            .allMatch(node -> isVector(node) && !ColumnName.TIME.matches(node.name()))
        && (!wanted.isEmpty()
            || members.stream()
                    .map(node -> node.name().replaceAll("\\d+[a-zA-Z]?", ""))
                    .distinct()
                    .count()
                == 1);
  }

  private RawSpikes trains(TreeNode group) {
    RawSpikes raw = new RawSpikes(format);
    group
        .children()
        .forEach((name, node) -> raw.addAll(name, node.read().numbers(), node.source()));
    progress.note(
        group.source()
            + ": each of "
            + Text.some(group.children().keySet())
            + " is read as one unit's spike times.");
    return raw;
  }

  private void takeRate(TreeNode times, Set<String> unused, RawSpikes raw) {
    for (TreeNode group : List.of(parent(times), root)) {
      for (TreeNode node : group.children().values()) {
        if (raw.ticksPerSecond <= 0
            && isVector(node)
            && node.size() == 1
            && ColumnName.SAMPLE_RATE.matches(node.name())) {
          SampleCounts.takeRate(raw, Numbers.mean(node.read().numbers()), node.source(), progress);
          unused.remove(node.name());
        }
      }
    }
    for (TreeNode node : List.of(times, parent(times), root)) {
      for (String name : List.of("sampling_rate", "sample_rate", "sampling_frequency", "fs")) {
        node.attribute(name)
            .ifPresent(
                rate ->
                    SampleCounts.takeRate(
                        raw,
                        NumberStyle.POINT.parse(rate),
                        node.source() + ", attribute " + name,
                        progress));
      }
    }
  }
}
