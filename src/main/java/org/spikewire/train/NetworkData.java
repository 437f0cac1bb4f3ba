package org.spikewire.train;

import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spikewire.Internal;
import org.spikewire.network.lif.Drive;
import org.spikewire.network.lif.LifModel;
import org.spikewire.spikes.Raster;
import org.spikewire.spikes.SpikeTrains;
import org.spikewire.support.Digest;
import org.spikewire.support.Require;
import org.spikewire.support.Text;

/** Spikes on a model's grid of steps, to fit a network to, with their drive if it is known. */
public final class NetworkData {
  /** One stretch of spikes, the drive on the same steps, and whether it starts with V = 0. */
  @Internal
  public record Trial(Raster spikes, @Nullable Drive drive, boolean fromRest) {
    /** Takes a stretch that starts at rest if its drive is known. */
    public Trial(Raster spikes, @Nullable Drive drive) {
      this(spikes, drive, drive != null);
    }

    /** Returns a trial for each stretch of steps, given as its first step and its end. */
    public List<Trial> cut(List<int[]> stretches) {
      return stretches.stream()
          .map(
              each ->
                  new Trial(
                      spikes.slice(each[0], each[1]),
                      drive == null ? null : drive.slice(each[0], each[1]),
                      fromRest && each[0] == 0))
          .toList();
    }
  }

  private final List<String> names;
  private final LifModel model;
  private final List<Trial> trials;
  private final boolean @Nullable [] inhibitory;

  /** Takes trials that either all have a drive or all lack one. */
  @Internal
  public NetworkData(
      List<String> names, LifModel model, List<Trial> trials, boolean @Nullable [] inhibitory) {
    Require.that(
        names.size() > 1,
        "A network needs at least two units, and the recording has " + names.size() + ".");
    Require.that(
        trials.stream().anyMatch(trial -> trial.spikes().spikes() > 0),
        "The part to train on holds no spikes. Check `start`, `stop` and `holdout`.");
    this.names = names;
    this.model = model;
    this.trials = List.copyOf(trials);
    this.inhibitory = inhibitory;
  }

  /**
   * Bins a recording whose input is unknown. Each stretch between its gaps and trials is a trial.
   */
  public static NetworkData of(SpikeTrains spikes, LifModel model) {
    double dt = model.dtSeconds();
    Raster raster = Raster.of(spikes, spikes.start(), dt, Raster.stepsOf(spikes, dt));
    return new NetworkData(
        spikes.names(),
        model,
        new Trial(raster, null).cut(raster.stretchesOf(spikes, spikes.start(), dt)),
        null);
  }

  /** Bins a recording whose drive has a column for each unit and starts when the recording does. */
  public static NetworkData of(SpikeTrains spikes, Drive drive, LifModel model) {
    return new NetworkData(spikes.names(), model, trials(spikes, drive, model), null);
  }

  /** Adds another recording of the same units, under another drive. */
  public NetworkData withTrial(SpikeTrains spikes, Drive drive) {
    Require.that(
        isDriven() && spikes.names().equals(names),
        "Every trial needs a drive, and the same units as the first.");
    return new NetworkData(
        names,
        model,
        Stream.concat(trials.stream(), trials(spikes, drive, model).stream()).toList(),
        inhibitory);
  }

  private static List<Trial> trials(SpikeTrains spikes, Drive drive, LifModel model) {
    DriveChecks.requireColumns(drive, spikes.units(), "the drive");
    DriveChecks.requireCovers(drive, spikes.start(), spikes, model, "the drive");
    DriveChecks.requireScale(drive, model, "the drive");
    Raster raster = Raster.of(spikes, spikes.start(), model.dtSeconds(), drive.steps());
    return new Trial(raster, drive)
        .cut(raster.stretchesOf(spikes, spikes.start(), model.dtSeconds()));
  }

  /** Says that the named units are inhibitory, and all others excitatory. */
  public NetworkData withInhibitory(Collection<String> units) {
    Set<String> unknown = new LinkedHashSet<>(units);
    boolean[] flags = new boolean[names.size()];
    for (int i = 0; i < flags.length; i++) {
      flags[i] = unknown.remove(names.get(i));
    }
    Require.that(
        unknown.isEmpty(),
        "The inhibitory units "
            + Text.some(unknown)
            + " are not in the recording, whose units are "
            + Text.some(names)
            + ".");
    return new NetworkData(names, model, trials, flags);
  }

  /** Returns the units' names. */
  @Internal
  public List<String> names() {
    return names;
  }

  /** Returns the neurons' constants. */
  @Internal
  public LifModel model() {
    return model;
  }

  /** Returns the trials. */
  @Internal
  public List<Trial> trials() {
    return trials;
  }

  /** Returns whether the drive is known. */
  @Internal
  public boolean isDriven() {
    return trials.get(0).drive() != null;
  }

  /** Returns which units are inhibitory, if that is known. */
  @Internal
  public Optional<boolean[]> inhibitory() {
    return Optional.ofNullable(inhibitory);
  }

  /** Returns a checksum of the spikes, the constants, the signs and a sample of the drive. */
  @Internal
  public String checksum() {
    Digest digest =
        new Digest()
            .add(
                new double[] {
                  model.dtMs(), model.tauMs(), model.thresholdMv(), model.resistanceMohm()
                })
            .add(Arrays.toString(inhibitory));
    names.forEach(digest::add);
    for (Trial trial : trials) {
      digest.add(new int[] {trial.spikes().steps()});
      for (int unit = 0; unit < names.size(); unit++) {
        digest.add(trial.spikes().train(unit));
      }
      Drive drive = trial.drive();
      if (drive != null) {
        Arrays.stream(drive.sample(256)).forEach(digest::add);
      }
    }
    return digest.hex();
  }
}
