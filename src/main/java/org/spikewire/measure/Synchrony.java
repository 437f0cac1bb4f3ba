package org.spikewire.measure;

import java.util.List;
import java.util.stream.IntStream;
import org.spikewire.Internal;
import org.spikewire.spikes.SpikeTrains;
import org.spikewire.support.Numbers;
import org.spikewire.support.Parallel;

/**
 * Kreuz's three measures of synchrony, averaged over all pairs of trains, with the edge corrections
 * of PySpike 0.7. Independent Poisson trains of one rate give about 0.5, 0.3 and 0.25.
 */
@Internal
public record Synchrony(double isiDistance, double spikeDistance, double spikeSynchronization) {
  /**
   * Measures a recording in O(units · spikes), over each stretch in which all units were observed;
   * NaN for one unit.
   */
  public static Synchrony of(SpikeTrains recording, int threads) {
    double[] sums = new double[3];
    double duration = 0;
    double spikes = 0;
    for (SpikeTrains stretch : recording.distinct().split()) {
      add(stretch, threads, sums);
      duration += stretch.duration();
      spikes += (double) stretch.spikes();
    }
    int n = recording.units();
    double area = n * (n - 1) / 2.0 * duration;
    return new Synchrony(sums[0] / area, sums[1] / area, sums[2] / ((n - 1.0) * spikes));
  }

  private static void add(SpikeTrains spikes, int threads, double[] sums) {
    int n = spikes.units();
    List<Padded> trains =
        IntStream.range(0, n)
            .mapToObj(unit -> Padded.of(spikes.view(unit), spikes.start(), spikes.stop()))
            .toList();
    Parallel.map(
            n,
            threads,
            a -> {
              double[] own = new double[3];
              for (int b = 0; b < a; b++) {
                integrate(trains.get(a), trains.get(b), spikes.start(), spikes.stop(), own);
                own[2] += 2 * coincidences(spikes.view(a), spikes.view(b), spikes.duration());
              }
              return own;
            })
        .forEach(own -> Numbers.addScaled(sums, 1, own));
  }

  /** A train with an auxiliary spike at or beyond each end of the interval. */
  private record Padded(double[] times) {
    static Padded of(double[] train, double start, double stop) {
      double[] spikes = train.length == 0 ? new double[] {start, stop} : train;
      int last = spikes.length - 1;
      double[] times = new double[spikes.length + 2];
      System.arraycopy(spikes, 0, times, 1, spikes.length);
      times[0] = last > 0 ? Math.min(start, 2 * spikes[0] - spikes[1]) : start;
      times[last + 2] = last > 0 ? Math.max(stop, 2 * spikes[last] - spikes[last - 1]) : stop;
      return new Padded(times);
    }

    /**
     * Each spike's distance to the other train's nearest; an auxiliary spike has its neighbour's.
     */
    double[] distancesTo(Padded other) {
      double[] distances = new double[times.length];
      int near = 0;
      for (int k = 1; k + 1 < times.length; k++) {
        while (near + 2 < other.times.length && other.times[near + 1] < times[k]) {
          near++;
        }
        distances[k] =
            Math.min(
                Math.abs(times[k] - other.times[near]), Math.abs(other.times[near + 1] - times[k]));
      }
      distances[0] = distances[1];
      distances[times.length - 1] = distances[times.length - 2];
      return distances;
    }
  }

  /**
   * Adds the integrals of the ISI profile, which is constant between spikes, and the SPIKE profile,
   * which is linear.
   */
  private static void integrate(
      Padded first, Padded second, double start, double stop, double[] sums) {
    double[] a = first.times;
    double[] b = second.times;
    double[] fromA = first.distancesTo(second);
    double[] fromB = second.distancesTo(first);
    int i = 0;
    int j = 0;
    for (double time = start; time < stop; ) {
      while (a[i + 1] <= time) {
        i++;
      }
      while (b[j + 1] <= time) {
        j++;
      }
      double end = Math.min(stop, Math.min(a[i + 1], b[j + 1]));
      double middle = (time + end) / 2;
      double intervalA = a[i + 1] - a[i];
      double intervalB = b[j + 1] - b[j];
      double gapA = fromA[i] + (fromA[i + 1] - fromA[i]) * (middle - a[i]) / intervalA;
      double gapB = fromB[j] + (fromB[j + 1] - fromB[j]) * (middle - b[j]) / intervalB;
      sums[0] += (end - time) * Math.abs(intervalA - intervalB) / Math.max(intervalA, intervalB);
      sums[1] +=
          (end - time)
              * 2
              * (gapA * intervalB + gapB * intervalA)
              / ((intervalA + intervalB) * (intervalA + intervalB));
      time = end;
    }
  }

  /** Counts the pairs of spikes that are closer than half of every interval next to either. */
  private static int coincidences(double[] a, double[] b, double duration) {
    int count = 0;
    int next = 0;
    for (int i = 0; i < a.length; i++) {
      while (next < b.length && b[next] < a[i]) {
        next++;
      }
      for (int j = Math.max(0, next - 1); j <= next && j < b.length; j++) {
        count +=
            2 * Math.abs(a[i] - b[j])
                    < Math.min(shorterInterval(a, i, duration), shorterInterval(b, j, duration))
                ? 1
                : 0;
      }
    }
    return count;
  }

  private static double shorterInterval(double[] train, int k, double longest) {
    return Math.min(
        k > 0 ? train[k] - train[k - 1] : longest,
        k + 1 < train.length ? train[k + 1] - train[k] : longest);
  }
}
