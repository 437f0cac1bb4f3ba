package org.spikewire.report.recipe;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.spikewire.experiment.Verdicts.assertVerdict;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spikewire.experiment.Verdict.Trust;
import org.spikewire.experiment.recipe.Recipe;
import org.spikewire.experiment.recipe.SweepResults;
import org.spikewire.experiment.recipe.Trial;

class SweepReportTest {
  private static final Recipe.Summary TABLE =
      new Recipe.Summary(
          "Rates",
          "",
          List.of(),
          Map.of(),
          List.of(new Recipe.Column("CV", "a.cv", List.of(), false)),
          "",
          false,
          Recipe.Style.POINTS);

  /** Each word is one trial's value, or "error". */
  private static SweepReport report(String key, String values) {
    List<Trial.Outcome> outcomes =
        Arrays.stream(values.split(" ", -1))
            .map(
                word ->
                    word.equals("error")
                        ? new Trial.Outcome(Map.of(), "step a: no")
                        : new Trial.Outcome(Map.of(key, Double.parseDouble(word)), ""))
            .toList();
    List<Recipe.Step> steps = List.of(new Recipe.Step("a", List.of()));
    Recipe recipe =
        new Recipe(
            Path.of("r.toml"),
            "Title",
            "",
            outcomes.size(),
            1,
            List.of(Map.of()),
            steps,
            List.of(),
            List.of(TABLE));
    return new SweepReport(
        new SweepResults(
            recipe,
            Collections.nCopies(
                outcomes.size(), new Trial(Map.of(), 1, 1, steps, List.of(), "", "")),
            outcomes));
  }

  @ParameterizedTest
  @CsvSource({
    "a.cv, 1 2 3,          GOOD,     3 of 3 trials,   | 2 ± 1 |",
    "a.cv, 1 NaN 3,        DOUBTFUL, 1 figure,        | 2 ± 1.4 (n = 2) |",
    "a.cv, Infinity 5 NaN, DOUBTFUL, 1 figure,        | 5 (n = 1) |",
    "a.cv, 1 error 3,      DOUBTFUL, 2 of 3 trials,   | 2 ± 1.4 (n = 2) |",
    "a.lv, 1 2 3,          DOUBTFUL, columns are empty, | – |"
  })
  void aFigureSaysHowManyTrialsItRestsOn(
      String key, String values, Trust trust, String part, String row) {
    SweepReport report = report(key, values);
    assertVerdict(trust, part, report.findings().verdict());
    assertTrue(report.markdown("", "").contains(row), report.markdown("", ""));
  }
}
