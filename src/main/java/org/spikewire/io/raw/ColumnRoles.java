package org.spikewire.io.raw;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spikewire.Progress;
import org.spikewire.io.input.ColumnName;
import org.spikewire.io.input.PropertyNames;
import org.spikewire.spikes.UnitProperty;
import org.spikewire.support.Text;

/**
 * What each column of a list of spikes is for, by its position.
 *
 * @param unit the column that names the unit, or -1 if there is only one unit
 * @param owners the other columns that may be part of a unit's name, the widest first
 * @param trials the columns that together name a trial
 * @param alike whether those trials repeat one protocol
 * @param properties the columns that describe units
 */
public record ColumnRoles(
    List<String> names,
    int time,
    int unit,
    List<Integer> owners,
    List<Integer> trials,
    boolean alike,
    Map<UnitProperty, Integer> properties) {
  /** Within each of these, units may be numbered afresh. */
  private static final List<ColumnName> OWNERS =
      Stream.of(
              "animal|subject",
              "plate",
              "probe",
              "well",
              "population",
              "region|area|brainregion|brainarea",
              "shank|tetrode|tt|sh|group|electrodegroup",
              "channel|electrode|chan|ch|site")
          .map(words -> new ColumnName("(" + words + ")s?(ids?|name|number|no|index|idx|label)?"))
          .toList();

  /** Within each of these, trials may be numbered afresh. */
  private static final ColumnName CONDITION =
      new ColumnName("(condition|stimulus|stim|orientation|direction|odou?r)(ids?|name|index)?");

  /** Tells the other columns' roles from their names. */
  public static ColumnRoles of(List<String> names, int time, int unit) {
    Function<ColumnName, List<Integer>> named =
        kind ->
            IntStream.range(0, names.size())
                .filter(i -> i != time && i != unit && kind.matches(names.get(i)))
                .boxed()
                .toList();
    boolean alike = !named.apply(ColumnName.TRIAL).isEmpty();
    Map<UnitProperty, Integer> properties = PropertyNames.find(names);
    properties.values().removeIf(column -> column == time);
    return new ColumnRoles(
        names,
        time,
        unit,
        OWNERS.stream().map(named).flatMap(List::stream).toList(),
        (alike
                ? Stream.of(ColumnName.SEGMENT, CONDITION, ColumnName.TRIAL)
                : Stream.of(ColumnName.SEGMENT))
            .map(named)
            .flatMap(List::stream)
            .toList(),
        alike,
        properties);
  }

  /** Returns the roles of columns of which all but the time's name the unit. */
  static ColumnRoles unnamed(List<String> names, int time, List<Integer> identity) {
    int last = identity.size() - 1;
    return new ColumnRoles(
        names, time, identity.get(last), identity.subList(0, last), List.of(), true, Map.of());
  }

  /** Returns whether a column has a role. */
  public boolean uses(int column) {
    return column == time
        || column == unit
        || owners.contains(column)
        || trials.contains(column)
        || properties.containsValue(column);
  }

  /** Returns whether a unit and a time are all there is to read. */
  public boolean isPlain() {
    return IntStream.range(0, names.size()).noneMatch(i -> i != time && i != unit && uses(i));
  }

  /** Says which columns have no role. */
  public void noteUnused(Object source, Progress progress) {
    noteLeftOut(
        source,
        IntStream.range(0, names.size())
            .filter(i -> !uses(i))
            .mapToObj(names::get)
            .filter(name -> !name.isEmpty() && !name.equals("Unnamed: 0"))
            .toList(),
        progress);
  }

  /** Says that columns, fields or arrays were not read, if there are any. */
  public static void noteLeftOut(Object source, Collection<String> names, Progress progress) {
    if (!names.isEmpty()) {
      progress.note(source + ": " + Text.some(names) + " left out.");
    }
  }
}
