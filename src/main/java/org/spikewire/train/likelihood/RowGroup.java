package org.spikewire.train.likelihood;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import org.spikewire.linalg.Dense;

/** One task of a round: some rows, each with its column of the drive. */
record RowGroup(List<RowState> rows, List<float[]> drives) implements Serializable {
  /** The rows after a round, and their summed coupling, which the last round leaves out. */
  record Improved(List<RowState> rows, double[][] coupling) implements Serializable {}

  /**
   * Deals rows out. The groups do not depend on the workers, which fixes the order of every sum.
   */
  static List<RowGroup> deal(List<RowState> rows, float[][] drives, int groups) {
    return IntStream.range(0, groups)
        .mapToObj(
            group ->
                IntStream.iterate(group, k -> k < rows.size(), k -> k + groups).boxed().toList())
        .map(
            own ->
                new RowGroup(
                    own.stream().map(rows::get).toList(),
                    own.stream().map(k -> drives[k]).toList()))
        .toList();
  }

  Improved improve(Timeline timeline, RowSolver.Round round) {
    Dense.useThreads(1);
    int n = round.last() ? 0 : timeline.units();
    double[][] coupling = new double[n][n];
    try (RowSolver solver = new RowSolver(timeline)) {
      for (int k = 0; k < rows.size(); k++) {
        solver.improve(rows.get(k), drives.get(k), round);
        if (!round.last()) {
          solver.addCoupling(rows.get(k), coupling);
        }
      }
    }
    return new Improved(rows, coupling);
  }
}
