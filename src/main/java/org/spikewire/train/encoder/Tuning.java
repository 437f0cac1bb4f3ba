package org.spikewire.train.encoder;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.spikewire.Internal;
import org.spikewire.measure.balanced.Tracking;
import org.spikewire.network.balanced.BalancedNetwork;
import org.spikewire.network.balanced.BalancedRun;
import org.spikewire.network.balanced.Perturbation;
import org.spikewire.network.balanced.Signal;
import org.spikewire.support.Numbers;
import org.spikewire.support.Seeds;

/**
 * Chooses the settings that a design leaves open. It starts where the signal's demand, the delay
 * and the spike budget put them, and refines by trial runs whose noise is not that of the final
 * run.
 */
@Internal
public final class Tuning {
  /** The factors by which the search moves, from bold to fine. */
  private static final double[] STRIDES = {2, 1.4, 1.15};

  /** A move must lower the loss to this share, or the search would follow the trials' noise. */
  private static final double IMPROVES = 0.97;

  /** The power of the overspending by which the loss grows: steep enough to act as a bound. */
  private static final double BUDGET_POWER = 12;

  /**
   * The classic rule fires one spike a step at most, so it falls behind any demand above that. Its
   * scale leaves room for this many times the peak that it is tuned on.
   */
  private static final double CLASSIC_HEADROOM = 2;

  /** In a box of half a reset, a spike lands on the opposite face; this is a little wider. */
  private static final double NARROWEST_BOX = 0.55;

  /** With noise, a width is safe if so many trials are calm. */
  private static final int SAFE_TRIALS = 3;

  /** Trial runs stop once they have done about this many multiplications in all. */
  private static final double WORK = 3e10;

  private static final int MOST_TRIAL_STEPS = 100_000;

  /** How to stop ping-pong in a box with a delay. */
  public enum Remedy {
    WIDEN,
    PRUNE,
    NONE
  }

  /**
   * A network and what was chosen for it.
   *
   * @param trials the trial runs that it took
   * @param sawSignal whether any choice depends on the signal, so that scoring on it would flatter
   */
  public record Tuned(BalancedNetwork network, Tunables tunables, int trials, boolean sawSignal) {}

  private final Design design;
  private final Signal signal;
  private final double[][] directions;
  private final double[][] encoders;
  private final int mostTrials;
  private int trials;

  private Tuning(Design design, Signal whole) {
    this.design = design;
    signal = whole.first(MOST_TRIAL_STEPS);
    directions = design.directions(whole.dimensions());
    encoders = design.encoders(directions);
    mostTrials =
        (int)
            Math.min(
                80, WORK / signal.target().length / directions.length / (signal.dimensions() + 10));
  }

  /** Tunes a design to a signal. */
  public static Tuned of(Design design, Signal signal, Remedy remedy) {
    Tuning tuning = new Tuning(design, signal);
    Tunables tunables = tuning.search(signal.demands(design.leakHz()));
    if (design.rule() == Design.Rule.BOX
        && design.delay() > 0
        && remedy != Remedy.NONE
        && design.thresholds() == null
        && Double.isNaN(
            remedy == Remedy.WIDEN ? design.fixed().threshold() : design.fixed().pruned())) {
      tunables = tuning.safe(tunables, remedy);
    }
    return new Tuned(
        tuning.build(tunables),
        tunables,
        tuning.trials,
        tuning.trials > 0 || tuning.dependsOnSignal());
  }

  /** Of the starting values, only the scale is read off the signal. */
  private boolean dependsOnSignal() {
    return Double.isNaN(design.fixed().scale()) && design.decoder() == null;
  }

  private BalancedNetwork build(Tunables tunables) {
    return design.build(directions, encoders, tunables);
  }

