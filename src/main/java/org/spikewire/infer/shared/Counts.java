package org.spikewire.infer.shared;

/** Gives the correlogram of any two units, whose middle bin is zero lag. */
public interface Counts {
  /** Returns a new array with the counts of {@code post}'s spikes around {@code pre}'s. */
  double[] of(int pre, int post);
}
