package org.spikewire.infer.pair;

import java.util.Arrays;
import org.spikewire.infer.counts.Correlograms;
import org.spikewire.infer.counts.Deviates;
import org.spikewire.infer.counts.Train;
import org.spikewire.support.Numbers;

/**
 * Fits one synapse to the spikes themselves. At the lag τ from a spike of the source, a target
 * whose own last spike is a old fires at the rate
 *
 * <pre>λ(τ, a) = g(a) · s(τ) · m(τ) + h(a) · [x(τ) + Σ_u x(u) · A(τ − u)].</pre>
 *
 * <p>g is the target's readiness, which holds its refractoriness and bursts, and h its
 * refractoriness alone; s is a smooth baseline; m is what shared input and the target's other
 * inputs add, and is given; x is the synapse's effect, free in each bin of a short span; and A is
 * the source's autocorrelogram, through which its other spikes echo x. The likelihood of this point
 * process needs only an {@link AgeTable}, and s and x are fitted in turn. The weight is the sum of
 * x, so it does not depend on any kernel's shape.
 */
public final class SpikeFit {
  private static final int MOST_ROUNDS = 25;

  /** The rounds end when the extra spikes change by less than this share of their noise. */
  private static final double SETTLED = 0.02;

  /** A peak in the other direction with this deviate is left out rather than fitted. */
  private static final double STRONG_REVERSE_Z = 8;

  /** A deviate of this size moves an end of the span; half of it carries a tail on. */
  private static final double GROWS_Z = 2;

  /** About this share of an effect lies in a tail that no span can tell from the baseline. */
  private static final double TAIL_SHARE = 0.025;

  /** The echo of each neighbouring spike of a burst makes the effect about this much less sure. */
  private static final double ECHO_SHARE = 0.015;

  /** The bins on each side of a sharp peak that show how low its baseline can be. */
  private static final int FLANK = 2;

  /** The flanks of a peak with this deviate would bend the baseline if the span missed them. */
  private static final double TALL_Z = 10;

  /** An echo's trough leaves at least this share of the baseline. */
  private static final double LEAST_SHARE = 0.05;

  /** Lags beyond this share of the reach give the slow level of an autocorrelogram. */
  private static final double SLOW_SHARE = 0.6;

  /**
   * What is fitted.
   *
   * @param origin the time of bin 0
   * @param given the factor m at each lag
   * @param own the source's autocorrelogram
   * @param direction 1 for excitation and -1 for inhibition
   */
  public record Question(
      Train pre,
      Train post,
      double origin,
      double[] given,
      double[] own,
      PairEvidence evidence,
      Kernel kernel,
      int direction) {}

  private final LagGrid grid;
  private final PoissonSpline model;
  private final Question question;
  private final boolean[] blank;

  /** By class of age: g, and h, which is g without its bursts. */
  private double[] readiness = new double[0];

  private double[] recovery = new double[0];

  /**
   * The mean of h where the span starts. The effect is measured there, so its echo is relative to
   * it.
   */
  private double recoveredAtOnset;

  private int level;
  private int from;
  private int to;

  /** The bins of the peak itself if it is sharp; otherwise both are 0. */
  private int sharpFrom;

  private int sharpTo;

  private final Spikes all;
  private final FinePeak peak;
  private final Transmission transmission;
  private final double kernelZ;
  private final double dispersion;

