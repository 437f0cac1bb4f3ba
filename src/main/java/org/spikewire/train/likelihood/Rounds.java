package org.spikewire.train.likelihood;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spikewire.Progress;
import org.spikewire.io.output.Checkpoints;
import org.spikewire.io.output.Json;
import org.spikewire.support.Digest;
import org.spikewire.support.Numbers;
import org.spikewire.support.Workers;
import org.spikewire.train.NetworkData;

/** Alternates between fitting every row and learning what the rows share. */
final class Rounds {
  /** The iterations of each row in each round; the last round goes on until the row converges. */
  private static final int[] ITERATIONS = {3, 2, 2, 2, 25};

  /** The tasks of a round: enough to keep a small cluster busy. Each returns an N × N matrix. */
  private static final int GROUPS = 32;

  private final NetworkData data;
  private final Timeline timeline;
  private final LikelihoodSettings settings;
  private final int threads;
  private final Workers workers;
  private final Workers.Shared<Timeline> shared;
  private final Progress progress;
  private final List<List<RowState>> blocks = new ArrayList<>();
  private float @Nullable [][] held;

  /** The rows of the neurons that fire. */
  final List<RowState> rows;

  Rounds(
      NetworkData data,
      Timeline timeline,
      LikelihoodSettings settings,
      List<RowState> rows,
      int threads,
      Workers workers,
      Progress progress) {
    this.workers = workers;
    shared = workers.share(timeline);
    this.data = data;
    this.timeline = timeline;
    this.settings = settings;
    this.rows = rows;
    this.threads = threads;
    this.progress = progress;
    int size = Math.min(rows.size(), Timeline.columnsAtOnce(data, timeline.steps()));
    for (int first = 0; first < rows.size(); first += size) {
      blocks.add(rows.subList(first, Math.min(rows.size(), first + size)));
    }
  }

  /**
   * Runs all rounds, and returns the last; {@code fixedNoise} is NaN if the noise is to be
   * estimated.
   */
  RowSolver.Round run(double fixedNoise, double meanWeight, double scale, Checkpoints checkpoints) {
    double[] columnMeans = Numbers.tabulate(timeline.units(), j -> meanWeight);
    boolean fixed = !Double.isNaN(fixedNoise);
    double floor = NoiseProfile.floor(timeline.model());
    // Even a noise that is given is reached by annealing, so the first round never keeps to it.
    RowSolver.Round round =
        new RowSolver.Round(
            /* prior= */ null,
            fixed ? Math.max(floor, fixedNoise) : floor,
            /* fixedNoise= */ !data.isDriven(),
            ITERATIONS[0],
            /* last= */ false);
    String fingerprint = fingerprint();
    Optional<RoundEnd> resumed = RoundEnd.restore(rows, checkpoints, fingerprint);
    for (int number = resumed.map(RoundEnd::done).orElse(1); ; number++) {
      RoundEnd end =
          resumed.isPresent()
              ? resumed.get()
              : new RoundEnd(number, columnMeans, sweep(round, number - 1));
      if (round.last()) {
        return round;
      }
      if (resumed.isEmpty() && checkpoints.due()) {
        end.save(rows, checkpoints, fingerprint);
      }
      resumed = Optional.empty();
      boolean last = number == ITERATIONS.length - 1;
      PriorLearning.Learned prior =
          PriorLearning.learn(
              new PriorLearning.Measured(rows, end.coupling(), end.columnMeans()),
              settings,
              data.inhibitory(),
              scale,
              threads);
      columnMeans = prior.columnMeans();
      double noise =
          fixed
              ? round.noise()
              : NoiseProfile.shared(rows.stream().map(row -> requireNonNull(row.profile)).toList());
      signLogOdds = prior.excitatoryLogOdds();

      round =
          new RowSolver.Round(
              last && settings.dale() ? settled(prior) : prior,
              noise,
              /* fixedNoise= */ !data.isDriven() || (fixed && number > 1),
              ITERATIONS[number],
              last);
    }
  }

  private String fingerprint() {
    Digest digest = new Digest().add(data.checksum()).add(Json.text(settings.describe()));
    Stream.ofNullable(settings.mask()).flatMap(Arrays::stream).forEach(digest::add);
    return digest.hex();
  }

  /** For each neuron, the log odds that it excites, before its sign was settled. */
  double[] signLogOdds = new double[0];

  /** Gives every neuron that fires its likelier sign, so that the weights obey Dale's law. */
  private PriorLearning.Learned settled(PriorLearning.Learned prior) {
    double[] logOdds = prior.excitatoryLogOdds();
    return new PriorLearning.Learned(
        prior.weights(),
        Numbers.tabulate(
            logOdds.length,
            j ->
                timeline.raster().train(j).length == 0
                    ? logOdds[j]
                    : Math.copySign(Double.POSITIVE_INFINITY, logOdds[j])));
  }

  /** Improves every row, and returns their summed coupling. */
  private double[][] sweep(RowSolver.Round round, int number) {
    int n = timeline.units();
    double[][] total = new double[n][n];
    AtomicInteger done = new AtomicInteger();
    for (List<RowState> block : blocks) {
      float[][] drives =
          held != null
              ? held
              : Timeline.columns(data, block.stream().mapToInt(row -> row.neuron).toArray());
      held = blocks.size() == 1 ? drives : null;
      List<RowGroup> groups = RowGroup.deal(block, drives, Math.min(GROUPS, block.size()));
      Workers.Shared<Timeline> spikes = shared;
      List<RowGroup.Improved> parts =
          workers.map(
              groups,
              group -> group.improve(spikes.get(), round),
              group ->
                  progress.advance(
                      "Fitting neurons",
                      (long) number * rows.size() + done.addAndGet(group.rows().size()),
                      (long) ITERATIONS.length * rows.size()));
      for (int g = 0; g < groups.size(); g++) {
        RowGroup.Improved part = parts.get(g);
        IntStream.range(0, part.coupling().length)
            .forEach(j -> Numbers.addScaled(total[j], 1, part.coupling()[j]));
        for (int k = 0; k < part.rows().size(); k++) {
          // A row that another machine improved comes back as a copy.
          if (!part.rows().get(k).equals(groups.get(g).rows().get(k))) {
            groups.get(g).rows().get(k).unpack(part.rows().get(k).packed());
          }
        }
      }
    }
    return total;
  }
}
