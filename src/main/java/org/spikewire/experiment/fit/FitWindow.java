package org.spikewire.experiment.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spikewire.BadInputException;
import org.spikewire.Progress;
import org.spikewire.network.lif.Drive;
import org.spikewire.network.lif.LifModel;
import org.spikewire.spikes.Raster;
import org.spikewire.spikes.Spans;
import org.spikewire.spikes.SpikeTrains;
import org.spikewire.spikes.Structure;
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
 * @param stretches the first step and the end of each stretch that was observed without a break
 */
public record FitWindow(
    List<String> names,
    double origin,
    Raster spikes,
    @Nullable Drive drive,
    long merged,
    boolean fromRest,
    List<int[]> stretches) {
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

  /**
   * Returns the time that can be fitted: that in which all the chosen units were observed, or if
   * {@code unbroken}, its longest stretch.
   */
  public static SpikeTrains fittable(
      SpikeTrains recording, List<String> chosen, boolean unbroken, Progress progress) {
    if (recording.structure().isContinuous()) {
      return recording;
    }
    Structure whole = recording.structure();
    Spans common =
        (chosen.isEmpty() ? recording : recording.withUnits(chosen)).structure().observedByAll();
    Require.that(
        !common.isEmpty(),
        "The units were never all observed at once. Choose some that were with `units`.");
    if (common.length() < recording.duration()) {
      progress.note(
          "A fit needs all its units at once, so it uses "
              + Text.number(common.length())
              + " s of "
              + Text.number(recording.duration())
              + " s.");
    }
    SpikeTrains shared =
        recording.with(
            new Structure(common, Map.of(), whole.trials(), whole.properties(), whole.binWidth()));
    List<SpikeTrains> stretches = shared.split();
    if (!unbroken || stretches.size() == 1) {
      return shared;
    }
    SpikeTrains longest =
        Collections.max(stretches, Comparator.comparingDouble(SpikeTrains::duration));
    progress.note(
        "This method fits one unbroken stretch, so it uses only the longest of the recording's "
            + Text.count(stretches.size())
            + ", from "
            + Text.number(longest.start(), 6)
            + " s to "
            + Text.number(longest.stop(), 6)
            + " s. The likelihood method uses them all.");
    return shared.within(Spans.of(longest.start(), longest.stop()));
  }

  /** Throws if a recording holds only counts in bins that are wider than some seconds. */
  public static void requireTiming(SpikeTrains recording, double widest) {
    recording
        .structure()
        .requireTiming(widest, "fitting integrate-and-fire neurons, spike by spike,");
  }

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
    requireTiming(recording, Math.min(Structure.WIDEST_STEP, model.dtSeconds()));
    Memory.require(
        100.0 * steps,
        "Fitting " + Text.count(steps, "step") + " of " + Text.number(model.dtMs()) + " ms",
        "Check --time-unit and --dt, choose a part with --start and --stop");
    Raster raster = Raster.of(recording, origin, model.dtSeconds(), steps);
    return new FitWindow(
        recording.names(),
        origin,
        raster,
        drive,
        recording.spikes() - raster.spikes(),
        fromRest,
        raster.stretchesOf(recording, origin, model.dtSeconds()));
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
        fromRest,
        stretches);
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

  /** Returns the step at which training ends when a share of the observed steps is held out. */
  public int trainingSteps(double holdout) {
    Require.between(holdout, 0, 0.95, "--holdout");
    int observed = observedSteps(spikes.steps());
    int held = (int) Math.round(holdout * observed);
    Require.that(
        observed - held > 1 && (held > 1 || holdout == 0),
        "The recording spans only "
            + Text.count(observed, "step")
            + ". Check --time-unit and --dt.");
    for (int k = stretches.size() - 1; held > 0; k--) {
      int[] last = stretches.get(k);
      if (held <= last[1] - last[0]) {
        return last[1] - held;
      }
      held -= last[1] - last[0];
    }
    return spikes.steps();
  }

  /** Returns how many of the first steps were observed. */
  public int observedSteps(int steps) {
    return between(0, steps).stream().mapToInt(each -> each[1] - each[0]).sum();
  }

  private List<int[]> between(int from, int to) {
    return stretches.stream()
        .map(each -> new int[] {Math.max(from, each[0]), Math.min(to, each[1])})
        .filter(each -> each[0] < each[1])
        .toList();
  }

  /** Returns the observed stretches between two steps, of any spikes on this window's grid. */
  public List<Raster> cut(Raster whole, int from, int to) {
    return between(from, to).stream().map(each -> whole.slice(each[0], each[1])).toList();
  }

  /** Returns the stretches in the first steps as trials to train on. */
  public List<NetworkData.Trial> trials(int steps) {
    return new NetworkData.Trial(spikes, drive, fromRest).cut(between(0, steps));
  }
}
