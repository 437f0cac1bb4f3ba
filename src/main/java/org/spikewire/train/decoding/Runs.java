package org.spikewire.train.decoding;

/** The stretches of samples in which some columns are all known, and none changes at all. */
final class Runs {
  /** Behaviour that changes less often is a sequence of conditions, which may each last long. */
  private static final int LEAST_CHANGES = 100;

  private final int[] firsts;
  private final int[] ends;
  private int count;

  private Runs(int samples) {
    firsts = new int[samples];
    ends = new int[samples];
  }

  static Runs of(double[][] columns) {
    int samples = columns[0].length;
    boolean[] changes = new boolean[samples];
    boolean[] unknown = new boolean[samples];
    for (double[] column : columns) {
      mark(column, changes, unknown);
    }
    Runs runs = new Runs(samples);
    for (int k = 0; k < samples; k++) {
      if (!unknown[k]) {
        if (changes[k]) {
          runs.firsts[runs.count++] = k;
        }
        runs.ends[runs.count - 1] = k + 1;
      }
    }
    return runs;
  }

  private static void mark(double[] column, boolean[] changes, boolean[] unknown) {
    double before = Double.NaN;
    for (int k = 0; k < column.length; k++) {
      if (column[k] != before) {
        changes[k] = true;
      }
      if (!Double.isFinite(column[k])) {
        unknown[k] = true;
      }
      before = column[k];
    }
  }

  int count() {
    return count;
  }

  /** Returns whether they are too few to tell a fault by. */
  boolean areFew() {
    return count < LEAST_CHANGES;
  }

  /** Returns a run's first sample. */
  int first(int run) {
    return firsts[run];
  }

  /** Returns the sample after a run's last. */
  int end(int run) {
    return ends[run];
  }
}
