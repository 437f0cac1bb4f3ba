package org.spikewire.io.timed;

import java.util.Comparator;
import java.util.stream.IntStream;
import org.spikewire.BadInputException;
import org.spikewire.io.table.TableColumn;
import org.spikewire.support.Numbers;
import org.spikewire.support.Text;

/** Puts samples in the order of their times, unless they are on several clocks. */
final class RowOrder {
  /** Two stretches whose rows take turns this often, once sorted, cover the same time twice. */
  private static final int LEAST_TURNS = 6;

  /** If more than this share of the steps go against the others, the rows are merely shuffled. */
  private static final double SHUFFLED = 0.3;

  private RowOrder() {}

  /** Returns the rows that have a time, from the earliest on. */
  static int[] rising(double[] times) {
    int[] timed = timed(times);
    return IntStream.range(1, timed.length).allMatch(k -> times[timed[k - 1]] <= times[timed[k]])
        ? timed
        : IntStream.of(timed)
            .boxed()
            .sorted(Comparator.comparingDouble(row -> times[row]))
            .mapToInt(row -> row)
            .toArray();
  }

  private static int[] timed(double[] times) {
    return IntStream.range(0, times.length).filter(row -> Double.isFinite(times[row])).toArray();
  }

  /** Keeps one row for each time, in rising order. */
  static void sortSamples(TimedTable table) {
    double[] times = table.seconds();
    int[] order = rising(times);
    boolean moved = IntStream.range(1, order.length).anyMatch(k -> order[k] < order[k - 1]);
    if (moved) {
      requireOneClock(table.time().orElseThrow().cells);
    }
    int[] kept =
        IntStream.range(0, order.length)
            .filter(k -> k == 0 || times[order[k]] > times[order[k - 1]])
            .map(k -> order[k])
            .toArray();
    if (2 * kept.length <= order.length) {
      throw table.refusal(
          "it needs rows at times that differ. If it has several animals, name them in a column"
              + " individual. If its trials have clocks of their own, put them on the"
              + " recording's.");
    }
    if (moved) {
      table.note("its rows are put in the order of their times.");
    }
    if (kept.length < times.length) {
      table.note(
          Text.count(times.length - kept.length, "row")
              + " left out, for a time that is missing, repeats another or is outside its trial.");
    }
    table.keepRows(kept);
  }

  /** Throws where the time falls back, and then goes over the same stretch again. */
  private static void requireOneClock(TableColumn column) {
    int[] rows = timed(column.numbers());
    double[] read = Numbers.pick(column.numbers(), rows);
    long falls = IntStream.range(1, read.length).filter(k -> read[k] < read[k - 1]).count();
    long rises = IntStream.range(1, read.length).filter(k -> read[k] > read[k - 1]).count();
    if (Math.min(falls, rises) > SHUFFLED * read.length) {
      return;
    }
    double[] times = falls > rises ? Numbers.scaled(read, -1) : read;
    int[] starts =
        IntStream.rangeClosed(0, times.length)
            .filter(k -> k == 0 || k == times.length || times[k] < times[k - 1])
            .toArray();
    for (int k = 1; k + 1 < starts.length; k++) {
      int at = starts[k];
      if (takeTurns(times, starts[k - 1], at, starts[k + 1])) {
        throw new BadInputException(
            column.where(rows[at]),
            "the time starts again here (from "
                + Text.number(read[at - 1], 9)
                + " to "
                + Text.number(read[at], 9)
                + " s). If its parts have clocks of their own, put them on the recording's; if they"
                + " are several animals, name them in a column individual.");
      }
    }
  }

  /** Whether two rising stretches mix when merged, and do not just fill each other's gaps. */
  private static boolean takeTurns(double[] times, int from, int between, int to) {
    int first = from;
    while (times[first] < times[between]) {
      first++;
    }
    int start = first;
    int second = between;
    int turns = 0;
    for (boolean wasFirst = false; first < between && second < to; ) {
      boolean isFirst = times[first] <= times[second];
      turns += isFirst == wasFirst ? 0 : 1;
      wasFirst = isFirst;
      first += isFirst ? 1 : 0;
      second += isFirst ? 0 : 1;
    }
    return turns >= LEAST_TURNS && turns > Math.min(first - start, second - between);
  }
}
