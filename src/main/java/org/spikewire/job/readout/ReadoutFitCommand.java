package org.spikewire.job.readout;

import java.util.List;
import java.util.Optional;
import org.spikewire.BadInputException;
import org.spikewire.experiment.readout.Decoding;
import org.spikewire.experiment.readout.ReadoutRun;
import org.spikewire.io.data.Targets;
import org.spikewire.job.Heading;
import org.spikewire.job.Job;
import org.spikewire.job.Quantity;
import org.spikewire.job.ReportingCommand;
import org.spikewire.report.Findings;
import org.spikewire.report.readout.ReadoutReport;
import org.spikewire.train.decoding.BehaviourDecoder;
import org.spikewire.train.readout.StoredReadout;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "fit",
    description =
        "Train a readout of states, or a decoder of events or of behaviour from spikes. It is"
            + " scored on the last samples, then trained on all and saved.",
    footer = {
      "  spikewire readout fit --recording session.nwb --behaviour position.csv --out out/model",
      "  spikewire readout fit --recording session.nwb --events trials.csv --to 300ms --bins 3"
          + " --out out/model"
    })
public final class ReadoutFitCommand extends ReportingCommand {
  @Mixin StateOptions source;
  @Mixin BehaviourFit behaviour;
  @Mixin TrainingOptions training;

  @Heading(TrainingOptions.HEADING)
  @Option(
      names = "--task",
      paramLabel = "NAME",
      order = 22,
      description =
          "classify or regress. Default: text, or one column of a few whole numbers, is"
              + " classified.")
  Targets.Task task = Targets.Task.AUTO;

  @Option(
      names = "--holdout",
      paramLabel = "SHARE",
      order = 23,
      description =
          "The last share of the samples, of each class alike, to score on. Default: 0.2.")
  double holdout = 0.2;

  @Option(
      names = "--from",
      paramLabel = "TIME",
      order = 30,
      converter = Quantity.Milliseconds.class,
      description = "Decoding: the window's start, from each event. Default: 0.")
  double from;

  @Option(
      names = "--to",
      paramLabel = "TIME",
      order = 31,
      converter = Quantity.Milliseconds.class,
      description = "Decoding: the window's end. Default: 500ms.")
  double to = 500;

  @Option(
      names = "--bins",
      paramLabel = "N",
      order = 32,
      description = "Decoding: the bins in the window. Default: 1.")
  int bins = 1;

  @Override
  protected List<String> outputs() {
    return List.of(
        StoredReadout.FILE,
        Decoding.FILE,
        BehaviourDecoder.FILE,
        BehaviourFit.TUNING,
        BehaviourSource.PREDICTIONS,
        BehaviourSource.INTERVALS);
  }

  @Override
  protected Findings run(Job job) {
    if (behaviour.source.isGiven()) {
      job.refuseGroup("Decoding", "is for --events, and cannot go with --behaviour");
      job.refuse(
          "cannot go with --behaviour, whose method --decoder names",
          List.of("--method", "--beta", "--task", "--order", "--no-intercept", "--forgetting"));
      return behaviour.run(job, source, holdout);
    }
    BehaviourSource.refuse(job, "needs --behaviour");
    job.refuseGroup(BehaviourFit.GROUP, "needs --behaviour");
    training.refuseIdle(job);
    StateOptions.Loaded loaded =
        source.training(job, task, spikes -> new Decoding(spikes.names(), from, to, bins));
    Targets targets = loaded.targets();
    if (targets == null) {
      throw new BadInputException("Give --targets, or a column of labels in --events.");
    }
    ReadoutRun.Settings settings = training.settings(seed);
    job.useNativeThreads(loaded.states());
    ReadoutRun run =
        job.timed(
            "training",
            () -> ReadoutRun.of(loaded.states(), targets, settings, holdout, job.progress));
    job.out.add(StoredReadout.FILE, StoredReadout.of(run.readout(), run.labels()).content());
    Optional.ofNullable(loaded.decoding())
        .ifPresent(decoding -> job.out.add(Decoding.FILE, decoding.content()));
    return ReadoutReport.of(run);
  }
}
