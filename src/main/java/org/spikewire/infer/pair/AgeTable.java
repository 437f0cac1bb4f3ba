package org.spikewire.infer.pair;

import java.util.Arrays;
import org.spikewire.infer.counts.Correlograms;
import org.spikewire.support.Numbers;

/**
 * A correlogram, and at each lag how often the target had each age, the time since its own last
 * spike. These are the sufficient statistics of a point process whose rate is a function of the lag
 * from the source's spike times a function of that age, so the fit never has to visit the spikes
 * again.
 */
final class AgeTable {
  /** The first age, in bins, of each class: fine through refractoriness and bursts, then coarse. */
  static final int[] AGES = {
    1, 2, 3, 4, 5, 6, 7, 9, 11, 14, 18, 23, 29, 37, 47, 60, 76, 96, 122, 156, 200, 260, 340, 450,
    600, 850, 1250, 2000
  };

  static final int CLASSES = AGES.length;

  private static final int OLDEST = AGES[CLASSES - 1];
  private static final byte[] CLASS_OF_AGE = new byte[OLDEST + 1];

  static {
    for (int c = 0; c < CLASSES; c++) {
      Arrays.fill(CLASS_OF_AGE, AGES[c], OLDEST + 1, (byte) c);
    }
  }

  /** By class and lag, the source's spikes at that lag from which the target had that age. */
  private final double[][] occupancy;

  private final double[] counts;

  private final int bins;

  /**
   * Each of the target's spikes starts an age that is first counted as if it never ended, which
   * needs only a histogram of their lags. The next spike then takes back the rest of it.
   */
  AgeTable(int[] pre, int[] post, int reach) {
    bins = 2 * reach + 1;
    counts = new double[bins];
    // By lag + OLDEST + 1, so that running sums can be taken in place.
    int[] births = new int[OLDEST + bins + 1];
    int[] takenBack = new int[CLASSES * (bins + 1)];
    int[] firsts = Correlograms.firstsFrom(pre, post, -reach);
    for (int s = 0; s < pre.length; s++) {
      int start = pre[s] - reach;
      int first = firsts[s];
      int born = first == 0 ? -OLDEST : -capped(start - post[first - 1]);
      births[born + OLDEST + 1]++;
      for (int k = first; k < post.length && post[k] - start < bins; k++) {
        int next = post[k] - start;
        counts[next]++;
        int lag = next + 1;
        for (int c = CLASS_OF_AGE[capped(lag - born)]; lag < bins; c++) {
          takenBack[c * (bins + 1) + lag]++;
          lag = c == CLASSES - 1 ? bins : Math.min(bins, born + AGES[c + 1]);
          takenBack[c * (bins + 1) + lag]--;
        }
        born = next;
        births[born + OLDEST + 1]++;
      }
    }
    for (int i = 1; i < births.length; i++) {
      births[i] += births[i - 1];
    }
    occupancy = new double[CLASSES][bins];
    for (int c = 0; c < CLASSES; c++) {
      for (int lag = 0, ended = 0; lag < bins; lag++) {
        ended += takenBack[c * (bins + 1) + lag];
        int older = c == CLASSES - 1 ? 0 : births[lag - AGES[c + 1] + OLDEST + 1];
        occupancy[c][lag] = births[lag - AGES[c] + OLDEST + 1] - older - ended;
      }
    }
  }

  /** Returns the plain correlogram. */
  double[] counts() {
    return counts;
  }

  /** Returns for each lag the sum of the target's readiness over the source's spikes. */
  double[] exposure(double[] readiness) {
    double[] sums = new double[bins];
    for (int c = 0; c < CLASSES; c++) {
      Numbers.addScaled(sums, readiness[c], occupancy[c]);
    }
    return sums;
  }

  /**
   * Returns the target's rate in each class of age, relative to its mean. Only the time in which
   * the source cannot act counts, which is all but the lags {@code from} up to {@code to} after any
   * of its spikes: the source's bursts would otherwise pass for the target's. One imagined spike
   * draws rare classes toward 1.
   */
  static double[] readiness(int[] pre, int[] post, int from, int to) {
    double[] counts = new double[CLASSES];
    Waits waits = new Waits();
    int[] firsts = Correlograms.firstsFrom(post, pre, 2 - to);
    for (int k = 1; k < post.length; k++) {
      int born = post[k - 1];
      waits.add(post[k] - born, 1);
      boolean driven = false;
      int covered = born + 1;
      for (int s = firsts[k - 1]; s < pre.length && pre[s] + from <= post[k]; s++) {
        int start = Math.max(covered, pre[s] + from);
        covered = Math.min(post[k] + 1, pre[s] + to);
        waits.add(covered - 1 - born, -1);
        waits.add(start - 1 - born, 1);
        driven = pre[s] + to > post[k];
      }
      counts[CLASS_OF_AGE[capped(post[k] - born)]] += driven ? 0 : 1;
    }
    double[] times = waits.byClass();
    double rate = (Numbers.sum(counts) + 1) / (Numbers.sum(times) + 1);
    return Numbers.tabulate(CLASSES, c -> (counts[c] + 1) / (rate * times[c] + 1));
  }

  /** The lesser of an age and the oldest, without a branch, which could not be predicted. */
  private static int capped(int age) {
    return OLDEST + ((age - OLDEST) & ((age - OLDEST) >> 31));
  }

  /** Sums stretches of age that start at 1, at a constant cost for each. */
  private static final class Waits {
    private final int[] ended = new int[OLDEST + 1];
    private long beyond;

    void add(int lastAge, int count) {
      int age = capped(lastAge);
      ended[age] += count;
      beyond += (long) count * (lastAge - age);
    }

    double[] byClass() {
      double[] times = new double[CLASSES];
      times[CLASSES - 1] = (double) beyond;
      for (int age = OLDEST, reached = 0; age > 0; age--) {
        reached += ended[age];
        times[CLASS_OF_AGE[age]] += reached;
      }
      return times;
    }
  }
}
