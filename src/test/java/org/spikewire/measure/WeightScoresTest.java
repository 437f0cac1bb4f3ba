package org.spikewire.measure;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.spikewire.network.lif.Configuration;

class WeightScoresTest {
  /** Sizes that are uniform up to w have the variance w²/12, which is all that one size leaves. */
  @Test
  void theRightSignsAloneLeaveTheVarianceOfTheSizes() {
    double[][] truth =
        Configuration.UNIFORM.reference(Configuration.inhibitory(200, 0.2, 1), 3, 1, 1);
    WeightScores scores = WeightScores.of(truth, WeightScores.signsAlone(truth));
    assertEquals(3.0 * 3 / 12, scores.squaredErrorMv2() / (200 * 199), 0.01);
    assertEquals(1, scores.signShare());
  }
}
