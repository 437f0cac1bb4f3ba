package org.spikewire;

/**
 * A file or a setting that the caller can mend. The message names the place, the cause and the
 * mend, and is fit to show to a user as it is.
 */
public final class BadInputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  /** Creates the exception from its whole message. */
  public BadInputException(String message) {
    super(message);
  }

  /** Creates the exception for a fault in {@code place}, usually a file. */
  public BadInputException(Object place, String cause) {
    super(place + ": " + cause);
  }
}
