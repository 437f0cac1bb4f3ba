package org.spikewire.train;

/** What a {@link Trainer} makes. */
public interface Model {
  /** Returns how this model was made. */
  Provenance provenance();
}
