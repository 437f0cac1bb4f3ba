package org.spikewire.train.likelihood;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.spikewire.io.numpy.NpyContent;
import org.spikewire.io.output.Checkpoints;
import org.spikewire.io.output.Content;
import org.spikewire.support.Numbers;

/**
 * What the next round needs, besides the rows.
 *
 * @param done the number of rounds done
 * @param coupling the rows' summed coupling
 */
record RoundEnd(int done, double[] columnMeans, double[][] coupling) {
  /** Saves this and the rows, in place of any earlier round. */
  void save(List<RowState> rows, Checkpoints checkpoints, String fingerprint) {
    Map<String, Content> arrays =
        new HashMap<>(
            Map.of(
                "rounds",
                NpyContent.vector(done),
                "column_means",
                NpyContent.vector(columnMeans),
                "coupling",
                NpyContent.matrix(coupling)));
    rows.forEach(
        row ->
            arrays.put("row_" + row.neuron, out -> NpyContent.vector(row.packed()).writeTo(out)));
    checkpoints.save(done, fingerprint, arrays);
    checkpoints.keep(1);
  }

  /** Returns the last round saved, if any, and sets the rows to what they were then. */
  static Optional<RoundEnd> restore(
      List<RowState> rows, Checkpoints checkpoints, String fingerprint) {
    return checkpoints.files().stream()
        .reduce((older, newer) -> newer)
        .map(
            file ->
                Checkpoints.read(
                    file,
                    fingerprint,
                    saved -> {
                      rows.forEach(row -> row.unpack(saved.get("row_" + row.neuron).numbers()));
                      return new RoundEnd(
                          (int) Numbers.sum(saved.get("rounds").numbers()),
                          saved.get("column_means").numbers(),
                          saved.get("coupling").matrix().toArray());
                    }));
  }
}
