package org.spikewire.cli.fit;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spikewire.BadInputException;
import org.spikewire.cli.Job;
import org.spikewire.cli.ReportingCommand;
import org.spikewire.experiment.fit.FitEvaluation;
import org.spikewire.experiment.fit.FitEvaluation.Role;
import org.spikewire.io.numpy.NpyContent;
import org.spikewire.io.output.SpikeContent;
import org.spikewire.report.Findings;
import org.spikewire.support.Text;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "fit",
    description =
        "Fit a network of integrate-and-fire neurons to a recording. Writes weights.npy, edges.csv"
            + " and the fitted network's spikes.csv.",
    footer =
        "  spikewire fit ref/spikes.csv --drive ref/drive.npy --truth ref/weights.npy --holdout"
            + " 0.2")
public final class FitCommand extends ReportingCommand {
  @Mixin FitInputs inputs;
  @Mixin PspmMethod pspm;
  @Mixin LikelihoodMethod likelihood;

  @Option(
      names = "--method",
      paramLabel = "NAME",
      order = 10,
      description =
          "likelihood recovers the weights, and is the default with --drive. pspm only matches the"
              + " spikes, and is the default without.")
  @Nullable String method;

  private List<FitMethod> methods() {
    return List.of(pspm, likelihood);
  }

  private FitMethod chosen() {
    if (method == null) {
      return inputs.driveFile == null ? pspm : likelihood;
    }
    String name = method;
    return methods().stream()
        .filter(each -> each.name().equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    "--method is "
                        + Text.brief(name)
                        + ", but must be one of "
                        + Text.some(methods().stream().map(FitMethod::name).toList())
                        + "."));
  }

  @Override
  protected void checkUsage() {
    chosen();
  }

  @Override
  protected List<String> outputs() {
    return Stream.concat(
            Stream.of("weights.npy", "edges.csv", "spikes.csv", "drive.json"),
            methods().stream().flatMap(each -> each.outputs().stream()))
        .toList();
  }

  @Override
  protected boolean continuesIn(Path folder) {
    return inputs.resume && chosen().resumesOutputsIn(folder);
  }

  @Override
  protected Findings run(Job job) {
    FitMethod chosen = chosen();
    job.settings.put("method", chosen.name());
    methods().stream()
        .filter(other -> !other.equals(chosen))
        .forEach(other -> job.refuseGroup(other.label(), "needs --method " + other.name()));
    FitMethod.Fitted fitted = chosen.fit(inputs, job);
    FitEvaluation run = fitted.evaluation();
    job.settings.putAll(run.fit().provenance().settings());
    job.out.add("weights.npy", NpyContent.matrix(run.fit().network().rows()));
    job.out.add("spikes.csv", SpikeContent.csv(run.spikes(Role.FITTED), false));
    run.fit()
        .ownDrive()
        .ifPresent(
            drive ->
                job.out.add("drive.json", drive.lasting(run.window().spikes().steps()).content()));
    return fitted.findings();
  }
}
