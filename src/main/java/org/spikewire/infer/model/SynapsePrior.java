package org.spikewire.infer.model;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.spikewire.infer.pair.Background;
import org.spikewire.infer.pair.Kernel;
import org.spikewire.infer.pair.LagGrid;
import org.spikewire.infer.pair.PairEvidence;
import org.spikewire.support.Numbers;

/**
 * What this network's synapses look like, learned from all its pairs by expectation–maximisation:
 * for each sign, how common they are, their latencies and shapes, and their heights.
 */
public final class SynapsePrior {
  public static final int EXCITATORY = 0;
  static final int INHIBITORY = 1;

  /** The heights of the classes of synapse, on the scale on which counting noise is normal. */
  private static final double[] HEIGHTS = {0.12, 0.25, 0.5, 1, 2, 4, 8};

  private static final double[][] USUAL_HEIGHTS = {
    {0.1, 0.15, 0.2, 0.2, 0.2, 0.1, 0.05}, {0.15, 0.3, 0.35, 0.2, 0, 0, 0}
  };
  private static final double HEIGHT_SPREAD = 0.4;
  private static final double[] USUAL_SHARES = {0.03, 0.015};
  private static final double MOST_SHARE = 0.3;

  /** The usual shapes count for this many synapses, and the usual share for this many pairs. */
  private static final double USUAL_SYNAPSES = 4;

  private static final double USUAL_PAIRS = 20;
  private static final int ITERATIONS = 15;
  private static final int MOST_PAIRS = 60_000;

  /**
   * The evidence of one pair.
   *
   * @param logFactors for each sign, the log Bayes factor of a synapse against none
   * @param hits for each sign, the likeliest hit, or -1
   */
  record Weighed(double[] logFactors, int[] hits) {}

  private final LagGrid grid;
  private final Background background;
  private final double[] usualKernels;
  private final double[][] kernels;
  private final double[][] heights = Numbers.copy(USUAL_HEIGHTS);
  private final double[] shares = USUAL_SHARES.clone();

  /** Starts from what is usual: mostly short latencies. */
  SynapsePrior(LagGrid grid, Background background) {
    this.grid = grid;
    this.background = background;
    usualKernels =
        Numbers.normalised(
            grid.forward.stream()
                .mapToDouble(kernel -> 0.15 + Math.exp(-kernel.latencyMs() / 4))
                .toArray());
    kernels = new double[][] {usualKernels, usualKernels};
  }

