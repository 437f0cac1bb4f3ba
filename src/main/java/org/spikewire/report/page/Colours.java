package org.spikewire.report.page;

import org.spikewire.support.Numbers;

/** The colours of all reports. The named ones can be told apart by colour-blind readers. */
public final class Colours {
  public static final int INK = 0x22272e;
  public static final int GREY = 0x8a919c;
  public static final int BLUE = 0x0072b2;
  public static final int ORANGE = 0xe69f00;
  public static final int GREEN = 0x009e73;
  public static final int RED = 0xd55e00;
  public static final int PINK = 0xcc79a7;
  public static final int SKY = 0x56b4e9;
  static final int WHITE = 0xffffff;
  private static final int[] SERIES = {BLUE, ORANGE, GREEN, RED, PINK, SKY, GREY, INK};

  private Colours() {}

  /** Returns the colour of a chart's n-th series. */
  public static int series(int index) {
    return SERIES[index % SERIES.length];
  }

  /** Returns white at 0 and the colour at 1, in 32 steps so that images compress well. */
  public static int tint(int colour, double strength) {
    double share = Math.rint(32 * Numbers.clamp(strength, 0, 1)) / 32;
    int mixed = 0;
    for (int shift = 0; shift < 24; shift += 8) {
      mixed |= (int) Math.round(255 + share * (((colour >> shift) & 255) - 255)) << shift;
    }
    return mixed;
  }

  /** Returns blue at -1, white at 0, red at 1 and light grey for NaN. */
  public static int signed(double value) {
    return Double.isNaN(value) ? 0xdddddd : tint(value < 0 ? BLUE : RED, Math.abs(value));
  }

  /** Returns a colour as CSS writes it. */
  public static String css(int colour) {
    return "#" + Integer.toHexString(0x1000000 | colour).substring(1);
  }
}
