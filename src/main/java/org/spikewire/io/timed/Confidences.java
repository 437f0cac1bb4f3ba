package org.spikewire.io.timed;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.spikewire.io.input.ColumnName;
import org.spikewire.io.table.TableColumn;
import org.spikewire.support.Text;

/**
 * Finds how sure a tracker was of each point, and takes the points that it was unsure of as
 * missing.
 */
public final class Confidences {
  /** The least confidence by default, which is DeepLabCut's and movement's too. */
  public static final double USUAL_LEAST = 0.6;

  private static final String WORDS = "(likelihood|confidence|conf|scores?|prob|probability)";
  private static final Pattern AFTER = Pattern.compile("(.*?)" + WORDS);
  private static final Pattern BEFORE = Pattern.compile(WORDS + "(.+)");

  /** The words that mean nothing else, so that they need no position beside them. */
  private static final Pattern CERTAIN = Pattern.compile(".*(likelihood|confidence).*");

  /** SLEAP's scores pass 1 a little, and DeepLabCut writes -1 for a point that it did not find. */
  private static final double LARGEST = 1.5;

  /** A rating of confidence, which is behaviour, has a smaller scale than percentages reach. */
  private static final double LARGEST_RATING = 10;

  /** A column of confidence, the value that means certainty, and the values that it is about. */
  private record Cover(TimedColumn confidence, double whole, List<TimedColumn> values) {}

  private final TimedTable table;
  private final List<Cover> covers = new ArrayList<>();

  private Confidences(TimedTable table) {
    this.table = table;
  }

  /** Returns whether a name is that of SLEAP's score for all the points of an individual. */
  static boolean isOfWholePose(String name) {
    return ColumnName.plain(name).matches("(instance|track|tracking)scores?");
  }

  /** Returns what a name of a confidence is about: nose for nose_likelihood. Otherwise null. */
  private static @Nullable String subject(String name) {
    Matcher after = AFTER.matcher(ColumnName.plain(name));
    Matcher before = BEFORE.matcher(ColumnName.plain(name));
    return after.matches() ? after.group(1) : before.matches() ? before.group(2) : null;
  }

  static Confidences find(TimedTable table) {
    Confidences found = new Confidences(table);
    for (TimedColumn column : table.unasked()) {
      String subject = subject(column.name());
      if (isOfWholePose(column.name())) {
        column.take(Role.CONFIDENCE);
      } else if (subject != null && !column.cells.hasWords()) {
        found.consider(column, subject);
      }
    }
    // Beside the scores of points, one that names nothing is that of the whole pose.
    table.unasked().stream()
        .filter(column -> !found.covers.isEmpty() && column.name().equalsIgnoreCase("score"))
        .filter(column -> !column.cells.lacksFractions())
        .forEach(column -> column.take(Role.CONFIDENCE));
    if (found.covers.isEmpty() && !Double.isNaN(table.choices.minConfidence())) {
      lacking(table);
    }
    return found;
  }

  private static void lacking(TimedTable table) {
    table.unsuited(
        "minConfidence",
        "it has no column of confidence, such as likelihood, so `minConfidence` has no use.");
  }

  private void consider(TimedColumn column, String subject) {
    List<TimedColumn> others =
        table.free().stream().filter(other -> subject(other.name()) == null).toList();
    List<TimedColumn> axes = others.stream().filter(c -> isAxisOf(subject, c.name())).toList();
    boolean certain = CERTAIN.matcher(ColumnName.plain(column.name())).matches();
    List<TimedColumn> values =
        certain && (axes.isEmpty() || subject.isEmpty())
            ? others.stream()
                .filter(
                    c ->
                        ColumnName.plain(c.name())
                            .startsWith(subject.replaceFirst("^(tracking|tracker|detection)$", "")))
                .toList()
            : axes;
    TableColumn.Range range = column.cells.range();
    boolean percent =
        certain && !axes.isEmpty() && range.most() > LARGEST_RATING && range.most() <= 100;
    boolean ofPoint = axes.size() > 1 && !subject.isEmpty();
    if (!values.isEmpty()
        && (ofPoint || percent || !(range.least() < -1 || range.most() > LARGEST))) {
      covers.add(new Cover(column.take(Role.CONFIDENCE), percent ? 100 : 1, values));
    }
  }

  /** Whether a name is a point's with x, y or z before or after it, and perhaps a unit. */
  private static boolean isAxisOf(String point, String name) {
    String own = Pattern.quote(point);
    return ColumnName.plain(name)
        .matches("(" + own + "[xyz]|[xyz]" + own + ")([cm]?m|px|pixels?)?");
  }

  /** Makes the chosen values missing where their confidence is too low. An unknown one is not. */
  void mask(List<TimedColumn> chosen) {
    double given = table.choices.minConfidence();
    double least = Double.isNaN(given) ? USUAL_LEAST : given;
    List<String> losses = new ArrayList<>();
    for (Cover cover : covers) {
      List<TimedColumn> values = cover.values.stream().filter(chosen::contains).toList();
      double[] confidence = cover.confidence.cells.numbers();
      double bound = least > LARGEST ? least : least * cover.whole;
      BitSet unsure = new BitSet();
      for (int row = 0; row < confidence.length; row++) {
        if (confidence[row] < bound && least > 0) {
          unsure.set(row);
        }
      }
      if (!values.isEmpty() && !unsure.isEmpty()) {
        losses.add(Text.count(unsure.cardinality(), "row") + " by " + cover.confidence.name());
        for (TimedColumn value : values) {
          double[] kept = value.cells.numbers().clone();
          unsure.stream().forEach(row -> kept[row] = Double.NaN);
          value.cells = value.cells.withNumbers(kept);
        }
      }
    }
    if (!losses.isEmpty()) {
      table.note(
          "points with a confidence under "
              + Text.number(least)
              + " are taken as missing: "
              + Text.some(losses)
              + ". `minConfidence` sets another bound.");
    }
  }

  /** Leaves out the events whose confidence is under a bound that the user gave. */
  static void dropUnsureRows(TimedTable table) {
    double least = table.choices.minConfidence();
    if (Double.isNaN(least)) {
      return;
    }
    List<TimedColumn> found =
        table.free().stream()
            .filter(c -> subject(c.name()) != null && c.cells.hasNumbers())
            .toList();
    if (found.isEmpty()) {
      lacking(table);
    }
    for (TimedColumn column : found) {
      double[] confidence = column.take(Role.CONFIDENCE).cells.numbers();
      int unsure = table.keepRows(row -> !(confidence[row] < least));
      table.note(
          Text.count(unsure, "row")
              + " left out, in which "
              + column.cells.title()
              + " is under "
              + Text.number(least)
              + ".");
    }
  }
}
