package org.spikewire.experiment.balanced;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.spikewire.experiment.Verdict;
import org.spikewire.measure.balanced.Accuracy;
import org.spikewire.measure.balanced.Tracking;
import org.spikewire.support.Text;

/**
 * What the verdict on a balanced network rests on.
 *
 * @param computes whether it has dynamics to compute, or only a signal to represent
 * @param whole the whole run
 * @param scored the part of it that {@code scoring} describes
 */
record EncodingEvidence(
    int neurons,
    boolean computes,
    Tracking whole,
    Accuracy scored,
    Scoring scoring,
    boolean trueTarget,
    Optional<Unperturbed> twin) {
  /** The published networks explain 94% of the variance or more. */
  private static final double FOLLOWS = 0.9;

  /** Below this, the readout is more error than signal. */
  private static final double LOST = 0.5;

  /** How the scored steps stand to those tuned on. */
  enum Scoring {
    UNTUNED,
    HELD_OUT,
    TUNED_ON
  }

  /** The twin's R², and how the perturbed network compares with it. */
  record Unperturbed(double r2, double relativePerformance, double bias) {}

  Verdict verdict() {
    List<String> cautions = new ArrayList<>();
    if (whole.pingPong()) {
      cautions.add(
          "The network ping-pongs: opposite neurons keep undoing each other's spikes. Use a Poisson"
              + " rule with its settings left to be tuned, or a box with --remedy widen or prune.");
    }
    if (trueTarget) {
      cautions.add(
          "The network was fed the true solution of the dynamics, as in the authors' programs. A"
              + " real network has only its own estimate, and does worse.");
    }
    return judged().withCautions(cautions);
  }

  private Verdict judged() {
    String task = computes ? "compute the dynamics" : "represent the signal";
    boolean constant = Double.isNaN(scored.r2());
    if (constant && !Double.isFinite(scored.relativeError())) {
      return Verdict.doubtful(
          "The target is 0 throughout, so nothing shows whether the network can "
              + task
              + ". Check --input.");
    }
    // A quiet end must not hide a bad start. A constant has no variance, so silence is its
    // baseline.
    double explained =
        constant ? 1 - Math.pow(scored.relativeError(), 2) : Math.min(scored.r2(), whole.r2());
    String figures =
        (constant
                ? "an error of " + Text.percent(scored.relativeError()) + " of the constant target"
                : "R² = " + Text.number(scored.r2(), 4))
            + (scoring == Scoring.HELD_OUT ? " on the part not tuned on" : "")
            + " (RMSE "
            + Text.number(scored.rmse())
            + (scoring == Scoring.HELD_OUT && !constant
                ? "; R² = " + Text.number(whole.r2(), 4) + " on the whole"
                : "")
            + "), using "
            + Text.count(whole.spikes(), "spike")
            + ": "
            + Text.number(whole.rateHz())
            + " Hz each."
            + twin.map(
                    each ->
                        " Unperturbed they reach "
                            + Text.number(each.r2, 4)
                            + "; the relative performance is "
                            + Text.number(each.relativePerformance)
                            + ", and the estimate is biased by "
                            + Text.number(each.bias, 2)
                            + ".")
                .orElse("");
    String counted = Text.count(neurons, "neuron");
    if (!(explained >= LOST)) {
      return Verdict.failed(
          "this network",
          "it fails to " + task + ". Its " + counted + " reach " + figures + " " + mend());
    }
    Verdict verdict = Verdict.good(counted + " " + task + " with " + figures);
    if (explained < FOLLOWS) {
      return verdict.doubted("They follow only its outline. " + mend());
    }
    if (whole.pingPong()) {
      return verdict.doubted("The estimate stands, but the spikes are mostly ping-pong.");
    }
    if (trueTarget) {
      return verdict.doubted(
          "That needs the true solution; leave --true-target out to see the network alone.");
    }
    return scoring == Scoring.TUNED_ON
        ? verdict.doubted(
            "The start of the signal is too quiet to tune on, so no part was held out; cut it off.")
        : verdict;
  }

  private String mend() {
    if (twin.filter(each -> each.r2 >= FOLLOWS).isPresent()) {
      return "The perturbation is the cause.";
    }
    return whole.pingPong()
        ? "Stop the ping-pong first."
        : "Raise --neurons or --spike-budget, shorten --delay, or leave more settings to be tuned.";
  }
}
