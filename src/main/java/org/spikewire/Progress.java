package org.spikewire;

/** Hears how long work is going. Methods may be called from several threads at once. */
public interface Progress {
  /** Ignores everything and never cancels. */
  Progress NONE = new Progress() {};

  /** Reports that {@code done} of the {@code total} parts of a stage are finished. */
  default void advance(String stage, long done, long total) {}

  /** Reports something the user should know: an assumption made, or data left out. */
  default void note(String message) {}

  /** Returns true to ask work that can stop early to do so, and to return what it has. */
  default boolean cancelled() {
    return false;
  }
}
