package org.spikewire.job.balanced;

import java.nio.file.Path;
import org.spikewire.BadInputException;
import org.spikewire.io.data.MatrixFiles;
import org.spikewire.job.Job;
import org.spikewire.linalg.MatrixView;
import org.spikewire.support.Text;

/** Reads the decoders and encoders that the commands of balanced networks take. */
final class DecoderFiles {
  private DecoderFiles() {}

  /** Reads a matrix of dimensions by neurons, and returns a row for each neuron. */
  static double[][] read(Job job, Path file, int dimensions) {
    MatrixView matrix = job.read(file, path -> MatrixFiles.read(path, job.progress));
    if (dimensions == 1 && matrix.columns() == 1) {
      return matrix.toArray();
    }
    if (matrix.rows() != dimensions) {
      throw new BadInputException(
          file,
          "it has "
              + matrix.shapeText()
              + ", but the signal has "
              + Text.count(dimensions, "dimension")
              + ". Give a row for each dimension and a column for each neuron.");
    }
    return matrix.transpose().toArray();
  }
}
