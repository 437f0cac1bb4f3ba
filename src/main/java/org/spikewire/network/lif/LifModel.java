package org.spikewire.network.lif;

import java.io.Serializable;
import org.spikewire.Internal;
import org.spikewire.support.Require;

/**
 * The constants of the leaky integrate-and-fire step. With {@code a = dt/τ} and {@code V(0) = 0}:
 *
 * <pre>s(t) = [V(t) ≥ θ];  V(t) ← 0 where s(t);  V(t+1) = V(t) + a·(−V(t) + R·I(t) + W·s(t))</pre>
 */
public record LifModel(double dtMs, double tauMs, double thresholdMv, double resistanceMohm)
    implements Serializable {
  /** Checks that all are positive, and that a step is no longer than τ. */
  public LifModel {
    Require.positive(dtMs, "`dtMs`");
    Require.positive(tauMs, "`tauMs`");
    Require.positive(thresholdMv, "`thresholdMv`");
    Require.positive(resistanceMohm, "`resistanceMohm`");
    Require.that(
        dtMs <= tauMs,
        "`dtMs` ("
            + dtMs
            + " ms) must not exceed `tauMs` ("
            + tauMs
            + " ms), or the voltage overshoots.");
  }

  /** Returns steps of 3 ms, τ = 30 ms, θ = 30 mV and R = 100 MΩ. */
  public static LifModel defaults() {
    return new LifModel(3, 30, 30, 100);
  }

  /** Returns the step in seconds. */
  @Internal
  public double dtSeconds() {
    return dtMs / 1000;
  }

  /** Returns {@code dt/τ}. */
  @Internal
  public double leak() {
    return dtMs / tauMs;
  }

  /** Returns R in mV per pA. */
  @Internal
  public double gain() {
    return resistanceMohm / 1000;
  }
}
