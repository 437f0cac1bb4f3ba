package org.spikewire.io.timed;

/** What a column of a timed table is taken for. */
public enum Role {
  /** When a row's sample was taken, or when its event or its interval starts. */
  TIME,
  /** The same, counted in a video's frames. */
  FRAME,
  STOP,
  DURATION,
  LABEL,
  /** Whether a row is an event's start or its stop, as BORIS writes it. */
  STATUS,
  INDIVIDUAL,
  /** The trial or the sequence to which a row belongs. */
  TRIAL,
  /** How sure a tracker was of some of the values. */
  CONFIDENCE,
  /** A value that comes round after a full turn. */
  ANGLE,
  VALUE,
  UNUSED
}
