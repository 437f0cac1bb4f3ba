package org.spikewire.job.fit;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spikewire.BadInputException;
import org.spikewire.job.Job;
import org.spikewire.job.ReportingCommand;
import org.spikewire.report.Findings;
import org.spikewire.support.Text;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "fit",
    description =
        "Fit a network to a recording. With --method glm it is a point-process network, saved as"
            + " model.npz. Otherwise its neurons integrate and fire, and it writes weights.npy,"
            + " edges.csv and the fitted network's spikes.csv.",
    footer = {
      "  spikewire fit recording.nwb --method glm --out out/model",
      "  spikewire fit ref/spikes.csv --drive ref/drive.npy --truth ref/weights.npy --holdout 0.2"
    })
public final class FitCommand extends ReportingCommand {
  @Mixin FitInputs inputs;
  @Mixin PspmMethod pspm;
  @Mixin LikelihoodMethod likelihood;
  @Mixin GlmMethod glm;

  @Option(
      names = "--method",
      paramLabel = "NAME",
      order = 10,
      description =
          "glm predicts new spikes, and suits real recordings. likelihood recovers the weights, and"
              + " is the default with --drive. pspm (pre-synaptic pool modification) only matches"
              + " the spikes, and is the default without.")
  @Nullable String method;

  private List<FitMethod> methods() {
    return List.of(pspm, likelihood, glm);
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
  public void checkUsage() {
    chosen();
  }

  @Override
  protected List<String> outputs() {
    return chosen().files();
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
        .forEach(other -> other.refuseOptions(job));
    return chosen.run(inputs, job);
  }
}
