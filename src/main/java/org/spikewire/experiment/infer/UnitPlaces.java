package org.spikewire.experiment.infer;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spikewire.io.table.NumberStyle;
import org.spikewire.spikes.SpikeTrains;
import org.spikewire.spikes.Structure;
import org.spikewire.spikes.UnitProperty;

/**
 * The units' positions, in the recording's order and its own unit of length.
 *
 * @param axes the coordinates in which units differ; none if no positions are known
 * @param frames what each unit's coordinates count from, such as its probe; empty if that is the
 *     same for all
 * @param positions each unit's coordinates; none for a unit that lacks one of them
 */
public record UnitPlaces(List<UnitProperty> axes, List<String> frames, List<double[]> positions) {
  /** Reads the units' properties. */
  public static UnitPlaces of(SpikeTrains recording) {
    Structure structure = recording.structure();
    List<String> names = recording.names();
    List<UnitProperty> varied =
        structure.propertyKeys().stream()
            .filter(
                key ->
                    names.stream()
                            .map(name -> structure.property(name, key))
                            .filter(text -> !text.isEmpty())
                            .distinct()
                            .count()
                        > 1)
            .toList();
    // A depth repeats y where there are both.
    List<UnitProperty> axes =
        varied.stream()
            .filter(UnitProperty::isPosition)
            .filter(key -> key != UnitProperty.DEPTH || !varied.contains(UnitProperty.Y))
            .toList();
    List<UnitProperty> carriers =
        Stream.of(UnitProperty.PROBE, UnitProperty.WELL, UnitProperty.SHANK)
            .filter(varied::contains)
            .filter(key -> key != UnitProperty.SHANK || shanksCountAlone(recording, axes))
            .toList();
    return new UnitPlaces(
        axes,
        names.stream()
            .map(
                name ->
                    carriers.stream()
                        .map(key -> key.key() + " " + structure.property(name, key))
                        .collect(Collectors.joining(", ")))
            .toList(),
        names.stream()
            .map(
                name ->
                    axes.stream()
                        .mapToDouble(key -> NumberStyle.POINT.parse(structure.property(name, key)))
                        .toArray())
            .map(
                position ->
                    Arrays.stream(position).allMatch(Double::isFinite) ? position : new double[0])
            .toList());
  }

  /**
   * Only x says how far apart the shanks of a probe are, and only if it keeps them apart: where two
   * share a range of it, each counts from its own origin.
   */
  private static boolean shanksCountAlone(SpikeTrains recording, List<UnitProperty> axes) {
    Structure structure = recording.structure();
    Map<String, Map<String, DoubleSummaryStatistics>> byProbe = new HashMap<>();
    for (String name : recording.names()) {
      double x = NumberStyle.POINT.parse(structure.property(name, UnitProperty.X));
      if (!axes.contains(UnitProperty.X) || Double.isFinite(x)) {
        byProbe
            .computeIfAbsent(
                structure.property(name, UnitProperty.PROBE)
                    + "/"
                    + structure.property(name, UnitProperty.WELL),
                any -> new HashMap<>())
            .computeIfAbsent(
                structure.property(name, UnitProperty.SHANK), any -> new DoubleSummaryStatistics())
            .accept(axes.contains(UnitProperty.X) ? x : 0);
      }
    }
    return byProbe.values().stream()
        .map(
            shanks ->
                shanks.values().stream()
                    .sorted(Comparator.comparingDouble(DoubleSummaryStatistics::getMin))
                    .toList())
        .anyMatch(
            ranges ->
                IntStream.range(1, ranges.size())
                    .anyMatch(k -> ranges.get(k).getMin() <= ranges.get(k - 1).getMax()));
  }

  /** Returns whether a unit has a position. */
  public boolean isPlaced(int unit) {
    return positions.get(unit).length > 0;
  }

  /** Returns how far apart two units are, if both have a position in the same frame. */
  OptionalDouble distance(int a, int b) {
    if (!isPlaced(a) || !isPlaced(b) || !frames.get(a).equals(frames.get(b))) {
      return OptionalDouble.empty();
    }
    double squares = 0;
    for (int k = 0; k < axes.size(); k++) {
      squares += Math.pow(positions.get(a)[k] - positions.get(b)[k], 2);
    }
    return OptionalDouble.of(Math.sqrt(squares));
  }
}
