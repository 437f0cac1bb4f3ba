package org.spikewire.experiment.reservoir;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.spikewire.Progress;
import org.spikewire.experiment.readout.ReadoutRun;
import org.spikewire.experiment.readout.Split;
import org.spikewire.linalg.Dense;
import org.spikewire.linalg.MatrixView;
import org.spikewire.measure.PredictionScores;
import org.spikewire.support.Numbers;
import org.spikewire.support.Parallel;
import org.spikewire.support.Require;
import org.spikewire.support.Seeds;
import org.spikewire.support.Text;
import org.spikewire.train.readout.LinearReadout;
import org.spikewire.train.readout.Readout;
import org.spikewire.train.readout.Ridge;
import org.spikewire.train.readout.StoredReadout;

/**
 * A reservoir and readout trained on a user's data, and scored beside readouts without a reservoir.
 *
 * @param tried each candidate's error on the training data alone, by which one was chosen
 * @param scores the test scores by summary key, the reservoir's first; empty without test targets
 * @param predictions the outputs for every test sequence or frame
 * @param memory the share of a random input's variance that can be read out after 1, 2, … frames
 */
public record ReservoirTask(
    Reservoir reservoir,
    Readout readout,
    List<String> labels,
    Map<Reservoir, Double> tried,
    Map<String, PredictionScores> scores,
    Lesson test,
    double[][] predictions,
    double rateHz,
    double[] memory) {
  private static final double[] FRAMES_MS = {5, 20};
  private static final double[] GAINS_PA = {150, 600, 2400};
  private static final int LONGEST_HISTORY = 50;
  private static final int MEMORY_FRAMES = 2500;
  private static final int MEMORY_DELAYS = 40;

  /** What the user fixed; a frame or a gain that is NaN is chosen on the training data. */
  public record Settings(
      int neurons,
      double gamma,
      double frameMs,
      double gainPa,
      int horizon,
      long seed,
      int threads) {}

  /** Trains on one lesson and scores on another. */
  public static ReservoirTask train(
      Lesson train,
      Lesson test,
      List<String> labels,
      List<String> channels,
      Settings settings,
      Progress progress) {
    Require.that(
        train.rows().length >= 10,
        "The training data gives only "
            + Text.count(train.rows().length, "target")
            + "; a reservoir needs at least 10.");
    List<Reservoir> candidates = candidates(train, channels, settings);
    AtomicInteger done = new AtomicInteger();
    Dense.useThreads(1);
    List<Double> errors =
        candidates.size() == 1
            ? List.of(Double.NaN)
            : Parallel.map(
                candidates.size(),
                settings.threads,
                i -> {
                  double error =
                      validationError(
                          train, labels, candidates.get(i).states(train.sequences()).rows());
                  progress.advance("Settings", done.incrementAndGet(), candidates.size());
                  return error;
                });
    Map<Reservoir, Double> tried = new LinkedHashMap<>();
    IntStream.range(0, errors.size()).forEach(i -> tried.put(candidates.get(i), errors.get(i)));
    Reservoir chosen = candidates.get(errors.indexOf(Collections.min(errors)));

    Reservoir.States trained = chosen.states(train.sequences());
    Reservoir.States tested =
        test.sequences().equals(train.sequences()) ? trained : chosen.states(test.sequences());
    LinearReadout readout = Ridge.leaveOneOut().fit(train.samples(trained.rows()));
    Map<String, PredictionScores> scores = new LinkedHashMap<>();
    if (test.rows().length > 0) {
      scores.put("test", test.score(readout, tested.rows()));
      BiFunction<double[][], double[][], PredictionScores> rival =
          (seen, unseen) -> test.score(Ridge.leaveOneOut().fit(train.samples(seen)), unseen);
      scores.put(
          "without_reservoir",
          rival.apply(chosen.inputsAlone(train.sequences()), chosen.inputsAlone(test.sequences())));
      if (labels.isEmpty()) {
        int depth =
            (int)
                Numbers.clamp(
                    train.rows().length / 10.0 / chosen.centres().length, 1, LONGEST_HISTORY);
        scores.put("autoregression", rival.apply(train.history(depth), test.history(depth)));
        scores.put(
            "persistence",
            PredictionScores.of(test.targets(), Split.rows(test.history(1), test.rows())));
      }
      scores.put("baseline", ReadoutRun.baseline(train.targets(), test.targets()));
    }
    return new ReservoirTask(
        chosen,
        readout,
        labels,
        tried,
        scores,
        test,
        readout.predict(MatrixView.of("the states", tested.rows())),
        tested.rateHz(),
        memory(chosen));
  }

  /** Applies a stored reservoir and readout. */
  public static ReservoirTask apply(Reservoir reservoir, StoredReadout readout, Lesson test) {
    Reservoir.States states = reservoir.states(test.sequences());
    Map<String, PredictionScores> scores = new LinkedHashMap<>();
    if (test.rows().length > 0) {
      scores.put("test", test.score(readout, states.rows()));
      scores.put("baseline", ReadoutRun.baseline(test.targets(), test.targets()));
    }
    return new ReservoirTask(
        reservoir,
        readout,
        readout.labels(),
        Map.of(),
        scores,
        test,
        readout.predict(MatrixView.of("the states", states.rows())),
        states.rateHz(),
        new double[0]);
  }

  private static List<Reservoir> candidates(
      Lesson train, List<String> channels, Settings settings) {
    double[][] frames =
        settings.horizon > 0
            ? Split.rows(train.history(1), train.rows())
            : Arrays.stream(train.rows())
                .mapToObj(train.sequences()::get)
                .flatMap(Arrays::stream)
                .toArray(double[][]::new);
    double[] centres =
        Numbers.tabulate(frames[0].length, c -> Numbers.mean(Numbers.column(frames, c)));
    double[] scales =
        Arrays.stream(Numbers.transpose(frames)).mapToDouble(Numbers::inverseDeviation).toArray();
    return Arrays.stream(
            Double.isNaN(settings.frameMs) ? FRAMES_MS : new double[] {settings.frameMs})
        .boxed()
        .flatMap(
            frame ->
                Arrays.stream(
                        Double.isNaN(settings.gainPa) ? GAINS_PA : new double[] {settings.gainPa})
                    .mapToObj(
                        gain ->
                            new Reservoir(
                                settings.seed,
                                settings.neurons,
                                settings.gamma,
                                frame,
                                gain,
                                channels,
                                centres,
                                scales,
                                settings.horizon)))
        .toList();
  }

  /** The mean squared error: by leave-one-out for sequences, and on the last fifth for a series. */
  private static double validationError(Lesson train, List<String> labels, double[][] states) {
    if (!labels.isEmpty()) {
      return Numbers.quantile(Ridge.leaveOneOut().path(train.samples(states)).errors(), 0);
    }
    List<Lesson> parts = train.split(labels, 0.2);
    PredictionScores scores =
        parts.get(1).score(Ridge.leaveOneOut().fit(parts.get(0).samples(states)), states);
    return scores.squaredError() / scores.samples() / train.targets()[0].length;
  }

  /** Jaeger's linear memory, on held-out frames of independent input into the first channel. */
  private static double[] memory(Reservoir like) {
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
    int[] rows = IntStream.range(Lesson.WASHOUT, MEMORY_FRAMES).toArray();
    List<Lesson> parts =
        new Lesson(
                series,
                rows,
                Arrays.stream(rows)
                    .mapToObj(row -> Numbers.tabulate(MEMORY_DELAYS, d -> input[row - d - 1]))
                    .toArray(double[][]::new))
            .split(List.of(), 0.3);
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

  /** Returns the test predictions that have a target. */
  public double[][] scoredPredictions() {
    return Split.rows(predictions, test.rows());
  }
}
