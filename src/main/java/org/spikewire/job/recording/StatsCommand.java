package org.spikewire.job.recording;

import java.nio.file.Path;
import java.util.List;
import org.spikewire.experiment.recording.RecordingStatistics;
import org.spikewire.job.Job;
import org.spikewire.job.Quantity;
import org.spikewire.job.ReportingCommand;
import org.spikewire.report.Findings;
import org.spikewire.report.recording.StatisticsReport;
import org.spikewire.spikes.SpikeTrains;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "stats",
    description =
        "Describe a recording: rates, intervals, correlograms, synchrony and criticality. Writes"
            + " units.csv.",
    footer = "  spikewire stats kilosort-folder --quality good --out out/stats")
public final class StatsCommand extends ReportingCommand {
  @Mixin ReadingOptions reading;
  @Mixin RasterOption raster;

  @Parameters(paramLabel = "RECORDING", arity = "1..*", description = ReadingOptions.RECORDING)
  List<Path> recording;

  @Option(
      names = "--window",
      paramLabel = "TIME",
      order = 10,
      converter = Quantity.Milliseconds.class,
      description = "The Fano factor's counting window. Default: 100ms.")
  double window = 100;

  @Option(
      names = "--refractory",
      paramLabel = "TIME",
      order = 11,
      converter = Quantity.Milliseconds.class,
      description = "A shorter interval is a violation. Default: 2ms.")
  double refractory = 2;

  @Option(
      names = "--bin",
      paramLabel = "TIME",
      order = 12,
      converter = Quantity.Milliseconds.class,
      description =
          "The avalanches' bin. Default: the mean interval between any two spikes, and at least the"
              + " recording's clock.")
  double bin = Double.NaN;

  @Override
  protected List<String> outputs() {
    return List.of("units.csv");
  }

  @Override
  protected Findings run(Job job) {
    SpikeTrains spikes = job.recording(recording, reading.chosen());
    double windowMs =
        job.has("--window") ? window : 1000 * spikes.structure().countable(window / 1000);
    job.settings.put("window_ms", windowMs);
    RecordingStatistics stats =
        RecordingStatistics.of(
            spikes, windowMs / 1000, refractory / 1000, bin / 1000, seed, threads);
    job.settings.put("bin_ms", 1000 * stats.avalanches().binS());
    job.out.add("units.csv", stats.csv());
    return StatisticsReport.of(stats);
  }
}
