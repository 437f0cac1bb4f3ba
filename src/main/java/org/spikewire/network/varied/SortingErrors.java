package org.spikewire.network.varied;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.spikewire.support.Numbers;

/** What spike sorting does to true trains: it misses, mixes, shadows and duplicates spikes. */
final class SortingErrors {
  private static final int UNITS_PER_ELECTRODE = 4;

  private SortingErrors() {}

  /** Returns the sorted trains of true ones, in seconds. */
  static double[][] apply(double[][] trains, Draws draws) {
    double missed = draws.between(0, 0.3);
    double mixed = draws.chance(0.5) ? draws.between(0, 0.04) : 0;
    double shadow = draws.chance(0.7) ? draws.between(0.0004, 0.0015) : 0;
    double crossTalk = draws.chance(0.3) ? draws.scale(0.003, 0.1) : 0;
    double[][] sorted = new double[trains.length][];
    for (int unit = 0; unit < trains.length; unit++) {
      int self = unit;
      int first = unit - unit % UNITS_PER_ELECTRODE;
      double[] neighbours =
          IntStream.range(first, Math.min(trains.length, first + UNITS_PER_ELECTRODE))
              .filter(other -> other != self)
              .mapToObj(other -> trains[other])
              .flatMapToDouble(Arrays::stream)
              .sorted()
              .toArray();
      DoubleStream own =
          Arrays.stream(trains[unit])
              .filter(
                  time ->
                      !draws.chance(missed)
                          && Numbers.firstAtLeast(neighbours, time - shadow)
                              == Numbers.firstAtLeast(neighbours, time + shadow));
      double end = trains[unit].length == 0 ? 0 : trains[unit][trains[unit].length - 1];
      DoubleStream noise =
          DoubleStream.generate(() -> draws.between(0, end))
              .limit((long) (mixed * trains[unit].length));
      double borrowed =
          draws.chance(0.2) ? crossTalk * trains[unit].length / (neighbours.length + 1) : 0;
      DoubleStream copies =
          Arrays.stream(neighbours)
              .filter(time -> draws.chance(borrowed))
              .map(time -> time + draws.between(0, 0.0002));
      sorted[unit] = DoubleStream.concat(own, DoubleStream.concat(noise, copies)).toArray();
    }
    return sorted;
  }
}
