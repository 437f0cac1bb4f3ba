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
    Dice dice = new Dice(seed, "circuit size");
    return draw(
        seed,
        (int) dice.between(10, isCulture(seed) ? 101 : 61),
        dice.scale(isCulture(seed) ? 600 : 300, 3600));
  }

  private static boolean isCulture(long seed) {
    return new Dice(seed, "culture").chance(CULTURE_SHARE);
  }

  /** Draws a circuit and records so many units for so long. */
  public static VariedRecording draw(long seed, int units, double seconds) {
    Dice dice = new Dice(seed, "circuit");
    boolean culture = isCulture(seed);
    Family family =
        culture
            ? Family.CULTURE
            : dice.chance(0.25)
                ? Family.POISSON
                : dice.chance(0.6) ? Family.INTEGRATING : Family.QUADRATIC;
    int n =
        Math.max(
            units,
            (int)
                switch (family) {
                  case POISSON -> dice.scale(30, 150);
                  case INTEGRATING -> dice.scale(30, 300);
                  case QUADRATIC -> dice.scale(100, 700);
                  default -> dice.scale(250, 1000);
                });
    double inhibitoryShare = dice.chance(0.15) ? dice.between(0.3, 0.5) : 0.2;
    // In some recordings only excitatory neurons are seen.
    int hidden = dice.chance(0.15) && n > 2 * units ? units : 0;
    boolean[] inhibitory = new boolean[n];
    for (int i = hidden; i < n; i++) {
      inhibitory[i] = dice.chance(inhibitoryShare);
    }
    Cells cells =
        switch (family) {
          case POISSON -> new PoissonCells(n, dice);
          case INTEGRATING -> new IntegratingCells(n, dice);
          default -> new QuadraticCells(inhibitory, culture, dice);
        };
    Wiring wiring =
        Wiring.draw(
            cells,
            inhibitory,
            dice.chance(UNCONNECTED_SHARE)
                ? 0
                : Math.min(60.0 / n, culture ? dice.scale(10, 70) / n : dice.scale(0.02, 0.22)),
            culture,
            dice);
    double rate = dice.scale(0.7, family == Family.INTEGRATING ? 20 : culture ? 3 : 9);
    double spread = dice.between(0.1, 0.9);
    double inhibitoryFactor = dice.scale(1, 4);
    float[] targetHz =
        dice.floats(
            n,
            i -> Math.min(45, rate * dice.factor(spread) * (inhibitory[i] ? inhibitoryFactor : 1)));
    int[][] steps =
        new Circuit(
                cells,
                inhibitory,
                wiring,
                new SharedInput(n, dice, dice.chance(culture ? 0.7 : 0.2) ? 0 : 1),
                targetHz,
                culture,
                dice)
            .run(seconds, units);

    boolean onClock = cells.dtMs >= 1;
    double[][] trains =
        Arrays.stream(steps)
            .map(
                train ->
                    Arrays.stream(train)
                        .mapToDouble(
                            step -> (step + (onClock ? 0 : dice.between(0, 1))) * cells.dtMs / 1000)
                        .toArray())
            .toArray(double[][]::new);
    double[][] sorted = dice.chance(0.3) ? SortingErrors.apply(trains, dice) : trains;
    double clock = onClock || dice.chance(0.2) ? 1000 : 20_000;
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
