package org.spikewire.network.varied;

import java.util.stream.IntStream;

/** What many neurons feel at once: slow drifts, up and down states, a rhythm, and brief events. */
final class SharedInput {
  /** The input changes this often. */
  static final double TICK_MS = 2;

  private static final int HISTORY = 64;

  private final Draws draws;
  private final float[] history = new float[HISTORY];
  private final float[] gains;
  private final int[] lags;
  private final float[] inPhase;
  private final float[] quadrature;
  private final double driftDecay;
  private final double driftSize;
  private final double stateSize;
  private final double stateChance;
  private final double eventChance;
  private final double eventSize;
  private final double eventDecay;
  private final double phaseStep;
  private double drift;
  private double state = 1;
  private double event;
  private double smooth;
  private double phase;
  private int tick;

  SharedInput(int count, Draws draws, double strength) {
    this.draws = draws;
    driftDecay = Math.exp(-TICK_MS / draws.scale(8, 1000));
    driftSize = draws.chance(0.7) ? strength * draws.scale(0.2, 1.3) : 0;
    stateSize = draws.chance(0.25) ? strength * draws.between(0.3, 1.2) : 0;
    stateChance = TICK_MS / draws.scale(150, 3000);
    eventChance = draws.chance(0.25) ? draws.scale(0.2, 3) * TICK_MS / 1000 : 0;
    eventSize = strength * draws.between(1.5, 4);
    eventDecay = Math.exp(-TICK_MS / draws.scale(6, 60));
    double hertz = draws.chance(0.6) ? draws.between(4, 12) : draws.scale(12, 70);
    phaseStep = 2 * Math.PI * hertz * TICK_MS / 1000;
    double rhythm = draws.chance(0.4) ? strength * draws.scale(0.2, hertz < 12 ? 1.5 : 0.8) : 0;
    double phaseSpread = draws.scale(0.2, 3);
    float[] phases = draws.floats(count, i -> phaseSpread * draws.normal());
    gains = draws.floats(count, i -> draws.between(0.4, 1.3));
    inPhase = draws.floats(count, i -> rhythm * gains[i] * Math.cos(phases[i]));
    quadrature = draws.floats(count, i -> rhythm * gains[i] * Math.sin(phases[i]));
    double latestMs = draws.chance(0.5) ? 0 : draws.scale(4, 60);
    lags =
        IntStream.range(0, count).map(i -> (int) (draws.between(0, latestMs) / TICK_MS)).toArray();
  }

  /** Advances one tick, and sets each neuron's drive to its bias plus the shared input. */
  void advance(float[] bias, float[] drive) {
    drift = driftDecay * drift + Math.sqrt(1 - driftDecay * driftDecay) * draws.normal();
    state = draws.chance(stateChance) ? -state : state;
    event = draws.chance(eventChance) ? eventSize : event * eventDecay + 1e-9;
    smooth += 0.5 * (driftSize * drift + stateSize * state + event - smooth);
    phase = (phase + phaseStep + 0.15 * Math.sqrt(phaseStep) * draws.normal()) % (2 * Math.PI);
    history[++tick & (HISTORY - 1)] = (float) smooth;
    float cosine = (float) Math.cos(phase);
    float sine = (float) Math.sin(phase);
    for (int i = 0; i < drive.length; i++) {
      drive[i] =
          bias[i]
              + gains[i] * history[(tick - lags[i]) & (HISTORY - 1)]
              + inPhase[i] * cosine
              + quadrature[i] * sine;
    }
  }
}
