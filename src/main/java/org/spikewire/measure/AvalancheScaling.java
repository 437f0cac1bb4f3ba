package org.spikewire.measure;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.apache.commons.rng.UniformRandomProvider;
import org.spikewire.Internal;
import org.spikewire.support.Numbers;
import org.spikewire.support.Seeds;

/**
 * The scaling of avalanches. At criticality sizes and durations follow power laws of exponents τ
 * and α, and the mean size grows as duration^β with β = (α − 1)/(τ − 1).
 *
 * <p>That relation holds only between corresponding ranges, so the two are chosen together: the
 * widest range of durations that passes its test while the sizes between the same quantiles pass
 * theirs.
 *
 * @param gapError the standard error of the observed less the predicted β, by resampling
 */
@Internal
public record AvalancheScaling(
    PowerLaw size, PowerLaw duration, double observedBeta, double gapError) {
  private static final AvalancheScaling NONE =
      new AvalancheScaling(PowerLaw.NONE, PowerLaw.NONE, Double.NaN, Double.NaN);

  /** Shorter avalanches are off the law even in an exactly critical branching process. */
  private static final int SHORTEST = 5;

  private static final int LEAST_SPAN = 3;
  private static final int LEAST_COUNT = 100;
  private static final double ENDS_PER_DECADE = 8;
  private static final double PASSING_MISFIT = 0.9;
  private static final int RESAMPLES = 50;

  /** Fits avalanches; if no range passes, it takes the one that fits best. */
  public static AvalancheScaling of(int[] sizes, int[] durations, long seed) {
    int[] bySize = Arrays.stream(sizes).sorted().toArray();
    int[] byDuration = Arrays.stream(durations).sorted().toArray();
    AvalancheScaling best = NONE;
    for (int[] range :
        ranges(Math.min(PowerLaw.HIGHEST, Arrays.stream(durations).max().orElse(1)))) {
      int first = Numbers.firstAtLeast(byDuration, range[0]);
      int end = Numbers.firstAtLeast(byDuration, range[1] + 1);
      if (end - first < LEAST_COUNT
          || bySize[end - 1] > PowerLaw.HIGHEST
          || bySize[end - 1] < LEAST_SPAN * bySize[first]) {
        continue;
      }
      AvalancheScaling fit =
          fit(sizes, durations, new int[] {bySize[first], bySize[end - 1]}, range);
      best = fit.misfit() >= best.misfit() ? best : fit;
      if (best.misfit() < PASSING_MISFIT) {
        break;
      }
    }
    return best.duration.count() == 0
        ? NONE
        : new AvalancheScaling(
            best.size.tested(seed),
            best.duration.tested(seed),
            best.observedBeta,
            best.resampledError(sizes, durations, seed));
  }

  /** The ranges of durations to try, widest first. */
  private static List<int[]> ranges(int longest) {
    int[] ends =
        IntStream.rangeClosed(0, (int) Math.ceil(ENDS_PER_DECADE * Math.log10(longest)))
            .map(
                k ->
                    (int)
                        Math.min(longest, Math.round(SHORTEST * Math.pow(10, k / ENDS_PER_DECADE))))
            .distinct()
            .toArray();
    return Arrays.stream(ends)
        .boxed()
        .flatMap(
            low ->
                Arrays.stream(ends)
                    .filter(high -> high >= LEAST_SPAN * low)
                    .mapToObj(high -> new int[] {low, high}))
        .sorted(Comparator.comparingDouble(range -> range[0] / (double) range[1]))
        .toList();
  }

  private static AvalancheScaling fit(
      int[] sizes, int[] durations, int[] sizeRange, int[] durationRange) {
    SortedMap<Integer, Double> means = meanSizes(sizes, durations);
    // A point for each avalanche weighs the durations as the likelihoods do.
    SimpleRegression line = new SimpleRegression();
    Arrays.stream(durations)
        .filter(each -> each >= durationRange[0] && each <= durationRange[1])
        .forEach(each -> line.addData(Math.log(each), Math.log(requireNonNull(means.get(each)))));
    return new AvalancheScaling(
        PowerLaw.fit(sizes, sizeRange[0], sizeRange[1]),
        PowerLaw.fit(durations, durationRange[0], durationRange[1]),
        line.getSlope(),
        Double.NaN);
  }

  private double misfit() {
    return Math.max(size.misfit(), duration.misfit());
  }

  private double resampledError(int[] sizes, int[] durations, long seed) {
    UniformRandomProvider random = Seeds.stream(seed, "avalanches");
    return Math.sqrt(
        Numbers.variance(
            Numbers.tabulate(
                RESAMPLES,
                round -> {
                  int[] drawn = random.ints(sizes.length, 0, sizes.length).toArray();
                  AvalancheScaling again =
                      fit(
                          Arrays.stream(drawn).map(i -> sizes[i]).toArray(),
                          Arrays.stream(drawn).map(i -> durations[i]).toArray(),
                          new int[] {size.low(), size.high()},
                          new int[] {duration.low(), duration.high()});
                  return again.observedBeta - again.predictedBeta();
                })));
  }

  /** Returns the mean size at each duration that occurs. */
  public static SortedMap<Integer, Double> meanSizes(int[] sizes, int[] durations) {
    return IntStream.range(0, sizes.length)
        .boxed()
        .collect(
            Collectors.groupingBy(
                i -> durations[i], TreeMap::new, Collectors.averagingDouble(i -> sizes[i])));
  }

  /** Returns the β that the two exponents predict. */
  public double predictedBeta() {
    return (duration.exponent() - 1) / (size.exponent() - 1);
  }

  /** Returns how far the observed β is from the predicted one; NaN without a fit. */
  public double gap() {
    return Math.abs(observedBeta - predictedBeta());
  }

  /** Returns whether both laws pass their tests, over at least a decade of durations. */
  public boolean followsPowerLaws() {
    return Math.min(size.pValue(), duration.pValue()) >= 0.05
        && duration.high() >= 10 * duration.low();
  }

  /**
   * Returns whether the laws hold, and the two β agree within 0.1 or, up to 0.3, two standard
   * errors.
   */
  public boolean looksCritical() {
    return followsPowerLaws() && gap() < Numbers.clamp(2 * gapError, 0.1, 0.3);
  }
}
