package org.spikewire.train.encoder;

import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.spikewire.Fixtures;
import org.spikewire.spikes.Raster;
import org.spikewire.support.Numbers;

class LearnedDecoderTest {
  /** The signal is made here by a plain recursion, from known weights and random spikes. */
  @Property(seed = "1", tries = 5)
  void findsTheWeightsThatMadeTheSignal(@ForAll long seed) {
    Raster spikes = Fixtures.raster(6, 3000, 0.02, seed);
    double[][] weights = Fixtures.normal(6, 2, seed + 1);
    int delay = 3;
    double[][] signal = new double[3000][2];
    for (int unit = 0; unit < 6; unit++) {
      for (int step : spikes.train(unit)) {
        if (step + delay < signal.length) {
          Numbers.addScaled(signal[step + delay], 1, weights[unit]);
        }
      }
    }
    for (int t = 1; t < signal.length; t++) {
      Numbers.addScaled(signal[t], Math.exp(-0.05), signal[t - 1]);
    }
    LearnedDecoder learned =
        LearnedDecoder.of(
            IntStream.range(0, 6).mapToObj(spikes::train).toArray(int[][]::new),
            signal,
            1e-3,
            50,
            delay,
            0.2);
    Fixtures.assertClose(weights, learned.pseudoInverse(), 1e-8);
    Fixtures.assertClose(weights, learned.ridge(), 1e-4);
  }
}
