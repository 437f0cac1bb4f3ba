package org.spikewire.experiment.infer;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.spikewire.infer.Artefact;
import org.spikewire.infer.Connectome;
import org.spikewire.infer.Dynamics;
import org.spikewire.infer.Edge;
import org.spikewire.measure.EdgeScores;
import org.spikewire.measure.GraphStatistics;
import org.spikewire.measure.WeightScores;
import org.spikewire.spikes.SpikeTrains;
import org.spikewire.support.Numbers;
import org.spikewire.support.Text;

/** A connectome with what is derived from it: its graph, its units' types and its scores. */
public record InferenceRun(
    SpikeTrains recording,
    Connectome connectome,
    List<Edge> synapses,
    GraphStatistics graph,
    List<Unit> units,
    Agreement halves,
    Optional<EdgeScores> truth) {
  /** A deviate in one half counts as support from this size, which is p = 0.05 on one side. */
  private static final double SUPPORTS_Z = 1.645;

  /** A unit's putative type, judged from the synapses that it makes. */
  public enum Type {
    EXCITATORY,
    INHIBITORY,
    MIXED,
    UNKNOWN
  }

  /** One unit. */
  public record Unit(
      String name,
      int spikes,
      double rateHz,
      Type type,
      int inputs,
      int excitatoryOutputs,
      int inhibitoryOutputs) {}

  /**
   * Of the called edges checked in each half: the share with support in both, and how their weights
   * correlate.
   */
  public record Agreement(
      int checked, double supportedShare, double sameSignShare, double correlation) {}

  /**
   * Describes a connectome. The truth is used for nothing but scoring; NaN in it is a pair not
   * known.
   */
  public static InferenceRun of(
      SpikeTrains recording, Connectome connectome, Optional<double[][]> truth) {
    double[][] calls = connectome.matrix(edge -> edge.connected() ? edge.sign() : 0);
    GraphStatistics graph = GraphStatistics.of(calls);
    List<Unit> units =
        IntStream.range(0, calls.length)
            .mapToObj(
                unit -> {
                  int inhibits = (int) Arrays.stream(calls).filter(row -> row[unit] < 0).count();
                  int excites = graph.outDegrees()[unit] - inhibits;
                  Type type =
                      excites + inhibits == 0
                          ? Type.UNKNOWN
                          : excites >= 4 * inhibits
                              ? Type.EXCITATORY
                              : inhibits >= 4 * excites ? Type.INHIBITORY : Type.MIXED;
                  return new Unit(
                      recording.names().get(unit),
                      recording.view(unit).length,
                      recording.rate(unit),
                      type,
                      graph.inDegrees()[unit],
                      excites,
                      inhibits);
                })
            .toList();
    List<Connectome.Checked> halves = connectome.diagnostics().checked();
    double[] weaker =
        halves.stream()
            .mapToDouble(
                half ->
                    Math.min(
                        half.first().z() * half.edge().sign(),
                        half.second().z() * half.edge().sign()))
            .toArray();
    Agreement agreement =
        new Agreement(
            halves.size(),
            Numbers.share(weaker, z -> z > SUPPORTS_Z),
            Numbers.share(weaker, z -> z > 0),
            Numbers.correlation(
                halves.stream().mapToDouble(half -> half.first().weight()).toArray(),
                halves.stream().mapToDouble(half -> half.second().weight()).toArray()));
    return new InferenceRun(
        recording,
        connectome,
        connectome.synapses(),
        graph,
        units,
        agreement,
        truth.map(weights -> score(weights, connectome, calls)));
  }

  private static EdgeScores score(double[][] truth, Connectome connectome, double[][] calls) {
    double[] weights = WeightScores.offDiagonal(truth);
    int[] known =
        IntStream.range(0, weights.length).filter(pair -> !Double.isNaN(weights[pair])).toArray();
    return EdgeScores.of(
        Numbers.pick(weights, known),
        Numbers.pick(WeightScores.offDiagonal(connectome.matrix(Edge::score)), known),
        Numbers.pick(WeightScores.offDiagonal(calls), known));
  }

  /**
   * Returns the weight that would stand four standard errors clear in half of the pairs not called.
   */
  public double sensitivity() {
    return Numbers.median(
        connectome.edges().stream()
            .filter(edge -> edge.status() == Edge.Status.UNCONNECTED)
            .mapToDouble(edge -> edge.weightHigh() - edge.weightLow())
            .toArray());
  }

  /** Returns the number of pairs that are undetermined for any of the reasons given, or for any. */
  public long undetermined(Artefact... reasons) {
    List<String> labels = Arrays.stream(reasons).map(Text::label).toList();
    return connectome.edges().stream()
        .filter(edge -> edge.status() == Edge.Status.UNDETERMINED)
        .filter(edge -> labels.isEmpty() || labels.contains(edge.artefact()))
        .count();
  }

  /** Returns the edges, called or not, that may be an artefact of one kind. */
  public List<Edge> flagged(Artefact artefact) {
    String label = Text.label(artefact);
    return connectome.edges().stream().filter(edge -> edge.artefact().equals(label)).toList();
  }

  /** Returns the number of called synapses with some dynamics. */
  public long withDynamics(Dynamics.Kind kind) {
    return synapses.stream().filter(edge -> edge.dynamics().equals(Text.label(kind))).count();
  }

  /** Returns the share of false calls that the negative controls imply; NaN without a call. */
  public double controlledRate() {
    return synapses.isEmpty()
        ? Double.NaN
        : Math.min(1, connectome.diagnostics().selfCheck().falseCalls() / synapses.size());
  }

  /** Returns the weight of a typical call. */
  public double typicalWeight() {
    return Numbers.median(synapses.stream().mapToDouble(edge -> Math.abs(edge.weight())).toArray());
  }
}
