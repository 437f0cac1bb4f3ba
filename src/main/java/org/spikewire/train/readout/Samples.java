package org.spikewire.train.readout;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.spikewire.BadInputException;
import org.spikewire.Internal;
import org.spikewire.linalg.Matrices;
import org.spikewire.linalg.MatrixView;
import org.spikewire.support.Digest;
import org.spikewire.support.Numbers;
import org.spikewire.support.Require;
import org.spikewire.support.Text;
import org.spikewire.train.Provenance;

/** States and their targets, with a row for each sample. */
public final class Samples {
  private static final int CHECKED_ROWS = 64;

  final MatrixView states;
  final double[][] targets;

  /** Takes both without copying. */
  @Internal
  public Samples(MatrixView states, double[][] targets) {
    if (states.rows() != targets.length) {
      throw new BadInputException(
          states.source(),
          "it has "
              + states.shapeText()
              + ", but there are "
              + Text.count(targets.length, "target")
              + ". Each row is one sample, and needs one target"
              + (states.columns() == targets.length ? "; transpose the states." : "."));
    }
    Require.that(targets.length > 1, "A readout needs at least two samples to train on.");
    this.states = states;
    this.targets = targets;
  }

  /**
   * Copies states and targets; a vector is one column.
   *
   * @throws BadInputException if their rows differ in number, or an entry is not finite
   */
  public static Samples of(INDArray states, INDArray targets) {
    return new Samples(
        MatrixView.of("the states", Matrices.rows(states)).requireFinite(),
        MatrixView.of("the targets", Matrices.rows(targets)).requireFinite().toArray());
  }

  /** Returns the given samples. */
  @Internal
  public Samples select(int[] rows) {
    return new Samples(
        states.selectRows(rows),
        Arrays.stream(rows).mapToObj(row -> targets[row]).toArray(double[][]::new));
  }

  int outputs() {
    return targets[0].length;
  }

  double[] stateMeans() {
    double[] means = new double[states.columns()];
    double[] row = new double[means.length];
    double[] first = states.row(0, new double[means.length]);
    // Summing differences from the first row makes the mean of a constant column exact.
    for (int i = 0; i < states.rows(); i++) {
      Numbers.addScaled(states.row(i, row), -1, first);
      Numbers.addScaled(means, 1.0 / states.rows(), row);
    }
    Numbers.addScaled(means, 1, first);
    return means;
  }

  double[] targetMeans() {
    return Numbers.tabulate(outputs(), k -> Numbers.mean(Numbers.column(targets, k)));
  }

  /** Describes a fit; the checksum covers the targets and a sample of the states. */
  Provenance provenance(String method, Map<String, Object> settings) {
    Digest digest = new Digest();
    Arrays.stream(targets).forEach(digest::add);
    for (int k = 0; k < CHECKED_ROWS; k++) {
      digest.add(
          states.row(
              (int) ((long) k * states.rows() / CHECKED_ROWS), new double[states.columns()]));
    }
    Map<String, Object> all = new LinkedHashMap<>(settings);
    if (!states.names().isEmpty()) {
      all.put(StoredReadout.COLUMNS, String.join("\n", states.names()));
    }
    return new Provenance(method, all, digest.hex());
  }
}
