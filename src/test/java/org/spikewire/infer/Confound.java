package org.spikewire.infer;

import java.util.List;
import java.util.Random;
import org.spikewire.spikes.UnitNames;

/** Recordings of 30 units without a synapse, whose correlograms are full of peaks. */
enum Confound {
  EVOKED,
  RIPPLES,
  GAMMA,
  WAVES,
  /** Three stimuli, each for some of the units, and two rhythms. */
  SEVERAL,
  PACEMAKERS;

  static final int UNITS = 30;

  Trains draw(long seed) {
    List<String> all = UnitNames.numbered(0, UNITS);
    Trains trains = new Trains(seed, this == PACEMAKERS ? 200 : 1200);
    if (this != PACEMAKERS) {
      Random random = new Random(seed);
      all.forEach(name -> trains.poisson(name, 1.5 + 6 * random.nextDouble()));
    }
    return switch (this) {
      case EVOKED -> trains.evoked(all, trains.onsets(2), 0.6);
      case RIPPLES -> trains.rhythm(all, 150, 200);
      case GAMMA -> trains.rhythm(all, 55, 75);
      case WAVES -> trains.waves(all);
      case SEVERAL ->
          trains
              .evoked(all.subList(0, 20), trains.onsets(1.5), 0.6)
              .evoked(all.subList(12, 30), trains.onsets(1), 1)
              .evoked(all.subList(5, 13), trains.onsets(1), 0.5)
              .rhythm(all, 150, 200)
              .rhythm(all.subList(10, 30), 55, 75);
      case PACEMAKERS -> trains.pacemakers(UNITS, 20, 0.01);
    };
  }
}
