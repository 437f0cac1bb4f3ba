package org.spikewire.job.fit;

import java.util.List;
import org.spikewire.experiment.fit.LifSimulation;
import org.spikewire.io.numpy.NpyContent;
import org.spikewire.io.output.SpikeContent;
import org.spikewire.job.Job;
import org.spikewire.job.Quantity;
import org.spikewire.job.ReportingCommand;
import org.spikewire.network.lif.LifModel;
import org.spikewire.network.pif.PifNetwork;
import org.spikewire.report.Findings;
import org.spikewire.report.recording.RecordingReport;
import org.spikewire.spikes.SpikeTrains;
import org.spikewire.spikes.UnitNames;
import org.spikewire.support.Require;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "pif",
    description =
        "Simulate a probabilistic integrate-and-fire network, critical by default. Writes"
            + " spikes.csv, weights.npy and drive.npy; weights and drive are probabilities.",
    footer = "  spikewire simulate pif --eigenvalue 0.9 --out out/subcritical")
public final class SimulatePifCommand extends ReportingCommand {
  @Option(names = "--neurons", paramLabel = "N", order = 10, description = "Default: 400.")
  int neurons = 400;

  @Option(names = "--steps", paramLabel = "N", order = 11, description = "Default: 50000.")
  int steps = 50_000;

  @Option(
      names = "--dt",
      paramLabel = "TIME",
      order = 12,
      converter = Quantity.Milliseconds.class,
      description = "The time that a step stands for. Default: 3ms.")
  double dt = LifModel.defaults().dtMs();

  @Option(
      names = "--eigenvalue",
      paramLabel = "VALUE",
      order = 13,
      description = "The weights' largest eigenvalue. Default: 1.")
  double eigenvalue = 1;

  @Option(
      names = "--connectivity",
      paramLabel = "SHARE",
      order = 14,
      description = "The probability of each synapse. Default: 0.1.")
  double connectivity = 0.1;

  @Option(
      names = "--input",
      paramLabel = "CHANCE",
      order = 15,
      description = "Each neuron's mean chance of firing unprompted on a step. Default: 0.0001.")
  double input = PifNetwork.USUAL_INPUT;

  @Option(
      names = "--refractory-steps",
      paramLabel = "N",
      order = 16,
      description = "The steps for which a neuron rests after a spike. Default: 1.")
  int refractory = 1;

  @Override
  protected List<String> outputs() {
    return List.of("spikes.csv", "weights.npy", "drive.npy");
  }

  @Override
  protected Findings run(Job job) {
    LifSimulation.requireRoom(neurons, steps);
    job.out.requireRoom(
        4.0 * neurons * steps + 8.0 * neurons * neurons, "Lower --neurons or --steps");
    PifNetwork network = PifNetwork.draw(neurons, connectivity, eigenvalue, seed);
    SpikeTrains spikes =
        network
            .run(steps, input, refractory, seed)
            .inSeconds(UnitNames.numbered(0, neurons), 0, Require.positive(dt, "--dt") / 1000);
    job.out.add("spikes.csv", SpikeContent.csv(spikes, false));
    job.out.add("weights.npy", NpyContent.matrix(network.weights()));
    job.out.add(
        "drive.npy",
        NpyContent.floatMatrix(steps, neurons, step -> network.input(step, input, seed)));
    return RecordingReport.ofPif(eigenvalue, spikes, network.weights());
  }
}
