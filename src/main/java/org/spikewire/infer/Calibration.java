package org.spikewire.infer;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.special.Gamma;
import org.spikewire.support.Numbers;
import org.spikewire.support.Parallel;

/**
 * Holds the scores against a recording's negative controls. Each control stands for an equal part
 * of the pairs, so those above a score estimate the false calls above it. If there are clearly more
 * than the rate asked for allows, that estimate replaces the model's wherever it is higher.
 */
final class Calibration {
  /** There is a control for each pair, but at least and at most so many. */
  private static final int LEAST_CONTROLS = 400;

  private static final int MOST_CONTROLS = 4000;

  /** The controls fail if an honest rate would give so many calls less often than this. */
  private static final double FAILS_P = 0.01;

  private static final double[] PLANTED_WEIGHTS = {0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2};
  private static final int PLANTED_EACH = 20;
  private static final double USUAL_LATENCY_MS = 1.5;

  private final Ranking ranking;
  private final double fdr;

  /** The controls' scores that favour a synapse, in ascending order. */
  private final double[] scores;

  /** The pairs that each control stands for. */
  private final double pairsEach;

  private final boolean passed;
  private final TreeMap<Double, Double> corrected = new TreeMap<>();
  final SelfCheck check;

  Calibration(Judge judge, Ranking ranking, double fdr, int threads) {
    this.ranking = ranking;
    this.fdr = fdr;
    Probes probes = new Probes(judge, ranking);
    double pairs = ranking.units * (ranking.units - 1.0);
    int controls =
        (int)
            Math.min(
                (double) probes.available(), Numbers.clamp(pairs, LEAST_CONTROLS, MOST_CONTROLS));
    scores =
        Parallel.map(controls, threads, probes::control).stream()
            .mapToDouble(odds -> odds)
            .filter(odds -> odds >= 0)
            .sorted()
            .toArray();
    pairsEach = pairs / Math.max(1, controls);
    double[] claimed =
        ranking
            .claims()
            .mapToDouble(claim -> ranking.score(claim.pre(), claim.post()))
            .filter(score -> score >= 0)
            .sorted()
            .toArray();
    long calls = Arrays.stream(claimed).filter(score -> ranking.qValue(score) <= fdr).count();
    int called =
        (int) Arrays.stream(scores).filter(score -> ranking.rates.qValue(score) <= fdr).count();
    passed =
        called == 0
            || Gamma.regularizedGammaP(called, fdr * (double) Math.max(1, calls) / pairsEach)
                > FAILS_P;
    if (!passed) {
      double least = 1;
      for (double score : claimed) {
        // No control above a score shows only that false calls are rarer than one control's share.
        least = Math.min(least, (above(score) + 1) * pairsEach / ranking.rates.calls(score));
        corrected.put(score, least);
      }
    }
    double[] kept = Arrays.stream(claimed).filter(score -> qValue(score) <= fdr).toArray();
    int left = passed ? called : kept.length == 0 ? 0 : above(kept[0]);
    check =
        controls == 0
            ? SelfCheck.NOT_RUN
            : new SelfCheck(
                controls,
                called,
                passed,
                (int) calls - kept.length,
                left * pairsEach,
                new GammaDistribution(null, left + 1.0, 1).inverseCumulativeProbability(0.95)
                    * pairsEach,
                power(probes, threads));
  }

  private int above(double score) {
    return scores.length - Numbers.firstAtLeast(scores, score);
  }

  /** Returns the lowest false-discovery rate at which a score is called. */
  double qValue(double score) {
    return Math.max(ranking.qValue(score), correction(score));
  }

  private double correction(double score) {
    Map.Entry<Double, Double> below = corrected.floorEntry(score);
    return passed ? 0 : below == null ? 1 : below.getValue();
  }

  /** Plants synapses at the latency of those that were found. */
  private List<SelfCheck.Power> power(Probes probes, int threads) {
    double[] latencies =
        ranking
            .claims()
            .filter(claim -> claim.direction() > 0 && ranking.qValue(claim.odds()) <= fdr)
            .mapToDouble(Claim::latencyMs)
            .toArray();
    List<Boolean> found =
        Parallel.map(
            PLANTED_WEIGHTS.length * PLANTED_EACH,
            threads,
            i -> {
              double latencyMs =
                  latencies.length == 0 ? USUAL_LATENCY_MS : latencies[i % latencies.length];
              double odds =
                  probes.planted(i % PLANTED_EACH, PLANTED_WEIGHTS[i / PLANTED_EACH], latencyMs);
              return Math.max(ranking.rates.qValue(odds), correction(odds)) <= fdr;
            });
    return IntStream.range(0, PLANTED_WEIGHTS.length)
        .mapToObj(
            w ->
                new SelfCheck.Power(
                    PLANTED_WEIGHTS[w],
                    PLANTED_EACH,
                    Collections.frequency(
                        found.subList(w * PLANTED_EACH, (w + 1) * PLANTED_EACH), true)))
        .toList();
  }
}
