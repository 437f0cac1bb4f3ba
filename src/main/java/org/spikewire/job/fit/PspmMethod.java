package org.spikewire.job.fit;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.spikewire.BadInputException;
import org.spikewire.experiment.fit.FitEvaluation.Role;
import org.spikewire.experiment.fit.FitProblem;
import org.spikewire.experiment.fit.PspmRun;
import org.spikewire.io.data.WeightFiles;
import org.spikewire.io.numpy.NpyContent;
import org.spikewire.io.output.AtomicFiles;
import org.spikewire.io.output.SpikeContent;
import org.spikewire.job.Caller;
import org.spikewire.job.Heading;
import org.spikewire.job.Job;
import org.spikewire.job.Quantity;
import org.spikewire.report.fit.PspmReport;
import org.spikewire.support.Require;
import org.spikewire.support.Text;
import org.spikewire.train.NaiveWeights;
import org.spikewire.train.pspm.Guidance;
import org.spikewire.train.pspm.Pspm;
import org.spikewire.train.pspm.PspmFit;
import org.spikewire.train.pspm.PspmSettings;
import org.spikewire.train.pspm.PspmState;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code fit --method pspm}: its options, and the checkpoints that let it resume. */
final class PspmMethod implements LifMethod {
  private static final String AS_PUBLISHED = "With --method pspm --schedule paper";

  private static final String CHECKPOINT = "checkpoint.npz";
  private static final long CHECKPOINT_NANOS = TimeUnit.SECONDS.toNanos(20);
  private static final PspmSettings DEFAULTS = PspmSettings.DEFAULTS;

  private static final String FULL_DRIVE = "full_drive.npy";
  private static final String GUIDED = "guided";
  private static final String PAPER = "paper";

  /** The options that only the paper's schedule has. */
  private static final List<String> PAPER_OPTIONS =
      List.of(
          "--cap-falls-every",
          "--pool-window",
          "--local-step",
          "--homeostatic-step",
          "--printed-pairing",
          "--random-homeostasis",
          "--segment-steps");

  @Spec(Spec.Target.MIXEE)
  CommandSpec command;

  @Option(
      names = "--hidden",
      paramLabel = "N",
      order = 38,
      description =
          "PSPM: add unrecorded neurons, so that the network can memorise a stretch. 400 hold 15s.")
  int hidden;

  @Option(
      names = "--schedule",
      paramLabel = "NAME",
      order = 39,
      description =
          "PSPM: either guided (default), which learns at any rate, or paper, the authors'. Any of"
              + " its own options chooses paper too.")
  @Nullable String schedule;

  @Option(
      names = "--epochs",
      paramLabel = "N",
      order = 40,
      description =
          "PSPM: the passes over the recording. Default: as many as help; 150 in the paper's"
              + " schedule.")
  int epochs = DEFAULTS.epochs();

  @Option(
      names = "--cap",
      paramLabel = "STEPS",
      order = 42,
      description = "PSPM: the widest gap at which spikes pair at first. Default: 15.")
  int cap = DEFAULTS.cap();

  @Heading(AS_PUBLISHED)
  @Option(
      names = "--cap-falls-every",
      paramLabel = "EPOCHS",
      order = 43,
      description = "PSPM: lower the cap by 1 this often; 0 keeps it. Default: 15.")
  int capFallsEvery = DEFAULTS.capFallsEvery();

  @Heading(AS_PUBLISHED)
  @Option(
      names = "--pool-window",
      paramLabel = "STEPS",
      order = 44,
      description = "PSPM: how far back the pre-synaptic pool reaches. Default: 15.")
  int poolWindow = DEFAULTS.poolWindow();

  @Heading(AS_PUBLISHED)
  @Option(
      names = "--local-step",
      paramLabel = "VOLTAGE",
      order = 45,
      converter = Quantity.Millivolts.class,
      description = "PSPM: the largest local update. Default: 7.2uV at 400 units.")
  double localStep = DEFAULTS.localStepMv();

  @Heading(AS_PUBLISHED)
  @Option(
      names = "--homeostatic-step",
      paramLabel = "VOLTAGE",
      order = 46,
      converter = Quantity.Millivolts.class,
      description =
          "PSPM: every weight's change for each missing spike. Default: 0.05nV at 400" + " units.")
  double homeostaticStep = DEFAULTS.homeostaticStepMv();

  @Option(
      names = "--no-local-updates",
      order = 47,
      description = "PSPM: switch the local updates off.")
  boolean noLocalUpdates;

  @Option(names = "--no-homeostasis", order = 48, description = "PSPM: switch homeostasis off.")
  boolean noHomeostasis;

  @Heading(AS_PUBLISHED)
  @Option(
      names = "--printed-pairing",
      order = 49,
      description = "PSPM: pair gaps up to twice the cap, as printed.")
  boolean printedPairing;

