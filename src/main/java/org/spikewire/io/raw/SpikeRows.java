package org.spikewire.io.raw;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spikewire.Progress;
import org.spikewire.spikes.UnitNames;
import org.spikewire.spikes.UnitProperty;
import org.spikewire.support.DoubleList;
import org.spikewire.support.Memory;
import org.spikewire.support.Text;

/**
 * Gathers a list of spikes row by row, and then settles what its other columns mean: which of them
 * name units, which count trials, and which describe units.
 */
public final class SpikeRows {
  /** Sorters number a channel's units from 0 or 1, and a curator may have dropped the first few. */
  private static final int FIRST_FEW = 3;

  /** Up to this many units, any numbering could be one that starts again on each channel. */
  private static final int FEW_UNITS = 10;

  /** The cells that tell one train from another. */
  private record Key(List<String> owners, String unit, List<String> trial) {}

  private record Train(DoubleList times, Map<UnitProperty, String> properties) {}

  private final ColumnRoles roles;
  private final Object source;
  private final Progress progress;
  private final Map<Key, Train> trains = new LinkedHashMap<>();
  private final Set<UnitProperty> varying = new TreeSet<>();

  /** Starts without any row. */
  public SpikeRows(ColumnRoles roles, Object source, Progress progress) {
    this.roles = roles;
    this.source = source;
    this.progress = progress;
  }

  /** Returns the times to which a row belongs; {@code cell} gives its text in each column. */
  public DoubleList train(String unit, IntFunction<String> cell) {
    Key key = new Key(cells(roles.owners(), cell), unit, cells(roles.trials(), cell));
    Train train = trains.get(key);
    if (train == null) {
      Memory.require(
          600.0 * trains.size(), source + ": keeping its units and trials apart", "Split the file");
      train = new Train(new DoubleList(), new EnumMap<>(UnitProperty.class));
      trains.put(key, train);
    }
    for (Map.Entry<UnitProperty, Integer> property : roles.properties().entrySet()) {
      if (!varying.contains(property.getKey())) {
        learn(train.properties, property.getKey(), cell.apply(property.getValue()));
      }
    }
    return train.times;
  }

  private static List<String> cells(List<Integer> columns, IntFunction<String> cell) {
    String[] cells = new String[columns.size()];
    Arrays.setAll(cells, k -> cell.apply(columns.get(k)));
    return Arrays.asList(cells);
  }

  private void learn(Map<UnitProperty, String> known, UnitProperty key, String value) {
    if (!value.isEmpty() && !known.computeIfAbsent(key, absent -> value).equals(value)) {
      varying.add(key);
    }
  }

  /** Hands the spikes over. */
  public RawSpikes into(RawSpikes raw) {
    Function<Key, String> naming = naming();
    List<List<String>> trials = ownClocks();
    trials.forEach(trial -> raw.trial(joined(trial)));
    raw.trialsAreAlike = roles.alike();
    Map<String, Map<UnitProperty, String>> described = new HashMap<>();
    trains.forEach(
        (key, train) -> {
          String name = naming.apply(key);
          (trials.isEmpty() ? raw : raw.trial(joined(key.trial)))
              .addAll(name, train.times.toArray(), source);
          Map<UnitProperty, String> known = described.computeIfAbsent(name, any -> new TreeMap<>());
          train.properties.forEach((property, value) -> learn(known, property, value));
        });
    described.forEach(
        (name, known) -> {
          known.keySet().removeAll(varying);
          known.forEach((property, value) -> raw.describe(name, property, value));
        });
    if (!varying.isEmpty()) {
      progress.note(
          source
              + ": "
              + named(varying.stream().map(roles.properties()::get).toList())
              + " left out, as the value changes from spike to spike of one unit.");
    }
    roles.noteUnused(source, progress);
    return raw;
  }

  /** Joins cells so that different ones never give the same text. */
  private static String joined(List<String> cells) {
    return cells.size() == 1
        ? cells.get(0)
        : cells.stream()
            .map(cell -> cell.contains("_") ? "(" + cell + ")" : cell)
            .collect(Collectors.joining("_"));
  }

