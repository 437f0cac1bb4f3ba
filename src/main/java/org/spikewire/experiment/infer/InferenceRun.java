package org.spikewire.experiment.infer;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spikewire.infer.Connectome;
import org.spikewire.infer.Edge;
import org.spikewire.io.output.Content;
import org.spikewire.io.output.CsvContent;
import org.spikewire.io.output.GraphMl;
import org.spikewire.io.output.Json;
import org.spikewire.measure.EdgeScores;
import org.spikewire.measure.GraphStatistics;
import org.spikewire.measure.WeightScores;
import org.spikewire.spikes.SpikeTrains;
import org.spikewire.spikes.UnitNames;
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

  /** Describes a connectome. The truth is used for nothing but scoring. */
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
    List<Connectome.Halves> halves = connectome.diagnostics().halves();
    double[] weaker =
        halves.stream()
            .mapToDouble(
                half ->
                    Math.min(
                        half.firstZ() * half.edge().sign(), half.secondZ() * half.edge().sign()))
            .toArray();
    Agreement agreement =
        new Agreement(
            halves.size(),
            Numbers.share(weaker, z -> z > SUPPORTS_Z),
            Numbers.share(weaker, z -> z > 0),
            Numbers.correlation(
                halves.stream().mapToDouble(Connectome.Halves::firstWeight).toArray(),
                halves.stream().mapToDouble(Connectome.Halves::secondWeight).toArray()));
    return new InferenceRun(
        recording,
        connectome,
        connectome.synapses(),
        graph,
        units,
        agreement,
        truth.map(
            weights ->
                EdgeScores.of(
                    WeightScores.offDiagonal(weights),
                    WeightScores.offDiagonal(connectome.matrix(Edge::score)),
                    WeightScores.offDiagonal(calls))));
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

  /** Returns the groups of units that are linked by an artefact of one kind. */
  public List<List<String>> groups(String artefact) {
    Map<String, Set<String>> groupOf = new TreeMap<>(UnitNames.ORDER);
    connectome.edges().stream()
        .filter(edge -> edge.artefact().equals(artefact))
        .forEach(
            edge -> {
              Set<String> joined = new TreeSet<>(UnitNames.ORDER);
              Stream.of(edge.pre(), edge.post())
                  .forEach(name -> joined.addAll(groupOf.getOrDefault(name, Set.of(name))));
              joined.forEach(name -> groupOf.put(name, joined));
            });
    return groupOf.values().stream().map(List::copyOf).distinct().toList();
  }

  /** Returns {@code edges.csv}. */
  public Content edgesCsv() {
    return CsvContent.of(
        List.of(
            "pre",
            "post",
            "score",
            "connected",
            "sign",
            "weight",
            "latency_ms",
            "weight_low",
            "weight_high",
            "q_value",
            "status",
            "artefact"),
        rows ->
            connectome
                .edges()
                .forEach(
                    edge ->
                        rows.add(
                            edge.pre(),
                            edge.post(),
                            (float) edge.score(),
                            edge.connected(),
                            edge.sign(),
                            (float) edge.weight(),
                            edge.latencyMs(),
                            (float) edge.weightLow(),
                            (float) edge.weightHigh(),
                            (float) edge.qValue(),
                            Text.label(edge.status()),
                            edge.artefact())));
  }

  /** Returns {@code units.csv}. */
  public Content unitsCsv() {
    return CsvContent.of(
        List.of("unit", "spikes", "rate_hz", "type", "in_degree", "out_degree"),
        rows ->
            units.forEach(
                unit ->
                    rows.add(
                        unit.name,
                        unit.spikes,
                        unit.rateHz,
                        Text.label(unit.type),
                        unit.inputs,
                        unit.excitatoryOutputs + unit.inhibitoryOutputs)));
  }

  /** Returns the called edges as GraphML. */
  public Content graphMl() {
    Map<String, Integer> index = UnitNames.index(recording.names());
    return GraphMl.of(
        recording.names(),
        units.stream()
            .map(unit -> Json.object("type", Text.label(unit.type), "spikes", unit.spikes))
            .toList(),
        synapses.stream()
            .map(
                edge ->
                    new GraphMl.Link(
                        requireNonNull(index.get(edge.pre())),
                        requireNonNull(index.get(edge.post())),
                        Json.object(
                            "sign",
                            edge.sign(),
                            "weight",
                            edge.weight(),
                            "latency_ms",
                            edge.latencyMs(),
                            "score",
                            edge.score(),
                            "q_value",
                            edge.qValue())))
            .toList());
  }
}
