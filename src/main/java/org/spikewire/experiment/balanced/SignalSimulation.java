package org.spikewire.experiment.balanced;

import org.spikewire.experiment.Verdict;
import org.spikewire.network.balanced.Waveform;
import org.spikewire.support.Memory;
import org.spikewire.support.Require;
import org.spikewire.support.Text;

/** A drawn input, with a row for each step of {@code dt} seconds. */
public record SignalSimulation(double[][] signal, double dt) {
  /** Draws an input. */
  public static SignalSimulation of(
      Waveform kind, int dimensions, double seconds, double dtMs, double amplitude, long seed) {
    int steps =
        (int)
            Require.between(
                Math.rint(seconds * 1000 / Require.positive(dtMs, "--dt")),
                1,
                1e9,
                "--duration, in steps,");
    Memory.require(
        steps * (16.0 * Require.atLeast(dimensions, 1, "--dimensions") + 40),
        "This signal",
        "Lower --duration or --dimensions");
    return new SignalSimulation(
        kind.draw(steps, dimensions, dtMs / 1000, Require.finite(amplitude, "--amplitude"), seed),
        dtMs / 1000);
  }

  /** Describes the signal, which claims nothing that could fail. */
  public Verdict verdict() {
    return Verdict.good(
        Text.count(signal.length, "step")
            + " in "
            + Text.count(signal[0].length, "dimension")
            + ".");
  }
}
