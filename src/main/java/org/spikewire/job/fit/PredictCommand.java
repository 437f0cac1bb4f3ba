package org.spikewire.job.fit;

import java.nio.file.Path;
import java.util.List;
import org.spikewire.experiment.fit.glm.RatePrediction;
import org.spikewire.job.Job;
import org.spikewire.job.ReportingCommand;
import org.spikewire.job.recording.BehaviourOptions;
import org.spikewire.job.recording.RasterOption;
import org.spikewire.job.recording.ReadingOptions;
import org.spikewire.report.Findings;
import org.spikewire.report.fit.glm.RatePredictionReport;
import org.spikewire.spikes.Spans;
import org.spikewire.spikes.SpikeTrains;
import org.spikewire.train.glm.model.GlmNetwork;
import org.spikewire.train.glm.model.NetworkFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "predict",
    description =
        "Predict each unit's rate on each step from the spikes before it, those before --start"
            + " included. Writes rates.npy, steps by units in Hz, and units.csv.",
    footer = "  spikewire predict out/model recording.nwb --start 40min")
public final class PredictCommand extends ReportingCommand {
  static final String MODEL = "The folder that fit --method glm wrote, or its model.npz.";

  @Mixin ReadingOptions reading;
  @Mixin RasterOption raster;
  @Mixin SignalOptions signals;

  @Parameters(index = "0", paramLabel = "MODEL", description = MODEL)
  Path model;

  @Parameters(
      index = "1..*",
      paramLabel = "RECORDING",
      arity = "1..*",
      description = ReadingOptions.RECORDING)
  List<Path> recording;

  @Override
  protected List<String> outputs() {
    return List.of("rates.npy", "units.csv");
  }

  @Override
  protected Findings run(Job job) {
    GlmNetwork network = job.read(NetworkFile.in(model), NetworkFile::read);
    SpikeTrains spikes = job.recording(recording, reading.chosenAtAnyTime());
    Spans.Span window =
        new Spans.Span(
            job.has("--start") ? reading.start : spikes.start(),
            job.has("--stop") ? reading.stop : spikes.stop());
    RatePrediction run =
        new RatePrediction(
            network,
            spikes,
            signals.read(job, BehaviourOptions.clock(job, spikes, recording, reading)),
            window,
            job.threads,
            job.progress);
    job.out.requireRoom(run.bytes(), "Choose less time with --start and --stop");
    job.out.add("rates.npy", run.rates(job.progress));
    job.out.add("units.csv", run.units());
    return RatePredictionReport.of(run);
  }
}
