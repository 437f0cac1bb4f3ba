package org.spikewire.experiment.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spikewire.BadInputException;
import org.spikewire.Progress;
import org.spikewire.network.lif.Drive;
import org.spikewire.network.lif.LifModel;
import org.spikewire.spikes.Raster;
import org.spikewire.spikes.SpikeTrains;
import org.spikewire.spikes.UnitNames;
import org.spikewire.support.Memory;
import org.spikewire.support.Numbers;
import org.spikewire.support.Require;
import org.spikewire.support.Text;
import org.spikewire.train.DriveChecks;
import org.spikewire.train.NetworkData;

/**
 * A recording and its drive, lined up on one grid of steps.
 *
 * @param origin the time of step 0, in seconds
 * @param merged the spikes lost because another of the same unit fell on their step
 * @param fromRest whether step 0 is the drive's first, on which every voltage is 0
 */
public record FitWindow(
    List<String> names,
    double origin,
    Raster spikes,
    @Nullable Drive drive,
    long merged,
    boolean fromRest) {
  /**
   * A run of silent neurons at the end of the numbering is refused if it is less likely than this.
   */
  private static final double IMPLAUSIBLE = 1e-4;

  /**
   * Where a drive came from and which part of it is wanted.
   *
   * @param start the time of its first row, in seconds
   * @param from the start of the wanted part, or NaN for the drive's own
   * @param to the end of the wanted part, or NaN for the drive's own
   */
  public record Placement(Object source, double start, double from, double to) {}

  /** Bins a recording whose input is unknown. */
  public static FitWindow of(SpikeTrains recording, LifModel model) {
    int steps = Raster.stepsOf(recording, model.dtSeconds());
    return binned(recording, recording.start(), steps, null, false, model);
  }

  /** Lines a recording up with its drive. */
  public static FitWindow of(
      SpikeTrains recording, Drive drive, Placement place, LifModel model, Progress progress) {
    SpikeTrains complete = withSilentUnits(recording, drive.neurons(), progress);
    DriveChecks.requireColumns(drive, complete.units(), place.source());
    DriveChecks.requireCovers(drive, place.start(), complete, model, place.source());
    DriveChecks.requireScale(drive, model, place.source());
    double dt = model.dtSeconds();
    int from =
        Double.isNaN(place.from())
            ? 0
            : (int)
                Numbers.clamp(Math.rint((place.from() - place.start()) / dt), 0, drive.steps() - 1);
    int to =
        Double.isNaN(place.to())
            ? drive.steps()
            : (int)
                Numbers.clamp(
                    Math.rint((place.to() - place.start()) / dt) + 1, from + 1, drive.steps());
    FitWindow window =
        binned(
            complete,
            place.start() + from * dt,
            to - from,
            drive.slice(from, to),
            from == 0,
            model);
    if (Double.isNaN(place.to()) && window.endsEarly()) {
      throw new BadInputException(
          place.source(),
          DriveChecks.span(drive, place.start(), complete, model)
              + " Check --dt and --time-unit. If they are right, say where the recording ends with"
              + " --stop.");
    }
    return window;
  }

  private static FitWindow binned(
      SpikeTrains recording,
      double origin,
      int steps,
      @Nullable Drive drive,
      boolean fromRest,
      LifModel model) {
    Memory.require(
        100.0 * steps,
        "Fitting " + Text.count(steps, "step") + " of " + Text.number(model.dtMs()) + " ms",
        "Check --time-unit and --dt, choose a part with --start and --stop");
    Raster raster = Raster.of(recording, origin, model.dtSeconds(), steps);
    return new FitWindow(
        recording.names(), origin, raster, drive, recording.spikes() - raster.spikes(), fromRest);
  }

  /** Whether the silence at the end is long, and far longer than any other. */
  private boolean endsEarly() {
    double[] population = spikes.population();
    int last = 0;
    int longest = 1;
    for (int step = 0; step < population.length; step++) {
      if (population[step] > 0) {
        longest = Math.max(longest, step - last);
        last = step;
      }
    }
    int tail = population.length - last;
    return tail > 0.1 * population.length && tail > 10L * longest;
  }

  /** A list of spikes does not name silent neurons, but numbered ones show as gaps. */
  private static SpikeTrains withSilentUnits(
      SpikeTrains recording, int neurons, Progress progress) {
    List<String> names = recording.names();
    if (names.size() >= neurons
        || !names.stream().allMatch(name -> name.matches("0|[1-9]\\d{0,8}"))) {
      return recording;
    }
    int highest = Integer.parseInt(names.get(names.size() - 1));
    int first = highest == neurons && !names.get(0).equals("0") ? 1 : 0;
    int span = highest - first + 1;
    double silentShare = (span - names.size() + 1.0) / (span + 2);
    if (span > neurons || Math.pow(silentShare, neurons - span) < IMPLAUSIBLE) {
      return recording;
    }
    List<String> all = UnitNames.numbered(first, neurons);
    List<String> silent = new ArrayList<>(all);
    silent.removeAll(Set.copyOf(names));
    progress.note(
        "The drive has "
            + neurons
            + " columns, taken as units "
            + first
            + " to "
            + (first + neurons - 1)
            + ". These have no spikes and count as silent: "
            + Text.some(silent)
            + ".");
    return recording.withUnits(all);
  }

  /** Returns the positions of the named units, in order; all of them if none is named. */
  public int[] positions(List<String> wanted) {
    List<String> unknown = wanted.stream().filter(name -> !names.contains(name)).toList();
    Require.that(
        unknown.isEmpty(),
        "--units: the recording has no unit named "
            + Text.some(unknown)
            + ". Its units are "
            + Text.some(names)
            + ".");
    Set<String> kept = Set.copyOf(wanted.isEmpty() ? names : wanted);
    return IntStream.range(0, names.size()).filter(i -> kept.contains(names.get(i))).toArray();
  }

  /** Returns the units at the given positions. */
  public FitWindow select(int[] positions) {
    return new FitWindow(
        Arrays.stream(positions).mapToObj(names::get).toList(),
        origin,
        new Raster(
            Arrays.stream(positions).mapToObj(spikes::train).toArray(int[][]::new), spikes.steps()),
        drive == null ? null : drive.select(positions),
        merged,
        fromRest);
  }

  /** Throws unless a network of these units fits in memory, and says if binning lost spikes. */
  public void checkFittable(LifModel model, Progress progress) {
    Memory.require(
        100.0 * names.size() * names.size(),
        "Fitting " + Text.count(names.size(), "unit"),
        "Choose fewer with --units");
    if (merged > 0) {
      progress.note(
          "Binning at "
              + Text.number(model.dtMs())
              + " ms merged "
              + Text.count(merged, "spike")
              + " into another of the same unit. A shorter --dt merges fewer.");
    }
  }

  /** Returns the number of steps that are left to train on when a share is held out at the end. */
  public int trainingSteps(double holdout) {
    Require.between(holdout, 0, 0.95, "--holdout");
    int held = (int) Math.round(holdout * spikes.steps());
    Require.that(
        spikes.steps() - held > 1 && (held > 1 || holdout == 0),
        "The recording spans only "
            + Text.count(spikes.steps(), "step")
            + ". Check --time-unit and --dt.");
    return spikes.steps() - held;
  }

  /** Returns the first steps as a trial to train on. */
  public NetworkData.Trial trial(int steps) {
    return new NetworkData.Trial(
        spikes.slice(0, steps), drive == null ? null : drive.slice(0, steps), fromRest);
  }
}
