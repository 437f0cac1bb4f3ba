package org.spikewire.train.readout;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.spikewire.Internal;
import org.spikewire.io.data.Targets;
import org.spikewire.support.IntList;
import org.spikewire.support.Numbers;
import org.spikewire.support.Require;

/**
 * Samples to train on and samples to hold out. The later ones are held out, of each class alike.
 */
@Internal
public record Split(int[] trained, int[] held) {

  /** Holds out a share of the samples. */
  public static Split of(Targets targets, double share) {
    Require.between(share, 0, 0.95, "`holdout`");
    double[][] values = targets.values();
    IntUnaryOperator group = row -> targets.labels().isEmpty() ? 0 : Numbers.largest(values[row]);
    int[] left = new int[Math.max(1, targets.labels().size())];
    IntStream.range(0, values.length).forEach(row -> left[group.applyAsInt(row)]++);
    Arrays.setAll(left, k -> Math.max(1, left[k] - (int) Math.round(share * left[k])));
    IntList trained = new IntList();
    IntList held = new IntList();
    for (int row = 0; row < values.length; row++) {
      (left[group.applyAsInt(row)]-- > 0 ? trained : held).add(row);
    }
    return new Split(trained.toArray(), held.toArray());
  }

  /** Returns the chosen rows, without copying them. */
  public static double[][] rows(double[][] all, int[] chosen) {
    return Arrays.stream(chosen).mapToObj(row -> all[row]).toArray(double[][]::new);
  }
}
