package org.spikewire.train.encoder;

import java.util.stream.DoubleStream;
import org.spikewire.Internal;
import org.spikewire.support.Require;

/**
 * The settings of a balanced network that can be tuned. In a {@link Design}, NaN leaves one open.
 *
 * @param scale the length of each decoding vector
 * @param kappa the time in which a population corrects an error, in seconds
 * @param alpha the slope of the local rule's sigmoid
 * @param mostHz the local rule's highest rate
 * @param threshold the box's width, in units of a reset
 * @param pruned the share of the excitatory synapses, strongest first, that is removed
 */
@Internal
public record Tunables(
    double scale, double kappa, double alpha, double mostHz, double threshold, double pruned) {
  static final Tunables OPEN =
      new Tunables(Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN);

  /** Throws if a value that is given is out of its range. */
  Tunables checked() {
    Require.that(
        DoubleStream.of(scale, kappa, alpha, mostHz, threshold)
            .noneMatch(value -> value <= 0 || Double.isInfinite(value)),
        "`weightScale`, `kappa`, `alpha`, `maxRateHz` and `threshold` must be above 0.");
    Require.that(!(pruned < 0 || pruned > 1), "`prune` must be from 0 to 1.");
    return this;
  }
}
