package org.spikewire.measure;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.spikewire.Fixtures.raster;

import java.util.IntSummaryStatistics;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.spikewire.network.lif.Configuration;
import org.spikewire.spikes.Raster;

class SpikeMeasuresTest {
  @Property(tries = 1500, seed = "6")
  void theBandCostsWhatTheFullTableCosts(
      @ForAll long seed,
      @ForAll @IntRange(min = 0, max = 20) int cap,
      @ForAll @IntRange(min = 0, max = 60) int percent,
      @ForAll boolean printed) {
    int[] a = raster(1, 150, percent / 100.0, seed).train(0);
    int[] b = raster(1, 150, 0.1, seed + 1).train(0);
    SpikeMatcher matcher = printed ? SpikeMatcher.printed(cap) : SpikeMatcher.capped(cap);
    SpikeMatcher.Matching matching = matcher.match(a, b);
    assertEquals(
        (double)
            PlainMeasures.table(a, b, (int) matcher.maxGap(), (int) matcher.unpairedCost())[
                a.length][b.length],
        matching.cost());

    int[] left =
        IntStream.range(0, a.length)
            .filter(k -> matching.firstPaired()[k])
            .map(k -> a[k])
            .toArray();
    int[] right =
        IntStream.range(0, b.length)
            .filter(l -> matching.secondPaired()[l])
            .map(l -> b[l])
            .toArray();
    assertEquals(matching.pairs(), left.length);
    assertEquals(matching.pairs(), right.length);
    IntSummaryStatistics gaps =
        IntStream.range(0, left.length).map(k -> Math.abs(left[k] - right[k])).summaryStatistics();
    assertTrue(gaps.getMax() <= matcher.maxGap());
    assertEquals(
        matching.cost(),
        (double) gaps.getSum() + matcher.unpairedCost() * (a.length + b.length - 2 * left.length));
  }

  @Property(tries = 30, seed = "7")
  void distancesEqualThoseOfFilteredTrains(@ForAll long seed, @ForAll boolean published) {
    Raster a = raster(5, 400, 0.03, seed);
    Raster b = raster(5, 400, 0.06, seed + 1);
    ActivityKernel kernel =
        published ? ActivityKernel.published() : ActivityKernel.gaussian(5 * Math.sqrt(2));
    assertArrayEquals(
        PlainMeasures.distances(a, b, kernel.taps()),
        new double[] {kernel.pairwiseDistance(a, b), kernel.aggregateDistance(a, b)},
        1e-9);
    assertEquals(0, kernel.pairwiseDistance(a, a));
  }

  @Test
  void scoresASmallCaseWorkedByHand() {
    Raster reference = new Raster(new int[][] {{0, 10, 20}, {50}}, 100);
    Raster spikes = new Raster(new int[][] {{0, 12}, {}}, 100);
    SpikeScores scores =
        SpikeScores.of(reference, spikes, ActivityKernel.published(), SpikeMatcher.capped(3));
    assertEquals(Math.sqrt(5), scores.isiDistance(), 1e-12);
    assertArrayEquals(
        new double[] {1, 1, 0.5, 1, 1 / 3.0},
        new double[] {
          scores.countMean(),
          scores.countVariance(),
          scores.pairedShare(),
          scores.precision(),
          scores.exactShare()
        },
        1e-12);
  }

  @Test
  void signsAloneCorrelateOverallButNotWithinASign() {
    boolean[] inhibitory = Configuration.inhibitory(300, 0.2, 1);
    WeightScores scores =
        WeightScores.of(
            Configuration.UNIFORM.reference(inhibitory, 1.5, 1, 1),
            Configuration.UNIFORM.naive(inhibitory, 1.5, 1));
    // The variance between signs is 0.64 · 0.75², and within a sign 1.5² / 12.
    assertEquals(0.36 / (0.36 + 0.1875), scores.correlation(), 0.01);
    assertEquals(0, scores.inhibitoryCorrelation(), 0.03);
    assertEquals(2 * 0.1875 * 300 * 299, scores.squaredErrorMv2(), 500);
  }
}
