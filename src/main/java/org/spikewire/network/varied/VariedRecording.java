package org.spikewire.network.varied;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.spikewire.spikes.SpikeTrains;

/**
 * A recording of part of a randomly drawn circuit, with its true synapses.
 *
 * @param weights {@code W[post, pre]} among the recorded units, relative to a usual synapse
 * @param family the neuron model
 */
public record VariedRecording(SpikeTrains spikes, double[][] weights, Family family) {
  private static final double UNCONNECTED_SHARE = 0.08;

  private static final double CULTURE_SHARE = 0.25;

  /** The kinds of circuit. */
  public enum Family {
    /** Point-process neurons. */
    POISSON,
    /** Leaky integrators. */
    INTEGRATING,
    /** Izhikevich's neurons, each tuned to its own rate. */
    QUADRATIC,
    /**
     * Izhikevich's neurons with strong, slow synapses and no input but kicks, which burst together.
     */
    CULTURE,
    /** Neurons with sharp and plastic synapses, which {@link RelayRecording} draws. */
    RELAY
  }

  /**
   * Draws and runs a circuit. Everything follows from the seed: the model, 30 to 1,000 neurons of
   * which 10 to 100 are recorded, rates, bursts, rhythms, delays, duration and sorting errors.
   */
  public static VariedRecording draw(long seed) {
    Draws draws = new Draws(seed, "circuit size");
    return draw(
        seed,
        (int) draws.between(10, isCulture(seed) ? 101 : 61),
        draws.scale(isCulture(seed) ? 600 : 300, 3600));
  }

  private static boolean isCulture(long seed) {
    return new Draws(seed, "culture").chance(CULTURE_SHARE);
  }

  /** Draws a circuit and records so many units for so long. */
  public static VariedRecording draw(long seed, int units, double seconds) {
    Draws draws = new Draws(seed, "circuit");
    boolean culture = isCulture(seed);
    Family family =
        culture
            ? Family.CULTURE
            : draws.chance(0.25)
                ? Family.POISSON
                : draws.chance(0.6) ? Family.INTEGRATING : Family.QUADRATIC;
    int n =
        Math.max(
            units,
            (int)
                switch (family) {
                  case POISSON -> draws.scale(30, 150);
                  case INTEGRATING -> draws.scale(30, 300);
                  case QUADRATIC -> draws.scale(100, 700);
                  default -> draws.scale(250, 1000);
                });
    double inhibitoryShare = draws.chance(0.15) ? draws.between(0.3, 0.5) : 0.2;
    // In some recordings only excitatory neurons are seen.
    int hidden = draws.chance(0.15) && n > 2 * units ? units : 0;
    boolean[] inhibitory = new boolean[n];
    for (int i = hidden; i < n; i++) {
      inhibitory[i] = draws.chance(inhibitoryShare);
    }
    Cells cells =
        switch (family) {
          case POISSON -> new PoissonCells(n, draws);
          case INTEGRATING -> new IntegratingCells(n, draws);
          default -> new QuadraticCells(inhibitory, culture, draws);
        };
    Wiring wiring =
        Wiring.draw(
            cells,
            inhibitory,
            draws.chance(UNCONNECTED_SHARE)
                ? 0
                : Math.min(60.0 / n, culture ? draws.scale(10, 70) / n : draws.scale(0.02, 0.22)),
            culture,
            draws);
    double rate = draws.scale(0.7, family == Family.INTEGRATING ? 20 : culture ? 3 : 9);
    double spread = draws.between(0.1, 0.9);
    double inhibitoryFactor = draws.scale(1, 4);
    float[] targetHz =
        draws.floats(
            n,
            i ->
                Math.min(45, rate * draws.factor(spread) * (inhibitory[i] ? inhibitoryFactor : 1)));
    int[][] steps =
        new Circuit(
                cells,
                inhibitory,
                wiring,
                new SharedInput(n, draws, draws.chance(culture ? 0.7 : 0.2) ? 0 : 1),
                targetHz,
                culture,
                draws)
            .run(seconds, units);

    boolean onClock = cells.dtMs >= 1;
    double[][] trains =
        Arrays.stream(steps)
            .map(
                train ->
                    Arrays.stream(train)
                        .mapToDouble(
                            step ->
                                (step + (onClock ? 0 : draws.between(0, 1))) * cells.dtMs / 1000)
                        .toArray())
            .toArray(double[][]::new);
    double[][] sorted = draws.chance(0.3) ? SortingErrors.apply(trains, draws) : trains;
    double clock = onClock || draws.chance(0.2) ? 1000 : 20_000;
    return new VariedRecording(
        recorded(sorted, clock, seconds), truth(wiring, cells, inhibitory, units), family);
  }

  /** Numbers trains from 0, and rounds their times to a clock of so many ticks a second. */
  static SpikeTrains recorded(double[][] trains, double clock, double seconds) {
    Map<String, double[]> byName = new HashMap<>();
    for (int unit = 0; unit < trains.length; unit++) {
      byName.put(
          Integer.toString(unit),
          Arrays.stream(trains[unit])
              .map(time -> Math.rint(time * clock) / clock)
              .filter(time -> time >= 0 && time <= seconds)
              .toArray());
    }
    return SpikeTrains.adopt(byName, 0, seconds);
  }

  private static double[][] truth(Wiring wiring, Cells cells, boolean[] inhibitory, int units) {
    double[][] weights = new double[units][units];
    for (int pre = 0; pre < units; pre++) {
      for (int k = 0; k < wiring.targets()[pre].length && wiring.targets()[pre][k] < units; k++) {
        weights[wiring.targets()[pre][k]][pre] =
            (inhibitory[pre] ? -1 : 1) * wiring.weights()[pre][k] / cells.weight(inhibitory[pre]);
      }
    }
    return weights;
  }
}
