package org.spikewire.infer.shared;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.spikewire.support.Numbers;

/**
 * Fits the coherences X of all pairs at one frequency by a few factors a, and chooses how many:
 *
 * <pre>minimise Σ w_ij |X_ij − Σ_k a_ik conj(a_jk)|² over i ≠ j.</pre>
 *
 * <p>A factor is added while the residual's largest eigenvalue stands clear of counting noise,
 * whose spectrum ends at 2σ√n (Wigner's law), and of its most negative eigenvalue. The second test
 * tells shared input from synapses: a sparse graph has as large negative eigenvalues as positive
 * ones, while shared input has positive ones alone. The factors are refined by alternating least
 * squares.
 */
final class LowRank {
  /** The edge of the noise's spectrum, in σ√n, with a margin for small matrices. */
  private static final double NOISE_EDGE = 2.15;

  /** How far the largest eigenvalue must exceed the most negative one. */
  private static final double ASYMMETRY = 1.25;

  /** Each factor needs this many units, or it would fit any matrix. */
  private static final int UNITS_PER_FACTOR = 4;

  private static final int MOST_FACTORS = 10;
  private static final int POWER_STEPS = 8;
  private static final int SWEEPS = 5;

  /** A factor with this share of its power in one unit describes that unit's own synapses. */
  private static final double LOCAL_SHARE = 0.55;

  /** A unit this coherent with a factor, and twice as much as any other, is its source. */
  private static final double SOURCE_COHERENCE = 0.5;

  private final int n;
  private final double[][] weights;
  private final double noise;
  private final List<Factor> factors = new ArrayList<>();

  /** For each unit, its coherences with the others less what the factors explain. */
  private final Factor[] residuals;

  private LowRank(Factor[] rows, double[][] weights, double noise) {
    n = rows.length;
    this.weights = weights;
    this.noise = noise;
    residuals = Arrays.stream(rows).map(row -> row.times(1)).toArray(Factor[]::new);
  }

  /**
   * Returns the factors of a Hermitian matrix.
   *
   * @param weights from 0 to 1, and 0 on the diagonal
   * @param noise the variance of an entry of weight 1
   */
  static List<Factor> of(Factor[] rows, double[][] weights, double noise) {
    LowRank fit = new LowRank(rows, weights, noise);
    double partners = Arrays.stream(weights).mapToDouble(Numbers::sum).sum() / rows.length;
    double edge = NOISE_EDGE * Math.sqrt(noise * partners);
    List<Factor> accepted = List.of();
    while (accepted.size() < Math.min(MOST_FACTORS, rows.length / UNITS_PER_FACTOR)
        && fit.grow(edge)
        && fit.factors.stream().allMatch(LowRank::isShared)) {
      accepted = fit.factors.stream().map(factor -> factor.times(1)).toList();
    }
    return accepted;
  }

  private static boolean isShared(Factor factor) {
    double[] powers = Numbers.tabulate(factor.real().length, factor::power);
    Arrays.sort(powers);
    double top = powers[powers.length - 1];
    return top < LOCAL_SHARE * Numbers.sum(powers)
        && (top < SOURCE_COHERENCE || top < 2 * powers[powers.length - 2]);
  }

