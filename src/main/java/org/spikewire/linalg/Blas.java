package org.spikewire.linalg;

import java.util.OptionalInt;
import org.bytedeco.openblas.presets.openblas_nolapack;

/** The threads of BLAS alone. Unlike {@link Dense#useThreads}, this does not load ND4J. */
public final class Blas {
  private static volatile OptionalInt chosen = OptionalInt.empty();

  /** On fewer numbers, native threads only wait for each other, and long if the cores are busy. */
  private static final int LEAST_SHARED = 100_000;

  private Blas() {}

  /** Sets how many native threads every later call in this process uses. */
  public static void useThreads(int threads) {
    openblas_nolapack.blas_set_num_threads(threads);
    chosen = OptionalInt.of(threads);
  }

  /** Does the same for work on a matrix, which gets one thread if it is small. */
  public static void useThreads(int threads, MatrixView matrix) {
    useThreads((long) matrix.rows() * matrix.columns() < LEAST_SHARED ? 1 : threads);
  }

  /** Returns the number that was set last. */
  static OptionalInt chosenThreads() {
    return chosen;
  }
}
