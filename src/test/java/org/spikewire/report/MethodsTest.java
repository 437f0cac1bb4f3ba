package org.spikewire.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spikewire.Fixtures;
import org.spikewire.cli.Cli;
import org.spikewire.cli.Spikewire;
import org.spikewire.job.ReportingCommand;
import picocli.CommandLine;

/** Every report ends with the methods of its own run, and the papers that they cite. */
class MethodsTest {
  private static final String TRACK = " --recording datasets/track/spikes.csv";
  private static final String CROSSINGS = TRACK + " --events datasets/track/crossings.csv";
  private static final String LIF = " datasets/lif-40/spikes.csv --stop 6s";
  private static final String SERIES = " datasets/series/mackey-glass.csv";

  /** A small run into a folder, with words that its paragraph must hold and one paper it lists. */
  private record Run(String folder, String command, String words, String paper) {}

  private static final List<Run> RUNS =
      List.of(
          new Run(
              "lif",
              "simulate lif --neurons 12 --steps 300 --noise 0.2mV",
              "deviation of 0.2 mV",
              "Bagley"),
          new Run(
              "pif",
              "simulate pif --neurons 30 --steps 300 --eigenvalue 0.9",
              "eigenvalue of 0.9",
              "Bagley"),
          new Run(
              "varied",
              "simulate varied --relay --recorded 4 --duration 60s --seed 5",
              "seed 5",
              ""),
          new Run("signal", "simulate signal --kind sines --duration 0.3s", "“sines”", "Calaim"),
          new Run(
              "weights",
              "fit @lif/spikes.csv --drive @lif/drive.json",
              "expectation propagation",
              "Minka"),
          new Run("stats", "stats" + LIF, "40 units", "Shinomoto"),
          new Run("compare", "compare @lif/spikes.csv @lif/spikes.csv", "Victor", "Victor"),
          new Run("infer", "infer @varied/spikes.npz --fdr 0.1", "rate of 10%", "Storey"),
          new Run(
              "detector",
              "train-detector --labelled @varied/spikes.npz @varied/truth.csv --epochs 2",
              "the shipped detector, and made 2 passes",
              "Kobayashi"),
          new Run("guided", "fit" + LIF + " --hidden 10 --epochs 2", "10 hidden neurons", "Dozat"),
          new Run(
              "paper",
              "fit" + LIF + " --schedule paper --epochs 2 --no-homeostasis",
              "schedule. Homeostasis was switched off",
              "Bagley"),
          new Run(
              "glm", "fit" + LIF + " --units 0,1 --method glm --dt 3ms", "steps of 3 ms", "MacKay"),
          new Run(
              "predict", "predict @glm" + LIF + " --units 0,1", "model of 2 units", "Haslinger"),
          new Run(
              "free", "simulate model @glm --duration 7s --no-homeostasis", "left free", "Gerhard"),
          new Run(
              "events",
              "readout fit" + CROSSINGS + " --bins 2",
              "2 bins from 0 to 500 ms",
              "Hoerl"),
          new Run(
              "pinv",
              "readout fit --states"
                  + SERIES
                  + " --targets"
                  + SERIES
                  + " --method pinv --holdout 0.3",
              "last 30% of the samples",
              ""),
          new Run("labels", "readout predict @events" + CROSSINGS, "53 samples", "Hoerl"),
          new Run(
              "position",
              "readout fit"
                  + TRACK
                  + " --behaviour datasets/track/position.csv --stop 40s --decoder bayes --causal",
              "the spikes before it",
              "Zhang"),
          new Run(
              "path", "readout predict @position" + TRACK + " --stop 5s", "a stored one", "Zhang"),
          new Run(
              "rate",
              "reservoir --kind rate --neurons 20 --horizon 3 --train" + SERIES,
              "3 frames ahead",
              "Jaeger"),
          new Run(
              "stored", "reservoir --model @rate --test" + SERIES, "applied unchanged", "Rodan"),
          new Run(
              "spiking",
              "reservoir --neurons 20 --fix reach=4,stretch=1,gain_pa=10 --train" + SERIES,
              "not tuned",
              "Voelker"),
          new Run(
              "symbols",
              "reservoir --neurons 100 --symbols 2 --samples 10 --stimulus 20ms",
              "10 inputs of 20 ms",
              "Duarte"),
          new Run(
              "force",
              "force --neurons 20 --train-time 1s --test-time 1s --loss 0.1",
              "lost 10% of its units",
              "Sussillo"),
          new Run(
              "net",
              "encode --input @signal/signal.npy --neurons 20 --model box --weight-scale 1",
              "20 neurons",
              "Calaim"),
          new Run(
              "decoder",
              "learn-decoder @net/spikes.csv --signal @net/target.npy --leak 100Hz",
              "leak of 100 Hz",
              "Hoerl"),
          new Run(
              "rates",
              "rates --decoder datasets/balanced/pair.csv --signals datasets/balanced/line.csv"
                  + " --beta 0.01",
              "2 neurons",
              "Barrett"),
          new Run("recipe", "run @recipe.toml --trials 2", "2 trials each", "Calaim"));

  private static Stream<CommandLine> commands(CommandLine parent) {
    return parent.getSubcommands().values().stream()
        .flatMap(child -> Stream.concat(Stream.of(child), commands(child)));
  }

  @Test
  void everyCommandThatReportsIsTried() {
    assertEquals(
        List.of(),
        commands(Spikewire.commandLine(List.of()))
            .filter(command -> command.getCommand() instanceof ReportingCommand)
            .map(command -> command.getCommandSpec().qualifiedName().replace("spikewire ", ""))
            .filter(name -> RUNS.stream().noneMatch(run -> run.command.startsWith(name + " ")))
            .toList());
  }

  @Test
  @Tag("heavy")
  void eachReportEndsWithItsMethodsAndPapers(@TempDir Path folder) throws IOException {
    Fixtures.write(
        folder,
        "recipe.toml",
        """
        format_version = 1
        title = "Inputs"
        description = "As in Calaim et al. (2022)."
        [[step]]
        name = "input"
        run = "simulate signal --duration 0.01s"
        """);
    for (Run run : RUNS) {
      Cli.summary(folder, run.command, run.folder);
      Document page = Cli.page(folder.resolve(run.folder).resolve("report.html"));
      String methods = page.select("p.methods").text();
      assertEquals("Methods", page.select("h2").last().text(), run.command);
      assertTrue(methods.contains(run.words), methods);
      assertFalse(methods.matches(".*(\\bnull\\b|%s|\\.\\.).*"), methods);
      assertTrue(page.select("ul.references").text().contains(run.paper), methods);
    }
    assertFalse(Files.readString(folder.resolve("recipe/report.md")).contains("Methods"));
  }
}