  private String named(List<Integer> columns) {
    return Text.some(columns.stream().map(roles.names()::get).toList());
  }

  /** A column becomes part of the names only if units of one name differ in it. */
  private Function<Key, String> naming() {
    List<Integer> used = new ArrayList<>();
    Function<Key, List<String>> identity =
        key ->
            Stream.concat(
                    used.stream().sorted().map(key.owners::get),
                    roles.unit() < 0 && !used.isEmpty() ? Stream.empty() : Stream.of(key.unit))
                .toList();
    for (int k = roles.owners().size() - 1; k >= 0; k--) {
      long before = trains.keySet().stream().map(identity).distinct().count();
      used.add(k);
      if (trains.keySet().stream().map(identity).distinct().count() <= before || isPeakChannel(k)) {
        used.remove(used.size() - 1);
      }
    }
    if (!used.isEmpty()) {
      progress.note(
          source
              + ": a unit is named by "
              + named(
                  Stream.concat(
                          used.stream().sorted().map(roles.owners()::get), Stream.of(roles.unit()))
                      .filter(column -> column >= 0)
                      .toList())
              + " together, as in "
              + Text.brief(joined(identity.apply(trains.keySet().iterator().next())))
              + ".");
    }
    return identity.andThen(SpikeRows::joined);
  }

  /**
   * Whether a column holds the channel on which each spike was largest. Its units are then numbered
   * once for the whole probe, so that few channels have any of the first numbers.
   */
  private boolean isPeakChannel(int owner) {
    List<String> units =
        trains.keySet().stream().map(Key::unit).distinct().sorted(UnitNames.ORDER).toList();
    if (units.size() <= FEW_UNITS
        || !roles.owners().get(owner).equals(roles.properties().get(UnitProperty.CHANNEL))) {
      return false;
    }
    Map<String, Boolean> startsAgain = new HashMap<>();
    for (Key key : trains.keySet()) {
      startsAgain.merge(
          key.owners.get(owner),
          units.subList(0, FIRST_FEW).contains(key.unit),
          Boolean::logicalOr);
    }
    return 2 * Collections.frequency(startsAgain.values(), true) < startsAgain.size();
  }

  /** Returns the trials in order; none if each follows the one before on a single clock. */
  private List<List<String>> ownClocks() {
    Map<List<String>, DoubleSummaryStatistics> extents = new LinkedHashMap<>();
    trains.forEach(
        (key, train) ->
            Arrays.stream(train.times.toArray())
                .forEach(extents.computeIfAbsent(key.trial, any -> new DoubleSummaryStatistics())));
    if (extents.size() < 2) {
      return List.of();
    }
    List<List<String>> sorted =
        extents.keySet().stream()
            .sorted(
                (a, b) ->
                    Arrays.compare(
                        a.toArray(String[]::new), b.toArray(String[]::new), UnitNames.ORDER))
            .toList();
    if (follow(sorted.stream().map(extents::get).toList(), 1)
        || follow(
            extents.values().stream()
                .sorted(Comparator.comparingDouble(DoubleSummaryStatistics::getMin))
                .toList(),
            2)) {
      progress.note(
          source
              + ": "
              + named(roles.trials())
              + " left out, as the times run on from one to the next. The time between them counts"
              + " as observed; `epochs` leaves it out.");
      return List.of();
    }
    return sorted;
  }

  /**
   * Whether each trial starts after the middle of the one before, which windows around events on
   * one clock do even if they overlap. Only trials of {@code least} spikes on average can show it.
   */
  private static boolean follow(List<DoubleSummaryStatistics> all, int least) {
    List<DoubleSummaryStatistics> trials =
        all.stream().filter(each -> each.getCount() > 0).toList();
    return trials.size() > 1
        && trials.stream().mapToLong(DoubleSummaryStatistics::getCount).sum()
            >= (long) least * trials.size()
        && IntStream.range(1, trials.size())
            .allMatch(
                k ->
                    2 * trials.get(k).getMin()
                        > trials.get(k - 1).getMin() + trials.get(k - 1).getMax());
  }
}
