package org.spikewire.support;

import org.spikewire.BadInputException;

/** Refuses work that cannot fit in memory before anything is allocated. */
public final class Memory {
  /** The most elements a Java array can hold. */
  public static final int MAX_ARRAY = Integer.MAX_VALUE - 8;

  private Memory() {}

  /** Returns the size of the heap in bytes. */
  public static long limit() {
    return Runtime.getRuntime().maxMemory();
  }

  /** Throws unless {@code bytes} fit; {@code what} names the work and {@code mend} the way out. */
  public static void require(double bytes, String what, String mend) {
    if (bytes > 0.9 * limit()) {
      throw new BadInputException(
          what
              + " needs about "
              + size(bytes)
              + " of memory, and Java has "
              + size((double) limit())
              + ". "
              + mend
              + ", or give Java more with JAVA_OPTS=-Xmx<size>.");
    }
  }

  /** Returns the message for work that ran out of memory all the same. */
  public static String exhausted() {
    return "This needs more than the "
        + size((double) limit())
        + " of memory that Java has. Use a part of the data, or give Java more with"
        + " JAVA_OPTS=-Xmx<size>.";
  }

  /** Formats a number of bytes. */
  public static String size(double bytes) {
    return bytes >= 1e9 ? Text.number(bytes / 1e9) + " GB" : Text.number(bytes / 1e6) + " MB";
  }
}
