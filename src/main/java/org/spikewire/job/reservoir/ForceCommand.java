package org.spikewire.job.reservoir;

import java.util.List;
import org.spikewire.experiment.reservoir.ForceRun;
import org.spikewire.io.numpy.NpyContent;
import org.spikewire.job.Heading;
import org.spikewire.job.Job;
import org.spikewire.job.Quantity;
import org.spikewire.job.ReportingCommand;
import org.spikewire.network.rate.RateNetwork;
import org.spikewire.report.Findings;
import org.spikewire.report.reservoir.ForceReport;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "force",
    description =
        "Train a chaotic rate network by FORCE to make two sinusoids, then run it intact and"
            + " damaged. Writes outputs.npy.",
    footer = "  spikewire force --loss 0.01 --out out/force")
public final class ForceCommand extends ReportingCommand {
  private static final String DAMAGE = "Damage after training";

  @Option(names = "--neurons", paramLabel = "N", order = 10, description = "Default: 1000.")
  int neurons = 1000;

  @Option(
      names = "--train-time",
      paramLabel = "TIME",
      order = 11,
      converter = Quantity.Seconds.class,
      description = "Default: 20s.")
  double trainTime = 20;

  @Option(
      names = "--test-time",
      paramLabel = "TIME",
      order = 12,
      converter = Quantity.Seconds.class,
      description = "Default: 5s.")
  double testTime = 5;

  @Heading(DAMAGE)
  @Option(
      names = "--loss",
      paramLabel = "SHARE",
      order = 13,
      description = "The share of the units that are lost.")
  double loss;

  @Heading(DAMAGE)
  @Option(
      names = "--rate-noise",
      paramLabel = "SD",
      order = 14,
      description = "The deviation of white noise inside each unit's nonlinearity.")
  double rateNoise;

  @Heading(DAMAGE)
  @Option(
      names = "--mistuning",
      paramLabel = "SHARE",
      order = 15,
      description = "Change each recurrent weight by up to this share, such as 0.025.")
  double mistuning;

  @Override
  protected List<String> outputs() {
    return List.of("outputs.npy");
  }

  @Override
  protected Findings run(Job job) {
    ForceRun run =
        ForceRun.of(
            neurons,
            trainTime,
            testTime,
            new RateNetwork.Damage(loss, rateNoise, mistuning),
            seed,
            job.progress);
    job.out.add("outputs.npy", NpyContent.matrix(run.damaged()));
    return ForceReport.of(run);
  }
}