  SpikeFit(LagGrid grid, PoissonSpline model, Question question) {
    this.grid = grid;
    this.model = model;
    this.question = question;
    blank = blanks();
    level = question.evidence.level();
    from = Math.max(earliest(), question.kernel.from() - 1);
    to = Math.max(from + 1, question.kernel.to());
    all = new Spikes(question.pre.bins(), question.own);
    learnReadiness();
    all.start();
    all.improve(true);
    all.improve(true);
    peak = resolve();
    if (peak.isSharp() && question.direction > 0) {
      double half = 3 * peak.spreadMs() + grid.binMs / 2;
      from = Math.max(earliest(), grid.bin(peak.lagMs() - half));
      to = Math.max(from, grid.bin(peak.lagMs() + half)) + 1;
      sharpFrom = from;
      sharpTo = Math.min(grid.bins - 1, to);
      all.readFlanks();
    } else if (peak.z() > TALL_Z) {
      // A kernel starts at once, and a peak may not.
      from = Math.max(earliest(), Math.min(from, grid.bin(peak.lagMs() - 2.5 * peak.spreadMs())));
    }
    grow();
    learnReadiness();
    all.takeNewSpan();
    double[] evidence = model.levelEvidence();
    // The scan's level is kept unless these counts clearly prefer another.
    level =
        Numbers.largest(Numbers.tabulate(evidence.length, i -> evidence[i] - Math.abs(i - level)));
    model.level = level;
    all.settle(true);
    dispersion = model.dispersion();
    transmission = all.transmission();
    kernelZ = all.test(question.kernel) / Math.sqrt(dispersion);
  }

  private void learnReadiness() {
    readiness =
        AgeTable.readiness(
            question.pre.bins(), question.post.bins(), from - grid.reach, to - grid.reach);
    double rested =
        Numbers.median(Arrays.copyOfRange(readiness, AgeTable.CLASSES / 2, AgeTable.CLASSES));
    recovery = Numbers.tabulate(AgeTable.CLASSES, c -> Math.min(1, readiness[c] / rested));
    recoveredAtOnset = all.table.exposure(recovery)[from] / all.size;
  }

  private int earliest() {
    return grid.reach + question.evidence.zeroLag().blanked() + 1;
  }

  private boolean hasTallReverse() {
    PairEvidence evidence = question.evidence;
    return evidence.reverse() >= 0
        && evidence.reverseZ() > STRONG_REVERSE_Z
        && evidence.reversePeak().z() > PlainPeak.CLEAR_Z;
  }

  private boolean[] blanks() {
    PairEvidence evidence = question.evidence;
    boolean[] blanks = new boolean[grid.bins];
    Arrays.fill(blanks, 2 * grid.reach + 1 - earliest(), earliest(), true);
    if (hasTallReverse()) {
      Kernel reverse = grid.backward.get(evidence.reverse());
      Arrays.fill(blanks, reverse.from(), Math.min(grid.reach, reverse.to() + 1), true);
    }
    if (evidence.reversePeak().z() > PlainPeak.CLEAR_Z) {
      int bin = grid.reach - evidence.reversePeak().lag();
      Arrays.fill(blanks, bin - 2, Math.min(grid.reach, bin + 3), true);
    }
    return blanks;
  }

  private FinePeak resolve() {
    return FinePeak.of(
        question.pre,
        question.post,
        question.origin,
        new FinePeak.Window(grid, all.baseline, from, to, question.evidence.zeroLag().blanked()),
        question.direction);
  }

  /** Widens the span over a tail that the kernel lacks, to about twice its length at most. */
  private void grow() {
    int step = Math.max(1, (to - from) / 4);
    int latest = Math.min(grid.bins - 1, to + (to - from));
    while (to + step <= latest && all.deviate(to, to + step) > GROWS_Z / 2 && all.fades(to, step)) {
      to += step;
    }
    // What is too faint to show still belongs to the weight, but a trough behind a peak does not.
    if (to + step <= grid.bins && all.deviate(to, to + step) > -GROWS_Z && all.fades(to, step)) {
      to += step;
    }
    for (int grown = 0;
        grown < 2 && from > earliest() && all.deviate(from - 1, from) > GROWS_Z;
        grown++) {
      from--;
    }
  }

  /** Returns the weight. */
  public Transmission transmission() {
    return transmission;
  }

  /** Returns the weight of some of the source's spikes, on the same span. */
  public Transmission transmission(int[] someSpikes) {
    Spikes some =
        new Spikes(someSpikes, Correlograms.between(someSpikes, question.pre.bins(), grid.reach));
    some.readFlanks();
    some.start();
    some.settle(false);
    return some.transmission();
  }

