package org.spikewire.io.timed;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * What a user has said about a table. A text or a list that is empty, and a number that is NaN,
 * leave the matter to the file.
 *
 * @param columns the values to read, in order
 * @param circular the angles, which are read too
 * @param excused given a setting's name, whether it may be meant for another table if it does not
 *     suit this one
 */
public record TableChoices(
    String timeColumn,
    String labelColumn,
    String sequenceColumn,
    double frameRate,
    String sheet,
    List<String> individuals,
    double minConfidence,
    List<String> columns,
    List<String> circular,
    Predicate<String> excused) {
  /** Leaves everything to the file. */
  public static final TableChoices NONE = ofSequences("", "");

  /** Names the columns that tell a row's sequence and its label. */
  public static TableChoices ofSequences(String sequenceColumn, String labelColumn) {
    return new TableChoices(
        "",
        labelColumn,
        sequenceColumn,
        Double.NaN,
        "",
        List.of(),
        Double.NaN,
        List.of(),
        List.of(),
        setting -> false);
  }

  /** Returns the same with the values to read, and the angles. */
  public TableChoices withColumns(List<String> values, List<String> angles) {
    return new TableChoices(
        timeColumn,
        labelColumn,
        sequenceColumn,
        frameRate,
        sheet,
        individuals,
        minConfidence,
        values,
        angles,
        excused);
  }

  /** Returns every column that is named. */
  List<String> names() {
    return Stream.of(List.of(timeColumn, labelColumn, sequenceColumn), columns, circular)
        .flatMap(List::stream)
        .filter(name -> !name.isEmpty())
        .toList();
  }
}