  /** Returns the prior that fits the pairs best. */
  static SynapsePrior learn(LagGrid grid, Background background, List<PairEvidence> all) {
    SynapsePrior prior = new SynapsePrior(grid, background);
    int count = Math.min(all.size(), MOST_PAIRS);
    List<Likelihoods> pairs =
        IntStream.range(0, count)
            .mapToObj(i -> prior.new Likelihoods(all.get((int) ((long) i * all.size() / count))))
            .toList();
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      prior.improve(pairs);
    }
    return prior;
  }

  double share(int sign) {
    return shares[sign];
  }

  /** Returns how much likelier this network makes a kernel than is usual, as a logarithm. */
  double logPreference(int sign, int kernel) {
    return Math.log(kernels[sign][kernel] / usualKernels[kernel]);
  }

  Weighed weigh(PairEvidence pair) {
    Likelihoods table = new Likelihoods(pair);
    double[] byHit = table.byHit();
    double[] factors = table.factors(byHit);
    int[] hits = {-1, -1};
    for (int hit = 0; hit < byHit.length; hit++) {
      int sign = sign(pair.z(hit));
      hits[sign] = hits[sign] < 0 || byHit[hit] > byHit[hits[sign]] ? hit : hits[sign];
    }
    return new Weighed(
        Numbers.tabulate(2, sign -> Math.log(factors[sign] + 1e-200) + table.logScale), hits);
  }

  public static int sign(double z) {
    return z >= 0 ? EXCITATORY : INHIBITORY;
  }

  /** Returns the log Bayes factor of one kernel whose deviate is z in the direction of the sign. */
  double logFactor(int sign, Kernel kernel, double z, double information) {
    double height = (sign == EXCITATORY ? z : -z) / Math.sqrt(information);
    double variance = background.variance(kernel, information);
    return Numbers.logSumExp(
        Numbers.tabulate(
            HEIGHTS.length,
            c -> Math.log(heights[sign][c] + 1e-9) + logRatio(height, variance, c)));
  }

  private static double logRatio(double height, double variance, int heightClass) {
    double wider = variance + Math.pow(HEIGHT_SPREAD * HEIGHTS[heightClass], 2);
    double miss = height - HEIGHTS[heightClass];
    return 0.5 * (height * height / variance - miss * miss / wider + Math.log(variance / wider));
  }

  private void improve(List<Likelihoods> pairs) {
    double[][] kernelCounts = new double[2][usualKernels.length];
    double[][] heightCounts = new double[2][HEIGHTS.length];
    double[] synapses = new double[2];
    for (Likelihoods pair : pairs) {
      double[] factors = pair.factors(pair.byHit());
      double total =
          (1 - shares[0] - shares[1]) * pair.none + shares[0] * factors[0] + shares[1] * factors[1];
      for (int sign = 0; sign < 2; sign++) {
        synapses[sign] += shares[sign] * factors[sign] / total;
      }
      for (int hit = 0; hit < pair.evidence.count(); hit++) {
        int sign = sign(pair.evidence.z(hit));
        int kernel = pair.evidence.kernel(hit);
        for (int c = 0; c < HEIGHTS.length; c++) {
          double part =
              shares[sign]
                  * kernels[sign][kernel]
                  * heights[sign][c]
                  * pair.ratios[hit * HEIGHTS.length + c]
                  / total;
          kernelCounts[sign][kernel] += part;
          heightCounts[sign][c] += part;
        }
      }
    }
    for (int sign = 0; sign < 2; sign++) {
      shares[sign] =
          Math.min(
              MOST_SHARE,
              (synapses[sign] + USUAL_PAIRS * USUAL_SHARES[sign]) / (pairs.size() + USUAL_PAIRS));
      double[] smooth = smoothed(kernelCounts[sign]);
      Numbers.addScaled(smooth, USUAL_SYNAPSES, usualKernels);
      kernels[sign] = Numbers.normalised(smooth);
      Numbers.addScaled(heightCounts[sign], USUAL_SYNAPSES, USUAL_HEIGHTS[sign]);
      heights[sign] = Numbers.normalised(heightCounts[sign]);
    }
  }

  /** Spreads each kernel's count over similar latencies, and a little over the other shapes. */
  private double[] smoothed(double[] counts) {
    double[] smooth = new double[counts.length];
    for (int k = 0; k < counts.length; k++) {
      Kernel from = grid.forward.get(k);
      double width = 0.6 + 0.15 * from.latencyMs();
      double[] near =
          Numbers.tabulate(
              counts.length,
              j -> {
                Kernel to = grid.forward.get(j);
                double distance = (to.latencyMs() - from.latencyMs()) / width;
                return (to.shape() == from.shape() ? 1 : 0.1)
                    / (1 + distance * distance * distance * distance);
              });
      Numbers.addScaled(smooth, counts[k] / Numbers.sum(near), near);
    }
    return smooth;
  }

  /** One pair's likelihood ratios for each hit and class of height, over a common scale. */
  private final class Likelihoods {
    final PairEvidence evidence;
    final double[] ratios;
    final double logScale;
    final double none;

    /** The ratio of a kernel that is no hit, taken as if its deviate were 0. */
    private final double[] quiet;

    Likelihoods(PairEvidence evidence) {
      this.evidence = evidence;
      ratios = new double[evidence.count() * HEIGHTS.length];
      double highest = 0;
      for (int hit = 0; hit < evidence.count(); hit++) {
        double height = Math.abs(evidence.z(hit)) / Math.sqrt(evidence.information(hit));
        double variance =
            background.variance(grid.forward.get(evidence.kernel(hit)), evidence.information(hit));
        for (int c = 0; c < HEIGHTS.length; c++) {
          ratios[hit * HEIGHTS.length + c] = logRatio(height, variance, c);
          highest = Math.max(highest, ratios[hit * HEIGHTS.length + c]);
        }
      }
      logScale = highest;
      none = Math.exp(-logScale);
      Arrays.setAll(ratios, i -> Math.exp(ratios[i] - logScale));
      quiet =
          Numbers.tabulate(
              HEIGHTS.length, c -> none * Math.exp(logRatio(0, 1 / evidence.information(), c)));
    }

    double[] byHit() {
      double[] byHit = new double[evidence.count()];
      for (int hit = 0; hit < byHit.length; hit++) {
        int sign = sign(evidence.z(hit));
        for (int c = 0; c < HEIGHTS.length; c++) {
          byHit[hit] +=
              kernels[sign][evidence.kernel(hit)]
                  * heights[sign][c]
                  * ratios[hit * HEIGHTS.length + c];
        }
      }
      return byHit;
    }

    double[] factors(double[] byHit) {
      double[] factors = {Numbers.dot(quiet, heights[0]), Numbers.dot(quiet, heights[1])};
      for (int hit = 0; hit < byHit.length; hit++) {
        factors[sign(evidence.z(hit))] += byHit[hit];
      }
      return factors;
    }
  }
}
