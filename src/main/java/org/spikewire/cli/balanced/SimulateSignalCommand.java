package org.spikewire.cli.balanced;

import java.util.List;
import org.spikewire.cli.Job;
import org.spikewire.cli.Quantity;
import org.spikewire.cli.ReportingCommand;
import org.spikewire.io.numpy.NpyContent;
import org.spikewire.io.output.Json;
import org.spikewire.network.balanced.Waveform;
import org.spikewire.report.Findings;
import org.spikewire.report.page.Chart;
import org.spikewire.report.page.Charts;
import org.spikewire.report.page.Colours;
import org.spikewire.report.page.Page;
import org.spikewire.support.Memory;
import org.spikewire.support.Numbers;
import org.spikewire.support.Require;
import org.spikewire.support.Text;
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
    int steps =
        (int)
            Require.between(
                Math.rint(duration * 1000 / Require.positive(dt, "--dt")),
                1,
                1e9,
                "--duration, in steps,");
    Memory.require(
        steps * (16.0 * Require.atLeast(dimensions, 1, "--dimensions") + 40),
        "This signal",
        "Lower --duration or --dimensions");
    double[][] signal =
        kind.draw(steps, dimensions, dt / 1000, Require.finite(amplitude, "--amplitude"), seed);
    job.out.add("signal.npy", NpyContent.matrix(signal));
    return new Findings(
        new Page(
                "An input signal",
                Text.count(steps, "step") + " in " + Text.count(dimensions, "dimension") + ".")
            .charts(
                new Chart("Dimension 1", "Time (s)", "Value")
                    .sized(Chart.Size.WIDE)
                    .line(
                        "",
                        Colours.INK,
                        Charts.times(steps, 0, dt / 1000),
                        Numbers.column(signal, 0))),
        Json.object("steps", steps, "dimensions", dimensions));
  }
}
