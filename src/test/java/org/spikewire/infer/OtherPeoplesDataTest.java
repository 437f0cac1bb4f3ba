package org.spikewire.infer;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.spikewire.Fixtures.assertBetween;
import static org.spikewire.infer.Found.DEFAULTS;
import static org.spikewire.infer.Found.calls;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spikewire.Fixtures;
import org.spikewire.Progress;
import org.spikewire.io.Recordings;
import org.spikewire.io.data.WeightFiles;
import org.spikewire.measure.EdgeScores;
import org.spikewire.spikes.SpikeTrains;

/** The default options on recordings and simulations that others made. */
@Tag("heavy")
class OtherPeoplesDataTest {
  private static EdgeScores score(String name, double unlisted) {
    Path folder = Fixtures.shared(name);
    SpikeTrains spikes = Recordings.read(folder.resolve("spikes.npz"));
    return Found.score(
        spikes,
        WeightFiles.read(folder.resolve("truth.csv"), spikes.names(), unlisted, Progress.NONE));
  }

  @ParameterizedTest
  @CsvSource({
    "connectivity/spycon-20,0.99,0.90",
    "connectivity/ren-20,0.91,0.78",
    "connectivity/tspe-random,0.99,0.93",
    "connectivity/tspe-scale-free,0.923,0.82",
    "confounds/evoked-connected,0.95,0.90",
    "confounds/ripples-connected,0.95,0.90",
    "confounds/regular-connected,0.95,0.90"
  })
  void findsTheSynapsesOfSimulatedNetworks(String name, double precision, double matthews) {
    EdgeScores scores = score(name, 0);
    assertBetween(precision, scores.averagePrecision(), 1);
    assertBetween(matthews, scores.matthews(), 1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"evoked", "ripples", "pacemakers"})
  void callsNothingWhereNothingIs(String name) {
    assertEquals(
        Set.of(),
        calls(
            DEFAULTS.infer(Recordings.read(Fixtures.shared("confounds/" + name + "/spikes.npz")))));
  }

  @ParameterizedTest
  @CsvSource({"retina-lgn-pooled,16,1", "injected-inputs,79,3"})
  void findsTheSynapsesOfRealNeurons(String name, int leastFound, int mostFalse) {
    EdgeScores scores = score("real/" + name, Double.NaN);
    assertBetween(leastFound, scores.right(), scores.synapses());
    assertBetween(0, scores.called() - scores.right(), mostFalse);
  }

  @Test
  void findsRetinalSynapsesAndNoneBackwards() throws IOException {
    try (Stream<Path> files = Files.list(Fixtures.shared("real/retina-lgn"))) {
      List<Connectome> pairs =
          files
              .filter(file -> file.toString().endsWith(".npz"))
              .map(file -> DEFAULTS.infer(Recordings.read(file)))
              .toList();
      pairs.forEach(Found::assertConsistent);
      List<String> called = pairs.stream().flatMap(found -> calls(found).stream()).toList();
      assertEquals(Set.of("0>1"), Set.copyOf(called));
      assertBetween(41, called.size(), 43);
    }
  }
}
