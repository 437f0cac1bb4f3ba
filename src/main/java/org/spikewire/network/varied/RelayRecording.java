package org.spikewire.network.varied;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.spikewire.spikes.SpikeTrains;

/** Draws recordings of {@link RelayCircuit}s, with the shared input that misleads a correlogram. */
public final class RelayRecording {
  /** A drawn recording has at most about this many spikes. */
  private static final double MOST_SPIKES = 500_000;

  private static final double[] CLOCKS_HZ = {1000, 10_000, 20_000, 30_000, 30_000, 40_000};

  private RelayRecording() {}

  /** Draws a circuit of 2 to 60 units, and how long it is recorded. */
  public static VariedRecording draw(long seed) {
    Dice dice = new Dice(seed, "circuit size");
    int units = (int) (dice.chance(0.3) ? dice.scale(2, 6) : dice.scale(6, 60));
    return draw(
        seed, units, Math.min(dice.scale(200, 4000), MOST_SPIKES / units / usualRate(seed)));
  }

  private static double usualRate(long seed) {
    return new Dice(seed, "rate").scale(1.5, 30);
  }

  /** Draws a circuit and records so many units for so long. */
  public static VariedRecording draw(long seed, int units, double seconds) {
    Dice dice = new Dice(seed, "relay circuit");
    RelayCircuit circuit = new RelayCircuit(units, dice);
    SensoryDrive drive = new SensoryDrive(seconds, dice);
    double[][] shared =
        dice.chance(0.7) ? SharedSpikes.draw(units, seconds, dice) : new double[units][0];
    double regularShare = dice.chance(0.15) ? dice.between(0.2, 1) : 0;
    double variation = dice.scale(0.04, 0.6);
    // The targets of a relay nucleus fire little but what they are passed.
    double drivenFactor = dice.chance(0.3) ? dice.scale(0.05, 0.5) : 1;
    double[][] attempts = new double[units][];
    for (int unit = 0; unit < units; unit++) {
      double hertz =
          usualRate(seed) * dice.factor(0.6) * (circuit.isDriven(unit) ? drivenFactor : 1);
      double[] own =
          dice.chance(regularShare) ? drive.regularSpikes(hertz, variation) : drive.spikes(hertz);
      attempts[unit] =
          DoubleStream.concat(Arrays.stream(own), Arrays.stream(shared[unit]))
              .sorted()
              .distinct()
              .toArray();
    }
    double[][] trains = circuit.run(attempts, seconds);
    return new VariedRecording(
        VariedRecording.recorded(
            dice.chance(0.25) ? SortingErrors.apply(trains, dice) : trains,
            CLOCKS_HZ[dice.random.nextInt(CLOCKS_HZ.length)],
            seconds),
        circuit.weights,
        VariedRecording.Family.RELAY);
  }

  /** Returns a recording that starts at 0 with the spikes of stimuli, rhythms or waves added. */
  public static SpikeTrains withSharedSpikes(SpikeTrains spikes, long seed) {
    double[][] shared =
        SharedSpikes.draw(spikes.units(), spikes.stop(), new Dice(seed, "shared spikes"));
    double[][] trains = new double[spikes.units()][];
    Arrays.setAll(
        trains,
        unit ->
            DoubleStream.concat(Arrays.stream(spikes.view(unit)), Arrays.stream(shared[unit]))
                .toArray());
    boolean coarse =
        Arrays.stream(spikes.view(0))
            .allMatch(time -> Math.abs(1000 * time - Math.rint(1000 * time)) < 1e-6);
    return VariedRecording.recorded(trains, coarse ? 1000 : 20_000, spikes.stop());
  }
}
