package org.spikewire.job.balanced;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.spikewire.experiment.balanced.RateRun;
import org.spikewire.io.data.MatrixFiles;
import org.spikewire.io.numpy.NpyContent;
import org.spikewire.job.Job;
import org.spikewire.job.Quantity;
import org.spikewire.job.ReportingCommand;
import org.spikewire.report.Findings;
import org.spikewire.report.balanced.RateReport;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "rates",
    description =
        "Predict a balanced network's firing rates by quadratic programming, without simulating."
            + " Writes rates.npy in Hz, signals by neurons.",
    footer =
        "  spikewire rates --decoder D.csv --signals x.csv --beta 0.001 --leak 10Hz --simulate 2s"
            + " --out out/rates")
public final class RatesCommand extends ReportingCommand {

  @Option(
      names = "--decoder",
      paramLabel = "FILE",
      required = true,
      order = 10,
      description = "Dimensions by neurons.")
  Path decoderFile;

  @Option(
      names = "--signals",
      paramLabel = "FILE",
      required = true,
      order = 11,
      description = "A row for each signal, in the order of the sweep.")
  Path signalsFile;

  @Option(
      names = "--beta",
      paramLabel = "B",
      required = true,
      order = 12,
      description = "The cost of squared activity.")
  double beta;

  @Option(
      names = "--leak",
      paramLabel = "HZ",
      order = 13,
      converter = Quantity.Hertz.class,
      description = "How fast the readout decays. Default: 10Hz.")
  double leak = 10;

  @Option(
      names = "--lose",
      paramLabel = "NEURON",
      split = ",",
      order = 14,
      description = "These neurons, counted from 0, are lost.")
  List<Integer> lost = new ArrayList<>();

  @Option(
      names = "--simulate",
      paramLabel = "TIME",
      order = 15,
      converter = Quantity.Seconds.class,
      description = "Also simulate each signal for so long, and write simulated_rates.npy.")
  double simulate;

  @Option(
      names = "--noise",
      paramLabel = "SD",
      order = 16,
      description =
          "The simulation's voltage noise, as its deviation after a second. Default: none.")
  double noise;

  @Override
  protected List<String> outputs() {
    return List.of("rates.npy", "simulated_rates.npy");
  }

  @Override
  protected Findings run(Job job) {
    double[][] signals =
        job.read(signalsFile, file -> MatrixFiles.read(file, job.progress)).toArray();
    double[][] decoder = DecoderFiles.read(job, decoderFile, signals[0].length);
    double[][] living = RateRun.without(decoder, lost);
    RateRun run =
        RateRun.of(
            living,
            signals,
            RateRun.usableCost(living, beta, job.progress),
            leak,
            simulate,
            noise,
            seed,
            threads);
    job.out.add("rates.npy", NpyContent.matrix(run.predicted()));
    run.simulated()
        .ifPresent(rates -> job.out.add("simulated_rates.npy", NpyContent.matrix(rates)));
    return RateReport.of(run);
  }
}
