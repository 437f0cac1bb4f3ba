package org.spikewire.infer;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spikewire.infer.pair.LagGrid;
import org.spikewire.infer.pair.PairEvidence;
import org.spikewire.infer.pair.SynapseFit;
import org.spikewire.infer.pair.ZeroLag;
import org.spikewire.support.Numbers;

/**
 * What the learned detector sees of a candidate itself: its correlogram and the model's statistics.
 * A stored detector depends on the order and meaning of these numbers, and of {@link Context}'s, so
 * a change needs a new version of its format.
 */
final class PairFeatures {
  /** The features before this index describe the pair itself; the rest, its surroundings. */
  static final int OWN = 102;

  private static final int EARLIEST_MS = -12;
  private static final int LATEST_MS = 28;
  private static final int BEFORE_PEAK_MS = 7;
  private static final int AFTER_PEAK_MS = 12;

  private final NetworkModel model;
  private final LagGrid grid;
  private final SynapsePrior usual;
  private final double bumpShare;

  PairFeatures(NetworkModel model) {
    this.model = model;
    grid = model.data.grid();
    usual = new SynapsePrior(grid, model.background);
    bumpShare =
        model
            .beliefs()
            .mapToDouble(belief -> belief.evidence().bump() >= 0 ? 1 : 0)
            .average()
            .orElse(0);
  }

  Candidate candidate(NetworkModel.Refit refit) {
    PairBelief belief = refit.belief();
    SynapseFit fit = refit.fit();
    return new Candidate(
        refit.pre(),
        refit.post(),
        belief.sign(),
        belief.kernel(),
        refit.odds(),
        belief.direction() * fit.z(),
        belief.height(),
        grid.lagMs(fit.kernel().peak()),
        fit.kernel().shape(),
        fit.weight(),
        fit.low(),
        fit.high(),
        bounded(correlogram(fit, belief.direction()), pair(refit), network(refit)));
  }

  /** Joins features, and keeps each within the range that the detector was trained on. */
  static float[] bounded(double[]... parts) {
    float[] features = new float[Arrays.stream(parts).mapToInt(part -> part.length).sum()];
    int filled = 0;
    for (double[] part : parts) {
      for (double value : part) {
        features[filled++] = (float) Numbers.clamp(value, -8, 8);
      }
    }
    return features;
  }

  /** The residuals by lag, then around the peak, then the baseline's shape around the peak. */
  private double[] correlogram(SynapseFit fit, int direction) {
    double peak = grid.lagMs(fit.kernel().peak());
    double level = Math.log(fit.baseline()[fit.kernel().peak()] + 0.01);
    return Stream.of(
            IntStream.rangeClosed(EARLIEST_MS, LATEST_MS)
                .mapToDouble(lag -> direction * residual(fit, lag)),
            IntStream.rangeClosed(-BEFORE_PEAK_MS, AFTER_PEAK_MS)
                .mapToDouble(lag -> direction * residual(fit, peak + lag)),
            DoubleStream.of(-30, -20, -12, -6, 6, 12, 20, 30)
                .map(lag -> fit.baseline()[grid.bin(peak + lag)])
                .map(
                    mean ->
                        mean == 0 ? 0 : direction * squash(3 * (Math.log(mean + 0.01) - level))))
        .flatMapToDouble(part -> part)
        .toArray();
  }

  /** The deviate of the count within half a millisecond of a lag. */
  private double residual(SynapseFit fit, double lagMs) {
    double count = 0;
    double mean = 0;
    for (int bin = grid.bin(lagMs - 0.5); bin <= grid.bin(lagMs + 0.5); bin++) {
      double overlap =
          Math.max(
                  0,
                  Math.min(lagMs + 0.5, grid.lagMs(bin) + grid.binMs / 2)
                      - Math.max(lagMs - 0.5, grid.lagMs(bin) - grid.binMs / 2))
              / grid.binMs;
      count += overlap * fit.counts()[bin];
      mean += overlap * fit.baseline()[bin];
    }
    return squash(Math.sqrt(count + 0.375) - Math.sqrt(mean + 0.25));
  }

