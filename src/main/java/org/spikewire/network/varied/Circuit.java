package org.spikewire.network.varied;

import java.util.Arrays;
import java.util.stream.Stream;
import org.spikewire.support.IntList;
import org.spikewire.support.Numbers;

/**
 * Runs cells through their wiring. Each neuron's bias is tuned toward a target rate, quickly before
 * the recording and slowly during it, so that circuits of any kind fire at plausible rates.
 */
final class Circuit {
  private static final double WARM_UP_S = 40;
  private static final double TUNING_S = 0.5;
  private static final double REFRACTORY_MS = 1.5;

  /** Excitation is weakened if the busiest 50 ms of a tuning period has this rate per neuron. */
  private static final double RUNAWAY_HZ = 90;

  private final Cells cells;
  private final boolean[] inhibitory;
  private final Wiring wiring;
  private final SharedInput shared;
  private final Draws draws;
  private final float[] targetHz;
  private final float[] burstChance;
  private final float[] burstMs;
  private final float[] bias;
  private final float[] drive;
  private final int[] counts;
  private final int[] lastSpike;
  private final float[][] excitation;
  private final float[][] inhibition;
  private final IntList[] burstsDue;
  private final int ring;

  /** Whether all neurons share one bias, so that their rates follow from the wiring. */
  private final boolean tunedAsOne;

  Circuit(
      Cells cells,
      boolean[] inhibitory,
      Wiring wiring,
      SharedInput shared,
      float[] targetHz,
      boolean tunedAsOne,
      Draws draws) {
    this.tunedAsOne = tunedAsOne;
    this.cells = cells;
    this.inhibitory = inhibitory;
    this.wiring = wiring;
    this.shared = shared;
    this.targetHz = targetHz;
    this.draws = draws;
    int n = cells.count;
    double bursting = draws.chance(0.35) ? draws.between(0.2, 1) : 0;
    burstChance = draws.floats(n, i -> draws.chance(bursting) ? draws.between(0.1, 0.55) : 0);
    burstMs = draws.floats(n, i -> draws.between(3, 9));
    bias = draws.floats(n, i -> -1);
    drive = new float[n];
    counts = new int[n];
    lastSpike = new int[n];
    ring = 2 * Integer.highestOneBit((int) (Wiring.LONGEST_DELAY_MS / cells.dtMs));
    excitation = new float[ring][n];
    inhibition = new float[ring][n];
    burstsDue = Stream.generate(IntList::new).limit(ring).toArray(IntList[]::new);
  }

  /** Returns the steps at which each of the first {@code recorded} neurons fires. */
  int[][] run(double seconds, int recorded) {
    int perSecond = (int) Math.round(1000 / cells.dtMs);
    int warmUp = (int) (WARM_UP_S * perSecond);
    int perTick = (int) (SharedInput.TICK_MS / cells.dtMs);
    int perTuning = (int) (TUNING_S * perSecond);
    IntList[] trains = Stream.generate(IntList::new).limit(recorded).toArray(IntList[]::new);
    int recent = 0;
    int busiest = 0;
    for (int step = 1; step < warmUp + seconds * perSecond; step++) {
      if (step % perTick == 0) {
        shared.advance(bias, drive);
      }
      int slot = step & (ring - 1);
      IntList fired = burstsDue[slot];
      cells.step(drive, excitation[slot], inhibition[slot], fired);
      for (int k = 0; k < fired.size(); k++) {
        int neuron = fired.get(k);
        if (fire(neuron, step) && step >= warmUp && neuron < recorded) {
          trains[neuron].add(step - warmUp);
        }
      }
      recent += fired.size();
      fired.clear();
      if (step % (perSecond / 20) == 0) {
        busiest = Math.max(busiest, recent);
        recent = 0;
      }
      if (step % perTuning == 0) {
        tune(step < warmUp ? 0.5 * (1.05 - (double) step / warmUp) : 0.01);
        if (busiest * 20.0 / cells.count > RUNAWAY_HZ) {
          wiring.scaleExcitation(inhibitory, step < warmUp ? 0.9f : 0.98f);
        }
        busiest = 0;
      }
    }
    return Arrays.stream(trains).map(IntList::toArray).toArray(int[][]::new);
  }

  private boolean fire(int neuron, int step) {
    if ((step - lastSpike[neuron]) * cells.dtMs <= REFRACTORY_MS) {
      return false;
    }
    lastSpike[neuron] = step;
    counts[neuron]++;
    cells.reset(neuron);
    float[][] arriving = inhibitory[neuron] ? inhibition : excitation;
    int[] targets = wiring.targets()[neuron];
    for (int k = 0; k < targets.length; k++) {
      arriving[(step + wiring.delays()[neuron][k]) & (ring - 1)][targets[k]] +=
          wiring.weights()[neuron][k];
    }
    if (burstChance[neuron] > 0 && draws.chance(burstChance[neuron])) {
      burstsDue[
          (step + (int) Math.round(burstMs[neuron] * draws.factor(0.2) / cells.dtMs)) & (ring - 1)]
          .add(neuron);
    }
    return true;
  }

  private void tune(double speed) {
    double meanWanted = Numbers.mean(Numbers.tabulate(bias.length, i -> targetHz[i] * TUNING_S));
    double meanCount = Arrays.stream(counts).average().orElse(0);
    for (int i = 0; i < bias.length; i++) {
      double wanted = tunedAsOne ? meanWanted : targetHz[i] * TUNING_S;
      bias[i] +=
          (float)
              (speed
                  * Math.max(
                      -3, (wanted - (tunedAsOne ? meanCount : counts[i])) / Math.sqrt(wanted)));
      counts[i] = 0;
    }
  }
}
