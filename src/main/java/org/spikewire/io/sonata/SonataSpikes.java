package org.spikewire.io.sonata;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.spikewire.BadInputException;
import org.spikewire.Progress;
import org.spikewire.io.input.TimeUnits;
import org.spikewire.io.raw.ColumnSpikes;
import org.spikewire.io.raw.RawSpikes;
import org.spikewire.io.tree.TreeNode;
import org.spikewire.spikes.UnitProperty;

/**
 * Reads {@code /spikes/POPULATION/timestamps} and {@code node_ids}; the first version had {@code
 * gids}, and no populations. The times are in milliseconds unless their attribute {@code units}
 * says otherwise.
 */
public final class SonataSpikes {
  private SonataSpikes() {}

  /** Returns the populations in a group, which may be one itself; none if it is not SONATA's. */
  public static List<TreeNode> populations(TreeNode group) {
    return Stream.concat(Stream.of(group), group.children().values().stream())
        .filter(node -> node.array("timestamps").isPresent() && ids(node).isPresent())
        .toList();
  }

  private static Optional<TreeNode> ids(TreeNode population) {
    return population.array("node_ids").or(() -> population.array("gids"));
  }

  /** Reads populations. Each numbers its own nodes, so several put their names in front. */
  public static RawSpikes read(List<TreeNode> populations, Progress progress) {
    RawSpikes raw = new RawSpikes("sonata");
    for (TreeNode population : populations) {
      TreeNode times = population.array("timestamps").orElseThrow();
      double ticks = TimeUnits.ticksPerSecond(times.attribute("units").orElse("ms"));
      if (ticks <= 0) {
        throw new BadInputException(
            times.source(), "its attribute units must be ms or s. Write the file again.");
      }
      raw.ticksPerSecond = raw.ticksPerSecond > 0 ? raw.ticksPerSecond : ticks;
      RawSpikes own =
          ColumnSpikes.pairs(
              times.read(),
              ids(population).orElseThrow().read(),
              new RawSpikes("sonata"),
              progress);
      if (!population.name().equals("spikes")) {
        own.names().forEach(unit -> own.describe(unit, UnitProperty.POPULATION, population.name()));
      }
      raw.absorb(
          own,
          id -> populations.size() > 1 ? population.name() + "_" + id : id,
          ticks / raw.ticksPerSecond);
    }
    return raw;
  }
}
