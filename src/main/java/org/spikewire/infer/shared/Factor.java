package org.spikewire.infer.shared;

import java.io.Serializable;
import org.spikewire.support.Numbers;

/** A complex number for each unit: how strongly, and at what phase, it follows one shared input. */
record Factor(double[] real, double[] imaginary) implements Serializable {
  Factor(int units) {
    this(new double[units], new double[units]);
  }

  double power(int unit) {
    return real[unit] * real[unit] + imaginary[unit] * imaginary[unit];
  }

  /** Returns the real part of the inner product. */
  double dot(Factor other) {
    return Numbers.dot(real, other.real) + Numbers.dot(imaginary, other.imaginary);
  }

  double norm() {
    return Math.sqrt(dot(this));
  }

  Factor times(double scale) {
    return new Factor(Numbers.scaled(real, scale), Numbers.scaled(imaginary, scale));
  }

  /** Returns this plus {@code scale} times the other. */
  Factor plus(double scale, Factor other) {
    Factor sum = times(1);
    Numbers.addScaled(sum.real, scale, other.real);
    Numbers.addScaled(sum.imaginary, scale, other.imaginary);
    return sum;
  }

  Factor unit() {
    return times(1 / Math.max(Double.MIN_NORMAL, norm()));
  }
}