  @Heading(AS_PUBLISHED)
  @Option(
      names = "--random-homeostasis",
      order = 50,
      description = "PSPM: give each weight a random share of the change, as printed.")
  boolean randomHomeostasis;

  @Heading(AS_PUBLISHED)
  @Option(
      names = "--segment-steps",
      paramLabel = "N",
      order = 51,
      description = "PSPM: the steps between updates in a long recording. Default: 5000.")
  int segmentSteps = DEFAULTS.segmentSteps();

  @Override
  public String name() {
    return "pspm";
  }

  @Override
  public String label() {
    return "PSPM";
  }

  @Override
  public List<String> outputs() {
    return List.of(CHECKPOINT, "naive_spikes.csv", "control_spikes.csv", FULL_DRIVE);
  }

  @Override
  public boolean resumesOutputsIn(Path folder) {
    if (!Files.exists(folder.resolve(CHECKPOINT))) {
      throw new BadInputException(
          folder,
          "it holds no "
              + CHECKPOINT
              + " to resume from. Give the --out of the stopped run, or leave --resume out.");
    }
    return true;
  }

  @Override
  public Fitted fit(FitInputs inputs, Job job) {
    job.refuse("needs --method likelihood", List.of("--master"));
    PspmSettings settings = settings(inputs.naive(job.seed));
    PspmState resumed = inputs.resume ? PspmState.read(job.out.resolve(CHECKPOINT)) : null;
    Optional<Guidance> guidance = guidance(resumed, job);
    FitProblem problem = inputs.load(job, cap, List.of(), true).problem();
    Pspm trainer = new Pspm(settings, guidance, problem.comparison().kernel(), job.threads);
    PspmRun run =
        PspmRun.of(problem, job.timed("training", () -> train(trainer, problem, resumed, job)));
    // No synapse ends on a hidden neuron, so with them most pairs would be rows of 0.
    job.out.add(
        "edges.csv",
        WeightFiles.edgeList(
            run.fit().names(), run.fit().network().rows(), weight -> hidden == 0 || weight != 0));
    run.givenDrive()
        .filter(drive -> hidden > 0)
        .ifPresent(
            drive ->
                job.out.add(
                    FULL_DRIVE,
                    NpyContent.floatMatrix(drive.steps(), drive.neurons(), drive.cursor()::at)));
    job.out.add("naive_spikes.csv", SpikeContent.csv(run.evaluation().spikes(Role.NAIVE), false));
    job.out.add(
        "control_spikes.csv", SpikeContent.csv(run.evaluation().spikes(Role.CONTROL), false));
    return new Fitted(run.evaluation(), PspmReport.of(run));
  }

  /** Chooses the schedule: the one named, or the one that a checkpoint or an option belongs to. */
  private Optional<Guidance> guidance(@Nullable PspmState resumed, Job job) {
    boolean implied =
        PAPER_OPTIONS.stream().anyMatch(this::isGiven)
            || (resumed != null && resumed.isOfPaperSchedule());
    String name = schedule != null ? schedule : implied ? PAPER : GUIDED;
    if (name.equalsIgnoreCase(PAPER)) {
      Require.that(
          hidden == 0,
          "--hidden needs the guided schedule. Leave out --schedule paper, and the options that"
              + " --help lists under it.");
      job.settings.put("schedule", PAPER);
      return Optional.empty();
    }
    Require.that(
        name.equalsIgnoreCase(GUIDED),
        "--schedule is " + Text.brief(name) + ", but must be guided or paper.");
    job.refuse("needs --schedule paper", PAPER_OPTIONS);
    return Optional.of(new Guidance(hidden, /* stopsEarly= */ !isGiven("--epochs")));
  }

  private boolean isGiven(String option) {
    return command.commandLine().getParseResult().hasMatchedOption(option);
  }

  private PspmSettings settings(NaiveWeights naive) {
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
        naive.configuration(),
        naive.maxWeightMv(),
        naive.seed());
  }

  /** Trains until the last epoch or Ctrl-C, and leaves a checkpoint now and then. */
  private static PspmFit train(
      Pspm trainer, FitProblem problem, @Nullable PspmState resumed, Job job) {
    Path checkpoint = job.out.resolve(CHECKPOINT);

    AtomicLong saved = new AtomicLong(System.nanoTime());
    Consumer<PspmState> save =
        state -> {
          if (System.nanoTime() - saved.get() > CHECKPOINT_NANOS) {
            AtomicFiles.write(checkpoint, state.content());
            saved.set(System.nanoTime());
          }
        };
    try (Caller.Stoppable unused = job.progress.stoppable()) {
      PspmFit fit = trainer.train(problem.data(), resumed, save, job.progress);
      job.out.add(CHECKPOINT, fit.state().content());
      job.unfinished = !fit.complete();
      return fit;
    }
  }
}
