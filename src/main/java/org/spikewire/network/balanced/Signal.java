package org.spikewire.network.balanced;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.spikewire.BadInputException;
import org.spikewire.Progress;
import org.spikewire.linalg.MatrixView;
import org.spikewire.support.Memory;
import org.spikewire.support.Numbers;
import org.spikewire.support.Require;
import org.spikewire.support.Text;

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

  /**
   * Takes an input with a row for each step, and the matrix A of the dynamics if there are any. One
   * column drives all their dimensions.
   */
  public static Signal of(
      MatrixView input, @Nullable MatrixView matrix, double dtMs, Progress progress) {
    Require.positive(dtMs, "`dtMs`");
    if (input.rows() < Math.max(10, input.columns())) {
      throw new BadInputException(
          input.source(),
          "it has "
              + input.shapeText()
              + ". Give a row for each step, at least ten, and a column for each dimension.");
    }
    Dynamics dynamics = matrix == null ? null : Dynamics.of(matrix, input.rows() * dtMs / 1000);
    int dimensions = dynamics == null ? input.columns() : dynamics.matrix().length;
    Memory.require(
        input.rows() * (40.0 * dimensions + 100),
        "A signal of " + Text.count(input.rows(), "step"),
        "Use a part of it");
    if (input.columns() == 1 && dimensions > 1) {
      progress.note(
          input.source()
              + " has one column, which drives each of the "
              + dimensions
              + " dimensions.");
    } else if (input.columns() != dimensions) {
      throw new BadInputException(
          input.source(),
          "it has "
              + Text.count(input.columns(), "column")
              + ", but the dynamics have "
              + Text.count(dimensions, "dimension")
              + ".");
    }
    return of(
        new MatrixView(
                input.source(),
                input.rows(),
                dimensions,
                (step, m) -> input.get(step, Math.min(m, input.columns() - 1)))
            .toArray(),
        dynamics,
        dtMs / 1000);
  }

  /** Returns a time in steps, or throws if the setting {@code name} is no whole number of them. */
  public static int steps(double milliseconds, double dtMs, String name) {
    double steps =
        Require.between(milliseconds, 0, 1e6 * Require.positive(dtMs, "`dtMs`"), name + ", in ms,")
            / dtMs;
    Require.that(
        Math.abs(steps - Math.rint(steps)) < 1e-6,
        name
            + " ("
            + Text.exact(milliseconds)
            + " ms) must be a multiple of `dtMs` ("
            + Text.exact(dtMs)
            + " ms), such as "
            + Text.number(Math.ceil(steps) * dtMs, 9)
            + "ms.");
    return (int) Math.rint(steps);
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
