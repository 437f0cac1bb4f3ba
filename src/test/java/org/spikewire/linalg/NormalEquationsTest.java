package org.spikewire.linalg;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.spikewire.Fixtures.normal;

import java.util.Arrays;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.spikewire.support.Numbers;

class NormalEquationsTest {
  @Test
  void equalsThePlainInverseAcrossBlocks() {
    double[][] rows = normal(1300, 7, 1);
    double[] diagonal = {1, 2, 3, 4, 5, 6, 1e20};
    RealMatrix x = MatrixUtils.createRealMatrix(rows);
    RealMatrix inverse =
        MatrixUtils.inverse(
            x.transpose()
                .multiply(x)
                .scalarMultiply(0.5)
                .add(MatrixUtils.createRealDiagonalMatrix(diagonal)));
    try (NormalEquations equations = new NormalEquations(7)) {
      equations.add(rows[0], 9);
      equations.clear();
      Arrays.stream(rows).forEach(row -> equations.add(row, 0.5));
      equations.factor(diagonal);
      double[] variances = new double[7];
      assertArrayEquals(inverse.operate(rows[1]), equations.solve(rows[1], variances), 1e-12);
      assertArrayEquals(Numbers.tabulate(7, i -> inverse.getEntry(i, i)), variances, 1e-12);
      assertArrayEquals(
          Numbers.tabulate(1300, k -> Numbers.dot(rows[k], inverse.operate(rows[k]))),
          equations.quadraticForms(1300, k -> rows[k]),
          1e-12);
    }
  }
}
