package org.spikewire.job.infer;

import java.util.List;
import org.spikewire.io.data.WeightFiles;
import org.spikewire.io.output.SpikeContent;
import org.spikewire.job.Job;
import org.spikewire.job.Quantity;
import org.spikewire.job.ReportingCommand;
import org.spikewire.network.varied.RelayRecording;
import org.spikewire.network.varied.VariedRecording;
import org.spikewire.report.Findings;
import org.spikewire.report.recording.RecordingReport;
import org.spikewire.support.Memory;
import org.spikewire.support.Require;
import org.spikewire.support.Text;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "varied",
    description =
        "Record part of a random circuit of the kind that the synapse detector learns from. The"
            + " seed chooses the neuron model, rates, rhythms, bursts, delays and sorting errors."
            + " Writes spikes.npz and truth.csv.",
    footer =
        "  spikewire simulate varied --seed 7 --recorded 30 --duration 20min --out out/circuit")
public final class SimulateVariedCommand extends ReportingCommand {
  @Option(
      names = "--recorded",
      paramLabel = "N",
      order = 10,
      description = "The units to record. Default: 30.")
  int recorded = 30;

  @Option(
      names = "--duration",
      paramLabel = "TIME",
      order = 11,
      converter = Quantity.Seconds.class,
      description = "Default: 30min.")
  double duration = 1800;

  @Option(
      names = "--relay",
      order = 12,
      description =
          "Draw a circuit with sharp, plastic synapses, often under stimuli, ripples or waves.")
  boolean relay;

  @Override
  protected List<String> outputs() {
    return List.of("spikes.npz", "truth.csv");
  }

  @Override
  protected Findings run(Job job) {
    Require.atLeast(recorded, 2, "--recorded");
    Require.between(duration, 1, 500_000, "--duration, in seconds,");
    Memory.require(
        1000.0 * recorded * duration + 8.0 * recorded * recorded,
        "This recording",
        "Lower --recorded or --duration");
    VariedRecording recording =
        relay
            ? RelayRecording.draw(seed, recorded, duration)
            : VariedRecording.draw(seed, recorded, duration);
    job.out.add("spikes.npz", SpikeContent.npz(recording.spikes()));
    job.out.add(
        "truth.csv",
        WeightFiles.edgeList(
            recording.spikes().names(), recording.weights(), weight -> weight != 0));
    return RecordingReport.of(
        "A recording from a random circuit",
        "The circuit has " + Text.label(recording.family()) + " neurons.",
        recording.spikes(),
        recording.weights());
  }
}
