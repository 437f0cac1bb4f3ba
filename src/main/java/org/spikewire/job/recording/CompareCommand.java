package org.spikewire.job.recording;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import org.spikewire.experiment.SpikeComparison;
import org.spikewire.experiment.recording.RecordingComparison;
import org.spikewire.job.Job;
import org.spikewire.job.Quantity;
import org.spikewire.job.ReportingCommand;
import org.spikewire.network.lif.LifModel;
import org.spikewire.report.Findings;
import org.spikewire.report.recording.ComparisonReport;
import org.spikewire.train.pspm.PspmSettings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "compare",
    description = "Measure how two recordings differ, unit by unit. Writes units.csv.",
    footer =
        "  spikewire compare recorded.csv out/fit/spikes.csv --timescale 20ms --out out/compared")
public final class CompareCommand extends ReportingCommand {
  @Mixin ReadingOptions reading;

  @Parameters(index = "0", paramLabel = "A", description = "The reference recording.")
  Path first;

  @Parameters(
      index = "1",
      paramLabel = "B",
      description = "The other; the reading options apply to both.")
  Path second;

  @Option(
      names = "--dt",
      paramLabel = "TIME",
      order = 10,
      converter = Quantity.Milliseconds.class,
      description = "The step for D_P, D_A and the pairing, and that of a raster. Default: 3ms.")
  double dt = LifModel.defaults().dtMs();

  @Option(
      names = "--cap",
      paramLabel = "STEPS",
      order = 11,
      description = "The widest gap at which spikes pair. Default: 15.")
  int cap = PspmSettings.DEFAULTS.cap();

  @Option(
      names = "--timescale",
      paramLabel = "TIME",
      order = 12,
      converter = Quantity.Milliseconds.class,
      description = "Victor and Purpura's 1/q, and van Rossum's tau. Default: 10ms.")
  double timescale = 10;

  @Override
  protected List<String> outputs() {
    return List.of("units.csv");
  }

  @Override
  protected Findings run(Job job) {
    SpikeComparison measures = SpikeComparison.of(OptionalDouble.empty(), cap, threads);
    RecordingComparison run =
        RecordingComparison.of(
            job.recording(List.of(first), reading.chosen()),
            job.recording(List.of(second), reading.chosen()),
            dt / 1000,
            timescale / 1000,
            measures,
            job.progress);
    job.out.add("units.csv", run.csv());
    return ComparisonReport.of(run);
  }
}
