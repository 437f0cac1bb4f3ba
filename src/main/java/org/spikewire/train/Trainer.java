package org.spikewire.train;

import org.spikewire.Progress;

/**
 * Turns data into a model. A trainer is an immutable set of settings, and never sees a ground
 * truth. The same data and settings give the same model on any number of threads.
 */
public interface Trainer<D, M extends Model> {
  /** Fits a model, and reports to {@code progress} on the way. */
  M fit(D data, Progress progress);

  /** Fits a model silently. */
  default M fit(D data) {
    return fit(data, Progress.NONE);
  }
}
