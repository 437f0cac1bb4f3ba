package org.spikewire.network.balanced;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.spikewire.support.Numbers;

/**
 * What a network should follow, with a row for each step of {@code dt} seconds.
 *
 * @param dynamics null if the input is itself the target
 */
public record Signal(double[][] input, double[][] target, @Nullable Dynamics dynamics, double dt) {
  /** Returns the signal whose target is the input, or with dynamics the solution that it drives. */
  public static Signal of(double[][] input, @Nullable Dynamics dynamics, double dt) {
    return new Signal(input, dynamics == null ? input : dynamics.solve(input, dt), dynamics, dt);
  }

  /** Returns the number of dimensions. */
  public int dimensions() {
    return target[0].length;
  }

  /** Returns the length in seconds. */
  public double seconds() {
    return target.length * dt;
  }

  /** Returns the first steps. */
  public Signal first(int steps) {
    return steps >= target.length
        ? this
        : new Signal(Arrays.copyOf(input, steps), Arrays.copyOf(target, steps), dynamics, dt);
  }

  /** Returns {@code ẋ + λx} on a step: what spikes must add each second to follow the target. */
  public double[] demand(int step, double leakHz) {
    // The slope is taken over a few steps, so that noise in a signal does not pass for demand.
    int before = Math.max(0, step - 10);
    return Numbers.tabulate(
        dimensions(),
        m ->
            (target[step][m] - target[before][m]) / (Math.max(1, step - before) * dt)
                + leakHz * target[step][m]);
  }

  /** Returns the size of the demand on up to 2,000 evenly spaced steps. */
  public double[] demands(double leakHz) {
    int count = Math.min(2000, target.length);
    return Numbers.tabulate(
        count, k -> Numbers.norm(demand((int) ((long) k * target.length / count), leakHz)));
  }
}
