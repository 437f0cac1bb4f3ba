package org.spikewire.measure;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.spikewire.Internal;
import org.spikewire.support.DoubleList;
import org.spikewire.support.Numbers;

/**
 * How well scores and calls find the true synapses, sign aside. Tied scores count as one step.
 *
 * @param chance the share of pairs that are synapses, which is the average precision of guessing
 * @param signAccuracy the share of the true synapses called whose sign is right
 * @param recalls with {@code precisions} and {@code falseAlarms}, the curves from the top score
 *     down
 */
@Internal
public record EdgeScores(
    int synapses,
    int called,
    int right,
    double chance,
    double averagePrecision,
    double rocArea,
    double matthews,
    double signAccuracy,
    double[] recalls,
    double[] precisions,
    double[] falseAlarms) {

  /** Scores pairs; {@code calls} has the sign of each pair called, and 0 for the others. */
  public static EdgeScores of(double[] truth, double[] scores, double[] calls) {
    double synapses = (double) Arrays.stream(truth).filter(weight -> weight != 0).count();
    double others = truth.length - synapses;
    DoubleList recalls = new DoubleList();
    DoubleList precisions = new DoubleList();
    DoubleList falseAlarms = new DoubleList();
    int[] order = Numbers.descending(scores);
    double hits = 0;
    double earlierHits = 0;
    double earlierMisses = 0;
    double precisionSum = 0;
    double area = 0;
    for (int rank = 0; rank < order.length; rank++) {
      hits += truth[order[rank]] != 0 ? 1 : 0;
      if (rank + 1 == order.length || scores[order[rank + 1]] != scores[order[rank]]) {
        double misses = rank + 1 - hits;
        precisionSum += (hits - earlierHits) * hits / (rank + 1);
        area += (misses - earlierMisses) * (hits + earlierHits) / 2;
        recalls.add(hits / synapses);
        precisions.add(hits / (rank + 1));
        falseAlarms.add(misses / others);
        earlierHits = hits;
        earlierMisses = misses;
      }
    }
    double called = (double) Arrays.stream(calls).filter(call -> call != 0).count();
    double right =
        (double)
            IntStream.range(0, truth.length).filter(i -> truth[i] != 0 && calls[i] != 0).count();
    double signed =
        (double)
            IntStream.range(0, truth.length)
                .filter(i -> Math.signum(truth[i]) * calls[i] > 0)
                .count();
    double spread = Math.sqrt(called * synapses * others * (truth.length - called));
    return new EdgeScores(
        (int) synapses,
        (int) called,
        (int) right,
        synapses / truth.length,
        precisionSum / synapses,
        area / (synapses * others),
        spread == 0 ? 0 : (right * truth.length - called * synapses) / spread,
        signed / right,
        recalls.toArray(),
        precisions.toArray(),
        falseAlarms.toArray());
  }

  /** Returns the share of the calls that are wrong; 0 if there are none. */
  public double falseDiscoveryRate() {
    return (called - right) / (double) Math.max(1, called);
  }

  /** Returns the share of the synapses that are called. */
  public double recall() {
    return right / (double) synapses;
  }
}
