package org.spikewire.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.spikewire.Fixtures.assertBetween;
import static org.spikewire.Fixtures.write;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spikewire.Progress;
import org.spikewire.experiment.recipe.RecipeReader;
import org.spikewire.experiment.recipe.Sweep;

class RunCommandTest {
  private static final String RECIPE =
      """
      format_version = 1
      trials = 3
      discard = ["drive.npy"]
      [grid]
      mean = ["250pA", "300pA"]
      [[step]]
      name = "net"
      run = "simulate lif --neurons 20 --steps 500 --drive-mean {mean}"
      [[table]]
      title = "Rates"
      measure = "Rate (Hz)"
      columns = [{ key = "net.rate_hz", published = ["1", "2"] }]
      """;

  @TempDir Path folder;

  @Test
  void summarisesTrialsWhateverTheThreads() throws IOException {
    write(folder, "r.toml", RECIPE);
    JsonNode summary = Cli.summary(folder, "run @r.toml --threads 1", "one");
    Cli.ok(folder, "run @r.toml --threads 2 --out @two");
    assertEquals(
        -1, Files.mismatch(folder.resolve("one/results.csv"), folder.resolve("two/results.csv")));
    List<String[]> rows =
        Files.readAllLines(folder.resolve("one/results.csv")).stream()
            .map(row -> row.split(",", -1))
            .toList();
    int column = List.of(rows.get(0)).indexOf("net.rate_hz");
    var rates =
        new DescriptiveStatistics(
            rows.stream()
                .filter(row -> row[0].equals("300pA"))
                .mapToDouble(row -> Double.parseDouble(row[column]))
                .toArray());
    assertEquals(3, rates.getN());
    assertEquals(rates.getMean(), Cli.number(summary, "/cells/1/results/net.rate_hz/mean"), 1e-12);
    assertEquals(
        rates.getStandardDeviation(),
        Cli.number(summary, "/cells/1/results/net.rate_hz/sd"),
        1e-12);
    assertTrue(rates.getStandardDeviation() > 0);
  }

  @Test
  void aRerunDoesOnlyWhatIsMissingAndMixesNothingIn() throws IOException {
    write(folder, "r.toml", RECIPE);
    Cli.ok(folder, "run @r.toml --trials 1 --out @out");
    Path first = folder.resolve("out/trials").toFile().listFiles()[0].toPath();
    assertFalse(Files.exists(first.resolve("net/drive.npy")));
    Files.delete(first.resolve("net/report.html"));
    Cli.ok(folder, "run @r.toml --out @out");
    assertFalse(Files.exists(first.resolve("net/report.html")));
    assertEquals(7, Files.readAllLines(folder.resolve("out/results.csv")).size());
    Cli.refused(folder, "run @r.toml --seed 5 --out @out", "must not be mixed");
  }

  @Test
  void aChangedInputIsNotMixedIn() {
    write(folder, "w.csv", "0,1\n1,0\n");
    write(folder, "r.toml", RECIPE.replace("--neurons 20", "--weights {recipe}/w.csv"));
    Cli.ok(folder, "run @r.toml --trials 1 --out @out");
    write(folder, "w.csv", "0,2\n1,0\n");
    Cli.refused(folder, "run @r.toml --out @out", "another version of");
  }

  @Test
  void aFailedTrialIsRecordedAndTheRestGoOn() throws IOException {
    write(folder, "r.toml", RECIPE.replace("--drive-mean", "--drive-sd").replace("250pA", "-1pA"));
    assertEquals(1, Cli.run(folder, "run @r.toml --out @out").code());
    assertEquals(
        3,
        Files.readAllLines(folder.resolve("out/results.csv")).stream()
            .filter(row -> row.contains(",failed,"))
            .count());
    assertTrue(
        Cli.page(folder.resolve("out/report.html"))
            .select(".caution")
            .text()
            .contains("--drive-sd must be"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "trials = 3|trails = 3|trails is unknown",
        "{mean}|{meen}|{meen} is not defined",
        "--steps|--stepz|Did you mean --steps",
        "version = 1|version = 2|newer Spikewire",
        "[grid]|[grid|line 4",
        "simulate lif|run|other than run",
        "\"1\", |\"1\", \"3\", |2 rows"
      })
  void findsFaultsBeforeRunning(String right, String wrong, String message) {
    write(folder, "r.toml", RECIPE.replace(right, wrong));
    Cli.refused(folder, "run @r.toml --out @out", "r.toml", message);
    assertFalse(Files.exists(folder.resolve("out")));
  }

  @Test
  void everyShippedRecipeIsValid() {
    File[] files = new File("trainers").listFiles((parent, name) -> name.endsWith(".toml"));
    assertTrue(files.length > 0);
    for (File file : files) {
      new Sweep(RecipeReader.read(file.toPath(), Map.of(), 0, Progress.NONE), 1, folder)
          .check(new InProcessRunner());
    }
  }

  @Test
  @Tag("heavy")
  void pspmMeetsThePapersRatioAndTheControlDoesNot() {
    JsonNode cell =
        Cli.summary(
                folder,
                "run trainers/pspm-paper.toml --trials 6 --set configuration=uniform",
                "paper")
            .at("/cells/0/results");
    double naive = Cli.number(cell, "/fit.training.naive.d_p/mean");
    assertBetween(45, naive, 75);
    assertBetween(0, Cli.number(cell, "/fit.training.fitted.d_p/mean") / naive, 0.31);
    assertBetween(0.95, Cli.number(cell, "/fit.training.control.d_p/mean") / naive, 2);
  }
}
