package org.spikewire.spikes;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.spikewire.BadInputException;
import org.spikewire.Internal;
import org.spikewire.support.IntList;
import org.spikewire.support.Numbers;
import org.spikewire.support.Require;
import org.spikewire.support.Text;

/** Spikes on a grid of time steps, at most one for each unit and step. Immutable by convention. */
@Internal
public final class Raster implements Serializable {
  private static final long serialVersionUID = 1L;

  private final int[][] trains;
  private final int steps;

  /** Takes over each unit's strictly increasing steps, all below {@code steps}. */
  public Raster(int[][] trains, int steps) {
    this.trains = trains;
    this.steps = steps;
  }

  /** Returns a raster without spikes. */
  public static Raster silent(int units, int steps) {
    return new Raster(new int[units][0], steps);
  }

  /** Returns one or more rasters of the same units, one after another. */
  public static Raster endToEnd(List<Raster> parts) {
    int[][] trains = new int[parts.get(0).units()][];
    for (int unit = 0; unit < trains.length; unit++) {
      IntList all = new IntList();
      int offset = 0;
      for (Raster part : parts) {
        for (int step : part.trains[unit]) {
          all.add(offset + step);
        }
        offset += part.steps;
      }
      trains[unit] = all.toArray();
    }
    return new Raster(trains, parts.stream().mapToInt(Raster::steps).reduce(0, Math::addExact));
  }

  /**
   * Rounds each spike to the nearest of the times {@code origin + k·dt}, in seconds. Spikes of one
   * unit that meet on a step merge; spikes off the grid are dropped.
   */
  public static Raster of(SpikeTrains spikes, double origin, double dt, int steps) {
    int[][] trains = new int[spikes.units()][];
    IntList kept = new IntList();
    for (int unit = 0; unit < trains.length; unit++) {
      kept.clear();
      long last = -1;
      for (double time : spikes.view(unit)) {
        long step = Math.round((time - origin) / dt);
        if (step > last && step < steps) {
          kept.add((int) step);
          last = step;
        }
      }
      trains[unit] = kept.toArray();
    }
    return new Raster(trains, steps);
  }

  /**
   * Returns the number of steps of {@code dt} seconds that a recording spans.
   *
   * @throws BadInputException if they are too many to index
   */
  public static int stepsOf(SpikeTrains spikes, double dt) {
    return stepsOf(spikes, dt, "`dt`");
  }

  /** The same for a step that {@code flag} sets. */
  public static int stepsOf(SpikeTrains spikes, double dt, String flag) {
    double length = spikes.stop() - spikes.start();
    double steps = Math.floor(length / dt + 0.5) + 1;
    Require.that(
        steps < 1e9,
        "The recording lasts "
            + Text.number(length)
            + " s, which is "
            + Text.number(steps)
            + " steps of "
            + Text.number(1000 * dt)
            + " ms; the limit is a billion. If its times are not in seconds, give"
            + " `ticksPerSecond`; otherwise lengthen "
            + flag
            + ", or choose a part with `start` and `stop`.");
    return (int) steps;
  }

  /** Returns the number of units. */
  public int units() {
    return trains.length;
  }

  /** Returns the number of steps. */
  public int steps() {
    return steps;
  }

  /** Returns the steps at which a unit fires. The caller must not change them. */
  public int[] train(int unit) {
    return trains[unit];
  }

  /** Returns the number of spikes of all units. */
  public long spikes() {
    return Arrays.stream(trains).mapToLong(train -> train.length).sum();
  }

  /** Returns the number of spikes of each unit. */
  public double[] counts() {
    return Numbers.tabulate(trains.length, unit -> trains[unit].length);
  }

  /** Returns the number of spikes on each step. */
  public double[] population() {
    double[] counts = new double[steps];
    for (int[] train : trains) {
      for (int step : train) {
        counts[step]++;
      }
    }
    return counts;
  }

  /** Returns the steps from {@code from} up to {@code to}, counted from 0 again. */
  public Raster slice(int from, int to) {
    if (from == 0 && to == steps) {
      return this;
    }
    int[][] kept = new int[trains.length][];
    for (int unit = 0; unit < trains.length; unit++) {
      int[] train = trains[unit];
      kept[unit] =
          Arrays.copyOfRange(
              train, Numbers.firstAtLeast(train, from), Numbers.firstAtLeast(train, to));
      for (int k = 0; k < kept[unit].length; k++) {
        kept[unit][k] -= from;
      }
    }
    return new Raster(kept, to - from);
  }

  /**
   * Returns the first step and the end of each of a recording's stretches, on this raster's grid of
   * {@code origin + k·dt}. A continuous recording is one stretch of all the steps.
   */
  public List<int[]> stretchesOf(SpikeTrains recording, double origin, double dt) {
    if (recording.structure().isContinuous()) {
      return List.of(new int[] {0, steps});
    }
    List<int[]> all = new ArrayList<>();
    int end = steps;
    List<SpikeTrains> stretches = recording.split();
    for (int k = stretches.size() - 1; k >= 0; k--) {
      int from = (int) Numbers.clamp(Math.rint((stretches.get(k).start() - origin) / dt), 0, end);
      int to =
          (int) Numbers.clamp(Math.rint((stretches.get(k).stop() - origin) / dt) + 1, from, end);
      if (to > from) {
        all.add(new int[] {from, to});
        end = from;
      }
    }
    Collections.reverse(all);
    return all;
  }

  /** Returns the spikes moved later by {@code shift} steps, wrapping round the end. */
  public Raster rotate(int shift) {
    return new Raster(
        Arrays.stream(trains)
            .map(
                train ->
                    Arrays.stream(train).map(step -> (step + shift) % steps).sorted().toArray())
            .toArray(int[][]::new),
        steps);
  }

  /** Returns as many spikes for each unit, evenly spaced, with the units out of phase. */
  public Raster evenlySpaced() {
    int[][] even = new int[trains.length][];
    for (int unit = 0; unit < even.length; unit++) {
      int count = trains[unit].length;
      double phase = (unit + 0.5) / even.length;
      even[unit] =
          IntStream.range(0, count).map(k -> (int) ((k + phase) * steps / count)).toArray();
    }
    return new Raster(even, steps);
  }

  /** Returns the same spikes ordered by step. */
  public Volleys byStep() {
    int[] offsets = new int[steps + 1];
    for (int[] train : trains) {
      for (int step : train) {
        offsets[step + 1]++;
      }
    }
    for (int step = 0; step < steps; step++) {
      offsets[step + 1] += offsets[step];
    }
    int[] next = offsets.clone();
    int[] units = new int[offsets[steps]];
    for (int unit = 0; unit < trains.length; unit++) {
      for (int step : trains[unit]) {
        units[next[step]++] = unit;
      }
    }
    return new Volleys(offsets, units);
  }

  /** Returns the spikes in seconds, step k at {@code origin + k·dt}, rounded to the nanosecond. */
  public SpikeTrains inSeconds(List<String> names, double origin, double dt) {
    IntToDoubleFunction time = step -> Math.rint((origin + step * dt) * 1e9) / 1e9;
    Map<String, double[]> times = new HashMap<>();
    for (int unit = 0; unit < trains.length; unit++) {
      times.put(names.get(unit), Arrays.stream(trains[unit]).mapToDouble(time).toArray());
    }
    return SpikeTrains.adopt(times, time.applyAsDouble(0), time.applyAsDouble(steps));
  }
}
