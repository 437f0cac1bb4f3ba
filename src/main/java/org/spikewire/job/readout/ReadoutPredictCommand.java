package org.spikewire.job.readout;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.spikewire.experiment.readout.BehaviourPrediction;
import org.spikewire.experiment.readout.BehaviourRun;
import org.spikewire.experiment.readout.Decoding;
import org.spikewire.experiment.readout.PredictionRun;
import org.spikewire.io.data.Targets;
import org.spikewire.io.numpy.NpyContent;
import org.spikewire.job.Job;
import org.spikewire.job.ReportingCommand;
import org.spikewire.report.Findings;
import org.spikewire.report.readout.BehaviourReport;
import org.spikewire.report.readout.ReadoutReport;
import org.spikewire.spikes.SpikeTrains;
import org.spikewire.spikes.UnitNames;
import org.spikewire.support.Require;
import org.spikewire.train.decoding.BehaviourDecoder;
import org.spikewire.train.readout.StoredReadout;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "predict",
    description =
        "Apply a readout. Writes predictions.npy with a column for each output or class, and for"
            + " classes also predictions.csv with the labels. A decoder of behaviour writes"
            + " predictions.csv and intervals.csv, and is scored if --behaviour is given.",
    footer = {
      "  spikewire readout predict out/model --states new-states.npy --out out/predicted",
      "  spikewire readout predict out/model --recording sleep.nwb --out out/predicted"
    })
public final class ReadoutPredictCommand extends ReportingCommand {
  @Mixin StateOptions source;
  @Mixin BehaviourSource behaviour;

  @Parameters(paramLabel = "MODEL", description = "The folder that readout fit wrote.")
  Path model;

  @Override
  protected List<String> outputs() {
    return List.of("predictions.npy", BehaviourSource.PREDICTIONS, BehaviourSource.INTERVALS);
  }

  @Override
  protected Findings run(Job job) {
    Path decoder =
        model.endsWith(BehaviourDecoder.FILE) ? model : model.resolve(BehaviourDecoder.FILE);
    return Files.exists(decoder)
        ? decode(job, job.read(decoder, BehaviourDecoder::read))
        : readOut(job);
  }

  private Findings decode(Job job, BehaviourDecoder decoder) {
    job.refuse("is fixed by the model", List.of("--columns", "--circular"));
    SpikeTrains spikes = source.recordingAlone(job);
    Optional<BehaviourRun.Behaviour> truth =
        behaviour.read(
            job,
            source.tables.choices().withColumns(decoder.space().names(), List.of()),
            source.clock(job, spikes));
    BehaviourPrediction run = BehaviourPrediction.of(decoder, spikes, truth);
    BehaviourSource.write(job, run.path());
    return BehaviourReport.of(run);
  }

  private Findings readOut(Job job) {
    StoredReadout readout =
        job.read(
            Files.isDirectory(model) ? model.resolve(StoredReadout.FILE) : model,
            StoredReadout::read);
    BehaviourSource.refuse(job, "needs a model that was trained on behaviour");
    StateOptions.Loaded loaded =
        source.load(
            job,
            readout.labels().isEmpty() ? Targets.Task.REGRESS : Targets.Task.CLASSIFY,
            spikes -> {
              Require.that(
                  Files.exists(model.resolve(Decoding.FILE)),
                  model
                      + ": this model was trained on --states, not on a recording, so give it"
                      + " --states.");
              return job.read(model.resolve(Decoding.FILE), Decoding::read);
            });
    PredictionRun run =
        PredictionRun.of(
            readout,
            loaded.states(),
            Optional.ofNullable(loaded.targets()),
            loaded.targetSource(),
            job.progress);
    write(
        job,
        run.predictions(),
        readout.labels(),
        "sample",
        UnitNames.numbered(0, run.predictions().length));
    return ReadoutReport.of(run);
  }

  /** Writes the outputs, and for classes each named row's label. */
  public static void write(
      Job job, double[][] predictions, List<String> labels, String heading, List<String> names) {
    job.out.add("predictions.npy", NpyContent.matrix(predictions));
    if (!labels.isEmpty()) {
      job.out.add("predictions.csv", PredictionRun.labelsCsv(predictions, labels, heading, names));
    }
  }
}
