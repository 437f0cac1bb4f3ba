package org.spikewire.network.adex;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.spikewire.spikes.Volleys;
import org.spikewire.support.IntList;
import org.spikewire.support.Seeds;

/** How a symbol reaches the circuit. */
public enum Encoding {
  /** As a steady current into a tenth of the neurons; ρ is in pA. */
  DIRECT(1500, 15),
  /**
   * As a frozen pattern of Poisson spikes on as many inputs as there are excitatory neurons; ρ is
   * in Hz.
   */
  INDIRECT(14, 11);

  /** The paper's input strength. */
  public final double rho;

  /** The paper's ratio of inhibition to excitation. */
  public final double gamma;

  Encoding(double rho, double gamma) {
    this.rho = rho;
    this.gamma = gamma;
  }

  /** Returns the circuit that takes this encoding. */
  public AdexSettings circuit(int neurons, double ownGamma, long seed) {
    return new AdexSettings(
        neurons, ownGamma, this == DIRECT ? 0 : AdexSettings.excitatory(neurons), seed);
  }

  /**
   * Presents a symbol. Its pattern is drawn from the symbol's number, so it is the same each time.
   */
  public void present(
      int symbol, double ownRho, int steps, AdexCircuit circuit, AdexSettings settings) {
    UniformRandomProvider random = Seeds.stream(settings.seed(), "symbol", symbol);
    if (this == DIRECT) {
      ContinuousSampler normals = Seeds.normals(random);
      float[] currents = new float[settings.neurons()];
      for (int i = 0; i < currents.length; i++) {
        currents[i] =
            random.nextDouble() < AdexSettings.DENSITY
                ? (float) (ownRho * AdexSettings.factor(normals, 1e-4))
                : 0;
      }
      circuit.inject(currents);
      circuit.run(steps);
      return;
    }
    ContinuousSampler waits =
        ZigguratSampler.Exponential.of(
            random, 1000 / (ownRho * settings.inputs() * AdexSettings.DT_MS));
    int[] offsets = new int[steps + 1];
    IntList sources = new IntList();
    double next = waits.sample();
    for (int step = 0; step < steps; step++) {
      for (; next < step + 1; next += waits.sample()) {
        sources.add(random.nextInt(settings.inputs()));
      }
      offsets[step + 1] = sources.size();
    }
    circuit.run(new Volleys(offsets, sources.toArray()));
  }
}
