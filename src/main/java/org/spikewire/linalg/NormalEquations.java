package org.spikewire.linalg;

import static org.bytedeco.openblas.global.openblas.LAPACKE_dlauum_work;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dpotrf_work;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dtrtri_work;
import static org.bytedeco.openblas.global.openblas.LAPACK_COL_MAJOR;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasColMajor;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasLeft;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasLower;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasNoTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasNonUnit;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dsyrk;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dtrmm;

import java.nio.DoubleBuffer;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.stream.Stream;
import org.bytedeco.javacpp.DoublePointer;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.spikewire.support.Numbers;

/**
 * The matrix {@code H = Σ weight · x xᵀ + diagonal} of a stream of rows x, and its inverse. Rows
 * pass through one small block, so memory does not grow with their number. One object serves one
 * thread.
 */
public final class NormalEquations implements AutoCloseable {
  private static final int BLOCK = 512;

  private final int n;
  private final Native block;
  private final Native gram;

  /** After {@link #factor}, the inverse of the lower Cholesky factor. */
  private final Native inverse;

  private final double[] scratch;
  private int pending;

  private record Native(INDArray array, DoublePointer pointer, DoubleBuffer buffer) {
    static Native of(int rows, int columns) {
      INDArray array = Matrices.zeros(rows, columns);
      DoublePointer pointer = Matrices.pointer(array);
      return new Native(array, pointer, pointer.asBuffer());
    }
  }

  /** Starts with no rows, for rows of {@code n} entries. */
  public NormalEquations(int n) {
    this.n = n;
    block = Native.of(n, BLOCK);
    gram = Native.of(n, n);
    inverse = Native.of(n, n);
    scratch = new double[n];
  }

  /** Forgets all rows. */
  public void clear() {
    gram.pointer.zero();
    pending = 0;
  }

  /** Adds a row with a weight that is not negative. */
  public void add(double[] row, double weight) {
    double root = Math.sqrt(weight);
    for (int i = 0; i < n; i++) {
      scratch[i] = root * row[i];
    }
    block.buffer.put(n * pending++, scratch);
    if (pending == BLOCK) {
      flush();
    }
  }

  private void flush() {
    cblas_dsyrk(
        CblasColMajor,
        CblasLower,
        CblasNoTrans,
        n,
        pending,
        1,
        block.pointer,
        n,
        1,
        gram.pointer,
        n);
    pending = 0;
  }

  /** Factors the rows so far plus a positive diagonal. It may be repeated with another diagonal. */
  public void factor(double[] diagonal) {
    flush();
    inverse.buffer.put(0, gram.buffer, 0, n * n);
    for (int i = 0; i < n; i++) {
      // The tiny relative ridge keeps rounding from making the matrix indefinite.
      inverse.buffer.put(i * n + i, gram.buffer.get(i * n + i) * (1 + 1e-12) + diagonal[i]);
    }
    Dense.check("dpotrf", LAPACKE_dpotrf_work(LAPACK_COL_MAJOR, (byte) 'L', n, inverse.pointer, n));
    Dense.check(
        "dtrtri",
        LAPACKE_dtrtri_work(LAPACK_COL_MAJOR, (byte) 'L', (byte) 'N', n, inverse.pointer, n));
  }

  /** Returns {@code H⁻¹ b}, and writes the diagonal of {@code H⁻¹} to {@code variances}. */
  public double[] solve(double[] b, double[] variances) {
    double[] half = new double[n];
    for (int j = 0; j < n; j++) {
      inverse.buffer.get(j * n, scratch);
      Numbers.addScaled(half, b[j], scratch);
      variances[j] = Numbers.dot(scratch, scratch);
    }
    return Numbers.tabulate(
        n,
        j -> {
          inverse.buffer.get(j * n, scratch);
          return Numbers.dot(scratch, half);
        });
  }

  /** Returns {@code xᵀ H⁻¹ x} for rows that are asked for one by one, in order. */
  public double[] quadraticForms(int count, IntFunction<double[]> rows) {
    double[] forms = new double[count];
    for (int first = 0; first < count; first += BLOCK) {
      int size = Math.min(BLOCK, count - first);
      for (int k = 0; k < size; k++) {
        block.buffer.put(n * k, rows.apply(first + k));
      }
      cblas_dtrmm(
          CblasColMajor,
          CblasLeft,
          CblasLower,
          CblasNoTrans,
          CblasNonUnit,
          n,
          size,
          1,
          inverse.pointer,
          n,
          block.pointer,
          n);
      for (int k = 0; k < size; k++) {
        block.buffer.get(n * k, scratch);
        forms[first + k] = Numbers.dot(scratch, scratch);
      }
    }
    return forms;
  }

  /**
   * Offers each column of {@code H⁻¹}, whose entries above the diagonal are 0. It uses the factor
   * up.
   */
  public void inverseColumns(ObjIntConsumer<double[]> columns) {
    Dense.check("dlauum", LAPACKE_dlauum_work(LAPACK_COL_MAJOR, (byte) 'L', n, inverse.pointer, n));
    for (int j = 0; j < n; j++) {
      inverse.buffer.get(j * n, scratch);
      columns.accept(scratch, j);
    }
  }

  @Override
  public void close() {
    Stream.of(block, gram, inverse).forEach(each -> each.array.close());
  }
}
