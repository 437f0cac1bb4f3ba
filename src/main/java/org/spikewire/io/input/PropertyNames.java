package org.spikewire.io.input;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.spikewire.spikes.UnitProperty;

/** The names under which files give the properties of units. */
public final class PropertyNames {
  private static final String ID = "s?(ids?|name|number|no|index|idx|label)?";

  private static final Map<UnitProperty, List<String>> SPELLINGS =
      Map.ofEntries(
          Map.entry(UnitProperty.PROBE, List.of("probe" + ID)),
          Map.entry(UnitProperty.WELL, List.of("well" + ID)),
          Map.entry(UnitProperty.POPULATION, List.of("population" + ID)),
          Map.entry(
              UnitProperty.SHANK,
              List.of("(shank|tetrode)" + ID, "sh|tt|electrodegroup|groupname|channelgroup")),
          Map.entry(
              UnitProperty.CHANNEL,
              List.of(
                  "(channel|electrode|chan|ch)" + ID,
                  "(peak|best|max|main|extremum)(channel|chan|ch|electrode)" + ID,
                  "maxwaveformch1")),
          Map.entry(UnitProperty.X, List.of("relx", "x|xpos|posx|trilatx")),
          Map.entry(UnitProperty.Y, List.of("rely", "y|ypos|posy|trilaty")),
          Map.entry(UnitProperty.Z, List.of("relz", "z|zpos|posz")),
          Map.entry(UnitProperty.DEPTH, List.of("depths?(um)?")),
          Map.entry(
              UnitProperty.REGION,
              List.of(
                  "(brain)?(region|area|structure)s?", "location|acronym|brainlocationacronyms.*")),
          Map.entry(UnitProperty.QUALITY, List.of("quality", "kslabel|ks2label")));

  private PropertyNames() {}

  /** Returns the position of the likeliest name for each property that has one. */
  public static Map<UnitProperty, Integer> find(List<String> names) {
    List<String> plain = names.stream().map(ColumnName::plain).toList();
    Map<UnitProperty, Integer> found = new EnumMap<>(UnitProperty.class);
    SPELLINGS.forEach(
        (key, spellings) ->
            spellings.stream()
                .flatMap(spelling -> plain.stream().filter(name -> name.matches(spelling)))
                .findFirst()
                .ifPresent(name -> found.put(key, plain.indexOf(name))));
    return found;
  }
}
