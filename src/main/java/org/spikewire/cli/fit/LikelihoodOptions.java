package org.spikewire.cli.fit;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spikewire.cli.Quantity;
import org.spikewire.train.likelihood.LikelihoodSettings;
import picocli.CommandLine.Option;

/** The options of {@code fit --method likelihood}. */
final class LikelihoodOptions {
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

  LikelihoodSettings settings(double @Nullable [][] mask) {
    return new LikelihoodSettings(!noDale, sparsity, noise, estimateTau, estimateGain, mask);
  }
}
