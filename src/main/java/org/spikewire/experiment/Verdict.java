package org.spikewire.experiment;

import java.util.List;
import java.util.stream.Stream;

/**
 * What a result shows, and how far to trust it. A verdict is a pure function of the result.
 *
 * @param sentence the finding, in a sentence or two
 * @param cautions what else the reader must know; each stands under the sentence
 */
public record Verdict(Trust trust, String sentence, List<String> cautions) {
  /** How far a result can be used, from best to worst. */
  public enum Trust {
    /** The method's own checks pass on this data, and it beats the strongest rival that was run. */
    GOOD,
    /** Part of the result stands; the sentence says which part does not, and what to do. */
    DOUBTFUL,
    /** The result should not be used; the sentence says so first. */
    FAILED
  }

  /** Copies the cautions. */
  public Verdict {
    cautions = List.copyOf(cautions);
  }

  /** Returns the verdict on a result that stands. */
  public static Verdict good(String sentence) {
    return new Verdict(Trust.GOOD, sentence, List.of());
  }

  /** Returns the verdict on a result that stands in part. */
  public static Verdict doubtful(String sentence) {
    return new Verdict(Trust.DOUBTFUL, sentence, List.of());
  }

  /** Returns "Do not use {@code what}: {@code why}", where {@code why} ends in a full stop. */
  public static Verdict failed(String what, String why) {
    return new Verdict(Trust.FAILED, "Do not use " + what + ": " + why, List.of());
  }

  /** Returns this verdict with another sentence after its own. */
  public Verdict followedBy(String more) {
    return new Verdict(trust, sentence + " " + more, cautions);
  }

  /** Returns this verdict with a reason for doubt after its sentence. A failure stays one. */
  public Verdict doubted(String reason) {
    return new Verdict(
        trust == Trust.FAILED ? trust : Trust.DOUBTFUL, sentence + " " + reason, cautions);
  }

  /** Returns this verdict with more cautions. */
  public Verdict withCautions(List<String> more) {
    return new Verdict(trust, sentence, Stream.concat(cautions.stream(), more.stream()).toList());
  }
}
