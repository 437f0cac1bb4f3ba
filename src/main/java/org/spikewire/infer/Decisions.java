package org.spikewire.infer;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spikewire.infer.pair.Kernel;
import org.spikewire.infer.pair.ZeroLag;
import org.spikewire.support.Numbers;
import org.spikewire.support.Text;

/** Turns the model's beliefs and the candidates' final odds into a verdict on every pair. */
final class Decisions {
  /** Below this information a synapse that raises its target's rate fivefold could go unseen. */
  private static final double LEAST_INFORMATION = 2;

  /**
   * The odds of a pair that nothing is known of, and the most that one without a clear kernel gets.
   */
  private static final double UNINFORMED_ODDS = -4;

  private final NetworkModel model;
  private final List<String> names;
  private final int n;
  private final double[] scores;
  private final double[] qValues;
  private final @Nullable Candidate[] chosen;
  private final double fdr;
  final double globalPValue;

  Decisions(
      NetworkModel model,
      List<Candidate> candidates,
      double[] odds,
      List<String> names,
      double fdr) {
    this.model = model;
    this.names = names;
    this.fdr = fdr;
    n = model.data.units();
    chosen = new Candidate[n * n];
    scores =
        Numbers.tabulate(
            n * n,
            i ->
                i / n == i % n
                    ? -Double.MAX_VALUE
                    : weak(Numbers.logSumExp(model.belief(i / n, i % n).signOdds())));
    for (int i : Numbers.descending(odds)) {
      Candidate candidate = candidates.get(i);
      int pair = candidate.pre() * n + candidate.post();
      if (chosen[pair] == null && !duplicates(candidate.pre(), candidate.post())) {
        chosen[pair] = candidate;
        scores[pair] = odds[i];
      }
    }
    globalPValue = model.globalPValue();
    qValues = FalseDiscovery.qValues(scores, globalPValue);
  }

  /** Keeps the order of the pairs that are no candidates, below the odds of an uninformed one. */
  private static double weak(double odds) {
    return -Numbers.logSumExp(-odds, -UNINFORMED_ODDS);
  }

  private boolean duplicates(int pre, int post) {
    return model.belief(pre, post).evidence().zeroLag().kind() == ZeroLag.Kind.DUPLICATE;
  }

  static Edge uninformed(String pre, String post) {
    return new Edge(
        pre,
        post,
        UNINFORMED_ODDS,
        1,
        Edge.Status.UNDETERMINED,
        0,
        0,
        -1,
        1,
        0,
        Text.label(ZeroLag.Kind.NONE));
  }

  /** Returns the candidates that are called, the likeliest first. */
  List<Candidate> called() {
    return IntStream.range(0, n * n)
        .filter(pair -> chosen[pair] != null && qValues[pair] <= fdr)
        .boxed()
        .sorted(Comparator.comparingDouble(pair -> -scores[pair]))
        .map(pair -> requireNonNull(chosen[pair]))
        .toList();
  }

  /** Returns the likeliest candidates that are not called. */
  List<Candidate> nearestMisses(int count) {
    return Arrays.stream(Numbers.descending(scores))
        .filter(pair -> chosen[pair] != null && qValues[pair] > fdr)
        .limit(count)
        .mapToObj(pair -> requireNonNull(chosen[pair]))
        .toList();
  }

  Edge edge(int pre, int post) {
    int pair = pre * n + post;
    PairBelief belief = model.belief(pre, post);
    Candidate candidate = chosen[pair];
    Edge.Status status =
        candidate != null && qValues[pair] <= fdr
            ? Edge.Status.CONNECTED
            : belief.evidence().information() < LEAST_INFORMATION || duplicates(pre, post)
                ? Edge.Status.UNDETERMINED
                : Edge.Status.UNCONNECTED;
    Kernel kernel =
        candidate == null
            ? model.kernel(belief)
            : model.data.grid().forward.get(candidate.kernel());
    double[] weight =
        candidate == null
            ? roughWeight(belief, kernel, model.data.spikes()[pre])
            : new double[] {candidate.weight(), candidate.low(), candidate.high()};
    int[] source = model.binned.source();
    return new Edge(
        names.get(source[pre]),
        names.get(source[post]),
        scores[pair],
        qValues[pair],
        status,
        (candidate == null ? belief.sign() : candidate.sign()) == SynapsePrior.EXCITATORY ? 1 : -1,
        weight[0],
        weight[1],
        weight[2],
        kernel.latencyMs(),
        artefact(belief));
  }

  private static String artefact(PairBelief belief) {
    return Text.label(belief.evidence().zeroLag().kind()).intern();
  }

  /**
   * The weight and its interval from the score test, which is accurate where the effect is small.
   */
  private static double[] roughWeight(PairBelief belief, Kernel kernel, int preSpikes) {
    double error =
        Math.max(
                1,
                belief.evidence().baseline()
                    * Numbers.sum(kernel.values())
                    / Math.sqrt(belief.information()))
            / preSpikes;
    return DoubleStream.of(0, -1.96, 1.96).map(offset -> (belief.z() + offset) * error).toArray();
  }
}