  private boolean grow(double edge) {
    Factor[] weighted = new Factor[n];
    Arrays.setAll(
        weighted,
        i ->
            new Factor(
                Numbers.tabulate(n, j -> weights[i][j] * residuals[i].real()[j]),
                Numbers.tabulate(n, j -> weights[i][j] * residuals[i].imaginary()[j])));
    Factor start = weighted[Numbers.largest(Numbers.tabulate(n, i -> weighted[i].norm()))];
    Factor extreme =
        iterate(weighted, new Factor(start.real(), Numbers.scaled(start.imaginary(), -1)), 0);
    Factor image = times(weighted, extreme);
    double radius = image.norm();
    if (radius <= edge) {
      return false;
    }
    Factor top = iterate(weighted, image.plus(radius, extreme), radius / 2);
    double largest = top.dot(times(weighted, top));
    // The start is mixed in, since the iteration may have left nothing of the other end.
    Factor bottom = iterate(weighted, image.plus(-radius, extreme).plus(0.1, start), -radius / 2);
    if (largest < Math.max(edge, -ASYMMETRY * bottom.dot(times(weighted, bottom)))) {
      return false;
    }
    Factor added = top.times(Math.sqrt(largest));
    factors.add(added);
    for (int i = 0; i < n; i++) {
      subtract(residuals[i], added, added.real()[i], added.imaginary()[i]);
    }
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      factors.forEach(this::refine);
    }
    return true;
  }

  /** Power iteration on the matrix plus {@code shift} times the identity. */
  private static Factor iterate(Factor[] matrix, Factor start, double shift) {
    Factor vector = start.unit();
    for (int step = 0; step < POWER_STEPS; step++) {
      vector = times(matrix, vector).plus(shift, vector).unit();
    }
    return vector;
  }

  /** The matrix is Hermitian, so its rows serve as its conjugated columns. */
  private static Factor times(Factor[] matrix, Factor vector) {
    Factor product = new Factor(matrix.length);
    for (int j = 0; j < matrix.length; j++) {
      subtract(product, matrix[j], -vector.real()[j], -vector.imaginary()[j]);
    }
    return product;
  }

  /** Subtracts a complex number times the conjugate of a factor from a row. */
  private static void subtract(Factor row, Factor factor, double real, double imaginary) {
    Numbers.addScaled(row.real(), -real, factor.real());
    Numbers.addScaled(row.real(), -imaginary, factor.imaginary());
    Numbers.addScaled(row.imaginary(), -imaginary, factor.real());
    Numbers.addScaled(row.imaginary(), real, factor.imaginary());
  }

  private void refine(Factor factor) {
    double ridge = ridge(factor, noise);
    for (int i = 0; i < n; i++) {
      double[] step =
          step(residuals[i], weights[i], factor, ridge, factor.real()[i], factor.imaginary()[i]);
      factor.real()[i] += step[0];
      factor.imaginary()[i] += step[1];
      for (int j = 0; j < n; j++) {
        residuals[j].real()[i] = residuals[i].real()[j];
        residuals[j].imaginary()[i] = -residuals[i].imaginary()[j];
      }
    }
  }

  /** A normal prior on a unit's loading, as wide as the loadings are. */
  private static double ridge(Factor factor, double noise) {
    return noise * factor.real().length / Math.max(Double.MIN_NORMAL, factor.dot(factor));
  }

  /** Takes the best step in one loading out of its unit's residuals, and returns that step. */
  private static double[] step(
      Factor row, double[] weights, Factor factor, double ridge, double real, double imaginary) {
    double towardReal = -ridge * real;
    double towardImaginary = -ridge * imaginary;
    double curvature = ridge;
    for (int j = 0; j < weights.length; j++) {
      double x = weights[j] * factor.real()[j];
      double y = weights[j] * factor.imaginary()[j];
      towardReal += row.real()[j] * x - row.imaginary()[j] * y;
      towardImaginary += row.real()[j] * y + row.imaginary()[j] * x;
      curvature += x * factor.real()[j] + y * factor.imaginary()[j];
    }
    subtract(row, factor, towardReal / curvature, towardImaginary / curvature);
    return new double[] {towardReal / curvature, towardImaginary / curvature};
  }

  /** Returns a further unit's loading on each factor, from its coherences with the fitted units. */
  static Factor loadings(Factor row, double[] weights, List<Factor> factors, double noise) {
    Factor residual = row.times(1);
    Factor loadings = new Factor(factors.size());
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      for (int k = 0; k < factors.size(); k++) {
        Factor factor = factors.get(k);
        double[] step =
            step(
                residual,
                weights,
                factor,
                ridge(factor, noise),
                loadings.real()[k],
                loadings.imaginary()[k]);
        loadings.real()[k] += step[0];
        loadings.imaginary()[k] += step[1];
      }
    }
    return loadings;
  }
}
