package org.spikewire.train.readout;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;
import org.spikewire.BadInputException;
import org.spikewire.Internal;
import org.spikewire.io.output.AtomicFiles;
import org.spikewire.linalg.Matrices;
import org.spikewire.linalg.MatrixView;
import org.spikewire.support.Numbers;
import org.spikewire.train.Perceptron;
import org.spikewire.train.Provenance;

/** The readout {@code states · weights + intercept}. Immutable. */
public final class LinearReadout implements Readout {
  private final Perceptron layer;
  private final double[] centres;
  private final Provenance provenance;

  /** Takes {@code weights[state][output]}, which act on the states less their centres. */
  LinearReadout(double[][] weights, double[] centres, double[] levels, Provenance provenance) {
    double[][] rows = Arrays.copyOf(weights, weights.length + 1);
    rows[weights.length] = levels;
    this.layer = new Perceptron(List.<double[][]>of(rows));
    this.centres = centres;
    this.provenance = provenance;
  }

  /** Reads a linear model that {@link #save} or {@code readout fit} wrote. */
  public static LinearReadout load(Path place) {
    StoredReadout stored = StoredReadout.read(place);
    if (stored.layers().layers().size() > 1) {
      throw new BadInputException(place, "this is a multilayer readout, not a linear one.");
    }
    double[][] rows = stored.layers().layers().get(0);
    return new LinearReadout(
        Arrays.copyOf(rows, rows.length - 1),
        stored.centres(),
        rows[rows.length - 1],
        stored.provenance());
  }

  /** Writes the model to a file, replacing it in one step if it exists. */
  public void save(Path file) {
    AtomicFiles.write(file, StoredReadout.of(this, List.of()).content());
  }

  /** Returns a row of outputs for each row of states. */
  public INDArray predict(INDArray states) {
    return Matrices.of(predict(MatrixView.of("the states", Matrices.rows(states)).requireFinite()));
  }

  /** Returns a copy of the weights, states × outputs. */
  public INDArray weights() {
    return Matrices.of(rows());
  }

  /** Returns the outputs at a state of zeros. */
  public INDArray intercept() {
    return Nd4j.createFromArray(
        layer.apply(Arrays.stream(centres).map(centre -> -centre).toArray()));
  }

  /** Returns the penalty on the squared weights; 0 for the pseudo-inverse. */
  public double beta() {
    return Double.parseDouble(provenance.settings().getOrDefault("beta", 0).toString());
  }

  /** Returns the Frobenius norm of the weights. */
  public double norm() {
    return Math.sqrt(Arrays.stream(rows()).mapToDouble(row -> Numbers.dot(row, row)).sum());
  }

  /** Returns the weights without copying them. */
  @Internal
  public double[][] rows() {
    return Arrays.copyOf(layer.layers().get(0), centres.length);
  }

  @Internal
  @Override
  public Perceptron layers() {
    return layer;
  }

  @Internal
  @Override
  public double[] centres() {
    return centres;
  }

  @Override
  public Provenance provenance() {
    return provenance;
  }
}
