package org.spikewire.experiment;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.spikewire.experiment.Verdict.Trust;

/** Assertions on verdicts. */
public final class Verdicts {
  private Verdicts() {}

  /**
   * Asserts a trust and a part of the sentence; only a failure starts by warning the reader off.
   */
  public static void assertVerdict(Trust trust, String part, Verdict verdict) {
    assertEquals(trust, verdict.trust(), verdict.sentence());
    assertTrue(verdict.sentence().contains(part), verdict.sentence());
    assertEquals(
        trust == Trust.FAILED, verdict.sentence().startsWith("Do not use"), verdict.sentence());
    assertFalse(verdict.sentence().contains("NaN"), verdict.sentence());
  }
}
