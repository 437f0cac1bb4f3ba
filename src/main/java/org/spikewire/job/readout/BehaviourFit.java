package org.spikewire.job.readout;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.spikewire.experiment.readout.BehaviourRun;
import org.spikewire.experiment.readout.TuningCurves;
import org.spikewire.job.Job;
import org.spikewire.job.Quantity;
import org.spikewire.report.Findings;
import org.spikewire.report.readout.BehaviourReport;
import org.spikewire.spikes.SpikeTrains;
import org.spikewire.train.decoding.BehaviourDecoder;
import org.spikewire.train.decoding.DecoderTraining;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The part of {@code readout fit} that decodes behaviour. */
final class BehaviourFit {
  /** The label of its options' help. */
  static final String GROUP = "Behaviour";

  static final String TUNING = "tuning_curves.csv";

  @Mixin BehaviourSource source;

  @Option(
      names = "--decoder",
      paramLabel = "NAME",
      order = 40,
      description =
          "Behaviour: either ridge (over lags) or bayes (a state space with tuning curves)."
              + " Default: the better in validation.")
  DecoderTraining.@Nullable Method decoder;

  @Option(
      names = "--causal",
      order = 41,
      description = "Behaviour: let each estimate use only the spikes before its time.")
  boolean causal;

  @Option(
      names = "--bin",
      paramLabel = "TIME",
      order = 42,
      converter = Quantity.Milliseconds.class,
      description = "Behaviour: the time from one estimate to the next. Default: suits its pace.")
  @Nullable Double bin;

  Findings run(Job job, StateOptions states, double holdout) {
    SpikeTrains spikes = states.recordingAlone(job);
    BehaviourRun.Settings settings =
        new BehaviourRun.Settings(
            decoder == null ? List.of(DecoderTraining.Method.values()) : List.of(decoder),
            Optional.ofNullable(bin),
            holdout,
            new DecoderTraining.Options(causal, job.seed, job.threads));
    BehaviourRun.Behaviour behaviour =
        source
            .read(job, source.options.added(states.tables.choices()), states.clock(job, spikes))
            .orElseThrow();
    if (decoder != DecoderTraining.Method.BAYES) {
      job.useNativeThreads();
    }
    BehaviourRun run =
        job.timed("training", () -> BehaviourRun.of(spikes, behaviour, settings, job.progress));
    job.settings.put("bin_ms", 1000 * run.decoder().counting().width());
    job.out.add(BehaviourDecoder.FILE, run.decoder().content());
    job.out.add(TUNING, TuningCurves.csv(run.curves(), spikes.names()));
    BehaviourSource.write(job, run.path());
    return BehaviourReport.of(run);
  }
}
