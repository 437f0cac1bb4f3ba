package org.spikewire.experiment;

import java.util.function.Supplier;

/** Whoever starts a run: it hears how long each stage takes, and says how many cores it may use. */
public interface Stages {
  /** Does a stage of the work, and records how long it took. */
  <T> T timed(String stage, Supplier<T> work);

  /** Lets LAPACK use the threads that this run has. */
  void useNativeThreads();
}
