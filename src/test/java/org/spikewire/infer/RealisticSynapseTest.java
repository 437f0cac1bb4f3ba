package org.spikewire.infer;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.spikewire.Fixtures.assertBetween;
import static org.spikewire.infer.Found.DEFAULTS;
import static org.spikewire.infer.Found.calls;
import static org.spikewire.infer.Found.edge;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spikewire.Fixtures;
import org.spikewire.infer.detector.Detector;
import org.spikewire.spikes.SpikeTrains;
import org.spikewire.spikes.UnitNames;
import org.spikewire.train.Perceptron;

/** Synapses as real ones are: sharp, plastic, and between neurons that burst. */
class RealisticSynapseTest {
  private static SpikeTrains sharpPair() {
    return new Trains(1, 600)
        .poisson("a", 15)
        .burst("a", 0.5)
        .refractory("a", 2)
        .poisson("b", 1)
        .relay("a", "b", interval -> 0.2, 2.3, 0.09)
        .burst("b", 0.4)
        .refractory("b", 2)
        .build();
  }

  @Test
  void aSharpPeakIsResolvedBeforeItsTroughAndBurst() {
    Connectome found = DEFAULTS.infer(sharpPair());
    assertEquals(Set.of("a>b"), calls(found));
    Edge edge = edge(found, "a", "b");
    assertEquals(2.355 * 0.09, edge.widthMs(), 0.06);
    assertEquals(2.3 - 2 * 0.09, edge.latencyMs(), 0.12);
    // Some of the spikes passed on fall into the target's refractory period.
    assertBetween(0.15, edge.weight(), 0.2);
  }

  @Test
  void noDetectorOverrulesOverwhelmingEvidence(@TempDir Path folder) {
    double[][] never = new double[Detector.shipped().stages.get(0).inputs() + 1][1];
    never[never.length - 1][0] = -100;
    Path file =
        Fixtures.write(
            folder,
            "never.npz",
            new Detector(List.of(new Perceptron(List.<double[][]>of(never)))).content());
    assertEquals(Set.of("a>b"), calls(DEFAULTS.withDetector(file).infer(sharpPair())));
  }

  @ParameterizedTest
  @Tag("heavy")
  @CsvSource({
    "0.01,false,false",
    "0.05,false,false",
    "0.05,true,false",
    "0.05,false,true",
    "0.3,true,false",
    "0.3,false,true"
  })
  void intervalsHoldTheTransmissionOfBurstingSources(
      double chance, boolean sharp, boolean targetsBurst) {
    int held = 0;
    int seeds = 12;
    for (int seed = 0; seed < seeds; seed++) {
      Trains trains = new Trains(1000 + seed, 900);
      for (int i = 0; i < 12; i++) {
        trains
            .poisson("a" + i, 2)
            .burst("a" + i, 0.2 + 0.04 * i)
            .refractory("a" + i, 2)
            .poisson("b" + i, 5);
        if (sharp) {
          trains.relay("a" + i, "b" + i, interval -> chance, 2.5, 0.15);
        } else {
          trains.excite("a" + i, "b" + i, chance, 1 + i / 5.0);
        }
        trains.burst("b" + i, targetsBurst ? 0.4 : 0);
      }
      Connectome found = DEFAULTS.infer(trains.build());
      for (int i = 0; i < 12; i++) {
        Edge edge = edge(found, "a" + i, "b" + i);
        held += edge.weightLow() < chance && chance < edge.weightHigh() ? 1 : 0;
      }
    }
    assertBetween(0.9, held / (12.0 * seeds), 1);
  }

  @Test
  void tellsDepressionFromFacilitationAndFromARefractoryTarget() {
    Trains trains =
        new Trains(2, 1500)
            .background(4, 6)
            .poisson("source", 6)
            .burst("source", 0.4)
            .refractory("source", 2);
    trains
        .relay("source", "0", interval -> 0.1 * (1 - 0.8 * Math.exp(-interval / 0.05)), 2, 0.3)
        .relay("source", "1", interval -> 0.03 * (1 + 2 * Math.exp(-interval / 0.05)), 2, 0.3)
        .relay("source", "2", interval -> 0.06, 2, 0.3)
        .relay("source", "3", interval -> 0.4, 2, 0.3)
        .refractory("3", 8);
    Connectome found = DEFAULTS.infer(trains.build());
    assertEquals(
        List.of("depressing", "facilitating", "unknown", "unknown"),
        UnitNames.numbered(0, 4).stream()
            .map(post -> edge(found, "source", post).dynamics())
            .toList());
  }

  @Test
  void followsTransmissionOverTheRecording() {
    Trains trains = new Trains(3, 1200).background(2, 8);
    trains.add("late", trains.of("0").filter(time -> time > 600)).excite("late", "1", 0.1, 2);
    List<Dynamics.Part> parts =
        DEFAULTS
            .infer(trains.build().select(List.of("0", "1")))
            .diagnostics()
            .checked()
            .get(0)
            .dynamics()
            .byTime();
    assertArrayEquals(
        new double[] {0, 0, 0, 0.1, 0.1, 0.1},
        parts.stream().mapToDouble(part -> part.transmission().weight()).toArray(),
        0.03);
  }
}
