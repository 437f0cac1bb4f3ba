package org.spikewire.experiment.recipe;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.spikewire.BadInputException;
import org.spikewire.Progress;
import org.spikewire.io.input.InputFiles;
import org.spikewire.io.output.AtomicFiles;
import org.spikewire.io.output.Content;
import org.spikewire.io.output.Json;
import org.spikewire.support.Digest;
import org.spikewire.support.Seeds;
import org.spikewire.support.Workers;

/**
 * Runs a recipe's trials into a folder. A rerun does only the trials that are missing or failed,
 * and refuses a folder that holds the results of other steps, another seed or other inputs.
 */
public final class Sweep {
  private static final int VERSION = 1;
  private static final String MARKER = "sweep.json";
  private static final int NAME_LENGTH = 60;

  private final Recipe recipe;
  private final long seed;
  private final Path folder;

  /** Prepares a sweep. Trial k has the same seed in every cell, so that cells compare in pairs. */
  public Sweep(Recipe recipe, long seed, Path folder) {
    this.recipe = recipe;
    this.seed = seed;
    this.folder = folder;
  }

  /** Returns whether a sweep has been started in a folder. */
  public static boolean startedIn(Path folder) {
    return Files.exists(folder.resolve(MARKER));
  }

  /**
   * Runs what is missing, a trial to a task. Workers on other machines must see the same folder.
   */
  public SweepResults run(CommandRunner runner, Workers workers, Progress progress) {
    check(runner);
    claimFolder();
    List<Trial> trials = trials();
    List<Optional<Trial.Outcome>> earlier = trials.stream().map(Trial::finished).toList();
    requireSameInputs(
        IntStream.range(0, trials.size())
            .filter(i -> earlier.get(i).isPresent())
            .mapToObj(trials::get)
            .toList());
    List<Trial> missing =
        IntStream.range(0, trials.size())
            .filter(i -> earlier.get(i).isEmpty())
            .mapToObj(trials::get)
            .toList();
    AtomicInteger done = new AtomicInteger(trials.size() - missing.size());
    int threads = workers.threadsForEach(missing.size());
    String home = folder.toAbsolutePath().toString();
    Iterator<Trial.Outcome> fresh =
        workers
            .map(
                missing,
                trial -> {
                  if (!startedIn(Path.of(home))) {
                    throw new BadInputException(
                        home,
                        "a worker cannot see this folder. Give --out a place that all machines"
                            + " share.");
                  }
                  return trial.run(runner, threads);
                },
                trial -> progress.advance("Trials", done.incrementAndGet(), trials.size()))
            .iterator();
    return new SweepResults(
        recipe, trials, earlier.stream().map(outcome -> outcome.orElseGet(fresh::next)).toList());
  }

  /** Throws if a step of some cell is no valid command. */
  public void check(CommandRunner runner) {
    trials().stream()
        .filter(trial -> trial.number() == 1)
        .forEach(trial -> trial.steps().forEach(step -> check(runner, trial, step)));
  }

  private void check(CommandRunner runner, Trial trial, Recipe.Step step) {
    try {
      runner.check(trial.command(step, 1));
    } catch (BadInputException e) {
      throw new BadInputException(
          recipe.file() + ", step " + step.name(), String.valueOf(e.getMessage()));
    }
  }

  private List<Trial> trials() {
    String recipeFolder = String.valueOf(recipe.file().toAbsolutePath().getParent());
    List<Trial> trials = new ArrayList<>();
    for (Map<String, String> cell : recipe.cells()) {
      for (int number = 1; number <= recipe.trials(); number++) {
        Path place =
            folder.toAbsolutePath().resolve("trials").resolve(name(cell) + "trial-" + number);
        trials.add(
            new Trial(
                cell,
                number,
                Math.floorMod(Seeds.derive(seed, "trial", number), 1_000_000_000),
                recipe.steps(),
                recipe.discard(),
                recipeFolder,
                place.toString()));
      }
    }
    return trials;
  }

  /** A readable name for a cell; the checksum keeps apart those that would look alike. */
  private static String name(Map<String, String> cell) {
    String readable =
        String.join("_", new TreeMap<>(cell).values())
            .replaceAll("[^\\w.-]+", "_")
            .replaceFirst("^[.-]+", "");
    return cell.isEmpty()
        ? ""
        : readable.substring(0, Math.min(readable.length(), NAME_LENGTH))
            + "-"
            + new Digest().add(Json.text(new TreeMap<>(cell))).hex().substring(0, 10)
            + "-";
  }

  private void claimFolder() {
    Digest digest = new Digest().add(Long.toString(seed));
    recipe.steps().forEach(step -> digest.add(step.name()).add(Json.text(step.words())));
    String fingerprint = digest.hex();
    Path marker = folder.resolve(MARKER);
    if (!startedIn(folder)) {
      if (Files.exists(folder.resolve("trials"))) {
        throw new BadInputException(
            folder, "it holds a folder named trials that no sweep made. Choose another --out.");
      }
      AtomicFiles.write(
          marker,
          Content.of(
              Json.text(Json.object("format_version", VERSION, "fingerprint", fingerprint))));
    } else if (!Json.read(marker, VERSION).path("fingerprint").asText().equals(fingerprint)) {
      throw new BadInputException(
          folder,
          "it holds trials of other steps or another seed, which must not be mixed in. Choose"
              + " another --out.");
    }
  }

  private void requireSameInputs(List<Trial> finished) {
    Map<String, String> now = new HashMap<>();
    for (Trial trial : finished) {
      trial
          .recordedInputs()
          .forEach(
              (path, checksum) -> {
                if (Files.exists(Path.of(path))
                    && !checksum.equals(
                        now.computeIfAbsent(path, key -> InputFiles.checksum(Path.of(key))))) {
                  throw new BadInputException(
                      folder,
                      "its trials were made from another version of "
                          + path
                          + ", and must not be mixed with new ones. Choose another --out.");
                }
              });
    }
  }
}
