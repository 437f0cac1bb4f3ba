package org.spikewire.train.readout;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.spikewire.Internal;
import org.spikewire.Progress;
import org.spikewire.io.output.Json;
import org.spikewire.support.Memory;
import org.spikewire.support.Numbers;
import org.spikewire.train.Perceptron;
import org.spikewire.train.PerceptronTraining;
import org.spikewire.train.Trainer;

/** A readout with two hidden layers, trained in DL4J, to show what a linear one leaves behind. */
@Internal
public record Multilayer(boolean classes, long seed) implements Trainer<Samples, Readout> {
  private static final int[] HIDDEN = {128, 64};
  private static final int BATCH = 64;
  private static final int UPDATES = 3000;

  @Override
  public Readout fit(Samples samples, Progress progress) {
    int n = samples.targets.length;
    int p = samples.states.columns();
    Memory.require(
        4.0 * n * p,
        "A multilayer readout of " + samples.states.shapeText(),
        "Use ridge, which reads the states in blocks");
    double[] centres = samples.stateMeans();
    double[] scales =
        Numbers.tabulate(
            p,
            j ->
                Numbers.inverseDeviation(
                    Numbers.tabulate(n, i -> samples.states.get(i, j) - centres[j])));
    double[] levels = classes ? new double[samples.outputs()] : samples.targetMeans();
    double[] targetScales =
        Numbers.tabulate(
            levels.length,
            k -> classes ? 1 : Numbers.inverseDeviation(Numbers.column(samples.targets, k)));
    double[] row = new double[p];
    int epochs = Math.max(10, UPDATES / ((n + BATCH - 1) / BATCH));
    Perceptron trained =
        new PerceptronTraining(
                classes ? PerceptronTraining.Loss.CLASSES : PerceptronTraining.Loss.SQUARED,
                epochs,
                BATCH,
                3e-3,
                0.1,
                seed)
            .fit(
                Perceptron.random(seed, p, HIDDEN[0], HIDDEN[1], levels.length),
                IntStream.range(0, n)
                    .mapToObj(i -> standardised(samples.states.row(i, row), centres, scales))
                    .toList(),
                Arrays.stream(samples.targets)
                    .map(target -> standardised(target, levels, targetScales))
                    .toList(),
                progress);

    // The scales go into the first and the last layer.
    double[][] first = trained.layers().get(0);
    IntStream.range(0, p).forEach(j -> Arrays.setAll(first[j], h -> first[j][h] * scales[j]));
    double[][] last = trained.layers().get(HIDDEN.length);
    Arrays.stream(last)
        .forEach(
            weights ->
                Arrays.setAll(
                    weights, k -> targetScales[k] == 0 ? 0 : weights[k] / targetScales[k]));
    Numbers.addScaled(last[last.length - 1], 1, levels);
    return new StoredReadout(
        trained,
        centres,
        List.of(),
        samples.provenance("mlp", Json.object("epochs", epochs, "seed", seed)));
  }

  private static float[] standardised(double[] values, double[] centres, double[] scales) {
    float[] scaled = new float[values.length];
    for (int i = 0; i < values.length; i++) {
      scaled[i] = (float) ((values[i] - centres[i]) * scales[i]);
    }
    return scaled;
  }
}
