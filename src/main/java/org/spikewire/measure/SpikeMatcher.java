package org.spikewire.measure;

import org.spikewire.Internal;
import org.spikewire.support.Memory;
import org.spikewire.support.Numbers;
import org.spikewire.support.Require;

/**
 * Pairs the spikes of two trains at the least total cost, keeping their order: a pair costs its gap
 * and may not exceed {@code maxGap}, and a spike left alone costs {@code unpairedCost}.
 *
 * <p>This is Eq. 4 of Bagley et al. (2020), restricted to the band of the table in which spikes can
 * pair. Time and memory are O((n + m) · maxGap) at worst, and O(n + m) at cortical rates.
 */
@Internal
public record SpikeMatcher(double maxGap, double unpairedCost) {
  private static final byte SKIP_FIRST = 0;
  private static final byte SKIP_SECOND = 1;
  private static final byte PAIR = 2;

  /** The spikes of each train that have a partner, how many pairs there are, and the cost. */
  public record Matching(boolean[] firstPaired, boolean[] secondPaired, int pairs, double cost) {}

  /** Returns the rule in the authors' program: gaps up to the cap pair, and alone costs cap + 1. */
  public static SpikeMatcher capped(int cap) {
    return new SpikeMatcher(cap, cap + 1);
  }

  /** Returns the rule as printed: alone costs the cap, so that gaps up to twice the cap pair. */
  public static SpikeMatcher printed(int cap) {
    return new SpikeMatcher(2 * cap, cap);
  }

  /** Matches two trains of increasing steps. */
  public Matching match(int[] first, int[] second) {
    return match(
        Numbers.tabulate(first.length, k -> first[k]),
        Numbers.tabulate(second.length, l -> second[l]));
  }

  /** Matches two trains of increasing times. */
  public Matching match(double[] first, double[] second) {
    // Spike k of the first train can pair with spikes low[k] up to high[k] of the second.
    int[] low = new int[first.length];
    int[] high = new int[first.length];
    long cells = 0;
    int from = 0;
    int to = 0;
    for (int k = 0; k < first.length; k++) {
      while (from < second.length && second[from] < first[k] - maxGap) {
        from++;
      }
      while (to < second.length && second[to] <= first[k] + maxGap) {
        to++;
      }
      low[k] = from;
      high[k] = to;
      cells += to - from;
    }
    Require.that(
        cells <= Memory.MAX_ARRAY,
        "These trains are too dense to pair within so wide a gap. Narrow it.");
    byte[] moves = new byte[(int) cells];
    double saved = fill(first, second, low, high, moves);
    return backtrack(
        second.length, low, high, moves, unpairedCost * (first.length + second.length) - saved);
  }

  /** Fills the band with moves, and returns what the best pairing saves over pairing nothing. */
  private double fill(double[] first, double[] second, int[] low, int[] high, byte[] moves) {
    // best[l] is the saving on the first l spikes of the second train; it is flat past "filled".
    double[] best = new double[second.length + 1];
    int filled = 0;
    int cell = 0;
    for (int k = 0; k < first.length; k++) {
      for (; filled < high[k]; filled++) {
        best[filled + 1] = best[filled];
      }
      double diagonal = best[low[k]];
      for (int l = low[k]; l < high[k]; l++) {
        double paired = diagonal + 2 * unpairedCost - Math.abs(first[k] - second[l]);
        diagonal = best[l + 1];
        double skipped = Math.max(diagonal, best[l]);
        moves[cell++] = paired > skipped ? PAIR : diagonal >= best[l] ? SKIP_FIRST : SKIP_SECOND;
        best[l + 1] = Math.max(paired, skipped);
      }
    }
    return best[filled];
  }

  private static Matching backtrack(
      int secondLength, int[] low, int[] high, byte[] moves, double cost) {
    boolean[] firstPaired = new boolean[low.length];
    boolean[] secondPaired = new boolean[secondLength];
    int pairs = 0;
    int row = moves.length;
    int l = secondLength - 1;
    for (int k = low.length - 1; k >= 0; k--) {
      row -= high[k] - low[k];
      l = Math.min(l, high[k] - 1);
      while (l >= low[k] && moves[row + l - low[k]] == SKIP_SECOND) {
        l--;
      }
      if (l >= low[k] && moves[row + l - low[k]] == PAIR) {
        firstPaired[k] = true;
        secondPaired[l--] = true;
        pairs++;
      }
    }
    return new Matching(firstPaired, secondPaired, pairs, cost);
  }
}
