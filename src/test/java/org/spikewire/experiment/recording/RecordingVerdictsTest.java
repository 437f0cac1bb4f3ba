package org.spikewire.experiment.recording;

import static org.spikewire.experiment.Verdicts.assertVerdict;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spikewire.experiment.Verdict.Trust;
import org.spikewire.spikes.SpikeTrains;
import org.spikewire.support.Numbers;

class RecordingVerdictsTest {
  @ParameterizedTest
  @CsvSource({
    "500, 0.01, GOOD, 100 Hz",
    "500, 0.001, DOUBTFUL, check their sorting",
    "2, 0.01, DOUBTFUL, too few spikes"
  })
  void aRegularTrain(int spikes, double interval, Trust trust, String part) {
    SpikeTrains train =
        SpikeTrains.of(
            Map.of("a", Numbers.tabulate(spikes, k -> k * interval)), 0, spikes * interval);
    assertVerdict(
        trust, part, RecordingStatistics.of(train, 0.1, 0.002, Double.NaN, 1, 1).verdict());
  }

  @Test
  void aSimulationWithoutSpikesFails() {
    assertVerdict(
        Trust.FAILED,
        "no unit fired",
        new SimulatedRecording(
                "", SpikeTrains.of(Map.of("a", new double[0]), 0, 1), new double[1][1])
            .verdict());
  }
}
