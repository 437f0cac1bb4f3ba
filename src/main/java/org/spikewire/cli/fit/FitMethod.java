package org.spikewire.cli.fit;

import java.nio.file.Path;
import java.util.List;
import org.spikewire.cli.Job;
import org.spikewire.experiment.fit.FitEvaluation;
import org.spikewire.report.Findings;

/**
 * One value of {@code fit --method}, with its own options. A new one is listed in {@link
 * FitCommand}.
 */
interface FitMethod {
  /** Returns the value of {@code --method}. */
  String name();

  /** Returns the word that starts the help of each of its own options. */
  String label();

  /** Returns the files that it writes besides those of every fit. */
  List<String> outputs();

  /**
   * Returns whether {@code --resume} goes on from finished outputs in a folder, which it then
   * replaces.
   */
  default boolean resumesOutputsIn(Path folder) {
    return false;
  }

  /** Trains, and writes its own outputs. */
  Fitted fit(FitInputs inputs, Job job);

  /** A scored fit and its report. */
  record Fitted(FitEvaluation evaluation, Findings findings) {}
}
