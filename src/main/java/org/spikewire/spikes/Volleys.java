package org.spikewire.spikes;

import java.io.Serializable;
import java.util.Arrays;
import org.spikewire.Internal;

/**
 * Spikes ordered by step: those of step t are {@code units[offsets[t]]} up to {@code
 * units[offsets[t + 1]]}.
 */
@Internal
public record Volleys(int[] offsets, int[] units) implements Serializable {
  /** Returns the same spikes ordered by unit. */
  public Raster byUnit(int unitCount) {
    int[] counts = new int[unitCount];
    for (int unit : units) {
      counts[unit]++;
    }
    int[][] trains = new int[unitCount][];
    Arrays.setAll(trains, unit -> new int[counts[unit]]);
    int[] next = new int[unitCount];
    for (int step = 0; step + 1 < offsets.length; step++) {
      for (int k = offsets[step]; k < offsets[step + 1]; k++) {
        trains[units[k]][next[units[k]]++] = step;
      }
    }
    return new Raster(trains, offsets.length - 1);
  }
}
