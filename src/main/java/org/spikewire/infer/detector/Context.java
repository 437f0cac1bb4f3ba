package org.spikewire.infer.detector;

import static org.apache.commons.math3.util.FastMath.asinh;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.spikewire.infer.model.Candidate;
import org.spikewire.infer.model.Feature;
import org.spikewire.infer.pair.LagGrid;
import org.spikewire.support.DoubleList;
import org.spikewire.support.Numbers;

/**
 * How a candidate compares with the other synapses of its network, its source and its target, each
 * counted by its current probability. A candidate never counts toward its own context.
 */
public final class Context {
  private static final int TRAITS = 4;

  /** The {@link #traits} of a usual synapse, which stands in where a network has no other. */
  private static final double[] USUAL = {0, 1.2, 1.8, -4.5};

  private static final double[] TOP_SHARES = {0.003, 0.01, 0.03, 0.1};

  /** The numbers that it adds: the odds, the likeness, the degrees and the rank. */
  public static final int WIDTH = 1 + (5 * TRAITS + 1) + 16 + (1 + TOP_SHARES.length);

  /** Probability-weighted sums over a group of candidates of one sign. */
  private static final class Group {
    double count;
    final double[] sums = new double[TRAITS];
    final double[] squares = new double[TRAITS];
    final double[] shapes = new double[LagGrid.SHAPES];

    /** The two largest deviates. */
    final double[] top = new double[2];

    void add(Candidate candidate, double probability) {
      count += probability;
      shapes[candidate.outline().shape()] += probability;
      double[] traits = traits(candidate);
      for (int t = 0; t < TRAITS; t++) {
        sums[t] += probability * traits[t];
        squares[t] += probability * traits[t] * traits[t];
      }
      top[1] = Math.max(top[1], Math.min(top[0], candidate.outline().z()));
      top[0] = Math.max(top[0], candidate.outline().z());
    }

    /** The mean of a trait without one member, shrunk toward a guess that counts as one. */
    double mean(int trait, double own, double probability, double guess) {
      return (sums[trait] - probability * own + guess) / (count - probability + 1);
    }

    double topWithout(double z) {
      return z == top[0] ? top[1] : top[0];
    }
  }

  private final List<Candidate> candidates;
  private final double[] odds;
  private final int units;
  private final Group[] network = groups(2);
  private final Group[] outputs;
  private final Group[] inputs;

  /** For each sign, minus the deviates in ascending order. */
  private final double[][] ranked = new double[2][];

  public Context(List<Candidate> candidates, double[] odds, int units) {
    this.candidates = candidates;
    this.odds = odds;
    this.units = units;
    outputs = groups(2 * units);
    inputs = groups(2 * units);
    for (int i = 0; i < odds.length; i++) {
      Candidate candidate = candidates.get(i);
      for (Group group :
          List.of(
              network[candidate.sign()],
              outputs[2 * candidate.pre() + candidate.sign()],
              inputs[2 * candidate.post() + candidate.sign()])) {
        group.add(candidate, Numbers.logistic(odds[i]));
      }
    }
    Arrays.setAll(
        ranked,
        sign ->
            candidates.stream()
                .filter(candidate -> candidate.sign() == sign)
                .mapToDouble(candidate -> -candidate.outline().z())
                .sorted()
                .toArray());
  }

  private static Group[] groups(int count) {
    return Stream.generate(Group::new).limit(count).toArray(Group[]::new);
  }

  private static double[] traits(Candidate candidate) {
    return new double[] {
      Math.log(candidate.outline().height() + 0.01),
      Math.log(candidate.outline().peakMs()),
      Math.log(Math.max(0, candidate.outline().z()) + 0.5),
      Math.log(Math.abs(candidate.outline().weight()) + 1e-4)
    };
  }

  /** Returns the detector's whole input for one candidate. */
  public float[] input(int index) {
    return input(candidates.get(index), odds[index], Numbers.logistic(odds[index]));
  }

  /** Returns the input for a candidate that is none of the recording's own. */
  float[] input(Candidate outsider, double itsOdds) {
    return input(outsider, itsOdds, 0);
  }

  /** {@code own} is how much the candidate has added to the sums. */
  private float[] input(Candidate candidate, double itsOdds, double own) {
    float[] context =
        Feature.bounded(
            new double[] {asinh(itsOdds / 3)},
            likeness(candidate, own),
            degrees(candidate, own),
            rank(candidate));
    float[] input =
        Arrays.copyOf(candidate.features(), candidate.features().length + context.length);
    System.arraycopy(context, 0, input, candidate.features().length, context.length);
    return input;
  }

  private double[] likeness(Candidate candidate, double own) {
    Group all = network[candidate.sign()];
    double[] traits = traits(candidate);
    double[] likeness = new double[5 * TRAITS + 1];
    for (int t = 0; t < TRAITS; t++) {
      double mean = all.mean(t, traits[t], own, USUAL[t]);
      double square =
          (all.squares[t] - own * traits[t] * traits[t] + USUAL[t] * USUAL[t] + 1)
              / (all.count - own + 1);
      double deviation = Math.sqrt(Math.max(0, square - mean * mean) + 0.01);
      likeness[5 * t] = traits[t] - mean;
      likeness[5 * t + 1] = asinh((traits[t] - mean) / deviation);
      likeness[5 * t + 2] = Math.log(deviation) + 0.5;
      likeness[5 * t + 3] =
          traits[t] - outputs[2 * candidate.pre() + candidate.sign()].mean(t, traits[t], own, mean);
      likeness[5 * t + 4] =
          traits[t] - inputs[2 * candidate.post() + candidate.sign()].mean(t, traits[t], own, mean);
    }
    likeness[5 * TRAITS] =
        Math.log(
                (all.shapes[candidate.outline().shape()] - own + 1)
                    / (all.count - own + LagGrid.SHAPES))
            + 1;
    return likeness;
  }

  private double[] degrees(Candidate candidate, double own) {
    DoubleList values = new DoubleList();
    for (int sign : new int[] {candidate.sign(), 1 - candidate.sign()}) {
      double without = sign == candidate.sign() ? own : 0;
      double total = Math.max(0, network[sign].count - without);
      values.add(Math.log1p(total) / 2 - 1);
      values.add(Math.log((total + 0.5) / units / (units - 1)) / 1.5 + 2.5);
      for (Group group :
          List.of(outputs[2 * candidate.pre() + sign], inputs[2 * candidate.post() + sign])) {
        double count = Math.max(0, group.count - without);
        values.add(Math.log(count + 0.2));
        values.add(Math.log((count + 0.5) / (total / units + 0.5)));
        values.add(Math.log(group.topWithout(candidate.outline().z()) + 1) - 1.5);
      }
    }
    return values.toArray();
  }

  /** Where the deviate stands among all pairs, and how large the top ones are. */
  private double[] rank(Candidate candidate) {
    double[] sorted = ranked[candidate.sign()];
    double pairs = units * (units - 1.0);
    return DoubleStream.concat(
            DoubleStream.of(
                Math.log((Numbers.firstAtLeast(sorted, -candidate.outline().z()) + 1) / pairs) / 1.5
                    + 2),
            Arrays.stream(TOP_SHARES)
                .map(
                    share ->
                        Math.log(
                                share * pairs < sorted.length
                                    ? Math.max(2, -sorted[(int) (share * pairs)])
                                    : 2)
                            - 1.5))
        .toArray();
  }
}
