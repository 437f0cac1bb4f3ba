package org.spikewire.infer.model;

import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.special.Erf;
import org.spikewire.Progress;
import org.spikewire.infer.counts.BinnedSpikes;
import org.spikewire.infer.pair.Background;
import org.spikewire.infer.pair.Kernel;
import org.spikewire.infer.pair.PairData;
import org.spikewire.infer.pair.PairEvidence;
import org.spikewire.infer.pair.PairScanner;
import org.spikewire.support.Parallel;
import org.spikewire.support.Workers;

/** The statistical model of a whole recording: every pair's evidence, weighed by what all share. */
public final class NetworkModel {
  public final BinnedSpikes binned;
  public final PairData data;
  final Background background;
  final SynapsePrior prior;

  /** {@code beliefs[pre][post]}; the diagonal is not used. */
  private final PairBelief[][] beliefs;

  private final SignEvidence[] signs;

  /** Takes at least two units, and the times of each kind of known event. */
  public NetworkModel(
      BinnedSpikes binned, List<double[]> events, int threads, Workers workers, Progress progress) {
    this.binned = binned;
    data = PairData.of(binned, events, threads, progress);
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
    signs = new SignEvidence[n];
    Parallel.forEach(
        n,
        threads,
        pre -> {
          List<SynapsePrior.Weighed> weighed = outputs.get(pre).stream().map(prior::weigh).toList();
          signs[pre] = new SignEvidence(prior, weighed);
          others(pre)
              .forEach(
                  post -> {
                    SynapsePrior.Weighed own = weighed.get(post < pre ? post : post - 1);
                    beliefs[pre][post] =
                        PairBelief.of(
                            evidence[pre][post], own, signs[pre], signs[pre].excitatoryOdds(own));
                  });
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
              return IntStream.range(0, a)
                  .mapToObj(b -> scanner.scan(shared.get().pair(a, b)))
                  .toList();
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

  public IntStream others(int unit) {
    return IntStream.range(0, data.units()).filter(other -> other != unit);
  }

  public PairBelief belief(int pre, int post) {
    return beliefs[pre][post];
  }

  /** Returns what would be believed if a pair had other evidence, and all else stayed. */
  PairBelief belief(int pre, int post, PairEvidence evidence) {
    return PairBelief.of(
        evidence, prior.weigh(evidence), signs[pre], beliefs[pre][post].excitatoryOdds());
  }

  Stream<PairBelief> beliefs() {
    return IntStream.range(0, data.units())
        .boxed()
        .flatMap(pre -> others(pre).mapToObj(post -> beliefs[pre][post]));
  }

  public Kernel kernel(PairBelief belief) {
    return data.grid().forward.get(belief.kernel());
  }

  /**
   * Returns the p-value of "no pair has a synapse", where each keeps its slow baseline: Simes's
   * test over the pairs, each corrected for the number of kernels tried.
   */
  public double globalPValue() {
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
