package org.spikewire.experiment.balanced;

import static org.spikewire.experiment.Verdicts.assertVerdict;

import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spikewire.experiment.Verdict.Trust;
import org.spikewire.measure.balanced.Accuracy;
import org.spikewire.measure.balanced.Tracking;

class BalancedVerdictsTest {
  @ParameterizedTest
  @CsvSource({
    // R² of the scored part and of the whole, the error relative to silence, ping-pong, the true
    // target
    "0.999, 0.999, 0.02, false, false, HELD_OUT, GOOD,     on the part not tuned on",
    "NaN,   NaN,   0.05, false, false, UNTUNED,  GOOD,     5% of the constant target",
    "0.7,   0.95,  0.5,  false, false, HELD_OUT, DOUBTFUL, only its outline",
    "0.99,  0.99,  0.1,  true,  false, UNTUNED,  DOUBTFUL, ping-pong",
    "0.99,  0.99,  0.1,  false, true,  UNTUNED,  DOUBTFUL, --true-target",
    "0.99,  0.99,  0.1,  false, false, TUNED_ON, DOUBTFUL, no part was held out",
    "NaN,   NaN,   NaN,  false, false, UNTUNED,  DOUBTFUL, is 0 throughout",
    "-0.02, -0.02, 1,    false, false, UNTUNED,  FAILED,   fails to compute the dynamics",
    "1,     0.2,   0,    false, false, HELD_OUT, FAILED,   0.2 on the whole",
    "NaN,   NaN,   0.9,  false, false, UNTUNED,  FAILED,   90% of the constant target"
  })
  void aNetwork(
      double scored,
      double whole,
      double relative,
      boolean pingPong,
      boolean trueTarget,
      EncodingEvidence.Scoring scoring,
      Trust trust,
      String part) {
    assertVerdict(
        trust,
        part,
        new EncodingEvidence(
                400,
                /* computes= */ true,
                new Tracking(whole, 1, 1, 1000, 20, 1, 0, pingPong),
                new Accuracy(scored, 1, 1, relative),
                scoring,
                trueTarget,
                Optional.empty())
            .verdict());
  }

  @ParameterizedTest
  @CsvSource({
    "0.999, , GOOD, 0.999",
    "0.999, 0.99, GOOD, true decoder",
    "0.999, 0.5, DOUBTFUL, not determined",
    "0.5, , DOUBTFUL, not its encoder",
    "NaN, , DOUBTFUL, constant",
    "-0.3, , FAILED, hardly better"
  })
  void aDecoder(double r2, Double correlation, Trust trust, String part) {
    assertVerdict(trust, part, DecoderRun.verdict(r2, r2, Optional.ofNullable(correlation)));
  }

  @ParameterizedTest
  @CsvSource({
    ", 0.1, GOOD, Add --simulate",
    "1, 0.1, GOOD, differs from them by 1 Hz",
    "4, 0.1, DOUBTFUL, outline",
    ", 0.8, DOUBTFUL, 80% of the signals",
    "9, 0.1, FAILED, their mean"
  })
  void ratesOfTwentyAndNothing(Double miss, double left, Trust trust, String part) {
    assertVerdict(
        trust,
        part,
        new RateRun(
                new double[][] {{1}},
                new double[][] {{20, 0}},
                new double[] {left},
                Optional.ofNullable(miss).map(by -> new double[][] {{20 - by, by}}))
            .verdict());
  }
}
