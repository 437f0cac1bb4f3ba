package org.spikewire.cli.fit;

import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.spikewire.cli.Choice;
import org.spikewire.cli.Interrupts;
import org.spikewire.cli.Job;
import org.spikewire.cli.Quantity;
import org.spikewire.io.output.AtomicFiles;
import org.spikewire.measure.ActivityKernel;
import org.spikewire.network.lif.Configuration;
import org.spikewire.train.NetworkData;
import org.spikewire.train.pspm.Pspm;
import org.spikewire.train.pspm.PspmFit;
import org.spikewire.train.pspm.PspmSettings;
import org.spikewire.train.pspm.PspmState;
import picocli.CommandLine.Option;

/** The options of {@code fit --method pspm}, and the checkpoints that let it resume. */
final class PspmOptions {
  static final String CHECKPOINT = "checkpoint.npz";
  private static final long CHECKPOINT_NANOS = TimeUnit.SECONDS.toNanos(20);
  private static final PspmSettings DEFAULTS = PspmSettings.DEFAULTS;

  @Option(
      names = "--epochs",
      paramLabel = "N",
      order = 40,
      description = "PSPM: the passes over the recording. Default: 150.")
  int epochs = DEFAULTS.epochs();

  @Option(
      names = "--resume",
      order = 41,
      description = "Go on from where the same command stopped in --out.")
  boolean resume;

  @Option(
      names = "--cap",
      paramLabel = "STEPS",
      order = 42,
      description = "PSPM: a_cap, the widest gap at which spikes pair at first. Default: 15.")
  int cap = DEFAULTS.cap();

  @Option(
      names = "--cap-falls-every",
      paramLabel = "EPOCHS",
      order = 43,
      description = "PSPM: lower the cap by 1 this often; 0 keeps it. Default: 15.")
  int capFallsEvery = DEFAULTS.capFallsEvery();

  @Option(
      names = "--pool-window",
      paramLabel = "STEPS",
      order = 44,
      description = "PSPM: z, how far back the pre-synaptic pool reaches. Default: 15.")
  int poolWindow = DEFAULTS.poolWindow();

  @Option(
      names = "--local-step",
      paramLabel = "VOLTAGE",
      order = 45,
      converter = Quantity.Millivolts.class,
      description = "PSPM: the largest local update. Default: 7.2uV at 400 units.")
  double localStep = DEFAULTS.localStepMv();

  @Option(
      names = "--homeostatic-step",
      paramLabel = "VOLTAGE",
      order = 46,
      converter = Quantity.Millivolts.class,
      description =
          "PSPM: every weight's change for each missing spike. Default: 0.05nV at 400 units.")
  double homeostaticStep = DEFAULTS.homeostaticStepMv();

  @Option(
      names = "--no-local-updates",
      order = 47,
      description = "PSPM: switch the local updates off.")
  boolean noLocalUpdates;

  @Option(names = "--no-homeostasis", order = 48, description = "PSPM: switch homeostasis off.")
  boolean noHomeostasis;

  @Option(
      names = "--printed-pairing",
      order = 49,
      description = "PSPM: pair gaps up to twice the cap, as the paper prints it.")
  boolean printedPairing;

  @Option(
      names = "--random-homeostasis",
      order = 50,
      description = "PSPM: give each weight a random share of the change, as the paper prints it.")
  boolean randomHomeostasis;

  @Option(
      names = "--segment-steps",
      paramLabel = "N",
      order = 51,
      description = "PSPM: the steps between updates in a long recording. Default: 5000.")
  int segmentSteps = DEFAULTS.segmentSteps();

  @Option(
      names = "--configuration",
      paramLabel = "NAME",
      order = 52,
      converter = Choice.OfConfiguration.class,
      description = "The naive network: uniform (default), gaussian, sparse or naive-half-max.")
  Configuration configuration = DEFAULTS.configuration();

  @Option(
      names = "--max-weight",
      paramLabel = "VOLTAGE",
      order = 53,
      converter = Quantity.Millivolts.class,
      description =
          "The naive network's largest weight. Default: 1.5mV at 400 units, and a fifth of that"
              + " without --drive.")
  double maxWeight = DEFAULTS.maxWeightMv();

  PspmSettings settings(long seed) {
    return new PspmSettings(
        epochs,
        cap,
        capFallsEvery,
        printedPairing,
        poolWindow,
        noLocalUpdates ? 0 : localStep,
        noHomeostasis ? 0 : homeostaticStep,
        randomHomeostasis,
        segmentSteps,
        configuration,
        maxWeight,
        seed);
  }

  /** Trains until the last epoch or Ctrl-C, and leaves a checkpoint now and then. */
  PspmFit train(NetworkData data, ActivityKernel kernel, Job job) {
    Path checkpoint = job.out.resolve(CHECKPOINT);
    PspmState resumed = resume ? PspmState.read(checkpoint) : null;
    AtomicLong saved = new AtomicLong(System.nanoTime());
    Consumer<PspmState> save =
        state -> {
          if (System.nanoTime() - saved.get() > CHECKPOINT_NANOS) {
            AtomicFiles.write(checkpoint, state.content());
            saved.set(System.nanoTime());
          }
        };
    try (Interrupts unused = new Interrupts(job)) {
      PspmFit fit =
          new Pspm(settings(job.seed), kernel, job.threads)
              .train(data, resumed, save, job.progress);
      job.out.add(CHECKPOINT, fit.state().content());
      job.unfinished = !fit.complete();
      return fit;
    }
  }
}
