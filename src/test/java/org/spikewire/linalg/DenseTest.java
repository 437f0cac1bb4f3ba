package org.spikewire.linalg;

import static org.spikewire.Fixtures.assertClose;
import static org.spikewire.Fixtures.assertRefused;
import static org.spikewire.Fixtures.normal;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.linear.MatrixUtils;
import org.junit.jupiter.api.Test;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;
import org.nd4j.linalg.indexing.NDArrayIndex;
import org.spikewire.support.Numbers;

class DenseTest {
  @Test
  void aWorkspaceThatLapackCannotIndexIsRefused() {
    Slab.requireDecomposable(32_766);
    assertRefused(() -> Slab.requireDecomposable(32_767), "32,767 × 32,767", "workspace");
  }

  /** The same matrix in each of the forms that ND4J can hold it in. */
  private static List<INDArray> forms(double[][] rows) {
    int m = rows.length;
    int n = rows[0].length;
    INDArray padded = Nd4j.createFromArray(normal(m + 3, 2 * n + 2, 9));
    INDArray view =
        padded.get(NDArrayIndex.interval(2, 2 + m), NDArrayIndex.interval(1, 2, 1 + 2 * n));
    view.assign(Nd4j.createFromArray(rows));
    return List.of(
        Nd4j.createFromArray(rows),
        Nd4j.createFromArray(rows).dup('f'),
        Nd4j.createFromArray(Numbers.transpose(rows)).transpose(),
        view);
  }

  private static double[][] times(double[][] a, double[][] b) {
    return MatrixUtils.createRealMatrix(a).multiply(MatrixUtils.createRealMatrix(b)).getData();
  }

  @Test
  void everyFormGivesTheSameRowsAndProduct() {
    double[][] a = normal(5, 3, 1);
    double[][] b = normal(3, 4, 2);
    for (INDArray left : forms(a)) {
      assertClose(a, Matrices.rows(left), 0);
      for (INDArray right : forms(b)) {
        assertClose(times(a, b), Matrices.rows(Dense.multiply(left, right)), 1e-12);
      }
    }
    assertClose(a, Matrices.rows(Matrices.of(a).castTo(DataType.FLOAT)), 1e-6);
    assertClose(
        new double[][] {{a[0][1]}, {a[1][1]}, {a[2][1]}, {a[3][1]}, {a[4][1]}},
        Matrices.rows(Matrices.of(a).getColumn(1)),
        0);
  }

  @Property(tries = 25, seed = "1")
  void thePseudoInverseMeetsPenrosesConditionsAtAnyRank(
      @ForAll @IntRange(min = 2, max = 9) int m,
      @ForAll @IntRange(min = 2, max = 9) int n,
      @ForAll @IntRange(min = 1, max = 9) int rank) {
    double[][] a = times(normal(m, rank, m), normal(rank, n, 50 + n));
    double[][] b = normal(m, 2, 3);
    for (INDArray form : forms(a)) {
      double[][] inverse = Matrices.rows(Dense.pseudoInverse(form));
      assertClose(a, times(times(a, inverse), a), 1e-8);
      assertClose(inverse, times(times(inverse, a), inverse), 1e-6);
      assertClose(times(a, inverse), Numbers.transpose(times(a, inverse)), 1e-8);
      assertClose(times(inverse, a), Numbers.transpose(times(inverse, a)), 1e-8);
      assertClose(
          times(inverse, b), Matrices.rows(Dense.leastSquares(form, forms(b).get(3))), 1e-6);
      assertClose(a, Matrices.rows(form), 0);
    }
  }

  @Test
  void refusesWhatItCannotSolve() {
    INDArray singular = Matrices.of(new double[][] {{1, 1}, {1, 1}});

    assertRefused(() -> Dense.multiply(singular, Matrices.zeros(3, 1)), "2 rows");
    assertClose(new double[3][2], Matrices.rows(Dense.pseudoInverse(Matrices.zeros(2, 3))), 0);
  }
}