  /** A pattern search over the scale, the time in which an error is corrected, and the top rate. */
  private Tunables search(double[] demands) {
    Tunables fixed = design.fixed();
    boolean local = design.rule() == Design.Rule.LOCAL;
    boolean poisson = design.isPoisson();
    double length = Arrays.stream(directions).mapToDouble(Numbers::norm).average().orElse(1);
    double spread = Math.sqrt(signal.dimensions());
    double scale =
        1.5
            * (poisson ? spread : Math.sqrt(spread))
            * Math.max(1e-12, Numbers.mean(demands))
            / (design.budgetHz() * directions.length * length);
    double peak = Numbers.quantile(demands, 0.98);
    if (local || design.rule() == Design.Rule.CLASSIC) {
      // The scale must also meet the peak demand, at the top rate or at one spike a step.
      scale =
          Math.max(
              scale,
              peak
                  / length
                  * (local
                      ? 2 * spread / (design.budgetHz() * directions.length)
                      : CLASSIC_HEADROOM * signal.dt()));
    }
    double leastScale =
        design.rule() == Design.Rule.CLASSIC ? peak / length * CLASSIC_HEADROOM * signal.dt() : 0;
    double[] point = {
      design.decoder() != null ? 1 : scale,
      Math.max(2, design.delay()) * signal.dt(),
      1.9 * design.budgetHz()
    };
    boolean[] open = {
      Double.isNaN(fixed.scale()) && design.decoder() == null,
      poisson && Double.isNaN(local ? fixed.alpha() : fixed.kappa()),
      local && Double.isNaN(fixed.mostHz())
    };
    if (!(open[0] || open[1] || open[2])
        || (!poisson && design.delay() > 0)
        || design.allSpikes()
        || mostTrials < 3) {
      return tunables(point, length);
    }
    double least = loss(tunables(point, length));
    for (double stride : STRIDES) {
      for (boolean moved = true; moved && trials < mostTrials; ) {
        moved = false;
        for (int move = 0; move < 6 && trials < mostTrials; move++) {
          double[] next = point.clone();
          next[move / 2] *= move % 2 == 0 ? stride : 1 / stride;
          double loss =
              open[move / 2] && next[0] >= leastScale ? loss(tunables(next, length)) : least;
          if (loss < IMPROVES * least) {
            point = next;
            least = loss;
            moved = true;
          }
        }
      }
    }
    return tunables(point, length);
  }

  private Tunables tunables(double[] point, double length) {
    Tunables fixed = design.fixed();
    double scale = Double.isNaN(fixed.scale()) ? point[0] : fixed.scale();
    double mostHz = Double.isNaN(fixed.mostHz()) ? point[2] : fixed.mostHz();
    // The slope at which the sigmoids together correct an error as fast as a population does in κ.
    double alpha =
        4
            * signal.dimensions()
            / (point[1] * directions.length * mostHz * Math.pow(scale * length, 2));
    return new Tunables(
        scale,
        Double.isNaN(fixed.kappa()) ? point[1] : fixed.kappa(),
        Double.isNaN(fixed.alpha()) ? alpha : fixed.alpha(),
        mostHz,
        Double.isNaN(fixed.threshold())
            ? (design.rule() == Design.Rule.BOX ? NARROWEST_BOX : 0.5)
            : fixed.threshold(),
        Double.isNaN(fixed.pruned()) ? 0 : fixed.pruned());
  }

  /** The squared error, which counts steeply more once the spikes exceed the budget. */
  private double loss(Tunables tunables) {
    trials++;
    double budget = design.budgetHz() * directions.length * signal.seconds();
    return BalancedRun.within(
            (long) (20 * budget) + 100,
            build(tunables),
            signal,
            Perturbation.NONE,
            Seeds.derive(design.seed(), "tuning"))
        .map(
            run ->
                Tracking.squaredError(signal.target(), run.estimate())
                    * Math.pow(Math.max(1, (double) run.spikes().spikes() / budget), BUDGET_POWER))
        .orElse(Double.MAX_VALUE);
  }

  /**
   * Algorithm 3 of Calaim et al.: grow by half until no trial ping-pongs, then shrink by 5% while
   * none does.
   */
  private Tunables safe(Tunables start, Remedy remedy) {
    DoubleFunction<Tunables> at =
        value ->
            new Tunables(
                start.scale(),
                start.kappa(),
                start.alpha(),
                start.mostHz(),
                remedy == Remedy.WIDEN ? value : start.threshold(),
                remedy == Remedy.PRUNE ? Math.min(1, value) : start.pruned());
    if (isCalm(start)) {
      return start;
    }
    double unsafe = remedy == Remedy.WIDEN ? NARROWEST_BOX : 0.02;
    double limit = remedy == Remedy.WIDEN ? directions.length : 1;
    while (unsafe * 1.5 < limit && !isCalm(at.apply(unsafe * 1.5))) {
      unsafe *= 1.5;
    }
    double best = Math.min(limit, unsafe * 1.5);
    while (best * 0.95 > unsafe && isCalm(at.apply(best * 0.95))) {
      best *= 0.95;
    }
    // A few trials cannot find the very edge, so the result keeps a margin from it.
    return at.apply(1.1 * best);
  }

  private boolean isCalm(Tunables tunables) {
    BalancedNetwork network = build(tunables);
    long most =
        (long)
            (0.2
                * directions.length
                * signal.target().length
                / Math.max(2 * design.delay(), design.refractory()));
    return IntStream.range(0, network.noise() > 0 ? SAFE_TRIALS : 1)
        .allMatch(
            k -> {
              trials++;
              return BalancedRun.within(
                      most,
                      network,
                      signal,
                      Perturbation.NONE,
                      Seeds.derive(design.seed(), "safe width", k))
                  .filter(
                      run -> !Tracking.pingPongs(network, network.delay(), signal, run.spikes()))
                  .isPresent();
            });
  }
}
