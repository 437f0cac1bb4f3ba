package org.spikewire.train.readout;

import org.spikewire.BadInputException;
import org.spikewire.Internal;
import org.spikewire.linalg.MatrixView;
import org.spikewire.support.Numbers;
import org.spikewire.support.Text;
import org.spikewire.train.Model;
import org.spikewire.train.Perceptron;

/** A trained map from states to outputs. */
@Internal
public interface Readout extends Model {
  /** Returns the layers; each has a row for each input and a last one for the bias. */
  Perceptron layers();

  /** Returns what is taken from each state before the first layer. */
  double[] centres();

  /** Returns the outputs for each row of states. */
  default double[][] predict(MatrixView states) {
    Perceptron layers = layers();
    if (states.columns() != layers.inputs()) {
      throw new BadInputException(
          states.source(),
          "it has "
              + states.shapeText()
              + ", but the model was trained on "
              + Text.count(layers.inputs(), "column")
              + ". Give the same states in the same order"
              + (states.rows() == layers.inputs() ? ", with a row for each sample." : "."));
    }
    double[] centres = centres();
    double[] row = new double[centres.length];
    double[][] outputs = new double[states.rows()][];
    for (int i = 0; i < outputs.length; i++) {
      Numbers.addScaled(states.row(i, row), -1, centres);
      outputs[i] = layers.apply(row);
    }
    return outputs;
  }
}
