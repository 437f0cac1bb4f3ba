package org.spikewire.infer.counts;

/** Turns counts into standard normal deviates. */
public final class Deviates {
  private Deviates() {}

  /** Returns the signed root of a Poisson count's deviance, which is normal far into the tails. */
  public static double poisson(double count, double mean) {
    double safe = Math.max(1e-9, mean);
    double deviance = 2 * ((count > 0 ? count * Math.log(count / safe) : 0) - count + safe);
    return Math.copySign(Math.sqrt(Math.max(0, deviance)), count - safe);
  }
}
