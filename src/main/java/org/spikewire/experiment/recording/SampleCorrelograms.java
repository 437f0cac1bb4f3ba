package org.spikewire.experiment.recording;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spikewire.spikes.SpikeTrains;
import org.spikewire.support.Numbers;
import org.spikewire.support.Require;
import org.spikewire.support.Text;

/**
 * The correlograms that {@code stats} shows: the busiest units with themselves, then the pairs
 * among them that are least flat. Only spikes of one stretch are paired.
 */
public final class SampleCorrelograms {
  private static final int SHOWN = 8;
  private static final int SEARCHED_UNITS = 20;
  private static final int LEAST_SPIKES = 10;
  private static final double REACH_MS = 50;
  private static final int MOST_BINS = 100_000;

  /** The odd offset keeps the ticks of a fine clock away from the edges of the bins. */
  private static final double OFFSET = 0.4871;

  private final SpikeTrains spikes;
  private final double binMs;
  private final int reach;
  private final Map<Integer, long[]> bins = new HashMap<>();

  private SampleCorrelograms(SpikeTrains spikes, double binMs, int reach) {
    this.spikes = spikes;
    this.binMs = binMs;
    this.reach = reach;
  }

  /**
   * Counts the spikes of {@code second} at each lag from those of {@code first}, up to a window.
   */
  public static RecordingStatistics.Correlogram ofPair(
      SpikeTrains recording, String first, String second, double binMs, double windowMs) {
    Require.positive(binMs, "`binMs`");
    Require.that(
        windowMs >= binMs && windowMs <= MOST_BINS * binMs,
        "`windowMs` must be from 1 to " + Text.count(MOST_BINS) + " times `binMs`.");
    SpikeTrains pair = recording.select(List.of(first, second)).distinct();
    return new SampleCorrelograms(pair, binMs, (int) Math.round(windowMs / binMs))
        .between(pair.names().indexOf(first), pair.names().indexOf(second));
  }

  static List<RecordingStatistics.Correlogram> of(SpikeTrains recording, double binMs) {
    SpikeTrains spikes = recording.distinct();
    SampleCorrelograms counter =
        new SampleCorrelograms(spikes, binMs, (int) Math.max(10, REACH_MS / binMs));
    List<Integer> busiest =
        IntStream.range(0, spikes.units())
            .filter(unit -> spikes.view(unit).length >= LEAST_SPIKES)
            .boxed()
            .sorted(Comparator.comparingInt(unit -> -spikes.view(unit).length))
            .limit(SEARCHED_UNITS)
            .toList();
    return Stream.concat(
            busiest.stream().limit(SHOWN).map(a -> counter.between(a, a)),
            busiest.stream()
                .flatMap(
                    a ->
                        busiest.stream()
                            .skip(busiest.indexOf(a) + 1L)
                            .map(b -> counter.between(a, b)))
                .sorted(
                    Comparator.comparingDouble(
                        each ->
                            -Numbers.variance(each.counts()) / (Numbers.mean(each.counts()) + 1)))
                .limit(SHOWN))
        .toList();
  }

  /** Bins a unit's spikes, with more than the reach put in at each border between stretches. */
  private long[] bin(int unit) {
    double[] borders = Numbers.column(spikes.intervals(), 0);
    double origin = spikes.firstSpike();
    return Arrays.stream(spikes.view(unit))
        .mapToLong(
            time ->
                (long) ((time - origin) * 1000 / binMs + OFFSET)
                    + (reach + 1L) * Numbers.firstAtLeast(borders, Math.nextUp(time)))
        .toArray();
  }

  private RecordingStatistics.Correlogram between(int a, int b) {
    long[] first = bins.computeIfAbsent(a, this::bin);
    long[] second = bins.computeIfAbsent(b, this::bin);
    double[] counts = new double[2 * reach + 1];
    int from = 0;
    for (long bin : first) {
      while (from < second.length && second[from] < bin - reach) {
        from++;
      }
      for (int k = from; k < second.length && second[k] <= bin + reach; k++) {
        counts[(int) (second[k] - bin) + reach]++;
      }
    }
    counts[reach] -= a == b ? first.length : 0;
    return new RecordingStatistics.Correlogram(
        spikes.names().get(a), spikes.names().get(b), binMs, counts);
  }
}
