package org.spikewire.job.readout;

import java.util.ArrayList;
import java.util.List;
import org.spikewire.experiment.readout.ReadoutRun;
import org.spikewire.job.Heading;
import org.spikewire.job.Job;
import org.spikewire.support.Text;
import picocli.CommandLine.Option;

/** How a readout of states is trained. */
@Heading(TrainingOptions.HEADING)
public final class TrainingOptions {
  static final String HEADING = "Training on --states or --events";

  @Option(
      names = "--method",
      paramLabel = "NAME",
      order = 20,
      description =
          "ridge (default), pinv (the pseudo-inverse), rls (recursive least squares) or mlp (two"
              + " hidden layers).")
  ReadoutRun.Method method = ReadoutRun.Method.RIDGE;

  @Option(
      names = "--beta",
      paramLabel = "B",
      split = ",",
      order = 21,
      description =
          "The penalties that ridge chooses among. Default: half-decades that suit"
              + " the states; 1 for rls.")
  List<Double> betas = new ArrayList<>();

  @Option(
      names = "--order",
      paramLabel = "NAME",
      order = 23,
      description =
          "series, if neighbouring samples are alike and must be validated in blocks, or"
              + " independent. Default: told from the data.")
  ReadoutRun.Order order = ReadoutRun.Order.AUTO;

  @Option(names = "--no-intercept", order = 24, description = "Fit no constant term.")
  boolean noIntercept;

  @Option(
      names = "--forgetting",
      paramLabel = "FACTOR",
      order = 25,
      description =
          "For rls, how much each sample discounts the earlier ones. Default: 1, not at all.")
  double forgetting = 1;

  /** Throws if an option was given that the method does not use. */
  void refuseIdle(Job job) {
    job.refuse(
        "has no effect with --method " + Text.label(method),
        switch (method) {
          case RIDGE -> List.of("--forgetting");
          case PINV -> List.of("--forgetting", "--beta");
          case RLS -> List.<String>of();
          case MLP -> List.of("--forgetting", "--beta", "--no-intercept");
        });
  }

  /** Returns the method with its settings. */
  public ReadoutRun.Settings settings(long seed) {
    return new ReadoutRun.Settings(
        method,
        betas.stream().mapToDouble(beta -> beta).toArray(),
        forgetting,
        !noIntercept,
        order,
        seed);
  }
}
