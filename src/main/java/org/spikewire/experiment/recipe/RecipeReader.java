package org.spikewire.experiment.recipe;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.toml.TomlMapper;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.spikewire.BadInputException;
import org.spikewire.Progress;
import org.spikewire.io.input.FormatVersion;
import org.spikewire.io.input.TextFiles;
import org.spikewire.support.Text;

/** Reads a recipe from TOML, and finds its faults before anything runs. */
public final class RecipeReader {
  private static final int VERSION = 1;
  private static final int MOST_TRIALS = 1_000_000;
  private static final Pattern WORD = Pattern.compile("(?:\"[^\"]*\"|'[^']*'|[^\\s\"'])++");
  private static final Pattern NAME = Pattern.compile("[A-Za-z][\\w-]*");
  private static final List<String> BUILT_IN = List.of("recipe", "seed", "trial");

  private RecipeReader() {}

  /**
   * Reads a recipe; {@code overrides} give variables other values, and {@code trials} if positive.
   */
  public static Recipe read(
      Path file, Map<String, List<String>> overrides, int trials, Progress progress) {
    TomlTable root = new TomlTable(parse(file, progress), file.toString());
    FormatVersion.require(file, new double[] {(double) root.whole("format_version", 0)}, VERSION);
    root.allowing(
        "format_version",
        "title",
        "description",
        "trials",
        "seed",
        "discard",
        "grid",
        "case",
        "step",
        "table");
    List<Map<String, String>> cells = cells(root, overrides);
    // A variable with one value, such as a folder, may change without changing what the rows mean.
    boolean ownRows =
        overrides.entrySet().stream()
            .allMatch(
                set ->
                    set.getValue().size() == 1
                        && root.table("grid").texts(set.getKey()).size() == 1);
    long count = trials > 0 ? trials : root.whole("trials", 1);
    if (count < 1 || (double) count * cells.size() > MOST_TRIALS) {
      throw root.fault("trials must be at least 1, and at most a million over the whole grid.");
    }
    Recipe recipe =
        new Recipe(
            file,
            root.text("title", file.getFileName().toString()),
            root.text("description", "").strip(),
            (int) count,
            root.whole("seed", 1),
            cells,
            steps(root, cells),
            root.texts("discard"),
            root.tables("table").stream().map(table -> summary(table, ownRows)).toList());
    for (Recipe.Summary table : recipe.tables()) {
      int rows = recipe.cellsOf(table).size();
      if (!recipe.variables().containsAll(table.by())
          || !recipe.variables().containsAll(table.where().keySet())) {
        throw root.fault(
            "the table \""
                + table.title()
                + "\" names a variable that is not one of "
                + Text.some(recipe.variables())
                + ".");
      }
      if (table.columns().stream()
          .anyMatch(column -> !column.published().isEmpty() && column.published().size() != rows)) {
        throw root.fault(
            "the table \""
                + table.title()
                + "\" has "
                + Text.count(rows, "row")
                + ", so each published list needs that many figures.");
      }
    }
    return recipe;
  }

  private static JsonNode parse(Path file, Progress progress) {
    try {
      return new TomlMapper().readTree(TextFiles.read(file, progress));
    } catch (JsonProcessingException e) {
      throw new BadInputException(
          file + (e.getLocation() == null ? "" : ", line " + e.getLocation().getLineNr()),
          "this is not valid TOML ("
              + Text.brief(String.valueOf(e.getOriginalMessage()))
              + "). See docs/recipes.md.");
    }
  }

  /** Every case, crossed with the grid's variables that the case does not set itself. */
  private static List<Map<String, String>> cells(
      TomlTable root, Map<String, List<String>> overrides) {
    TomlTable grid = root.table("grid");
    Map<String, List<String>> axes = new LinkedHashMap<>();
    grid.keys().forEach(name -> axes.put(name, grid.texts(name)));
    if (!axes.keySet().containsAll(overrides.keySet())) {
      throw root.fault(
          "--set names "
              + Text.some(overrides.keySet())
              + ", but the grid has "
              + (axes.isEmpty() ? "no variables" : Text.some(axes.keySet()))
              + ".");
    }
    axes.putAll(overrides);
    List<TomlTable> cases = root.tables("case");
    Set<Map<String, String>> all = new LinkedHashSet<>();
    for (TomlTable each : cases.isEmpty() ? List.of(root.table("case")) : cases) {
      Map<String, List<String>> own = new LinkedHashMap<>();
      each.keys().forEach(name -> own.put(name, each.texts(name)));
      axes.forEach(own::putIfAbsent);
      all.addAll(product(own, cases.isEmpty() ? grid : each));
    }
    return List.copyOf(all);
  }

