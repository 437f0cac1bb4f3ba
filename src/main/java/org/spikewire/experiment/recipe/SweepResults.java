package org.spikewire.experiment.recipe;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.spikewire.io.output.Content;
import org.spikewire.io.output.CsvContent;
import org.spikewire.support.Numbers;

/** The outcome of every trial of a recipe, in the recipe's order. */
public record SweepResults(Recipe recipe, List<Trial> trials, List<Trial.Outcome> outcomes) {
  /** One key over a cell's trials, leaving out those in which it has no value. */
  public record Spread(
      double mean, double deviation, double median, double lowerQuartile, double upperQuartile) {}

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
        Numbers.mean(values),
        Numbers.deviation(values),
        Numbers.median(values),
        Numbers.quantile(values, 0.25),
        Numbers.quantile(values, 0.75));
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
