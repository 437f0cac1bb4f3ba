package org.spikewire.train.decoding;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.spikewire.support.Numbers;

/**
 * Finds the numbers that a tracker writes for "lost", such as -1,-1 or 99999: exact values that are
 * reached and left by leaps.
 */
final class LostCodes {
  /** The step to a code is this many times the usual one. */
  private static final double LEAP = 20;

  /** A shorter leap is enough to a point that lies beyond all others on every axis. */
  private static final double SHORT_LEAP = 6;

  /** A value among the others is a code only after so many leaps to it. */
  private static final int LEAST_LEAPS = 3;

  /** Fewer samples beyond the others may be a true extreme, unless they are far beyond. */
  private static final int LEAST_SAMPLES = 3;

  /** Far beyond is this many times the others' range. */
  private static final double FAR = 5;

  /** The steps from which the usual one is taken. */
  private static final int SAMPLE_STEPS = 10_000;

  /** More values than this that are leapt to are the signal's own. */
  private static final int MOST_CANDIDATES = 1000;

  /** A value in each column, the samples that have it, and how often it is reached. */
  record Code(List<Double> values, BitSet samples, int times) {}

  private final double[][] columns;
  private final Runs runs;

  private LostCodes(double[][] columns, Runs runs) {
    this.columns = columns;
    this.runs = runs;
  }

  /**
   * Returns the codes that some columns take together.
   *
   * @param longest each column's {@link #longestStep}
   * @param anywhere whether one may lie among the other values, and not only beyond them
   */
  static List<Code> in(double[][] columns, double[] longest, boolean anywhere) {
    if (isSmooth(columns, longest)) {
      return List.of();
    }
    Runs runs = Runs.of(columns);
    if (runs.areFew()) {
      return List.of();
    }
    LostCodes search = new LostCodes(columns, runs);
    List<Code> codes = search.find(LEAP, anywhere);
    return codes.isEmpty() && columns.length > 1 ? search.find(SHORT_LEAP, false) : codes;
  }

  /** A quick test that spares the search: whether no step comes near a leap. */
  private static boolean isSmooth(double[][] columns, double[] longest) {
    double[] some =
        Arrays.stream(Numbers.spread(Math.max(0, columns[0].length - 1), SAMPLE_STEPS / 10))
            .mapToDouble(k -> step(columns, k, k + 1))
            .filter(step -> step > 0)
            .toArray();
    return some.length > 0 && Numbers.norm(longest) < 0.75 * LEAP * Numbers.median(some);
  }

  /** Returns the longest step from one known value to the next. */
  static double longestStep(double[] column) {
    double longest = 0;
    double before = Double.NaN;
    for (double value : column) {
      double step = Math.abs(value - before);
      if (step > longest) {
        longest = step;
      }
      if (!Double.isNaN(value)) {
        before = value;
      }
    }
    return longest;
  }

  private List<Code> find(double length, boolean anywhere) {
    int steps = runs.count() - 1;
    double leap =
        length
            * Numbers.median(
                Arrays.stream(Numbers.spread(steps, SAMPLE_STEPS))
                    .mapToDouble(this::step)
                    .toArray());
    Map<List<Double>, Integer> leaps = new LinkedHashMap<>();
    // The first and the last run have one neighbour each.
    boolean leaptTo = true;
    for (int run = 0; run <= steps; run++) {
      boolean leaptFrom = run == steps || step(run) > leap;
      if (leaptTo && leaptFrom) {
        leaps.merge(values(run), 1, Integer::sum);
      }
      leaptTo = leaptFrom;
    }
    List<Code> candidates = candidates(leaps);
    BitSet suspect = new BitSet();
    candidates.forEach(code -> suspect.or(code.samples));
    double[][] ranges = candidates.isEmpty() ? new double[0][] : ranges(suspect);
    List<Code> codes = new ArrayList<>();
    for (Code code : candidates) {
      boolean lasts = code.samples.cardinality() >= LEAST_SAMPLES;
      boolean alike = columns.length > 1 && code.values.stream().distinct().count() == 1;
      boolean commonest =
          code.equals(candidates.get(0)) && leaps.getOrDefault(code.values, 0) >= LEAST_LEAPS;
      if (isBeyond(code, ranges, lasts ? 0 : FAR)
          || (anywhere && (commonest || (alike && lasts)))) {
        codes.add(code);
      }
    }
    return codes;
  }

  /** The values that are mostly both reached and left by a leap, the commonest first. */
  private List<Code> candidates(Map<List<Double>, Integer> leaps) {
    List<List<Double>> commonest =
        leaps.entrySet().stream()
            .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
            .limit(MOST_CANDIDATES)
            .map(Map.Entry::getKey)
            .toList();
    double[] firsts = commonest.stream().mapToDouble(values -> values.get(0)).sorted().toArray();
    Map<List<Double>, Code> found = new LinkedHashMap<>();
    commonest.forEach(values -> found.put(values, new Code(values, new BitSet(), 0)));
    for (int run = 0; firsts.length > 0 && run < runs.count(); run++) {
      Code code =
          Arrays.binarySearch(firsts, columns[0][runs.first(run)]) < 0
              ? null
              : found.get(values(run));
      if (code != null) {
        code.samples.set(runs.first(run), runs.end(run));
        found.put(code.values, new Code(code.values, code.samples, code.times + 1));
      }
    }
    return found.values().stream()
        .filter(code -> 2 * leaps.getOrDefault(code.values, 0) > code.times)
        .toList();
  }

  /** The least and the most of each column, outside some samples. */
  private double[][] ranges(BitSet without) {
    return Arrays.stream(columns)
        .map(
            column ->
                IntStream.range(0, column.length)
                    .filter(k -> !without.get(k) && Double.isFinite(column[k]))
                    .mapToDouble(k -> column[k])
                    .summaryStatistics())
        .map(bounds -> new double[] {bounds.getMin(), bounds.getMax()})
        .toArray(double[][]::new);
  }

  /** Whether each of a code's values lies outside its column's range, by a share of that range. */
  private static boolean isBeyond(Code code, double[][] ranges, double share) {
    return IntStream.range(0, ranges.length)
        .allMatch(
            c -> {
              double margin = share * (ranges[c][1] - ranges[c][0]);
              double value = code.values.get(c);
              return ranges[c][0] < ranges[c][1]
                  && (value < ranges[c][0] - margin || value > ranges[c][1] + margin);
            });
  }

  private double step(int run) {
    return step(columns, runs.first(run), runs.first(run + 1));
  }

  private static double step(double[][] columns, int from, int to) {
    double squares = 0;
    for (double[] column : columns) {
      double change = column[to] - column[from];
      squares += change * change;
    }
    return Math.sqrt(squares);
  }

  private List<Double> values(int run) {
    return Arrays.stream(columns).map(column -> column[runs.first(run)]).toList();
  }
}
