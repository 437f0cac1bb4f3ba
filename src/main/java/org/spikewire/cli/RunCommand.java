package org.spikewire.cli;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.spikewire.BadInputException;
import org.spikewire.experiment.recipe.Recipe;
import org.spikewire.experiment.recipe.RecipeReader;
import org.spikewire.experiment.recipe.Sweep;
import org.spikewire.experiment.recipe.SweepResults;
import org.spikewire.io.output.Content;
import org.spikewire.io.output.Json;
import org.spikewire.job.ClusterOption;
import org.spikewire.job.Job;
import org.spikewire.job.ReportingCommand;
import org.spikewire.report.Findings;
import org.spikewire.report.recipe.SweepReport;
import org.spikewire.support.Require;
import org.spikewire.support.Workers;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "run",
    description =
        "Run a recipe's commands over a grid and seeded trials. Writes a folder for each trial,"
            + " results.csv and one report. Run it again to finish what is missing.",
    footer =
        "  spikewire run trainers/pspm-paper.toml --trials 3 --set configuration=uniform --out"
            + " out/pspm")
public final class RunCommand extends ReportingCommand {
  @Mixin ClusterOption cluster;

  @Parameters(paramLabel = "RECIPE", description = "A TOML file; see docs/recipes.md.")
  Path file;

  @Option(
      names = "--trials",
      paramLabel = "N",
      order = 10,
      description = "The trials for each setting. Default: the recipe's.")
  @Nullable Integer trials;

  @Option(
      names = "--set",
      paramLabel = "NAME=VALUE,...",
      order = 11,
      description = "Give a variable of the grid other values.")
  Map<String, String> overrides = new LinkedHashMap<>();

  @Override
  protected List<String> outputs() {
    return List.of("results.csv", "report.md", "figure.svg");
  }

  @Override
  protected boolean continuesIn(Path folder) {
    return Sweep.startedIn(folder);
  }

  @Override
  protected Findings run(Job job) {
    Map<String, List<String>> values = new LinkedHashMap<>();
    overrides.forEach((name, list) -> values.put(name, List.of(list.split(",", -1))));
    int count = trials == null ? 0 : Require.atLeast(trials, 1, "--trials");
    Recipe recipe = job.read(file, path -> RecipeReader.read(path, values, count, job.progress));
    job.seed =
        spec.commandLine().getParseResult().hasMatchedOption("--seed") ? seed : recipe.seed();
    job.settings.putAll(Json.object("trials", recipe.trials(), "seed", job.seed));
    SweepResults results;
    try (Workers workers = cluster.open(job)) {
      results =
          new Sweep(recipe, job.seed, job.out.resolve(""))
              .run(new InProcessRunner(), workers, job.progress);
    }
    if (results.errors().size() == results.trials().size()) {
      throw new BadInputException(
          file, "every trial failed. The first, in " + results.errors().get(0));
    }
    job.unfinished = !results.errors().isEmpty();
    SweepReport report = new SweepReport(results);
    job.out.add("results.csv", results.csv());
    job.out.add("report.md", Content.of(report.markdown(command(), "figure.svg")));
    job.out.add("figure.svg", Content.of(report.figure()));
    return report.findings();
  }

  /** The command that makes the same results. */
  private String command() {
    StringBuilder command = new StringBuilder("./spikewire run " + file);
    for (OptionSpec option : spec.commandLine().getParseResult().matchedOptionsSet()) {
      if (List.of("--trials", "--set", "--seed").contains(option.longestName())) {
        option
            .originalStringValues()
            .forEach(
                value ->
                    command.append(' ').append(option.longestName()).append(' ').append(value));
      }
    }
    return command.toString();
  }
}
