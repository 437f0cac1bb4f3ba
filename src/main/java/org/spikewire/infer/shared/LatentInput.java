package org.spikewire.infer.shared;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * The input that many units share, as far as their correlograms reveal it. If unit i follows hidden
 * inputs k through the filters a_ik, the cross-spectrum of two units is
 *
 * <pre>S_ij(f) = Σ_k a_ik(f) conj(a_jk(f)) + their synapses,</pre>
 *
 * <p>a matrix of low rank plus a sparse one. {@link LatentSearch} separates the two.
 */
public final class LatentInput implements Serializable {
  private static final long serialVersionUID = 1L;

  private final Fourier fourier;

  /** The frequency of each factor, in ascending order. */
  private final int[] frequencies;

  /** For each unit, its loading on each factor. */
  private final Factor[] loadings;

  LatentInput(Fourier fourier, int[] frequencies, Factor[] loadings) {
    this.fourier = fourier;
    this.frequencies = frequencies;
    this.loadings = loadings;
  }

  /** Returns the counts, of mean zero, that it adds to a correlogram; null if there is no input. */
  public double @Nullable [] counts(int pre, int post) {
    return frequencies.length == 0 ? null : counts(loadings[pre], loadings[post]);
  }

  double[] counts(Factor pre, Factor post) {
    Fourier.Spectrum spectrum =
        new Fourier.Spectrum(new double[fourier.reach], new double[fourier.reach]);
    for (int k = 0; k < frequencies.length; k++) {
      spectrum.real()[frequencies[k]] +=
          pre.real()[k] * post.real()[k] + pre.imaginary()[k] * post.imaginary()[k];
      spectrum.imaginary()[frequencies[k]] +=
          pre.imaginary()[k] * post.real()[k] - pre.real()[k] * post.imaginary()[k];
    }
    return fourier.backward(spectrum);
  }

  /** Returns the number of factors at 1, 2, 3 and so on cycles in a correlogram's window. */
  public int[] ranks() {
    int[] ranks = new int[fourier.reach];
    for (int frequency : frequencies) {
      ranks[frequency]++;
    }
    return ranks;
  }
}
