package org.spikewire.experiment.reservoir;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.spikewire.experiment.Verdicts.assertVerdict;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spikewire.Fixtures;
import org.spikewire.experiment.Verdict;
import org.spikewire.experiment.Verdict.Trust;
import org.spikewire.io.data.Sequences;
import org.spikewire.measure.PredictionScores;
import org.spikewire.train.reservoir.Examples;
import org.spikewire.train.reservoir.Reservoir;

class ReservoirVerdictsTest {
  @ParameterizedTest
  @CsvSource({
    "0.001, , GOOD, NRMSE of 0.001",
    "0.001, 0.1, GOOD, 0.1 when damaged",
    "0.001, 1.1, DOUBTFUL, Only the intact",
    "0.5, , DOUBTFUL, drifts",
    "1.2, , FAILED, loses its targets",
    "NaN, , FAILED, loses its targets"
  })
  void aForceNetwork(double intact, Double damaged, Trust trust, String part) {
    assertVerdict(
        trust,
        part,
        ForceRun.verdict(
            5, intact, damaged == null ? OptionalDouble.empty() : OptionalDouble.of(damaged), 1));
  }

  @ParameterizedTest
  @CsvSource({
    ", 0.6, GOOD, Driven by noise",
    ", 0, DOUBTFUL, nearly silent",
    "true, 0.6, GOOD, neurons fire",
    "true, 0.01, DOUBTFUL, raise --current",
    "false, 0.01, FAILED, nearly silent"
  })
  void theSymbolTask(Boolean reads, double activeShare, Trust trust, String part) {
    Optional<Verdict> readout =
        Optional.ofNullable(reads)
            .map(well -> well ? Verdict.good("It reads.") : Verdict.failed("it", "it guesses."));
    assertVerdict(
        trust, part, SymbolRun.verdict(readout, "neurons fire", activeShare, "--current"));
  }

  /** The classes differ in the phase of a fast ripple, which pooling over thirds averages away. */
  @Test
  void theRawRivalsSeeWhatPoolingHides() {
    Reservoir unused =
        new Reservoir(1, 10, 4, 5, 150, List.of(), new double[] {0}, new double[] {1}, 0);
    Map<String, PredictionScores> scores = Rivals.of(unused, ripples(1), ripples(2));
    assertEquals(1, scores.get("raw_series").accuracy());
    assertEquals(1, scores.get("nearest_neighbour").accuracy());
    assertTrue(scores.get("without_reservoir").accuracy() < 0.75);
  }

  private static Examples ripples(long seed) {
    List<double[][]> frames = new ArrayList<>();
    for (int k = 0; k < 40; k++) {
      double[][] each = Fixtures.normal(58 + k % 5, 1, 100 * seed + k);
      for (int t = 0; t < each.length; t++) {
        each[t][0] =
            0.5 * each[t][0]
                + (k % 2 == 0 ? 1 : -1) * Math.sin(12 * Math.PI * t / (each.length - 1));
      }
      frames.add(each);
    }
    return Examples.of(
        new Sequences(
            frames,
            List.of(),
            IntStream.range(0, 40).mapToObj(k -> "" + k % 2).toList(),
            List.of()),
        List.of("0", "1"),
        0,
        "");
  }
}
