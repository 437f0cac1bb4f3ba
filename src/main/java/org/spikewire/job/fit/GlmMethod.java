package org.spikewire.job.fit;

import java.util.List;
import java.util.OptionalDouble;
import org.spikewire.experiment.fit.glm.GlmProblem;
import org.spikewire.experiment.fit.glm.GlmRun;
import org.spikewire.experiment.fit.glm.GlmTables;
import org.spikewire.io.output.Checkpoints;
import org.spikewire.job.Job;
import org.spikewire.job.recording.BehaviourOptions;
import org.spikewire.report.Findings;
import org.spikewire.report.fit.glm.GlmReport;
import org.spikewire.spikes.SpikeTrains;
import org.spikewire.support.Workers;
import org.spikewire.train.glm.Glm;
import org.spikewire.train.glm.model.NetworkFile;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code fit --method glm}, with its options. */
final class GlmMethod implements FitMethod {
  private static final double USUAL_DT_MS = 1;

  /** The shared options that concern integrate-and-fire neurons alone. */
  private static final List<String> FOREIGN =
      List.of(
          "--drive",
          "--drive-start",
          "--inhibitory",
          "--truth",
          "--kernel-sigma",
          "--configuration",
          "--max-weight",
          "--tau",
          "--threshold",
          "--resistance");

  @Mixin SignalOptions signals;

  @Option(
      names = "--nonlinear",
      order = 19,
      description = "GLM: add a small neural network, and show how much the filters miss.")
  boolean nonlinear;

  @Override
  public String name() {
    return "glm";
  }

  @Override
  public String label() {
    return "GLM";
  }

  @Override
  public List<String> files() {
    return List.of(NetworkFile.NAME, "units.csv", "couplings.csv", "filters.csv", "covariates.csv");
  }

  @Override
  public void refuseOptions(Job job) {
    FitMethod.super.refuseOptions(job);
    job.dismiss("needs --method glm", SignalOptions.NAMES);
  }

  @Override
  public Findings run(FitInputs inputs, Job job) {
    job.dismiss("has no meaning with --method glm", FOREIGN);
    SpikeTrains recording = job.recording(inputs.recording, inputs.reading.chosen());
    double dtMs =
        job.has("--dt")
            ? inputs.lif.dt
            : 1000 * recording.structure().countable(USUAL_DT_MS / 1000);
    GlmProblem problem =
        GlmProblem.of(
            recording,
            signals.read(
                job, BehaviourOptions.clock(job, recording, inputs.recording, inputs.reading)),
            dtMs,
            job.has("--holdout") ? OptionalDouble.of(inputs.holdout) : OptionalDouble.empty(),
            job.progress);
    job.settings.put("dt_ms", dtMs);
    job.settings.put("holdout", problem.heldOutShare());
    Checkpoints checkpoints = job.checkpoints(inputs.resume);
    GlmRun run;
    try (Workers workers = inputs.cluster.open(job)) {
      Glm trainer = new Glm(nonlinear, job.seed, workers, job.progress);
      run = GlmRun.of(problem, trainer, checkpoints, job.threads, job);
    }
    GlmTables tables = new GlmTables(run);
    job.out.add(NetworkFile.NAME, NetworkFile.content(run.network()));
    job.out.add("units.csv", tables.units());
    job.out.add("couplings.csv", tables.couplings());
    job.out.add("filters.csv", tables.filters());
    if (!run.shapes().curves().isEmpty()) {
      job.out.add("covariates.csv", tables.covariates());
    }
    return new GlmReport(run).findings();
  }
}
