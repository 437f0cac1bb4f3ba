package org.spikewire.job.balanced;

import java.util.List;
import org.spikewire.experiment.balanced.SignalSimulation;
import org.spikewire.io.numpy.NpyContent;
import org.spikewire.job.Job;
import org.spikewire.job.Quantity;
import org.spikewire.job.ReportingCommand;
import org.spikewire.network.balanced.Waveform;
import org.spikewire.report.Findings;
import org.spikewire.report.balanced.SignalReport;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "signal",
    description = "Draw one of the balanced-network papers' inputs, for encode. Writes signal.npy.",
    footer = "  spikewire simulate signal --kind steps --dimensions 2 --out out/signal")
public final class SimulateSignalCommand extends ReportingCommand {
  @Option(
      names = "--kind",
      paramLabel = "NAME",
      order = 10,
      description = "steps (default), pulses, sines, noise, hold or circle.")
  Waveform kind = Waveform.STEPS;

  @Option(names = "--dimensions", paramLabel = "N", order = 11, description = "Default: 1.")
  int dimensions = 1;

  @Option(
      names = "--duration",
      paramLabel = "TIME",
      order = 12,
      converter = Quantity.Seconds.class,
      description = "Default: 3s.")
  double duration = 3;

  @Option(
      names = "--dt",
      paramLabel = "TIME",
      order = 13,
      converter = Quantity.Milliseconds.class,
      description = "Default: 0.1ms.")
  double dt = 0.1;

  @Option(names = "--amplitude", paramLabel = "SIZE", order = 14, description = "Default: 25.")
  double amplitude = 25;

  @Override
  protected List<String> outputs() {
    return List.of("signal.npy");
  }

  @Override
  protected Findings run(Job job) {
    SignalSimulation run = SignalSimulation.of(kind, dimensions, duration, dt, amplitude, seed);
    job.out.add("signal.npy", NpyContent.matrix(run.signal()));
    return SignalReport.of(run);
  }
}
