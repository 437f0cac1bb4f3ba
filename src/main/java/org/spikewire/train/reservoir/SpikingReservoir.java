package org.spikewire.train.reservoir;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.spikewire.Internal;
import org.spikewire.Progress;
import org.spikewire.io.data.Sequences;
import org.spikewire.linalg.Dense;
import org.spikewire.measure.PredictionScores;
import org.spikewire.support.Numbers;
import org.spikewire.support.Parallel;
import org.spikewire.support.Require;
import org.spikewire.support.Text;
import org.spikewire.train.readout.Ridge;
import org.spikewire.train.readout.StoredReadout;

/**
 * Trains a reservoir of adaptive exponential neurons with a ridge readout. Immutable.
 *
 * <p>Each frame x of the input, standardised, is held as the current {@code bias + gain · W·x},
 * with random biases and weights W. The readout sees the voltages, the filtered spikes and x
 * itself. The frame's length and the gain are chosen among six pairs on the training data alone, so
 * training costs about seven runs through the data.
 *
 * <pre>{@code
 * ReservoirModel model = SpikingReservoir.defaults().forecaster(series, 1);
 * INDArray next = model.forecast(later);
 * }</pre>
 */
public final class SpikingReservoir {
  /**
   * A frame shorter than the membrane's time constant and one longer; gains a factor of 4 apart.
   */
  private static final double[] FRAMES_MS = {5, 20};

  private static final double[] GAINS_PA = {150, 600, 2400};
  private static final int LEAST_TARGETS = 10;

  /** The share at the end of a series on which a frame and a gain are judged. */
  private static final double VALIDATED = 0.2;

  /** A model, its states on the training data, and the validation error of each reservoir tried. */
  @Internal
  public record Trained(
      ReservoirModel model, Reservoir.States states, Map<Reservoir, Double> tried) {}

  private final int neurons;
  private final double gamma;
  private final double[] framesMs;
  private final double[] gainsPa;
  private final long seed;
  private final int threads;

  private SpikingReservoir(
      int neurons, double gamma, double[] framesMs, double[] gainsPa, long seed, int threads) {
    this.neurons = neurons;
    this.gamma = gamma;
    this.framesMs = framesMs;
    this.gainsPa = gainsPa;
    this.seed = seed;
    this.threads = Require.atLeast(threads, 1, "`threads`");
  }

  /** Returns a reservoir of 500 neurons. */
  public static SpikingReservoir defaults() {
    return new SpikingReservoir(
        /* neurons= */ 500, /* gamma= */ 4, FRAMES_MS, GAINS_PA, /* seed= */ 1, Parallel.cores());
  }

  /** Sets the number of neurons, at least 10. */
  public SpikingReservoir withNeurons(int count) {
    return new SpikingReservoir(count, gamma, framesMs, gainsPa, seed, threads);
  }

  /** Sets the seed of the circuit and its input weights. */
  public SpikingReservoir withSeed(long value) {
    return new SpikingReservoir(neurons, gamma, framesMs, gainsPa, value, threads);
  }

  /** Sets the number of threads, which does not change the result. */
  public SpikingReservoir withThreads(int count) {
    return new SpikingReservoir(neurons, gamma, framesMs, gainsPa, seed, count);
  }

  /** Sets the inhibitory weight over the excitatory one. */
  @Internal
  public SpikingReservoir withGamma(double ratio) {
    return new SpikingReservoir(neurons, ratio, framesMs, gainsPa, seed, threads);
  }

  /** Fixes how long a frame lasts. */
  @Internal
  public SpikingReservoir withFrameMs(double length) {
    return new SpikingReservoir(neurons, gamma, new double[] {length}, gainsPa, seed, threads);
  }

  /** Fixes the current that one deviation of the input gives. */
  @Internal
  public SpikingReservoir withGainPa(double gain) {
    return new SpikingReservoir(neurons, gamma, framesMs, new double[] {gain}, seed, threads);
  }

