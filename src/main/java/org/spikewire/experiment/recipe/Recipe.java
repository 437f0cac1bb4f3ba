package org.spikewire.experiment.recipe;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * A checked recipe. See docs/recipes.md.
 *
 * @param cells each combination of the variables' values
 * @param discard names of files that are deleted from a finished trial
 */
public record Recipe(
    Path file,
    String title,
    String description,
    int trials,
    long seed,
    List<Map<String, String>> cells,
    List<Step> steps,
    List<String> discard,
    List<Summary> tables) {
  /** One command of a trial; {@code words} may hold {@code {variables}}. */
  public record Step(String name, List<String> words) implements Serializable {}

  /**
   * A table of the report, with a row for each cell.
   *
   * @param by the variables that label the rows; the first is the chart's horizontal axis
   * @param where the values that a cell must have to be listed
   * @param measure the label of the chart's vertical axis; a table without one has no chart
   */
  public record Summary(
      String title,
      String text,
      List<String> by,
      Map<String, String> where,
      List<Column> columns,
      String measure,
      boolean median,
      Style style) {}

  /** How a table is drawn. */
  public enum Style {
    /** Every column against the first variable. */
    POINTS,
    /** The first column as a colour over the first two variables. */
    MAP,
    /** The first column against each other one, with a point for each row. */
    SCATTER
  }

  /** A column: a key of {@code results.csv}, and for each row a published figure, if any. */
  public record Column(String label, String key, List<String> published, boolean charted) {}

  /** Returns the names of the variables, in order. */
  public List<String> variables() {
    return cells.stream().flatMap(cell -> cell.keySet().stream()).distinct().toList();
  }

  /** Returns the variables that differ between cells. */
  public List<String> varied() {
    return variables().stream()
        .filter(name -> cells.stream().map(cell -> cell.get(name)).distinct().count() > 1)
        .toList();
  }

  /** Returns the cells of one table, in order. */
  public List<Map<String, String>> cellsOf(Summary table) {
    return cells.stream()
        .filter(cell -> cell.entrySet().containsAll(table.where().entrySet()))
        .toList();
  }
}
