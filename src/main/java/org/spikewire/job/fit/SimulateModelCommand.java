package org.spikewire.job.fit;

import java.nio.file.Path;
import java.util.List;
import org.spikewire.experiment.fit.glm.ModelSimulation;
import org.spikewire.io.output.SpikeContent;
import org.spikewire.job.Job;
import org.spikewire.job.Quantity;
import org.spikewire.job.ReportingCommand;
import org.spikewire.report.Findings;
import org.spikewire.report.fit.glm.ModelSimulationReport;
import org.spikewire.train.glm.model.GlmNetwork;
import org.spikewire.train.glm.model.NetworkFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "model",
    description = "Let a network that fit --method glm saved run freely. Writes spikes.csv.",
    footer = "  spikewire simulate model out/model --duration 1h")
public final class SimulateModelCommand extends ReportingCommand {
  @Parameters(paramLabel = "MODEL", description = PredictCommand.MODEL)
  Path model;

  @Option(
      names = "--duration",
      paramLabel = "TIME",
      order = 10,
      converter = Quantity.Seconds.class,
      description = "As in 90s or 1h. Default: 10min.")
  double duration = 600;

  @Option(
      names = "--no-homeostasis",
      order = 11,
      description = "Let the rates drift. Otherwise a slow feedback holds them at the recording's.")
  boolean noHomeostasis;

  @Override
  protected List<String> outputs() {
    return List.of("spikes.csv");
  }

  @Override
  protected Findings run(Job job) {
    GlmNetwork network = job.read(NetworkFile.in(model), NetworkFile::read);
    ModelSimulation run =
        job.timed(
            "simulation",
            () -> ModelSimulation.of(network, duration, !noHomeostasis, seed, job.progress));
    job.out.add("spikes.csv", SpikeContent.csv(run.spikes(), false));
    return ModelSimulationReport.of(run);
  }
}
