package org.spikewire.infer.shared;

import java.io.Serializable;
import org.spikewire.support.Numbers;

/**
 * The discrete Fourier transform of a correlogram, whose middle bin is zero lag. Frequency k has k
 * + 1 cycles in the window, so the mean is left out. Tables beat a fast transform here, since the
 * length is odd and most frequencies are empty on the way back.
 */
final class Fourier implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The share of the bins at each end whose mean counts as that end's level. */
  private static final double END_SHARE = 0.08;

  /** The bins on each side of zero lag, which is also the number of frequencies. */
  final int reach;

  /** By frequency and lag. */
  private final double[][] cosines;

  private final double[][] sines;

  /** By lag and frequency. */
  private final double[][] cosinesByLag;

  private final double[][] sinesByLag;

  Fourier(int reach) {
    this.reach = reach;
    cosines = new double[reach][reach + 1];
    sines = new double[reach][reach + 1];
    for (int k = 0; k < reach; k++) {
      for (int lag = 0; lag <= reach; lag++) {
        double angle = 2 * Math.PI * (k + 1) * lag / (2 * reach + 1);
        cosines[k][lag] = Math.cos(angle);
        sines[k][lag] = Math.sin(angle);
      }
    }
    cosinesByLag = Numbers.transpose(cosines);
    sinesByLag = Numbers.transpose(sines);
  }

  /** A complex number for each frequency. */
  record Spectrum(double[] real, double[] imaginary) {}

  /**
   * Transforms counts, less the slope between their ends, whose step would reach all frequencies.
   */
  Spectrum forward(double[] counts) {
    int end = Math.max(1, (int) (END_SHARE * counts.length));
    double rise = 0;
    for (int i = 0; i < end; i++) {
      rise += counts[counts.length - 1 - i] - counts[i];
    }
    double slope = rise / end / (counts.length - end);
    Spectrum spectrum = new Spectrum(new double[reach], new double[reach]);
    Numbers.addScaled(spectrum.real, counts[reach], cosinesByLag[0]);
    for (int lag = 1; lag <= reach; lag++) {
      double after = counts[reach + lag];
      double before = counts[reach - lag];
      Numbers.addScaled(spectrum.real, after + before, cosinesByLag[lag]);
      Numbers.addScaled(spectrum.imaginary, after - before - 2 * slope * lag, sinesByLag[lag]);
    }
    return spectrum;
  }

  /** Returns the counts, of mean zero, that have a spectrum. */
  double[] backward(Spectrum spectrum) {
    double[] even = new double[reach + 1];
    double[] odd = new double[reach + 1];
    double scale = 2.0 / (2 * reach + 1);
    for (int k = 0; k < reach; k++) {
      if (spectrum.real[k] != 0 || spectrum.imaginary[k] != 0) {
        Numbers.addScaled(even, scale * spectrum.real[k], cosines[k]);
        Numbers.addScaled(odd, scale * spectrum.imaginary[k], sines[k]);
      }
    }
    double[] counts = new double[2 * reach + 1];
    for (int lag = 0; lag <= reach; lag++) {
      counts[reach + lag] = even[lag] + odd[lag];
      counts[reach - lag] = even[lag] - odd[lag];
    }
    return counts;
  }
}
