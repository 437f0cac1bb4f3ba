package org.spikewire.experiment.reservoir;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.spikewire.support.Numbers;
import org.spikewire.support.Seeds;
import org.spikewire.train.readout.Ridge;
import org.spikewire.train.reservoir.Examples;
import org.spikewire.train.reservoir.Reservoir;

/** How much of a random input a readout of a reservoir can recall after 1, 2, … frames. */
final class LinearMemory {
  /** Enough frames to train a readout of a thousand states, with some left to score on. */
  private static final int MEMORY_FRAMES = 2500;

  private static final int MEMORY_DELAYS = 40;
  private static final double HELD_OUT = 0.3;

  private LinearMemory() {}

  /** Jaeger's linear memory, on held-out frames of independent input into the first channel. */
  static double[] of(Reservoir like) {
    int width = like.centres().length;
    Reservoir probe =
        new Reservoir(
            like.seed(),
            like.neurons(),
            like.gamma(),
            like.frameMs(),
            like.gainPa(),
            List.of(),
            new double[width],
            Numbers.tabulate(width, c -> Math.sqrt(width)),
            1);
    double[] input =
        Seeds.stream(like.seed(), "memory")
            .doubles(MEMORY_FRAMES, -Math.sqrt(3), Math.sqrt(3))
            .toArray();
    List<double[][]> series =
        List.<double[][]>of(
            Arrays.stream(input)
                .mapToObj(value -> Arrays.copyOf(new double[] {value}, width))
                .toArray(double[][]::new));
    int[] rows = IntStream.range(Examples.WASHOUT, MEMORY_FRAMES).toArray();
    List<Examples> parts =
        new Examples(
                series,
                rows,
                Arrays.stream(rows)
                    .mapToObj(row -> Numbers.tabulate(MEMORY_DELAYS, d -> input[row - d - 1]))
                    .toArray(double[][]::new))
            .split(List.of(), HELD_OUT);
    double[][] states = probe.states(series).rows();
    double[][] recalled =
        Ridge.leaveOneOut().fit(parts.get(0).samples(states)).predict(parts.get(1).view(states));
    return Numbers.tabulate(
        MEMORY_DELAYS,
        d -> {
          double r =
              Numbers.correlation(
                  Numbers.column(recalled, d), Numbers.column(parts.get(1).targets(), d));
          // Below two standard errors a correlation is chance, and would add up over the delays.
          return r > 2 / Math.sqrt(recalled.length) ? r * r : 0;
        });
  }
}
