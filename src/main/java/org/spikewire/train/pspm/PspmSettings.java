package org.spikewire.train.pspm;

import java.util.Map;
import org.spikewire.Internal;
import org.spikewire.io.output.Json;
import org.spikewire.measure.SpikeMatcher;
import org.spikewire.network.lif.Configuration;
import org.spikewire.support.Require;
import org.spikewire.support.Text;
import org.spikewire.train.NaiveWeights;

/**
 * The settings of PSPM. Weights and steps that are NaN follow the size of the network.
 *
 * @param cap a_cap, the widest gap in steps at which spikes pair in the first epoch
 * @param capFallsEvery the epochs after which the cap falls by one; 0 keeps it
 * @param printedPairing whether to pair as the paper prints it rather than as its program does
 * @param poolWindow z, the steps before an unpaired spike whose spikes form its pool
 * @param localStepMv the largest local update; 0 switches them off
 * @param homeostaticStepMv the change of every weight for each missing spike; 0 switches it off
 * @param randomHomeostasis whether each weight gets a random share of that change, as printed
 * @param segmentSteps the steps between updates in a long recording
 */
@Internal
public record PspmSettings(
    int epochs,
    int cap,
    int capFallsEvery,
    boolean printedPairing,
    int poolWindow,
    double localStepMv,
    double homeostaticStepMv,
    boolean randomHomeostasis,
    int segmentSteps,
    Configuration configuration,
    double maxWeightMv,
    long seed) {

  /** The settings of the authors' program. */
  public static final PspmSettings DEFAULTS =
      new PspmSettings(
          /* epochs= */ 150,
          /* cap= */ 15,
          /* capFallsEvery= */ 15,
          /* printedPairing= */ false,
          /* poolWindow= */ 15,
          /* localStepMv= */ Double.NaN,
          /* homeostaticStepMv= */ Double.NaN,
          /* randomHomeostasis= */ false,
          /* segmentSteps= */ 5000,
          Configuration.UNIFORM,
          /* maxWeightMv= */ Double.NaN,
          /* seed= */ 1);

  /** The two steps for 400 neurons, which {@link #sizedFor} scales to others. */
  private static final double LOCAL_STEP_MV = 7.2e-3;

  private static final double HOMEOSTATIC_STEP_MV = 5e-8;

  /** Checks the ranges. */
  public PspmSettings {
    Require.between(epochs, 0, 1e6, "`epochs`");
    Require.between(cap, 0, 1e4, "`cap`");
    Require.atLeast(capFallsEvery, 0, "`capFallsEvery`");
    Require.between(poolWindow, 1, 1e6, "`poolWindow`");
    Require.atLeast(segmentSteps, 100, "`segmentSteps`");
    Require.that(
        !(localStepMv < 0 || homeostaticStepMv < 0 || maxWeightMv < 0),
        "`localStepMv`, `homeostaticStepMv` and `maxWeightMv` must be 0 or more.");
  }

  PspmSettings with(int newEpochs, long newSeed) {
    return new PspmSettings(
        newEpochs,
        cap,
        capFallsEvery,
        printedPairing,
        poolWindow,
        localStepMv,
        homeostaticStepMv,
        randomHomeostasis,
        segmentSteps,
        configuration,
        maxWeightMv,
        newSeed);
  }

  /** Returns the number of segments that a recording is trained in. */
  int segments(int steps) {
    return (int) Math.max(1, Math.round(steps / (double) segmentSteps));
  }

  /** Fills in what follows the size of the network and the length of the recording. */
  PspmSettings sizedFor(int neurons, int steps, boolean driven) {
    double scale = Configuration.scale(neurons);
    // A small network needs bolder steps still, unless many segments add theirs up.
    double boldness = Math.max(1, scale / segments(steps));
    return new PspmSettings(
        epochs,
        cap,
        capFallsEvery,
        printedPairing,
        poolWindow,
        Double.isNaN(localStepMv) ? LOCAL_STEP_MV * scale * boldness : localStepMv,
        Double.isNaN(homeostaticStepMv) ? HOMEOSTATIC_STEP_MV * scale * scale : homeostaticStepMv,
        randomHomeostasis,
        segmentSteps,
        configuration,
        naive().maxWeightMv(neurons, driven),
        seed);
  }

  /** Returns how the network that training starts from is drawn. */
  NaiveWeights naive() {
    return new NaiveWeights(configuration, maxWeightMv, seed);
  }

  /** Returns the matcher of an epoch, counted from 0. The cap stops falling at one step. */
  SpikeMatcher matcher(int epoch) {
    int now = capFallsEvery == 0 ? cap : Math.max(Math.min(cap, 1), cap - epoch / capFallsEvery);
    return printedPairing ? SpikeMatcher.printed(now) : SpikeMatcher.capped(now);
  }

  Map<String, Object> describe() {
    return Json.object(
        "epochs",
        epochs,
        "cap",
        cap,
        "cap_falls_every",
        capFallsEvery,
        "printed_pairing",
        printedPairing,
        "pool_window",
        poolWindow,
        "local_step_mv",
        localStepMv,
        "homeostatic_step_mv",
        homeostaticStepMv,
        "random_homeostasis",
        randomHomeostasis,
        "segment_steps",
        segmentSteps,
        "configuration",
        Text.label(configuration),
        "max_weight_mv",
        maxWeightMv,
        "seed",
        seed);
  }
}
