package org.spikewire.infer;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.spikewire.infer.Found.DEFAULTS;
import static org.spikewire.infer.Found.calls;
import static org.spikewire.infer.Found.edge;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.spikewire.spikes.SpikeTrains;
import org.spikewire.spikes.UnitNames;

/** An edge says only what is known. */
class ArtefactTest {
  @Test
  void aBurstingNeuronSortedAsTwoIsNoSynapse() {
    Trains trains = new Trains(1, 1200).poisson("first", 1);
    Random random = new Random(1);
    double[] seconds =
        trains
            .of("first")
            .filter(t -> random.nextBoolean())
            .map(t -> t + 0.004 + 0.0005 * random.nextGaussian())
            .toArray();
    trains
        .add("first", Arrays.stream(seconds, 0, seconds.length / 2))
        .poisson("second", 0.1)
        .add("second", Arrays.stream(seconds, seconds.length / 2, seconds.length));
    Edge edge = edge(DEFAULTS.infer(trains.build()), "first", "second");
    assertEquals("burst-split", edge.artefact());
    assertEquals(Edge.Status.UNDETERMINED, edge.status());
  }

  @Test
  void aSynapseAtItsSourcesBurstIntervalStandsIfBothCanFireAtOnce() {
    SpikeTrains spikes =
        new Trains(2, 1200)
            .background(2, 8)
            .burst("0", 0.4)
            .relay("0", "1", interval -> 0.08, 5, 0.6)
            .build();
    Edge edge = edge(DEFAULTS.infer(spikes), "0", "1");
    assertEquals("none", edge.artefact());
    assertTrue(edge.connected());
  }

  @Test
  void peaksOnBothSidesOfZeroMayBeAGapJunction() {
    Trains trains = new Trains(3, 1200).background(6, 8);
    trains
        .add("copy", trains.of("1"))
        .relay("0", "1", interval -> 0.06, 1.1, 0.15)
        .relay("copy", "0", interval -> 0.06, 1.1, 0.15)
        .excite("2", "3", 0.06, 1);
    Connectome found = DEFAULTS.infer(trains.build().select(UnitNames.numbered(0, 6)));
    assertEquals("gap-junction", edge(found, "0", "1").artefact());
    assertEquals("gap-junction", edge(found, "1", "0").artefact());
    assertEquals("none", edge(found, "2", "3").artefact());
  }

  @Test
  void aLikelySynapseThatIsNotCalledIsUndetermined() {
    Connectome found =
        DEFAULTS
            .withFdr(1e-4)
            .infer(new Trains(4, 400).background(3, 8).excite("0", "1", 0.03, 2).build());
    assertEquals(Set.of(), calls(found));
    assertEquals(Edge.Status.UNDETERMINED, edge(found, "0", "1").status());
    assertEquals("weak-evidence", edge(found, "0", "1").artefact());
    Found.assertConsistent(found);
  }

  @Test
  @Tag("heavy")
  void manyIndependentUnitsRaiseNoAlarm() {
    Connectome found = DEFAULTS.infer(new Trains(5, 300).background(500, 4).build());
    assertEquals(List.of(), found.diagnostics().overlaps());
    assertEquals(Set.of(), calls(found));
  }
}
