package org.spikewire.job.fit;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spikewire.experiment.fit.LikelihoodRun;
import org.spikewire.io.numpy.NpyContent;
import org.spikewire.io.output.Checkpoints;
import org.spikewire.job.Job;
import org.spikewire.job.Quantity;
import org.spikewire.report.fit.LikelihoodReport;
import org.spikewire.support.Workers;
import org.spikewire.train.likelihood.Likelihood;
import org.spikewire.train.likelihood.LikelihoodFit;
import org.spikewire.train.likelihood.LikelihoodSettings;
import org.spikewire.train.pspm.PspmSettings;
import picocli.CommandLine.Option;

/** {@code fit --method likelihood}, with its options. */
final class LikelihoodMethod implements LifMethod {
  @Option(
      names = "--trial",
      arity = "2",
      paramLabel = "RECORDING DRIVE",
      hideParamSyntax = true,
      order = 20,
      description = "Likelihood: train on this recording of the same units too. May be repeated.")
  List<Path> trials = new ArrayList<>();

  @Option(
      names = "--estimate-tau",
      order = 21,
      description = "Likelihood: estimate each unit's time constant, starting near --tau.")
  boolean estimateTau;

  @Option(
      names = "--estimate-gain",
      order = 22,
      description = "Likelihood: estimate a factor on each unit's drive.")
  boolean estimateGain;

  @Option(
      names = "--no-dale",
      order = 23,
      description = "Likelihood: let a unit's outputs differ in sign.")
  boolean noDale;

  @Option(
      names = "--sparsity",
      paramLabel = "SHARE",
      order = 24,
      description = "Likelihood: the share of the weights that are 0. Default: estimated.")
  double sparsity = Double.NaN;

  @Option(
      names = "--noise",
      paramLabel = "VOLTAGE",
      order = 25,
      converter = Quantity.Millivolts.class,
      description = "Likelihood: the voltage noise on each step. Default: estimated.")
  double noise = Double.NaN;

  @Option(
      names = "--mask",
      paramLabel = "FILE",
      order = 26,
      description =
          "Likelihood: the synapses that may exist, as a matrix [post, pre] of 0 and 1 or as a list"
              + " pre,post.")
  @Nullable Path maskFile;

  @Override
  public String name() {
    return "likelihood";
  }

  @Override
  public String label() {
    return "Likelihood";
  }

  @Override
  public List<String> outputs() {
    return List.of("standard_errors.npy", "units.csv");
  }

  @Override
  public Fitted fit(FitInputs inputs, Job job) {
    FitInputs.Loaded loaded = inputs.load(job, PspmSettings.DEFAULTS.cap(), trials, false);
    LikelihoodSettings settings =
        LikelihoodSettings.DEFAULTS
            .withDale(!noDale)
            .withSparsity(sparsity)
            .withNoiseMv(noise)
            .withEstimateTau(estimateTau)
            .withEstimateGain(estimateGain)
            .withMask(
                maskFile == null
                    ? null
                    : FitInputs.weights(job, maskFile, loaded.allNames(), loaded.chosen()));
    Checkpoints checkpoints = job.checkpoints(inputs.resume);
    LikelihoodFit fit;
    try (Workers workers = inputs.cluster.open(job)) {
      fit =
          job.timed(
              "training",
              () ->
                  new Likelihood(settings, job.threads)
                      .fit(loaded.problem().data(), workers, checkpoints, job.progress));
    }
    LikelihoodRun run = LikelihoodRun.of(loaded.problem(), fit);
    job.out.add("edges.csv", run.tables().edges());
    job.out.add("units.csv", run.tables().units(loaded.structure()));
    job.out.add("standard_errors.npy", NpyContent.matrix(fit.details().errors()));
    return new Fitted(run.evaluation(), new LikelihoodReport(run).findings());
  }
}