  /** Returns the effect's shape at the recording's own clock. */
  public FinePeak peak() {
    return peak;
  }

  /** Returns the bin in which the effect is largest. */
  public int peakBin() {
    return grid.bin(peak.lagMs());
  }

  /** Returns the deviate of the kernel that was asked about, negative for a trough. */
  public double kernelZ() {
    return kernelZ;
  }

  /** Returns by how much the residuals' variance outside the span exceeds a Poisson's. */
  public double dispersion() {
    return dispersion;
  }

  /** Returns the first bin of the span. */
  public int from() {
    return from;
  }

  /** Returns the bin after the span. */
  public int to() {
    return to;
  }

  /** Returns the plain correlogram. */
  public double[] counts() {
    return all.counts;
  }

  /** Returns each bin's mean without the synapse's direct effect; NaN where it is left out. */
  public double[] baseline() {
    return Numbers.tabulate(grid.bins, bin -> blank[bin] ? Double.NaN : all.baseline[bin]);
  }

  /** The fit to all or some of the source's spikes. */
  private final class Spikes {
    private final int size;
    private final AgeTable table;
    private final double[] counts;

    /** The source's other spikes at each lag from one of these, less their slow level. */
    private final double[] neighbours;

    /** The synapse's extra spikes in each bin. */
    private final double[] effect = new double[grid.bins];

    private final double[] baseline = new double[grid.bins];
    private final double[] floor = new double[grid.bins];

    /** By lag, the means of g and of h. */
    private double[] ready = new double[0];

    private double[] free = new double[0];

    Spikes(int[] spikes, double[] own) {
      size = Math.max(1, spikes.length);
      table = new AgeTable(spikes, question.post.bins(), grid.reach);
      counts = table.counts();
      int near = (int) (SLOW_SHARE * grid.reach);
      double slow = Numbers.mean(Arrays.copyOfRange(own, grid.reach + near, grid.bins));
      neighbours =
          Numbers.tabulate(
              grid.bins,
              bin ->
                  Math.abs(bin - grid.reach) > near
                      ? 0
                      : (own[bin] - (bin == grid.reach ? spikes.length : 0) - slow) / size);
    }

    void takeNewSpan() {
      ready = Numbers.scaled(table.exposure(readiness), 1.0 / size);
      free = Numbers.scaled(table.exposure(recovery), 1 / (size * recoveredAtOnset));
      Arrays.fill(effect, 0, from, 0);
      Arrays.fill(effect, to, grid.bins, 0);
    }

    void start() {
      takeNewSpan();
      load(new double[grid.bins]);
      model.start(level);
      PairEvidence evidence = question.evidence;
      if (evidence.reverse() >= 0 && !hasTallReverse()) {
        model.add(grid.backward.get(evidence.reverse()), 0);
      }
      if (evidence.bump() >= 0) {
        model.add(grid.bumps.get(evidence.bump()), 0);
      }
      model.fit();
    }

    private void load(double[] echo) {
      for (int bin = 0; bin < grid.bins; bin++) {
        boolean out = blank[bin] || (bin >= from && bin < to);
        // An echo's trough is filled up: as a factor near 0 it would make the rounds overshoot.
        model.counts[bin] = out ? 0 : counts[bin] + free[bin] * Math.max(0, -echo[bin]);
        model.exposure[bin] =
            out
                ? 0
                : ready[bin] * question.given[bin]
                    + (echo[bin] > 0 ? free[bin] * echo[bin] / model.rate[bin] : 0);
      }
    }

    private double mean(int bin, double echo) {
      double smooth = ready[bin] * question.given[bin] * model.rate[bin];
      return Math.max(Math.max(LEAST_SHARE * smooth, floor[bin]), smooth + free[bin] * echo);
    }

