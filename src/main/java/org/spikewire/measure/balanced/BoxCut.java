package org.spikewire.measure.balanced;

import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.spikewire.network.balanced.BalancedNetwork;
import org.spikewire.network.balanced.BalancedRun;
import org.spikewire.network.balanced.Signal;
import org.spikewire.support.DoubleList;
import org.spikewire.support.Numbers;

/**
 * The bounding box in a plane through the signal: the box itself in two dimensions.
 *
 * @param outline the box's edge as {@code [x or y][direction]}; NaN where the box is open
 * @param path the readout less the signal, in the same form
 * @param angles the angles between the decoding vectors of neighbouring faces, in degrees
 * @param insideShare the share of the steps on which the uncorrected readout is inside the whole
 *     box
 */
public record BoxCut(double[][] outline, double[][] path, double[] angles, double insideShare) {
  private static final int RAYS = 1440;
  private static final int SAMPLED_STEPS = 3000;

  /** Cuts along the first two dimensions. {@code thresholds} may be a perturbed network's. */
  public static BoxCut of(
      BalancedNetwork network, double[] thresholds, Signal signal, BalancedRun run) {
    double[][] faces = network.encoder();
    int second = Math.min(1, signal.dimensions() - 1);
    double[][] outline = new double[2][RAYS + 1];
    DoubleList angles = new DoubleList();
    int last = -1;
    for (int ray = 0; ray <= RAYS; ray++) {
      double x = Math.cos(2 * Math.PI * ray / RAYS);
      double y = second == 0 ? 0 : Math.sin(2 * Math.PI * ray / RAYS);
      double[] nearness =
          Numbers.tabulate(
              faces.length, i -> -(faces[i][0] * x + faces[i][second] * y) / thresholds[i]);
      int face = Numbers.largest(nearness);
      outline[0][ray] =
          nearness[face] > 1e-2 * Numbers.norm(faces[face]) / thresholds[face]
              ? x / nearness[face]
              : Double.NaN;
      outline[1][ray] = outline[0][ray] / x * y;
      if (last >= 0 && face != last) {
        angles.add(
            Math.toDegrees(
                Math.acos(
                    Numbers.clamp(
                        Numbers.dot(faces[face], faces[last])
                            / Numbers.norm(faces[face])
                            / Numbers.norm(faces[last]),
                        -1,
                        1))));
      }
      last = face;
    }
    int steps = run.estimate().length;
    int samples = Math.min(SAMPLED_STEPS, steps);
    IntFunction<double[]> offset =
        step -> {
          double[] raw = network.uncorrected(run.estimate()[step]);
          Numbers.addScaled(raw, -1, signal.target()[step]);
          return raw;
        };
    double[] inside =
        Numbers.tabulate(
            samples,
            k -> {
              double[] away = offset.apply((int) ((long) k * steps / samples));
              return IntStream.range(0, faces.length)
                      .allMatch(i -> -Numbers.dot(faces[i], away) <= thresholds[i] * (1 + 1e-9))
                  ? 1
                  : 0;
            });
    double[][] path =
        IntStream.range(steps - Math.min(steps, 1000), steps)
            .mapToObj(offset)
            .toArray(double[][]::new);
    return new BoxCut(
        outline,
        new double[][] {Numbers.column(path, 0), Numbers.column(path, second)},
        angles.toArray(),
        Numbers.mean(inside));
  }
}
