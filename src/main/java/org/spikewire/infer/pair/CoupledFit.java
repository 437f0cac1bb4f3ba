package org.spikewire.infer.pair;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.spikewire.support.Numbers;

/**
 * Fits the candidate inputs of one target jointly, as the point-process GLM {@code rate(t) =
 * baseline(t) · exp(Σ gain · kernel ∗ spikes)}, by coordinate ascent.
 *
 * <p>The update for input a needs the mean of the other inputs' factor at each lag from a's spikes.
 * Taking those inputs as independent given a's spike, that mean follows from their correlograms
 * with a, so the cost does not grow with the duration. A peak that a chain or a shared recorded
 * input explains is then in the exposure, and earns no gain. One object serves one thread.
 */
public final class CoupledFit {
  private static final int MOST_INPUTS = 40;
  private static final int SWEEPS = 2;
  private static final double KEEPS_Z = 3;

  /**
   * An effect this clear differs from any kernel by more than noise, so it is taken as it stands.
   */
  private static final double OUTGROWS_Z = 15;

  private static final double NORMAL_95 = 1.96;

  /** A possible input; {@code likely} ones may explain the others away. */
  public record Candidate(int pre, PairEvidence evidence, Kernel kernel, boolean likely) {}

  private final PairData data;
  private final PoissonSpline model;

  /** Makes a workspace. */
  public CoupledFit(PairData data) {
    this.data = data;
    this.model = new PoissonSpline(data.grid());
  }

  /** Fits candidates, which come strongest first, and returns their fits in the same order. */
  public List<SynapseFit> fit(int post, List<Candidate> candidates) {
    List<Candidate> likely =
        candidates.stream().filter(Candidate::likely).limit(MOST_INPUTS).toList();
    Map<Integer, SynapseFit> inputs = new TreeMap<>();
    for (int sweep = 0; sweep < Math.min(SWEEPS, likely.size()); sweep++) {
      for (Candidate candidate : likely) {
        SynapseFit fit = fit(post, candidate, inputs);
        if (Math.abs(fit.z()) > KEEPS_Z) {
          inputs.put(candidate.pre, fit);
        } else {
          inputs.remove(candidate.pre);
        }
      }
    }
    return candidates.stream().map(candidate -> fit(post, candidate, inputs)).toList();
  }

  private SynapseFit fit(int post, Candidate candidate, Map<Integer, SynapseFit> inputs) {
    double[] exposure = Numbers.tabulate(data.grid().bins, bin -> 1);
    inputs.forEach(
        (other, fit) -> {
          if (other != candidate.pre) {
            expose(exposure, candidate.pre, other, fit);
          }
        });
    return fit(
        post,
        candidate,
        data.correlograms().of(candidate.pre, post),
        exposure,
        data.spikes()[candidate.pre]);
  }

  private void expose(double[] exposure, int pre, int other, SynapseFit fit) {
    double[] together = data.correlograms().of(pre, other);
    double[] extra = new double[exposure.length];
    for (int delay = 1; delay <= data.grid().reach; delay++) {
      double effect = fit.effect()[data.grid().reach + delay] / data.spikes()[pre];
      for (int bin = 0; bin < extra.length && effect != 0; bin++) {
        extra[bin] += effect * together[Math.abs(bin - delay)];
      }
    }
    for (int bin = 0; bin < extra.length; bin++) {
      exposure[bin] *= Math.max(0.05, 1 + extra[bin]);
    }
  }

  /** Fits one candidate to a correlogram, such as that of a part of the recording. */
  public SynapseFit fit(
      int post, Candidate candidate, double[] counts, double @Nullable [] exposure, int preSpikes) {
    PairEvidence evidence = candidate.evidence;
    Kernel kernel = candidate.kernel;
    data.load(model, candidate.pre, post, counts, exposure, evidence.zeroLag(), evidence.level());
    if (evidence.reverse() >= 0 && Math.abs(evidence.reverseZ()) > OUTGROWS_Z) {
      int[] span = span(data.grid().forward.get(evidence.reverse()));
      blank(data.grid().bins - span[1], data.grid().bins - span[0]);
    } else if (evidence.reverse() >= 0) {
      model.add(data.grid().backward.get(evidence.reverse()), 0);
    }
    if (evidence.bump() >= 0) {
      model.add(data.grid().bumps.get(evidence.bump()), 0);
    }
    model.add(kernel, 0);
    model.fit();
    double error = model.error(kernel) * Math.sqrt(evidence.dispersion());
    double gain = model.remove(kernel);
    model.linearise();
    PoissonSpline.Score score = model.test(kernel);
    double[] effect = new double[counts.length];
    if (Math.abs(score.z()) > OUTGROWS_Z) {
      measureEffect(span(kernel), effect);
    } else {
      Arrays.setAll(
          effect,
          bin ->
              bin < kernel.from() || bin >= kernel.to()
                  ? 0
                  : Math.expm1(gain * kernel.values()[bin - kernel.from()]));
    }
    double extra = Numbers.dot(effect, model.mean);
    double area =
        Numbers.dot(kernel.values(), Arrays.copyOfRange(model.mean, kernel.from(), kernel.to()));
    // The variance is that of the baseline's count under the kernel, and of the extra spikes.
    double margin =
        NORMAL_95
            * Math.sqrt(
                evidence.dispersion() * (area * area / score.information() + Math.max(0, extra)));
    double spikes = Math.max(1, preSpikes);
    return new SynapseFit(
        kernel,
        score.z() / Math.sqrt(evidence.dispersion()),
        score.information() / evidence.dispersion(),
        gain,
        error,
        extra / spikes,
        (extra - margin) / spikes,
        (extra + margin) / spikes,
        effect,
        model.counts.clone(),
        model.mean.clone());
  }

  /** The bins, from and up to, in which a strong synapse of this kernel may act. */
  private int[] span(Kernel kernel) {
    return new int[] {
      Math.max(data.grid().reach + 1, kernel.from() - 2),
      Math.min(data.grid().bins, kernel.to() + 1 + kernel.values().length / 4)
    };
  }

  private void blank(int from, int to) {
    Arrays.fill(model.counts, from, to, 0);
    Arrays.fill(model.exposure, from, to, 0);
  }

  /** Fits the baseline around a span, and reads the effect within it off the counts. */
  private void measureEffect(int[] span, double[] effect) {
    double[] counts = model.counts.clone();
    double[] exposure = model.exposure.clone();
    blank(span[0], span[1]);
    model.fit();
    System.arraycopy(counts, 0, model.counts, 0, counts.length);
    System.arraycopy(exposure, 0, model.exposure, 0, exposure.length);
    model.linearise();
    for (int bin = span[0]; bin < span[1]; bin++) {
      effect[bin] =
          exposure[bin] == 0
              ? 0
              : (counts[bin] - model.mean[bin]) / Math.max(0.05, model.mean[bin]);
    }
  }
}