  private static List<Map<String, String>> product(
      Map<String, List<String>> axes, TomlTable source) {
    List<Map<String, String>> cells = List.of(Map.of());
    for (Map.Entry<String, List<String>> axis : axes.entrySet()) {
      if (axis.getValue().isEmpty()
          || (long) cells.size() * axis.getValue().size() > MOST_TRIALS
          || !isFreeName(axis.getKey())) {
        throw source.fault(
            Text.brief(axis.getKey())
                + " needs at least one value, a plain name other than "
                + String.join(", ", BUILT_IN)
                + ", and a grid of at most a million cells.");
      }
      cells =
          cells.stream()
              .flatMap(
                  cell ->
                      axis.getValue().stream()
                          .map(
                              value -> {
                                Map<String, String> longer = new LinkedHashMap<>(cell);
                                longer.put(axis.getKey(), value);
                                return longer;
                              }))
              .toList();
    }
    return cells;
  }

  private static boolean isFreeName(String name) {
    return NAME.matcher(name).matches() && !BUILT_IN.contains(name);
  }

  private static List<Recipe.Step> steps(TomlTable root, List<Map<String, String>> cells) {
    Set<String> known = new LinkedHashSet<>(cells.get(0).keySet());
    cells.forEach(cell -> known.retainAll(cell.keySet()));
    known.addAll(BUILT_IN);
    List<Recipe.Step> steps = new ArrayList<>();
    for (TomlTable step : root.tables("step")) {
      String name = step.allowing("name", "run").required("name");
      String line = step.required("run");
      List<String> words =
          WORD.matcher(line)
              .results()
              .map(word -> word.group().replaceAll("\"([^\"]*)\"|'([^']*)'", "$1$2"))
              .toList();
      if (words.isEmpty()
          || words.get(0).equals("run")
          || words.stream().anyMatch(word -> word.matches("--out(=.*)?"))
          || !WORD.matcher(line).replaceAll("").isBlank()) {
        throw step.fault(
            "run must be a command other than run, with its quotes closed and without --out.");
      }
      Trial.VARIABLE
          .matcher(line)
          .results()
          .map(found -> found.group(1))
          .filter(used -> !known.contains(used))
          .findFirst()
          .ifPresent(
              used -> {
                throw step.fault(
                    "{"
                        + used
                        + "} is not defined for every cell. You can use "
                        + Text.some(known)
                        + ".");
              });
      if (!isFreeName(name) || !known.add(name)) {
        throw step.fault("its name must be a plain word that no variable and no other step has.");
      }
      steps.add(new Recipe.Step(name, words));
    }
    if (steps.isEmpty()) {
      throw root.fault("it has no [[step]], so there is nothing to run.");
    }
    return List.copyOf(steps);
  }

  /** Published figures belong to the recipe's own grid, so they are dropped for another. */
  private static Recipe.Summary summary(TomlTable table, boolean ownGrid) {
    table.allowing("title", "text", "by", "where", "columns", "measure", "median", "style");
    Recipe.Style style =
        Arrays.stream(Recipe.Style.values())
            .filter(each -> Text.label(each).equals(table.text("style", "points")))
            .findFirst()
            .filter(
                each ->
                    (each != Recipe.Style.MAP || table.texts("by").size() == 2)
                        && !table.tables("columns").isEmpty())
            .orElseThrow(
                () ->
                    table.fault(
                        "it needs columns, and its style is points, scatter, or map with two"
                            + " variables in by."));
    List<Recipe.Column> columns =
        table.tables("columns").stream()
            .map(column -> column.allowing("label", "key", "published", "chart"))
            .map(
                column ->
                    new Recipe.Column(
                        column.text("label", column.required("key")),
                        column.required("key"),
                        ownGrid ? column.texts("published") : List.of(),
                        column.flag("chart", true)))
            .toList();
    return new Recipe.Summary(
        table.required("title"),
        table.text("text", "").strip(),
        table.texts("by"),
        table.table("where").values(),
        columns,
        table.text("measure", ""),
        table.flag("median", false),
        style);
  }
}
