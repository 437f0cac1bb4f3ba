package org.spikewire.infer;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.spikewire.Internal;
import org.spikewire.linalg.Matrices;
import org.spikewire.support.Numbers;
import org.spikewire.train.Model;
import org.spikewire.train.Provenance;

/** The synapses that a recording shows among its units. Immutable. */
public final class Connectome implements Model {
  private final List<String> names;
  private final Edge[][] edges;
  private final Diagnostics diagnostics;
  private final Provenance provenance;

  /**
   * A called or nearly called edge's correlogram, deconvolved and by lag in ms, with its fit and
   * its baseline.
   */
  @Internal
  public record Example(
      Edge edge, double[] lagsMs, double[] counts, double[] fitted, double[] baseline) {}

  /** A called edge's weight and deviate in each half of the recording. */
  @Internal
  public record Halves(
      Edge edge, double firstWeight, double secondWeight, double firstZ, double secondZ) {}

  /** What a report needs beside the edges. */
  @Internal
  public record Diagnostics(
      double binMs, double globalPValue, List<Example> examples, List<Halves> halves) {}

  Connectome(List<String> names, Edge[][] edges, Diagnostics diagnostics, Provenance provenance) {
    this.names = names;
    this.edges = edges;
    this.diagnostics = diagnostics;
    this.provenance = provenance;
  }

  /** Returns the units' names. */
  public List<String> names() {
    return names;
  }

  /** Returns every ordered pair of different units, by source and then by target. */
  public List<Edge> edges() {
    return Arrays.stream(edges).flatMap(Arrays::stream).filter(Objects::nonNull).toList();
  }

  /** Returns the pairs that are called, the likeliest first. */
  public List<Edge> synapses() {
    return edges().stream()
        .filter(Edge::connected)
        .sorted(Comparator.comparingDouble(edge -> -edge.score()))
        .toList();
  }

  /** Returns {@code W[post, pre]}: the weights of the pairs that are called, and 0 elsewhere. */
  public INDArray weights() {
    return Matrices.of(matrix(edge -> edge.connected() ? edge.weight() : 0));
  }

  /** Returns a number for each pair as {@code [post][pre]}, with 0 on the diagonal. */
  @Internal
  public double[][] matrix(ToDoubleFunction<Edge> value) {
    double[][] matrix = new double[edges.length][];
    Arrays.setAll(
        matrix,
        post ->
            Numbers.tabulate(
                edges.length, pre -> pre == post ? 0 : value.applyAsDouble(edges[pre][post])));
    return matrix;
  }

  /** Returns what a report needs beside the edges. */
  @Internal
  public Diagnostics diagnostics() {
    return diagnostics;
  }

  @Override
  public Provenance provenance() {
    return provenance;
  }
}
