package org.spikewire.experiment.recipe;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.spikewire.BadInputException;
import org.spikewire.io.output.AtomicFiles;
import org.spikewire.io.output.Content;
import org.spikewire.io.output.FolderLock;
import org.spikewire.io.output.Json;

/** One seeded pass through a recipe's steps. It is finished once its {@code trial.json} stands. */
public record Trial(
    Map<String, String> cell,
    int number,
    long seed,
    List<Recipe.Step> steps,
    List<String> discard,
    String recipeFolder,
    String folder)
    implements Serializable {
  static final Pattern VARIABLE = Pattern.compile("\\{([^{}]*)}");
  private static final int VERSION = 1;
  private static final String RECORD = "trial.json";
  private static final Set<String> NOT_RESULTS =
      Set.of("format_version", "seed", "settings", "inputs", "timing");

  /** The numbers in a trial's summaries, by step and key; or why the trial failed. */
  public record Outcome(Map<String, Double> values, String error) implements Serializable {
    /** Returns whether a step failed. */
    public boolean failed() {
      return !error.isEmpty();
    }
  }

  /** Returns a step's command, with its variables filled in. */
  List<String> command(Recipe.Step step, int threads) {
    Map<String, String> values = new HashMap<>(cell);
    values.putAll(
        Map.of(
            "recipe",
            recipeFolder,
            "seed",
            Long.toString(seed),
            "trial",
            Integer.toString(number)));
    steps.forEach(each -> values.put(each.name(), Path.of(folder, each.name()).toString()));
    List<String> words = new ArrayList<>();
    step.words().stream()
        .map(
            word ->
                VARIABLE
                    .matcher(word)
                    .replaceAll(
                        found ->
                            Matcher.quoteReplacement(requireNonNull(values.get(found.group(1))))))
        .filter(word -> !word.isEmpty())
        .forEach(words::add);
    for (String option :
        List.of(
            "--seed=" + seed,
            "--threads=" + threads,
            "--quiet",
            "--out=" + Path.of(folder, step.name()))) {
      String name = option.replaceFirst("=.*", "");
      if (words.stream().noneMatch(word -> word.equals(name) || word.startsWith(name + "="))) {
        words.add(option);
      }
    }
    return words;
  }

  /** Returns the outcome of an earlier run that succeeded; throws if its inputs have changed. */
  Optional<Outcome> finished() {
    Path file = Path.of(folder, RECORD);
    if (!Files.exists(file)) {
      return Optional.empty();
    }
    JsonNode record = Json.read(file, VERSION);
    Map<String, Double> values = new LinkedHashMap<>();
    record
        .path("values")
        .properties()
        .forEach(value -> values.put(value.getKey(), value.getValue().asDouble(Double.NaN)));
    return record.path("error").asText().isEmpty()
        ? Optional.of(new Outcome(values, ""))
        : Optional.empty();
  }

  /** Returns the checksum of each file from outside that an earlier run read. */
  Map<String, String> recordedInputs() {
    Map<String, String> inputs = new HashMap<>();
    Json.read(Path.of(folder, RECORD), VERSION)
        .path("inputs")
        .properties()
        .forEach(input -> inputs.put(input.getKey(), input.getValue().asText()));
    return inputs;
  }

  /**
   * Runs the steps afresh, unless they are done. A cluster may start one trial twice; the second
   * then waits for the first, and takes its outcome. A step that fails is recorded; a disk that
   * fails is thrown.
   */
  public Outcome run(CommandRunner runner, int threads) {
    try (FolderLock lock = FolderLock.await(Path.of(folder))) {
      return finished()
          .orElseGet(
              () -> {
                lock.empty();
                return runSteps(runner, threads);
              });
    }
  }

  private Outcome runSteps(CommandRunner runner, int threads) {
    Map<String, Double> values = new LinkedHashMap<>();
    Map<String, String> inputs = new TreeMap<>();
    String error = "";
    for (Recipe.Step step : steps) {
      try {
        runner.run(command(step, threads));
      } catch (UncheckedIOException e) {
        throw e;
      } catch (RuntimeException | OutOfMemoryError e) {
        error =
            "step "
                + step.name()
                + ": "
                + (e instanceof BadInputException ? e.getMessage() : e.toString());
        break;
      }
      JsonNode summary = Json.read(Path.of(folder, step.name(), "summary.json"), Integer.MAX_VALUE);
      summary.properties().stream()
          .filter(entry -> !NOT_RESULTS.contains(entry.getKey()))
          .forEach(entry -> flatten(step.name() + "." + entry.getKey(), entry.getValue(), values));
      summary
          .path("inputs")
          .valueStream()
          .filter(input -> !Path.of(input.path("path").asText()).startsWith(folder))
          .forEach(
              input ->
                  inputs.put(
                      Path.of(input.path("path").asText()).toAbsolutePath().toString(),
                      input.path("sha256").asText()));
    }
    for (Recipe.Step step : steps) {
      discard.stream()
          .filter(name -> name.matches("\\w[\\w.-]*"))
          .forEach(name -> AtomicFiles.delete(Path.of(folder, step.name(), name)));
    }
    AtomicFiles.write(
        Path.of(folder, RECORD),
        Content.of(
            Json.text(
                Json.object(
                    "format_version",
                    VERSION,
                    "variables",
                    cell,
                    "trial",
                    number,
                    "seed",
                    seed,
                    "error",
                    error,
                    "inputs",
                    inputs,
                    "values",
                    values))));
    return new Outcome(values, error);
  }

  private static void flatten(String key, JsonNode node, Map<String, Double> values) {
    if (node.isObject()) {
      node.properties()
          .forEach(entry -> flatten(key + "." + entry.getKey(), entry.getValue(), values));
    } else if (node.isNumber() || node.isBoolean() || node.isNull()) {
      values.put(key, node.isNull() ? Double.NaN : node.asDouble());
    }
  }
}
