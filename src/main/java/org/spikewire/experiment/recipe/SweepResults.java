package org.spikewire.experiment.recipe;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.spikewire.experiment.Verdict;
import org.spikewire.io.output.Content;
import org.spikewire.io.output.CsvContent;
import org.spikewire.support.Numbers;
import org.spikewire.support.Text;

/** The outcome of every trial of a recipe, in the recipe's order. */
public record SweepResults(Recipe recipe, List<Trial> trials, List<Trial.Outcome> outcomes) {
  /** One key over the {@code count} trials of a cell in which it has a finite value. */
  public record Spread(
      int count,
      double mean,
      double deviation,
      double median,
      double lowerQuartile,
      double upperQuartile) {}

  /** Returns every key that some trial has. */
  public List<String> keys() {
    return outcomes.stream()
        .flatMap(outcome -> outcome.values().keySet().stream())
        .distinct()
        .toList();
  }

  /** Returns the errors of the trials that failed. */
  public List<String> errors() {
    return outcomes.stream().filter(Trial.Outcome::failed).map(Trial.Outcome::error).toList();
  }

  /** Summarises one key in one cell. */
  public Spread spread(Map<String, String> cell, String key) {
    int first = recipe.cells().indexOf(cell) * recipe.trials();
    double[] values =
        Numbers.finite(
            outcomes.subList(first, first + recipe.trials()).stream()
                .filter(outcome -> !outcome.failed())
                .mapToDouble(outcome -> outcome.values().getOrDefault(key, Double.NaN))
                .toArray());
    return new Spread(
        values.length,
        Numbers.mean(values),
        Numbers.deviation(values),
        Numbers.median(values),
        Numbers.quantile(values, 0.25),
        Numbers.quantile(values, 0.75));
  }

  /** Returns whether a figure rests on only some of its cell's trials. */
  public boolean isPartial(Spread spread) {
    return spread.count > 0 && spread.count < recipe.trials();
  }

  /** Says in a sentence or two what the figures of some tables are. */
  public String convention(List<Recipe.Summary> tables) {
    if (recipe.trials() == 1) {
      return "Each figure is from one trial.";
    }
    return "Figures are mean ± SD over trials"
        + (tables.stream().anyMatch(Recipe.Summary::median)
            ? ", or the median with its quartiles in brackets."
            : ".")
        + (partial(tables) > 0
            ? " Where some trials gave no value, n is the number that did."
            : "");
  }

  private long partial(List<Recipe.Summary> tables) {
    return tables.stream()
        .flatMap(
            table ->
                recipe.cellsOf(table).stream()
                    .flatMap(
                        cell -> table.columns().stream().map(column -> spread(cell, column.key()))))
        .filter(this::isPartial)
        .count();
  }

  /** Judges whether the figures of some tables rest on all the trials. */
  public Verdict verdict(List<Recipe.Summary> tables) {
    List<String> errors = errors();
    Verdict verdict =
        Verdict.good(
            Text.count(trials.size() - errors.size())
                + " of "
                + Text.count(trials.size(), "trial")
                + " finished, with "
                + Text.count(recipe.trials())
                + " planned for each of "
                + Text.count(recipe.cells().size(), "setting")
                + ". "
                + convention(tables));
    long partial = partial(tables);
    if (!errors.isEmpty()) {
      verdict =
          verdict
              .doubted(
                  "They leave out the trials that failed; run the command again to retry them.")
              .withCautions(
                  List.of(
                      Text.count(errors.size(), "trial") + " failed. The first: " + errors.get(0)));
    } else if (partial > 0) {
      verdict =
          verdict.doubted(
              "That concerns "
                  + Text.count(partial, "figure")
                  + ", which may be biased; results.csv shows the trials without a value.");
    }
    List<String> keys = keys();
    List<String> missing =
        tables.stream()
            .flatMap(table -> table.columns().stream())
            .map(Recipe.Column::key)
            .filter(key -> !keys.contains(key))
            .distinct()
            .toList();
    return missing.isEmpty()
        ? verdict
        : verdict
            .doubted("Some columns are empty.")
            .withCautions(
                List.of(
                    "No trial has the keys "
                        + Text.some(missing)
                        + ". The header of results.csv lists those that exist; correct the recipe"
                        + " and run it again, which repeats no trial."));
  }

  /** Returns {@code results.csv}: a row for each trial. */
  public Content csv() {
    List<String> variables = recipe.variables();
    List<String> keys = keys();
    return CsvContent.of(
        Stream.of(variables, List.of("trial", "seed", "status"), keys)
            .flatMap(List::stream)
            .toList(),
        rows -> {
          for (int i = 0; i < trials.size(); i++) {
            Trial trial = trials.get(i);
            Trial.Outcome outcome = outcomes.get(i);
            List<Object> cells = new ArrayList<>();
            variables.forEach(name -> cells.add(trial.cell().getOrDefault(name, "")));
            cells.addAll(List.of(trial.number(), trial.seed(), outcome.failed() ? "failed" : "ok"));
            keys.forEach(key -> cells.add(outcome.values().getOrDefault(key, Double.NaN)));
            rows.add(cells.toArray());
          }
        });
  }
}
