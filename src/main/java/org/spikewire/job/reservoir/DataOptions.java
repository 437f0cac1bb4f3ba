package org.spikewire.job.reservoir;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.spikewire.BadInputException;
import org.spikewire.experiment.reservoir.Dataset;
import org.spikewire.experiment.reservoir.FreeRun;
import org.spikewire.experiment.reservoir.ReservoirTask;
import org.spikewire.experiment.reservoir.Source;
import org.spikewire.io.data.Targets;
import org.spikewire.job.Job;
import org.spikewire.job.Quantity;
import org.spikewire.support.Require;
import picocli.CommandLine.Option;

/** A user's files, and what is asked of them. */
final class DataOptions {
  @Option(
      names = "--train",
      paramLabel = "FILE",
      order = 10,
      description =
          "Your data: a series with a row for each frame, sequences with a label or a number"
              + " each, or spike patterns.")
  @Nullable Path trainFile;

  @Option(
      names = "--test",
      paramLabel = "FILE",
      order = 11,
      description =
          "Your data: what to predict, and to score on. Default: the last fifth of --train.")
  @Nullable Path testFile;

  @Option(
      names = "--model",
      paramLabel = "DIR",
      order = 12,
      description = "Your data: apply the reservoir that an earlier run saved here to --test.")
  @Nullable Path model;

  @Option(
      names = "--horizon",
      paramLabel = "FRAMES",
      order = 13,
      description = "Your data: how far ahead to predict. Default: 1, or 0 with --targets.")
  @Nullable Integer horizon;

  @Option(
      names = "--sequence-column",
      paramLabel = "NAME",
      order = 14,
      description =
          "Your data: the column that names each row's sequence, if it has an unusual name.")
  String sequenceColumn = "";

  @Option(
      names = "--label-column",
      paramLabel = "NAME",
      order = 15,
      description = "Your data: the column of labels, if it has an unusual name.")
  String labelColumn = "";

  @Option(
      names = "--targets",
      paramLabel = "FILE",
      order = 16,
      description =
          "Your data: what to predict: a row for each frame or each sequence of --train, or with"
              + " --model of --test.")
  @Nullable Path targets;

  @Option(
      names = "--test-targets",
      paramLabel = "FILE",
      order = 17,
      description = "Your data: the same for --test.")
  @Nullable Path testTargets;

  @Option(
      names = "--task",
      paramLabel = "NAME",
      order = 18,
      description = "Your data: either classify or regress, if the targets leave that open.")
  Targets.Task task = Targets.Task.AUTO;

  @Option(
      names = "--holdout",
      paramLabel = "SHARE",
      order = 19,
      description =
          "Your data: the share at the end of --train to score on, without --test. Default: 0.2.")
  double holdout = 0.2;

  @Option(
      names = "--generate",
      paramLabel = "FRAMES",
      order = 20,
      description =
          "Your data: continue --train, or with --model --test, by running freely. Writes"
              + " generated.npy.")
  @Nullable Integer generate;

  @Option(
      names = "--lyapunov",
      paramLabel = "RATE",
      order = 21,
      description =
          "Your data: the largest Lyapunov exponent for each frame, to give free runs in Lyapunov"
              + " times.")
  @Nullable Double lyapunov;

  @Option(
      names = "--bin",
      paramLabel = "TIME",
      order = 22,
      converter = Quantity.Milliseconds.class,
      description =
          "Your data: the spacing of frames for spike patterns. Default: a hundredth of their"
              + " length.")
  @Nullable Double bin;

  @Option(
      names = "--states",
      order = 23,
      description = "Your data: write states.npy, with what the readout saw for each prediction.")
  boolean states;

  Dataset training(Job job, Path file) {
    return Dataset.training(
        source(job, file, targets),
        new Dataset.Wishes(
            task, horizon == null ? OptionalInt.empty() : OptionalInt.of(horizon), optional(bin)),
        job.progress);
  }

  ReservoirTask.Plan plan(Job job) {
    if (testFile == null) {
      job.refuse("needs --test", List.of("--test-targets"));
    } else {
      job.refuse("cannot go with --test, which is scored on instead", List.of("--holdout"));
    }
    return new ReservoirTask.Plan(
        Optional.ofNullable(testFile).map(file -> source(job, file, testTargets)),
        holdout,
        generation(job));
  }

  /** Returns what a stored model is to predict. */
  Source tested(Job job) {
    if (testFile == null) {
      throw new BadInputException("--model needs --test, the data to predict.");
    }
    Require.that(
        targets == null || testTargets == null,
        "With --model, --targets and --test-targets mean the same. Give one.");
    return source(job, testFile, targets != null ? targets : testTargets);
  }

  Optional<FreeRun.Request> generation(Job job) {
    if (generate == null) {
      job.refuse("needs --generate", List.of("--lyapunov"));
      return Optional.empty();
    }
    optional(lyapunov).ifPresent(rate -> Require.positive(rate, "--lyapunov"));
    return Optional.of(new FreeRun.Request(generate, optional(lyapunov)));
  }

  private Source source(Job job, Path input, @Nullable Path wanted) {
    return new Source(
        job.read(input, path -> path),
        Optional.ofNullable(wanted).map(file -> job.read(file, path -> path)),
        sequenceColumn,
        labelColumn);
  }

  private static OptionalDouble optional(@Nullable Double value) {
    return value == null ? OptionalDouble.empty() : OptionalDouble.of(value);
  }
}
