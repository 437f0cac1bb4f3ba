package org.spikewire.job.infer;

import java.nio.file.Path;
import java.util.List;
import org.spikewire.Progress;
import org.spikewire.io.data.WeightFiles;
import org.spikewire.io.input.ColumnName;
import org.spikewire.io.numpy.NpyArray;
import org.spikewire.io.numpy.Npz;
import org.spikewire.io.table.TextTable;
import org.spikewire.job.Job;

/** Reads the known synapses, for {@code --truth} and {@code --labelled}. */
final class TruthFiles {
  /** The column that marks the decisions that a report saved. */
  private static final ColumnName DECISION = new ColumnName("decision");

  private TruthFiles() {}

  /** Returns {@code W[post, pre]}, with NaN for a pair that is not known. */
  static double[][] read(Job job, Path truth, List<String> names, boolean onlyListed) {
    return job.read(
        truth,
        file ->
            WeightFiles.read(
                file,
                names,
                onlyListed || holdsDecisions(file, job) ? Double.NaN : 0,
                job.progress));
  }

  /** A pair that nobody looked at was not rejected. */
  private static boolean holdsDecisions(Path file, Job job) {
    if (NpyArray.isNpy(file) || Npz.isZip(file)) {
      return false;
    }
    try (TextTable table = TextTable.open(file, DECISION::matches, Progress.NONE)) {
      boolean decisions = table.header().stream().anyMatch(DECISION::matches);
      if (decisions) {
        job.progress.note(
            file + " holds decisions from a report, so a pair that it leaves out is unknown.");
      }
      return decisions;
    }
  }
}
