package org.spikewire.train.decoding;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spikewire.Fixtures;
import org.spikewire.spikes.Spans;
import org.spikewire.spikes.TimedSeries;
import org.spikewire.support.Numbers;

/** A tracker that is stuck or lost, beside an animal that only rests. */
class TrackerFaultsTest {
  private final Fixtures.Notes notes = new Fixtures.Notes();

  /** 600 s at 10 Hz; {@code edit} gives a sample's value from its number and its true value. */
  private Spans gaps(DoubleBinaryOperator edit) {
    double[] times = Numbers.tabulate(6000, k -> k / 10.0);
    double[] x = Numbers.tabulate(6000, k -> edit.applyAsDouble(k, 200 + 100 * Math.sin(k / 50.0)));
    return Spans.of(0, 599.9)
        .minus(
            TrackerFaults.removed(new TimedSeries(List.of("x"), times, new double[][] {x}), notes)
                .covered());
  }

  @Test
  void aStuckTrackerIsLeftOut() {
    Fixtures.assertClose(
        new double[][] {{0, 30}, {399.9, 599.9}},
        gaps((k, x) -> k < 300 || k >= 4000 ? 7 : x).rows(),
        1e-9);
    assertTrue(notes.mention("from 400 s to 599.9 s"));
  }

  @Test
  void aCodeForALostAnimalIsLeftOut() {
    assertEquals(6, gaps((k, x) -> k % 1000 >= 500 && k % 1000 < 503 ? -1 : x).list().size());
    assertTrue(notes.mention("6 times to exactly -1"));
  }

  /** The missing samples of a nose's x and y, and of a third column; {@code edit} changes a row. */
  private List<Long> missing(IntToDoubleFunction third, ObjIntConsumer<double[]> edit) {
    double[][] rows = new double[2000][];
    for (int k = 0; k < rows.length; k++) {
      rows[k] =
          new double[] {
            50 + 40 * Math.sin(k / 31.0), 50 + 40 * Math.cos(k / 43.0), third.applyAsDouble(k)
          };
      edit.accept(rows[k], k);
    }
    TimedSeries kept =
        TrackerFaults.removed(
            new TimedSeries(
                List.of("nose_x", "nose_y", "other"),
                Numbers.tabulate(2000, k -> k / 10.0),
                Numbers.transpose(rows)),
            notes);
    return IntStream.range(0, 3)
        .mapToObj(c -> Arrays.stream(kept.column(c)).filter(Double::isNaN).count())
        .toList();
  }

  @ParameterizedTest
  @ValueSource(doubles = {-1, 0, 1023, -9999})
  void aPointIsLostByItselfHoweverSeldom(double code) {
    for (int every : List.of(300, 900, 2000)) {
      long lost = IntStream.range(0, 2000).filter(k -> k % every >= 100 && k % every < 110).count();
      assertEquals(
          List.of(lost, lost, 0L),
          missing(
              k -> Math.sin(k / 9.0),
              (row, k) -> Arrays.fill(row, 0, k % every >= 100 && k % every < 110 ? 2 : 0, code)));
    }
  }

  @Test
  void oneColumnIsLostByItself() {
    assertEquals(
        List.of(0L, 1L, 0L), missing(k -> 1, (row, k) -> row[1] = k == 70 ? 65_535 : row[1]));
  }

  @Test
  void aStimulusThatIsOffAndATeleportAreNoFaults() {
    for (IntToDoubleFunction other :
        List.<IntToDoubleFunction>of(
            k -> k % 100 < 20 ? 0 : 5 + Math.sin(k / 50.0),
            k -> k % 150,
            k -> k % 90 == 0 ? 1 : 0)) {
      assertEquals(List.of(0L, 0L, 0L), missing(other, (row, k) -> {}));
    }
  }

  @Test
  void restsOfEveryLengthAndSlowConditionsStay() {
    assertTrue(gaps((k, x) -> Math.max(0, Math.sin(k * k / 2e5))).isEmpty());
    assertTrue(gaps((k, x) -> Math.floor(k / 1000) % 2).isEmpty());
  }
}
