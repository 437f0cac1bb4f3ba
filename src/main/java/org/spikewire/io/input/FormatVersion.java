package org.spikewire.io.input;

import org.spikewire.BadInputException;
import org.spikewire.support.Text;

/** The check that every stored format starts with. */
public final class FormatVersion {
  private FormatVersion() {}

  /** Throws unless {@code found} is one version from 1 to {@code newest}. */
  public static void require(Object file, double[] found, int newest) {
    if (found.length != 1 || !(found[0] >= 1) || found[0] != Math.rint(found[0])) {
      throw new BadInputException(
          file, "it needs a format_version, a whole number; the current one is " + newest + ".");
    }
    if (found[0] > newest) {
      throw new BadInputException(
          file,
          "it has format_version "
              + Text.exact(found[0])
              + ", and this Spikewire reads up to "
              + newest
              + ". Use a newer Spikewire.");
    }
  }
}
