package org.spikewire.io.matlab;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.spikewire.Progress;
import org.spikewire.io.ReadOptions;
import org.spikewire.io.input.ColumnName;
import org.spikewire.support.Numbers;
import org.spikewire.support.Text;

/** Tells which axis of a table of trains counts trials. Nothing in a MATLAB file states it. */
record TrialAxes(
    MatlabPlaces places, String place, String source, ReadOptions options, Progress progress) {
  /** No axis counts trials. */
  static final int NONE = -1;

  /**
   * Units differ in rate far more than trials do: their variance ratio is this many times as large.
   */
  private static final double UNITS_DIFFER = 10;

  /** A variance ratio below this could be chance. */
  private static final double TRIALS_AGREE = 3;

  /** Where the counts cannot tell, an axis this many times as long as the other is the trials'. */
  private static final int LOPSIDED = 5;

  /** Returns the position of the trials among the steps to each train, or {@link #NONE}. */
  int find() {
    List<MatlabPlaces.Leaf> leaves = places.leaves(place);
    List<MatlabPlaces.Step> steps =
        leaves.stream()
            .map(MatlabPlaces.Leaf::steps)
            .max(Comparator.comparingInt(List::size))
            .orElse(List.of());
    return switch (options.trialAxis()) {
      case NONE -> NONE;
      case ROWS -> steps.isEmpty() ? NONE : 0;
      case COLUMNS -> Math.min(1, steps.size() - 1);
      case AUTO -> guess(leaves, steps);
    };
  }

  private int guess(List<MatlabPlaces.Leaf> leaves, List<MatlabPlaces.Step> steps) {
    int[] named =
        IntStream.range(0, steps.size()).filter(k -> countsTrials(steps.get(k).array())).toArray();
    if (named.length == 1) {
      return named[0];
    }
    if (steps.size() != 2 || leaves.stream().anyMatch(leaf -> leaf.steps().size() != 2)) {
      return NONE;
    }
    int rows = leaves.stream().mapToInt(leaf -> leaf.steps().get(0).index()).max().orElse(0);
    int columns = leaves.stream().mapToInt(leaf -> leaf.steps().get(1).index()).max().orElse(0);
    if (rows < 2 || columns < 2 || leaves.size() != (long) rows * columns) {
      return NONE;
    }
    int axis = steps.get(0).ofMatrix() ? byCounts(leaves, rows, columns) : NONE;
    progress.note(
        source
            + ": its cells are "
            + rows
            + " x "
            + columns
            + (axis == NONE
                ? ", and each is read as a unit of its own, named as in 1_2. If they are units by"
                    + " trials or trials by units, say which axis is trials with `trialAxis` rows"
                    + " or columns."
                : ", and are read as "
                    + Text.count(axis == 0 ? columns : rows, "unit")
                    + " in "
                    + Text.count(axis == 0 ? rows : columns, "trial")
                    + ". If that is wrong, say which axis is trials with `trialAxis` rows, columns"
                    + " or none."));
    return axis;
  }

  /** Whether an array is named as trials are, or each of its structs has a trial's number. */
  private boolean countsTrials(String array) {
    return ColumnName.TRIAL.matches(MatlabPlaces.lastName(array))
        || places.fields(array).stream()
            .filter(ColumnName.TRIAL::matches)
            .map(field -> places.leaves(MatlabPlaces.child(array, field)))
            .anyMatch(
                found ->
                    found.size() > 1
                        && found.stream().allMatch(leaf -> leaf.numbers().size() == 1)
                        && found.stream()
                                .map(leaf -> leaf.numbers().values().get()[0])
                                .distinct()
                                .count()
                            == found.size());
  }

  /** A two-way analysis of variance of the roots of the spike counts. */
  private static int byCounts(List<MatlabPlaces.Leaf> leaves, int rows, int columns) {
    double[][] roots = new double[rows][columns];
    leaves.forEach(
        leaf ->
            roots[leaf.steps().get(0).index() - 1][leaf.steps().get(1).index() - 1] =
                Math.sqrt((double) leaf.numbers().size()));
    double[] all = Numbers.flat(roots);
    // A table of channels by units is empty wherever a channel has fewer, and full trains
    // elsewhere.
    if (Numbers.share(all, root -> root == 0) > 0
        && Arrays.stream(all).filter(root -> root > 0).average().orElse(0) > 7) {
      return NONE;
    }
    double ofRows = Numbers.variance(Arrays.stream(roots).mapToDouble(Numbers::mean).toArray());
    double ofColumns =
        Numbers.variance(
            Arrays.stream(Numbers.transpose(roots)).mapToDouble(Numbers::mean).toArray());
    double rest = Math.max(1e-12, Numbers.variance(all) - ofRows - ofColumns);
    double[] ratios = {ofRows * (columns - 1) / rest, ofColumns * (rows - 1) / rest};
    for (int axis = 0; axis < 2; axis++) {
      if (ratios[1 - axis] > UNITS_DIFFER * Math.max(1, ratios[axis])) {
        return axis;
      }
    }
    if (rows >= LOPSIDED * columns && ratios[0] < TRIALS_AGREE) {
      return 0;
    }
    return columns >= LOPSIDED * rows && ratios[1] < TRIALS_AGREE ? 1 : NONE;
  }
}
