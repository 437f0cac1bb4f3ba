package org.spikewire.train.pspm;

import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.spikewire.Progress;
import org.spikewire.measure.ActivityKernel;
import org.spikewire.measure.SpikeMatcher;
import org.spikewire.network.lif.Drive;
import org.spikewire.network.lif.LifModel;
import org.spikewire.network.lif.LifNetwork;
import org.spikewire.network.lif.LifSimulator;
import org.spikewire.spikes.Raster;
import org.spikewire.spikes.Volleys;
import org.spikewire.support.Numbers;
import org.spikewire.support.Parallel;
import org.spikewire.support.Seeds;

/** Runs PSPM's epochs on one recording. A long one is trained in segments, in order. */
final class Epochs {
  /** The control does not steer training, so it is scored only this often. */
  private static final int CONTROL_EVERY = 10;

  private final PspmSettings settings;
  private final LifModel model;
  private final Raster reference;
  private final Drive drive;
  private final Plasticity plasticity;
  private final ActivityKernel kernel;
  private final int threads;
  private final int segments;

  Epochs(
      PspmSettings settings,
      LifModel model,
      Raster reference,
      Drive drive,
      boolean[] inhibitory,
      ActivityKernel kernel,
      int threads) {
    this.settings = settings;
    this.model = model;
    this.reference = reference;
    this.drive = drive.cached();
    this.plasticity = new Plasticity(settings, inhibitory);
    this.kernel = kernel;
    this.threads = threads;
    this.segments = settings.segments(reference.steps());
  }

  int segments() {
    return segments;
  }

  /** Scores the state's weights and trains one epoch; if cancelled on the way, it only scores. */
  PspmState next(PspmState state, Progress progress) {
    double[][] fitted = Numbers.copy(state.fitted());
    double[][] control = Numbers.copy(state.control());
    // In a single segment the run that is trained on is also the run that is scored.
    Volleys whole =
        segments == 1 ? new LifSimulator(new LifNetwork(model, fitted)).run(drive) : null;
    double[] scores = new double[2];
    AtomicBoolean finished = new AtomicBoolean();
    List<Runnable> tasks =
        List.of(
            () -> finished.set(train(fitted, control, state.epoch(), whole, progress)),
            () ->
                scores[0] =
                    whole == null
                        ? distance(state.fitted())
                        : kernel.pairwiseDistance(reference, whole.byUnit(reference.units())),
            () -> scores[1] = controlDistance(state));
    Parallel.forEach(tasks.size(), threads, task -> tasks.get(task).run());
    PspmState scored = state.scored(scores[0], scores[1]);
    return finished.get() ? scored.advanced(fitted, control) : scored;
  }

  /** Scores the last weights. */
  PspmState finish(PspmState state) {
    return state.curve().length > state.epoch()
        ? state
        : state.scored(distance(state.fitted()), controlDistance(state));
  }

  private double controlDistance(PspmState state) {
    return state.epoch() % CONTROL_EVERY == 0 ? distance(state.control()) : Double.NaN;
  }

  private double distance(double[][] weights) {
    return kernel.pairwiseDistance(reference, new LifNetwork(model, weights).run(drive));
  }

  private boolean train(
      double[][] fitted,
      double[][] control,
      int epoch,
      @Nullable Volleys whole,
      Progress progress) {
    SpikeMatcher matcher = settings.matcher(epoch);
    if (whole != null) {
      plasticity.update(
          fitted,
          control,
          reference,
          whole,
          matcher,
          Seeds.stream(settings.seed(), "updates", epoch, 0));
      return true;
    }
    LifSimulator simulator = new LifSimulator(new LifNetwork(model, fitted));
    for (int segment = 0; segment < segments; segment++) {
      if (progress.cancelled()) {
        return false;
      }
      int from = (int) ((long) reference.steps() * segment / segments);
      int to = (int) ((long) reference.steps() * (segment + 1) / segments);
      Volleys output = simulator.run(drive.slice(from, to));
      plasticity.update(
          fitted,
          control,
          reference.slice(from, to),
          output,
          matcher,
          Seeds.stream(settings.seed(), "updates", epoch, segment));
      simulator.load(fitted);
    }
    return true;
  }
}
