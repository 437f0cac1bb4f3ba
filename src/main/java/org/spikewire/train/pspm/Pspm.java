package org.spikewire.train.pspm;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.spikewire.Internal;
import org.spikewire.Progress;
import org.spikewire.io.output.Json;
import org.spikewire.measure.ActivityKernel;
import org.spikewire.network.lif.Configuration;
import org.spikewire.network.lif.Drive;
import org.spikewire.network.lif.GaussianDrive;
import org.spikewire.network.lif.LifNetwork;
import org.spikewire.spikes.Raster;
import org.spikewire.support.Digest;
import org.spikewire.support.Memory;
import org.spikewire.support.Parallel;
import org.spikewire.support.Require;
import org.spikewire.support.Seeds;
import org.spikewire.support.Text;
import org.spikewire.train.FittedNetwork;
import org.spikewire.train.FrozenDrive;
import org.spikewire.train.NetworkData;
import org.spikewire.train.Provenance;
import org.spikewire.train.Trainer;

/**
 * Pre-synaptic pool modification: runs a network, pairs its spikes with the recorded ones, and
 * nudges the weights from the neurons that fired just before each spike left unpaired.
 *
 * <p>It makes a network repeat the training spikes under the training drive. It does not recover
 * the true weights, as {@code Likelihood} does, and its fit does not carry over to another drive.
 * An epoch costs O(N · (steps + spikes)). See docs/pspm.md, and Bagley et al., PLoS ONE 15(2):
 * e0229083 (2020).
 */
public final class Pspm implements Trainer<NetworkData, FittedNetwork> {
  private final PspmSettings settings;
  private final ActivityKernel kernel;
  private final int threads;

  /** Takes every setting; the kernel is the one by whose D_P the best weights are chosen. */
  @Internal
  public Pspm(PspmSettings settings, ActivityKernel kernel, int threads) {
    this.settings = settings;
    this.kernel = kernel;
    this.threads = Require.atLeast(threads, 1, "`threads`");
  }

  /** Returns the settings of the authors' program, scaled to the size of the network. */
  public static Pspm defaults() {
    return new Pspm(PspmSettings.DEFAULTS, ActivityKernel.published(), Parallel.cores());
  }

  /** Sets the number of passes over the recording; the default is 150. */
  public Pspm withEpochs(int epochs) {
    return new Pspm(settings.with(epochs, settings.seed()), kernel, threads);
  }

  /** Sets the seed of the starting weights and the updates. */
  public Pspm withSeed(long seed) {
    return new Pspm(settings.with(settings.epochs(), seed), kernel, threads);
  }

  /** Sets the number of threads, which does not change the result. */
  public Pspm withThreads(int count) {
    return new Pspm(settings, kernel, count);
  }

  /** Fits a network; if {@code progress} cancels, it has the best weights so far. */
  @Override
  public FittedNetwork fit(NetworkData data, Progress progress) {
    return train(data, null, state -> {}, progress);
  }

  /** Trains from the start or from a checkpoint, and offers the state after each epoch. */
  @Internal
  public PspmFit train(
      NetworkData data,
      @Nullable PspmState resumed,
      Consumer<PspmState> afterEpoch,
      Progress progress) {
    Require.that(
        data.trials().size() == 1, "PSPM fits one trial. Use the likelihood method for several.");
    int n = data.names().size();
    Raster reference = data.trials().get(0).spikes();
    Memory.require(
        100.0 * n * n + 40.0 * reference.steps() + 60.0 * (double) reference.spikes(),
        "Fitting " + Text.count(n, "unit") + " over " + Text.count(reference.steps(), "step"),
        "Choose a part with `units`, `start` and `stop`");
    PspmSettings sized = settings.sizedFor(n, reference.steps(), data.isDriven());
    String checksum = data.checksum();
    String fingerprint =
        new Digest()
            .add(checksum)
            .add(Json.text(sized.with(0, sized.seed()).describe()))
            .add(kernel.taps())
            .hex();
    Require.that(
        resumed == null
            || (resumed.fingerprint().equals(fingerprint) && resumed.fitted().length == n),
        "`resume`: the checkpoint was made from other data or settings. Repeat the first command"
            + " exactly (only `epochs` may differ), or start again in another folder.");

    boolean[] inhibitory = data.inhibitory().orElseGet(() -> randomSigns(n, progress));
    double[][] start = settings.naive().draw(inhibitory, data.isDriven());
    LifNetwork naive = new LifNetwork(data.model(), start);
    Optional<GaussianDrive> frozen =
        data.isDriven()
            ? Optional.empty()
            : Optional.of(
                FrozenDrive.matching(
                    reference,
                    naive,
                    data.model(),
                    FrozenDrive.usualDeviation(data.model()),
                    sized.seed()));
    Drive drive =
        frozen
            .map(GaussianDrive::drive)
            .orElseGet(() -> requireNonNull(data.trials().get(0).drive()));

    Epochs epochs = new Epochs(sized, data.model(), reference, drive, inhibitory, kernel, threads);
    PspmState state =
        resumed != null
            ? resumed
            : new PspmState(fingerprint, 0, start, start, start, new double[0], new double[0]);
    while (state.epoch() < sized.epochs() && !progress.cancelled()) {
      state = epochs.next(state, progress);
      afterEpoch.accept(state);
      progress.advance("Training", state.epoch(), sized.epochs());
    }
    state = epochs.finish(state);
    return new PspmFit(
        data.names(),
        new LifNetwork(data.model(), state.best()),
        naive,
        new LifNetwork(data.model(), state.control()),
        frozen,
        state,
        epochs.segments(),
        state.epoch() >= sized.epochs(),
        new Provenance("pspm", sized.describe(), checksum));
  }

  private boolean[] randomSigns(int neurons, Progress progress) {
    progress.note(
        "PSPM cannot learn which units inhibit, so a random 20% of them do. If you know which, list"
            + " them with `inhibitory`.");
    return Configuration.inhibitory(
        neurons, Configuration.INHIBITORY_SHARE, Seeds.derive(settings.seed(), "assumed signs"));
  }
}
