package org.spikewire.job.fit;

import java.nio.file.Path;
import java.util.List;
import org.spikewire.job.Job;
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

  /** Returns the files that it may write. */
  List<String> files();

  /** Refuses its options, when another method is chosen. */
  default void refuseOptions(Job job) {
    job.refuseGroup(label(), "needs --method " + name());
  }

  /**
   * Returns whether {@code --resume} goes on from finished outputs in a folder, which it then
   * replaces.
   */
  default boolean resumesOutputsIn(Path folder) {
    return false;
  }

  /** Trains, and writes its outputs. */
  Findings run(FitInputs inputs, Job job);
}
