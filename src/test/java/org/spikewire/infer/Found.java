package org.spikewire.infer;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.spikewire.experiment.infer.InferenceRun;
import org.spikewire.measure.EdgeScores;
import org.spikewire.spikes.SpikeTrains;

/** Questions that tests ask of a connectome. */
public final class Found {
  /** The default options. */
  public static final ConnectivityInference DEFAULTS = ConnectivityInference.defaults();

  private Found() {}

  /** Returns one pair's edge. */
  public static Edge edge(Connectome found, String pre, String post) {
    return found.edges().stream()
        .filter(edge -> edge.pre().equals(pre) && edge.post().equals(post))
        .findFirst()
        .orElseThrow();
  }

  /** Returns the calls, as {@code a>b} for excitation and {@code a|b} for inhibition. */
  public static Set<String> calls(Connectome found) {
    return found.synapses().stream()
        .map(edge -> edge.pre() + (edge.sign() > 0 ? ">" : "|") + edge.post())
        .collect(Collectors.toSet());
  }

  /** Infers with the default options, checks what holds of every edge, and scores the result. */
  public static EdgeScores score(SpikeTrains spikes, double[][] truth) {
    Connectome found = DEFAULTS.infer(spikes);
    assertConsistent(found);
    return InferenceRun.of(spikes, found, Optional.of(truth)).truth().orElseThrow();
  }

  /** Asserts that no edge says anything impossible, or more than is known. */
  public static void assertConsistent(Connectome found) {
    for (Edge edge : found.edges()) {
      assertTrue(
          edge.sign() * edge.weight() >= 0
              && -1 <= edge.weightLow()
              && edge.weightLow() <= edge.weight()
              && edge.weight() <= edge.weightHigh()
              && edge.weightHigh() <= 1
              && (edge.score() <= 0 || edge.status() != Edge.Status.UNCONNECTED)
              && (edge.status() != Edge.Status.UNDETERMINED || !edge.artefact().equals("none")),
          edge::toString);
    }
  }
}
