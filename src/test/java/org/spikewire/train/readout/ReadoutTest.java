package org.spikewire.train.readout;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.spikewire.Fixtures.assertClose;
import static org.spikewire.Fixtures.normal;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.spikewire.Fixtures;
import org.spikewire.Progress;
import org.spikewire.io.numpy.Npz;
import org.spikewire.linalg.Matrices;
import org.spikewire.linalg.MatrixView;
import org.spikewire.support.Numbers;

class ReadoutTest {
  @TempDir Path folder;

  private static Samples samples(double[][] states, double[][] targets) {
    return new Samples(MatrixView.of("states", states), targets);
  }

  @ParameterizedTest
  @ValueSource(strings = {"tall", "wide", "deficient", "wide_deficient"})
  void agreesWithScikitLearnAndNumpy(String name) {
    try (Npz peer = Npz.open(Fixtures.resource("sklearn/readouts.npz"))) {
      Function<String, double[][]> get = key -> peer.get(name + "_" + key).matrix().toArray();
      INDArray x = Matrices.of(get.apply("x"));
      INDArray y = Matrices.of(get.apply("y"));
      INDArray fresh = Matrices.of(get.apply("new"));
      LinearReadout ridge = Ridge.leaveOneOut(peer.get("betas").numbers()).fit(x, y);
      assertEquals(get.apply("beta")[0][0], ridge.beta());
      assertClose(get.apply("ridge"), Matrices.rows(ridge.predict(fresh)), 1e-6);
      assertClose(
          get.apply("ridge"),
          Matrices.rows(fresh.mmul(ridge.weights()).addRowVector(ridge.intercept())),
          1e-6);
      assertClose(
          get.apply("pinv"),
          Matrices.rows(PseudoInverse.defaults().withoutIntercept().fit(x, y).predict(fresh)),
          1e-6);
      assertClose(
          get.apply("centred"),
          Matrices.rows(PseudoInverse.defaults().fit(x, y).predict(fresh)),
          1e-6);
      try (Spectrum spectrum = new Spectrum(Samples.of(x, y), true)) {
        assertClose(get.apply("centred"), Matrices.rows(spectrum.readout(0).predict(fresh)), 1e-6);
      }
      assertClose(
          get.apply("ridge"),
          Matrices.rows(
              RecursiveLeastSquares.fit(Samples.of(x, y), ridge.beta(), 1, true, Progress.NONE)
                  .predict(fresh)),
          1e-4);
    }
  }

  /** Ridge by least squares on the rows stacked over √β·I, with no decomposition of ours. */
  private static double[] plainPrediction(
      double[][] x, double[][] y, double beta, boolean intercept, double[] state) {
    int p = state.length;
    Function<double[], double[]> extended =
        row ->
            intercept ? DoubleStream.concat(Arrays.stream(row), DoubleStream.of(1)).toArray() : row;
    double[][] design =
        Stream.concat(
                Arrays.stream(x).map(extended),
                IntStream.range(0, p)
                    .mapToObj(
                        j ->
                            Numbers.tabulate(
                                intercept ? p + 1 : p, k -> k == j ? Math.sqrt(beta) : 0)))
            .toArray(double[][]::new);
    double[][] wanted =
        Stream.concat(Arrays.stream(y), Arrays.stream(new double[p][y[0].length]))
            .toArray(double[][]::new);
    return new QRDecomposition(MatrixUtils.createRealMatrix(design))
        .getSolver()
        .solve(MatrixUtils.createRealMatrix(wanted))
        .preMultiply(extended.apply(state));
  }

  @Property(tries = 40, seed = "11")
  void leaveOneOutEqualsTheBruteForceLoop(
      @ForAll @IntRange(min = 3, max = 14) int n,
      @ForAll @IntRange(min = 1, max = 14) int p,
      @ForAll boolean intercept) {
    double[][] x = normal(n, p, n);
    double[][] y = normal(n, 2, 100 + p);
    double[] betas = {1e-3, 1, 100};
    double[] expected =
        Arrays.stream(betas)
            .map(
                beta ->
                    Numbers.mean(
                        Numbers.tabulate(
                            n,
                            left -> {
                              int[] rest = IntStream.range(0, n).filter(i -> i != left).toArray();
                              double[] miss =
                                  plainPrediction(
                                      MatrixView.of("", x).selectRows(rest).toArray(),
                                      MatrixView.of("", y).selectRows(rest).toArray(),
                                      beta,
                                      intercept,
                                      x[left]);
                              Numbers.addScaled(miss, -1, y[left]);
                              return Numbers.dot(miss, miss) / 2;
                            })))
            .toArray();
    try (Spectrum spectrum = new Spectrum(samples(x, y), intercept)) {
      assertArrayEquals(expected, spectrum.leaveOneOut(betas), 1e-7 * expected[0]);
    }
  }

  @ParameterizedTest
  @CsvSource({"2300,6", "6,1100"})
  void blocksChangeNothing(int n, int p) {
    double[][] x = normal(n, p, 1);
    double[][] y = normal(n, 2, 2);
    double[][] fresh = normal(1, p, 3);
    assertArrayEquals(
        plainPrediction(x, y, 5, true, fresh[0]),
        Ridge.leaveOneOut(5).fit(samples(x, y)).predict(MatrixView.of("", fresh))[0],
        1e-9);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 9})
  void principalComponentsOfACross(int width) {
    double[][] x =
        Stream.of(
                new double[] {3, 0},
                new double[] {-3, 0},
                new double[] {0, 1},
                new double[] {0, -1})
            .map(row -> Arrays.copyOf(row, width))
            .toArray(double[][]::new);
    try (Spectrum spectrum = new Spectrum(samples(x, new double[4][1]), true)) {
      assertEquals(400.0 / 328, spectrum.effectiveDimensionality(), 1e-12);
      assertArrayEquals(
          new double[] {3, 3, 0, 0},
          Arrays.stream(spectrum.component(0)).map(Math::abs).toArray(),
          1e-9);
    }
  }

  @Test
  void forgettingFollowsAChange() {
    double[][] x = normal(400, 1, 1);
    double[][] y =
        IntStream.range(0, 400)
            .mapToObj(i -> new double[] {(i < 200 ? 1 : -2) * x[i][0]})
            .toArray(double[][]::new);
    assertEquals(
        -2,
        RecursiveLeastSquares.fit(samples(x, y), 1, 0.9, true, Progress.NONE).rows()[0][0],
        1e-6);
  }

  @Test
  void aSavedModelPredictsTheSame() {
    INDArray x = Matrices.of(normal(20, 4, 1));
    LinearReadout readout = Ridge.leaveOneOut().fit(x, x.getColumn(2));
    readout.save(folder.resolve("model.npz"));
    LinearReadout loaded = LinearReadout.load(folder.resolve("model.npz"));
    assertClose(Matrices.rows(readout.predict(x)), Matrices.rows(loaded.predict(x)), 0);
    assertEquals(readout.beta(), loaded.beta());
    assertEquals(readout.provenance().dataChecksum(), loaded.provenance().dataChecksum());
  }
}