  /** Learns to forecast a series, which has a row for each frame, {@code horizon} frames ahead. */
  public ReservoirModel forecaster(INDArray series, int horizon) {
    Require.atLeast(horizon, 1, "`horizon`");
    return train(
            Examples.forecast(List.<double[][]>of(ReservoirModel.frames(series)), horizon),
            List.of(),
            List.of(),
            horizon,
            Progress.NONE)
        .model();
  }

  /**
   * Learns the label of each sequence. A sequence has a row for each frame, and may have any
   * length.
   */
  public ReservoirModel classifier(List<INDArray> sequences, List<String> labels) {
    Require.that(
        sequences.size() == labels.size() && !labels.isEmpty(),
        "Each sequence needs one label, but there are "
            + Text.count(sequences.size(), "sequence")
            + " and "
            + Text.count(labels.size(), "label")
            + ".");
    List<double[][]> frames = sequences.stream().map(ReservoirModel::frames).toList();
    Require.that(
        frames.stream().allMatch(each -> each[0].length == frames.get(0)[0].length),
        "Every sequence needs the same channels, as its columns.");
    Sequences data = new Sequences(frames, List.of(), labels, List.of());
    return train(
            Examples.of(data, Examples.classes(data), 0, "`labels`"),
            Examples.classes(data),
            List.of(),
            0,
            Progress.NONE)
        .model();
  }

  /** Trains on examples; {@code horizon} is 0 if they have {@code classes}. */
  @Internal
  public Trained train(
      Examples examples,
      List<String> classes,
      List<String> channels,
      int horizon,
      Progress progress) {
    Require.that(
        examples.rows().length >= LEAST_TARGETS,
        "The training data gives only "
            + Text.count(examples.rows().length, "target")
            + "; a reservoir needs at least "
            + LEAST_TARGETS
            + ".");
    List<Reservoir> candidates = candidates(examples.frames(horizon), channels, horizon);
    AtomicInteger done = new AtomicInteger();
    Dense.useThreads(1);
    List<Double> errors =
        candidates.size() == 1
            ? List.of(Double.NaN)
            : Parallel.map(
                candidates.size(),
                threads,
                i -> {
                  double error =
                      validationError(
                          examples, classes, candidates.get(i).states(examples.sequences()).rows());
                  progress.advance("Settings", done.incrementAndGet(), candidates.size());
                  return error;
                });
    Map<Reservoir, Double> tried = new LinkedHashMap<>();
    IntStream.range(0, errors.size()).forEach(i -> tried.put(candidates.get(i), errors.get(i)));
    Reservoir chosen = candidates.get(errors.indexOf(Collections.min(errors)));
    Reservoir.States states = chosen.states(examples.sequences());
    return new Trained(
        new ReservoirModel(
            chosen,
            StoredReadout.of(Ridge.leaveOneOut().fit(examples.samples(states.rows())), classes)),
        states,
        tried);
  }

  private List<Reservoir> candidates(double[][] frames, List<String> channels, int horizon) {
    double[][] columns = Numbers.transpose(frames);
    double[] centres = Arrays.stream(columns).mapToDouble(Numbers::mean).toArray();
    double[] scales = Arrays.stream(columns).mapToDouble(Numbers::inverseDeviation).toArray();
    List<Reservoir> all = new ArrayList<>();
    for (double frameMs : framesMs) {
      for (double gainPa : gainsPa) {
        all.add(
            new Reservoir(
                seed, neurons, gamma, frameMs, gainPa, channels, centres, scales, horizon));
      }
    }
    return all;
  }

  /** The mean squared error: by leave-one-out for sequences, and on the end of a series. */
  private static double validationError(
      Examples examples, List<String> classes, double[][] states) {
    if (!classes.isEmpty()) {
      return Ridge.leaveOneOut().path(examples.samples(states)).leastError();
    }
    List<Examples> parts = examples.split(classes, VALIDATED);
    PredictionScores scores =
        parts.get(1).score(Ridge.leaveOneOut().fit(parts.get(0).samples(states)), states);
    return scores.squaredError() / scores.samples() / examples.targets()[0].length;
  }
}
