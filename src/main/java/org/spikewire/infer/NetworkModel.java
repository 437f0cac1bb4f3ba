package org.spikewire.infer;

import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.special.Erf;
import org.spikewire.Progress;
import org.spikewire.infer.pair.Background;
import org.spikewire.infer.pair.BinnedSpikes;
import org.spikewire.infer.pair.CoupledFit;
import org.spikewire.infer.pair.Kernel;
import org.spikewire.infer.pair.PairData;
import org.spikewire.infer.pair.PairEvidence;
import org.spikewire.infer.pair.PairScanner;
import org.spikewire.infer.pair.SynapseFit;
import org.spikewire.support.Parallel;
import org.spikewire.support.Workers;

/** The statistical model of a whole recording: every pair's evidence, weighed by what all share. */
final class NetworkModel {
  /** A pair is refitted, and shown to the detector, if it has these odds or the clear deviate. */
  private static final double CANDIDATE_ODDS = -4.5;

  private static final double LEAST_Z = 2.2;
  private static final double CLEAR_Z = 3.2;
  private static final int MOST_CANDIDATES = 150;

  /** A candidate after the joint fit; {@code odds} are the model's final log odds of a synapse. */
  record Refit(int pre, int post, PairBelief belief, SynapseFit fit, double odds) {}

  private record Input(int pre, PairBelief belief) {}

  final BinnedSpikes binned;
  final PairData data;
  final Background background;
  final SynapsePrior prior;

  /** {@code beliefs[pre][post]}; the diagonal is not used. */
  private final PairBelief[][] beliefs;

  /** Takes at least two units. */
  NetworkModel(BinnedSpikes binned, int threads, Workers workers, Progress progress) {
    this.binned = binned;
    data = PairData.of(binned, threads, progress);
    background = Background.of(data, threads);
    int n = data.units();
    PairEvidence[][] evidence = scan(workers, progress);
    List<List<PairEvidence>> outputs =
        IntStream.range(0, n)
            .mapToObj(pre -> others(pre).mapToObj(post -> evidence[pre][post]).toList())
            .toList();
    prior =
        SynapsePrior.learn(
            data.grid(), background, outputs.stream().flatMap(List::stream).toList());
    beliefs = new PairBelief[n][n];
    Parallel.forEach(
        n,
        threads,
        pre -> {
          List<SynapsePrior.Weighed> weighed = outputs.get(pre).stream().map(prior::weigh).toList();
          SignEvidence signs = new SignEvidence(prior, weighed);
          others(pre)
              .forEach(
                  post ->
                      beliefs[pre][post] =
                          PairBelief.of(
                              evidence[pre][post],
                              weighed.get(post < pre ? post : post - 1),
                              signs));
        });
  }

  /** A task is one unit against all before it; the longest go first. */
  private PairEvidence[][] scan(Workers workers, Progress progress) {
    int n = data.units();
    Workers.Shared<PairData> shared = workers.share(data);
    double[] levelShares = background.levelShares();
    AtomicLong done = new AtomicLong();
    List<List<List<PairEvidence>>> blocks =
        workers.map(
            IntStream.range(1, n).mapToObj(row -> n - row).toList(),
            a -> {
              PairScanner scanner = new PairScanner(shared.get(), levelShares);
              return IntStream.range(0, a).mapToObj(b -> scanner.scan(a, b)).toList();
            },
            a -> progress.advance("Pairs", done.addAndGet(a), (long) n * (n - 1) / 2));
    PairEvidence[][] evidence = new PairEvidence[n][n];
    for (List<List<PairEvidence>> block : blocks) {
      int a = block.size();
      for (int b = 0; b < a; b++) {
        evidence[a][b] = block.get(b).get(0);
        evidence[b][a] = block.get(b).get(1);
      }
    }
    return evidence;
  }

  IntStream others(int unit) {
    return IntStream.range(0, data.units()).filter(other -> other != unit);
  }

  PairBelief belief(int pre, int post) {
    return beliefs[pre][post];
  }

  Stream<PairBelief> beliefs() {
    return IntStream.range(0, data.units())
        .boxed()
        .flatMap(pre -> others(pre).mapToObj(post -> beliefs[pre][post]));
  }

  Kernel kernel(PairBelief belief) {
    return data.grid().forward.get(belief.kernel());
  }

  /** Fits the candidate inputs of one target jointly. A pair may be a candidate in both signs. */
  List<Refit> refit(int post) {
    List<Input> inputs =
        others(post)
            .boxed()
            .flatMap(pre -> beliefs[pre][post].bothSigns().map(belief -> new Input(pre, belief)))
            .filter(
                input ->
                    Math.abs(input.belief.z())
                        > (input.belief.odds() > CANDIDATE_ODDS ? LEAST_Z : CLEAR_Z))
            .sorted(Comparator.comparingDouble(input -> -input.belief.odds()))
            .limit(MOST_CANDIDATES)
            .toList();
    List<SynapseFit> fits =
        new CoupledFit(data)
            .fit(
                post,
                inputs.stream()
                    .map(
                        input ->
                            new CoupledFit.Candidate(
                                input.pre,
                                input.belief.evidence(),
                                kernel(input.belief),
                                input.belief.odds() > 0
                                    && input.belief.sign() == beliefs[input.pre][post].sign()))
                    .toList());
    return IntStream.range(0, fits.size())
        .mapToObj(
            i -> {
              PairBelief belief = inputs.get(i).belief;
              SynapseFit fit = fits.get(i);
              double change =
                  prior.logFactor(belief.sign(), fit.kernel(), fit.z(), fit.information())
                      - prior.logFactor(
                          belief.sign(), fit.kernel(), belief.z(), belief.information());
              return new Refit(inputs.get(i).pre, post, belief, fit, belief.odds() + change);
            })
        .toList();
  }

  /** Refits every target, and keeps of each candidate what the decision and the detector need. */
  List<Candidate> candidates(int threads, Progress progress) {
    PairFeatures features = new PairFeatures(this);
    AtomicInteger done = new AtomicInteger();
    return Parallel.map(
            data.units(),
            threads,
            post -> {
              List<Candidate> found = refit(post).stream().map(features::candidate).toList();
              progress.advance("Joint fits", done.incrementAndGet(), data.units());
              return found;
            })
        .stream()
        .flatMap(List::stream)
        .toList();
  }

  /**
   * Returns the p-value of "no pair has a synapse", where each keeps its slow baseline: Simes's
   * test over the pairs, each corrected for the number of kernels tried.
   */
  double globalPValue() {
    double[] sorted =
        beliefs()
            .map(PairBelief::evidence)
            .mapToDouble(pair -> Math.abs(pair.z(0)))
            .map(z -> -z)
            .sorted()
            .toArray();
    // Neighbouring kernels overlap, so that about half of them count as separate tests.
    double tests = data.grid().forward.size() / 2.0;
    return IntStream.range(0, Math.min(sorted.length, 5000))
        .mapToDouble(
            i -> Math.min(1, tests * Erf.erfc(-sorted[i] / Math.sqrt(2)) * sorted.length / (i + 1)))
        .min()
        .orElse(1);
  }
}