  private double[] pair(NetworkModel.Refit refit) {
    PairBelief belief = refit.belief();
    PairEvidence evidence = belief.evidence();
    SynapseFit fit = refit.fit();
    int sign = belief.sign();
    int direction = belief.direction();
    double[] usualFactors = usual.weigh(evidence).logFactors();
    double[] fitted = fit.fitted();
    double misfit =
        IntStream.range(
                Math.max(grid.reach + 1, fit.kernel().from() - 4),
                Math.min(grid.bins, fit.kernel().to() + 4))
            .mapToDouble(bin -> Math.pow(fit.counts()[bin] - fitted[bin], 2) / (fitted[bin] + 0.5))
            .average()
            .orElse(1);
    int shape = fit.kernel().shape();
    return new double[] {
      direction,
      squash(refit.odds() / 3),
      squash(belief.odds() / 3),
      squash(belief.weighed().logFactors()[sign] / 3),
      squash(Math.max(-10, belief.weighed().logFactors()[1 - sign]) / 3),
      squash(usualFactors[sign] / 3),
      squash(Math.abs(belief.z()) - 3.5),
      squash(direction * fit.z() - 3.5),
      squash(3 * (fit.z() / (belief.z() + 1e-6 * direction) - 1)),
      Math.log(belief.height() + 0.01),
      squash(direction * fit.gain()),
      Math.log(fit.gainError()),
      Math.log(fit.information() + 0.01) / 2,
      Math.log(Math.abs(fit.weight()) + 1e-5) / 2 + 2.5,
      Math.log(fit.kernel().latencyMs()),
      fit.kernel().latencyMs() / 10,
      shape == 0 ? 1 : 0,
      shape == 1 ? 1 : 0,
      shape == 2 ? 1 : 0,
      shape == 3 ? 1 : 0,
      Math.log(misfit + 0.1),
      squash(direction * evidence.reverseZ() / 3),
      squash(Math.abs(evidence.reverseZ()) - 3),
      squash(direction * evidence.bumpZ() / 2),
      evidence.bump() >= 0 ? 1 : 0,
      evidence.level() / 3.0 - 1,
      3 * Math.log(evidence.dispersion()),
      evidence.zeroLag().kind() == ZeroLag.Kind.SHADOW ? 1 : 0,
      evidence.zeroLag().kind() == ZeroLag.Kind.SYNCHRONY
              || evidence.zeroLag().kind() == ZeroLag.Kind.DUPLICATE
          ? 1
          : 0,
      logRate(refit.pre()),
      logRate(refit.post()),
      squash(4 * model.data.filters().get(refit.pre()).burstiness()),
      squash(4 * model.data.filters().get(refit.post()).burstiness())
    };
  }

  private double logRate(int unit) {
    return Math.log(model.binned.density(unit) * 1000 / grid.binMs / 3) / 1.5;
  }

  private double[] network(NetworkModel.Refit refit) {
    PairBelief belief = refit.belief();
    double[] levels = model.background.levelShares();
    return new double[] {
      squash(belief.direction() * belief.excitatoryOdds() / 2),
      model.prior.logPreference(belief.sign(), belief.kernel()),
      Math.log(model.prior.share(belief.sign())) + 3.5,
      Math.log(model.prior.share(1 - belief.sign())) + 3.5,
      Math.log1p(model.background.ripple()[refit.fit().kernel().shape()] * belief.information()),
      Math.log(bumpShare + 0.02) + 2.5,
      Numbers.dot(levels, Numbers.tabulate(levels.length, i -> i)) / 3 - 1
    };
  }

  /** The inverse hyperbolic sine: linear near 0 and logarithmic far from it. */
  static double squash(double value) {
    return Math.copySign(Math.log(Math.abs(value) + Math.sqrt(value * value + 1)), value);
  }
}
