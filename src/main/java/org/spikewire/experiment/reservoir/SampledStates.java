package org.spikewire.experiment.reservoir;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.spikewire.BadInputException;
import org.spikewire.io.numpy.NpyContent;
import org.spikewire.io.output.Checkpoints;
import org.spikewire.io.output.Content;
import org.spikewire.linalg.MatrixView;
import org.spikewire.network.adex.AdexCircuit;
import org.spikewire.network.adex.Snapshot;

/**
 * The states that a symbol task has sampled so far, saved in pieces with the circuit that goes on
 * from them.
 */
final class SampledStates {
  final float[][] voltages;
  final float[][] filtered;

  /** The circuit's count of spikes when sampling began. */
  long spikesBefore;

  private final Checkpoints checkpoints;
  private final String fingerprint;
  private int saved;

  SampledStates(int rows, Checkpoints checkpoints, String fingerprint) {
    voltages = new float[rows][];
    filtered = new float[rows][];
    this.checkpoints = checkpoints;
    this.fingerprint = fingerprint;
  }

  void sample(int stimulus, AdexCircuit circuit) {
    if (voltages.length > 0) {
      voltages[stimulus] = circuit.voltages();
      filtered[stimulus] = circuit.filteredSpikes();
    }
  }

  /** Saves the stimuli since the last save, if that is long enough ago. */
  void offer(int done, AdexCircuit circuit) {
    if (!checkpoints.due()) {
      return;
    }
    Map<String, Content> arrays = new HashMap<>(circuit.snapshot().arrays());
    arrays.put("stimuli", NpyContent.vector(saved, done, (double) spikesBefore));
    if (voltages.length > 0) {
      arrays.put(
          "voltages",
          NpyContent.floatMatrix(MatrixView.of("", Arrays.copyOfRange(voltages, saved, done))));
      arrays.put(
          "filtered",
          NpyContent.floatMatrix(MatrixView.of("", Arrays.copyOfRange(filtered, saved, done))));
    }
    checkpoints.save(done, fingerprint, arrays);
    saved = done;
  }

  /** Loads what was saved, sets the circuit to where it stood, and returns the stimuli done. */
  int restore(AdexCircuit circuit) {
    for (Path file : checkpoints.files()) {
      circuit.restore(
          Checkpoints.read(
              file,
              fingerprint,
              piece -> {
                double[] stimuli = piece.get("stimuli").numbers();
                if (stimuli[0] != saved) {
                  throw new BadInputException(
                      file,
                      "the piece before it is missing. Start again with --overwrite in place of"
                          + " --resume.");
                }
                if (voltages.length > 0) {
                  load(piece.get("voltages").matrix(), voltages);
                  load(piece.get("filtered").matrix(), filtered);
                }
                saved = (int) stimuli[1];
                spikesBefore = (long) stimuli[2];
                return Snapshot.read(piece);
              }));
    }
    return saved;
  }

  private void load(MatrixView piece, float[][] states) {
    for (int row = 0; row < piece.rows(); row++) {
      states[saved + row] = new float[piece.columns()];
      for (int i = 0; i < piece.columns(); i++) {
        states[saved + row][i] = (float) piece.get(row, i);
      }
    }
  }
}