    /**
     * The source's refractory trough is wider than a sharp peak, so the baseline under the peak is
     * no lower than both flanks. The echo alone may say so, where transmission depends on the
     * interval.
     */
    void readFlanks() {
      if (sharpTo == 0) {
        return;
      }
      int first = sharpFrom - FLANK;
      int end = Math.min(grid.bins, sharpTo + FLANK);
      double lower =
          Math.min(
              sum(counts, first, sharpFrom) / sum(question.given, first, sharpFrom),
              sum(counts, sharpTo, end) / sum(question.given, sharpTo, end));
      double level = lower - Math.sqrt(lower / FLANK);
      for (int bin = first; bin < end; bin++) {
        floor[bin] = level * question.given[bin];
        baseline[bin] = Math.max(baseline[bin], floor[bin]);
      }
    }

    void settle(boolean whole) {
      double before = Double.NaN;
      for (int round = 0; round < MOST_ROUNDS; round++) {
        improve(whole);
        double extra = sum(effect, from, to);
        if (Math.abs(extra - before) < SETTLED * Math.sqrt(sum(counts, from, to) + 1)) {
          return;
        }
        before = extra;
      }
    }

    /** One round; the echo's shape comes from all spikes, and serves every part. */
    void improve(boolean whole) {
      double[] echo = new double[grid.bins];
      for (int bin = from; bin < to; bin++) {
        spread(echo, bin, whole ? effect[bin] : all.effect[bin] * size / all.size);
      }
      load(echo);
      model.fit();
      for (int bin = from; bin < to; bin++) {
        baseline[bin] = mean(bin, echo[bin]);
        double change = counts[bin] - baseline[bin] - effect[bin];
        effect[bin] += change;
        if (whole) {
          spread(echo, bin, change);
        }
      }
      for (int bin = 0; bin < grid.bins; bin++) {
        if (bin < from || bin >= to) {
          baseline[bin] = mean(bin, echo[bin]);
        }
      }
    }

    private void spread(double[] echo, int bin, double extra) {
      int shift = bin - grid.reach;
      for (int lag = shift; lag < grid.bins; lag++) {
        echo[lag] += extra * neighbours[lag - shift];
      }
    }

    /** A second peak behind a valley is a burst or an echo, and no tail. */
    boolean fades(int bin, int step) {
      double before = sum(counts, bin - step, bin) - sum(baseline, bin - step, bin);
      double after = sum(counts, bin, bin + step) - sum(baseline, bin, bin + step);
      return question.direction * (after - before)
          < GROWS_Z * Math.sqrt(sum(counts, bin - step, bin + step) + 1);
    }

    double deviate(int first, int end) {
      return question.direction
          * Deviates.poisson(sum(counts, first, end), sum(baseline, first, end));
    }

    Transmission transmission() {
      double count = sum(counts, from, to);
      double mean = sum(baseline, from, to);
      double baselineVariance = dispersion * model.variance(from, to, baseline);
      // Each spike of the source passes at most once, so the extra spikes are binomial.
      double extra = Math.max(0, count - mean);
      double echoes = Arrays.stream(neighbours).filter(each -> each > 0).sum();
      double variance =
          Math.max(1, count - extra * Math.min(1, extra / size))
              + baselineVariance
              + Math.pow((TAIL_SHARE + ECHO_SHARE * echoes) * (count - mean), 2);
      return new Transmission(
          (count - mean) / size,
          Math.sqrt(variance) / size,
          Deviates.poisson(count, mean) / Math.sqrt(dispersion + baselineVariance / (mean + 0.1)),
          free[from] * recoveredAtOnset,
          size);
    }

    /** Puts the span back into the baseline's fit, and tests a kernel against it. */
    double test(Kernel kernel) {
      for (int bin = from; bin < to; bin++) {
        model.counts[bin] = counts[bin];
        model.exposure[bin] = baseline[bin] / model.rate[bin];
      }
      model.linearise();
      return model.test(kernel).z();
    }
  }

  private static double sum(double[] values, int from, int to) {
    return Arrays.stream(values, from, to).sum();
  }
}
