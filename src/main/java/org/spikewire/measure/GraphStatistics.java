package org.spikewire.measure;

import java.util.BitSet;
import java.util.stream.Stream;
import org.spikewire.Internal;

/**
 * The shape of a directed graph.
 *
 * @param density the share of ordered pairs that are edges, and the reciprocity that chance gives
 * @param reciprocity the share of edges whose reverse is an edge too
 * @param clustering directions aside, the share of two-step paths that close a triangle
 * @param chanceClustering that of a random graph with as many linked pairs
 */
@Internal
public record GraphStatistics(
    int[] inDegrees,
    int[] outDegrees,
    double density,
    double reciprocity,
    double clustering,
    double chanceClustering) {
  /** Describes the graph whose edges are the entries {@code [post][pre]} that are not 0. */
  public static GraphStatistics of(double[][] matrix) {
    int n = matrix.length;
    int[] in = new int[n];
    int[] out = new int[n];
    BitSet[] neighbours = Stream.generate(BitSet::new).limit(n).toArray(BitSet[]::new);
    double edges = 0;
    double mutual = 0;
    for (int post = 0; post < n; post++) {
      for (int pre = 0; pre < n; pre++) {
        if (pre != post && matrix[post][pre] != 0) {
          in[post]++;
          out[pre]++;
          edges++;
          mutual += matrix[pre][post] != 0 ? 1 : 0;
          neighbours[pre].set(post);
          neighbours[post].set(pre);
        }
      }
    }
    double paths = 0;
    double closed = 0;
    for (BitSet around : neighbours) {
      paths += around.cardinality() * (around.cardinality() - 1.0);
      for (int other : around.stream().toArray()) {
        BitSet shared = (BitSet) around.clone();
        shared.and(neighbours[other]);
        closed += shared.cardinality();
      }
    }
    double pairs = n * (n - 1.0);
    return new GraphStatistics(
        in, out, edges / pairs, mutual / edges, closed / paths, (2 * edges - mutual) / pairs);
  }
}
