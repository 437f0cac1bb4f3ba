package org.spikewire.io.mcs;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.spikewire.BadInputException;
import org.spikewire.Progress;
import org.spikewire.io.raw.ColumnSpikes;
import org.spikewire.io.raw.RawSpikes;
import org.spikewire.io.table.NumberStyle;
import org.spikewire.io.tree.TreeNode;
import org.spikewire.spikes.UnitProperty;
import org.spikewire.support.Numbers;
import org.spikewire.support.Text;

/**
 * Reads the HDF5 that Multi Channel Systems' DataManager exports. Under {@code /Data/Recording_N},
 * spikes are a stream of time stamps, or of segments: cut-outs with their times. A stream has a
 * table with a row for each entity, and an array of microseconds for each.
 */
public final class McsStreams {
  private static final String MEND = "Export the file again.";

  /** The names of a kind of stream's table, of its column of ids, and of an entity's times. */
  private record Kind(String table, String id, String times) {}

  private static final List<Kind> KINDS =
      List.of(
          new Kind("InfoTimeStamp", "TimeStampEntityID", "TimeStampEntity_"),
          new Kind("InfoSegment", "SegmentID", "SegmentData_ts_"));

  private McsStreams() {}

  /** Returns whether a file is of this kind. */
  public static boolean isMcs(TreeNode root) {
    return root.attribute("McsHdf5ProtocolType").filter("RawData"::equals).isPresent();
  }

  /** Reads the one stream of spikes at or below a place. Time stamps go before their cut-outs. */
  public static RawSpikes read(TreeNode root, TreeNode place, Progress progress) {
    List<TreeNode> below = place.walk();
    for (Kind kind : KINDS) {
      List<TreeNode> streams =
          below.stream()
              .filter(node -> node.array(kind.table).isPresent())
              .filter(node -> node.attribute("DataSubType").orElse("Spike").contains("Spike"))
              .toList();
      if (streams.size() > 1) {
        throw new BadInputException(
            root.file(),
            "it has several streams of spikes: "
                + Text.some(
                    streams.stream()
                        .map(stream -> stream.path().replaceFirst("^/Data/", "Data/"))
                        .toList())
                + ". Name one with `variable`.");
      }
      if (streams.size() == 1) {
        return read(root, streams.get(0), kind, progress);
      }
    }
    throw new BadInputException(
        root.file(),
        "this file of Multi Channel Systems has no stream of spikes at or below "
            + Text.brief(place.path())
            + ". If it holds only voltages, run a spike detector, and export its stream too.");
  }

  private static RawSpikes read(TreeNode root, TreeNode stream, Kind kind, Progress progress) {
    TreeNode table = stream.require(kind.table, MEND);
    List<String> ids = table.read(kind.id).texts();
    List<String> channels = channels(stream, table);
    List<String> wells = column(table, "GroupID");
    List<String> labels = column(table, "Label");
    boolean plate =
        Set.copyOf(wells).size() > 1
            && Set.copyOf(channels).size() < Set.copyOf(column(table, "SourceChannelIDs")).size();
    List<String> sites =
        IntStream.range(0, ids.size())
            .mapToObj(
                k ->
                    (plate ? wells.get(k) + "_" : "")
                        + (channels.get(k).isEmpty() ? ids.get(k) : channels.get(k)))
            .toList();
    // An electrode whose spikes were sorted has an entity for each unit.
    List<String> names =
        ColumnSpikes.distinctNames(
            IntStream.range(0, ids.size())
                .mapToObj(
                    k ->
                        sites.get(k)
                            + (Collections.frequency(sites, sites.get(k)) == 1
                                ? ""
                                : "_" + (labels.get(k).isEmpty() ? ids.get(k) : labels.get(k))))
                .toList(),
            table.source(),
            progress);
    List<String> exponents = column(table, "Exponent");
    RawSpikes raw = new RawSpikes("mcs");
    raw.ticksPerSecond = 1e6;
    for (int k = 0; k < ids.size(); k++) {
      double scale =
          exponents.get(k).isEmpty()
              ? 1
              : Math.pow(10, 6 + NumberStyle.POINT.parse(exponents.get(k)));
      // An entity without a spike has no array.
      double[] times =
          stream
              .find(kind.times + ids.get(k))
              .map(node -> node.read().numbers())
              .orElse(new double[0]);
      raw.addAll(names.get(k), Numbers.scaled(times, scale), stream.source());
      raw.describe(names.get(k), UnitProperty.CHANNEL, channels.get(k));
      raw.describe(names.get(k), UnitProperty.WELL, plate ? wells.get(k) : "");
    }
    TreeNode recording = root.require(stream.path().replaceFirst("(/[^/]*){2}$", ""), MEND);
    double start = NumberStyle.POINT.parse(recording.attribute("TimeStamp").orElse("0"));
    double length = NumberStyle.POINT.parse(recording.attribute("Duration").orElse(""));
    if (length > 0 && Double.isFinite(start)) {
      raw.start = start;
      raw.stop = start + length;
    }
    progress.note(root.file() + ": the spikes are taken from " + stream.path() + ".");
    return raw;
  }

  private static List<String> column(TreeNode table, String name) {
    return table.fields().contains(name)
        ? table.read(name).texts()
        : Collections.nCopies((int) table.size(), "");
  }

  /** Returns each entity's electrode. Segments have only its id, and a table of the labels. */
  private static List<String> channels(TreeNode stream, TreeNode table) {
    if (table.fields().contains("SourceChannelLabels")) {
      return column(table, "SourceChannelLabels");
    }
    Map<String, String> labels = new HashMap<>();
    Optional<TreeNode> sources = stream.array("SourceInfoChannel");
    if (sources.isPresent()) {
      List<String> ids = column(sources.get(), "ChannelID");
      List<String> texts = column(sources.get(), "Label");
      IntStream.range(0, ids.size()).forEach(k -> labels.put(ids.get(k), texts.get(k)));
    }
    return column(table, "SourceChannelIDs").stream()
        .map(id -> labels.getOrDefault(id, id))
        .toList();
  }
}
