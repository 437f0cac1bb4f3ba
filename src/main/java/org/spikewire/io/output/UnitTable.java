package org.spikewire.io.output;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.spikewire.spikes.Structure;
import org.spikewire.spikes.UnitProperty;

/** A table with a row for each unit of a recording, which ends in the units' properties. */
public final class UnitTable {
  private UnitTable() {}

  /** Returns the table; {@code row} gives a unit's cells under {@code header}, by its position. */
  public static Content csv(
      List<String> names, Structure structure, List<String> header, IntFunction<List<Object>> row) {
    List<UnitProperty> keys = structure.propertyKeys();
    return CsvContent.of(
        Stream.concat(header.stream(), keys.stream().map(UnitProperty::key)).toList(),
        rows -> {
          for (int unit = 0; unit < names.size(); unit++) {
            String name = names.get(unit);
            rows.add(
                Stream.concat(
                        row.apply(unit).stream(),
                        keys.stream().map(key -> structure.property(name, key)))
                    .toArray());
          }
        });
  }
}
