package org.spikewire.spikes;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SpansTest {
  private static Spans random(Random random, boolean[] cells) {
    List<Spans.Span> all = new ArrayList<>();
    for (int count = random.nextInt(6); count > 0; count--) {
      int from = random.nextInt(cells.length);
      int to = Math.min(cells.length, from + random.nextInt(8));
      Arrays.fill(cells, from, to, true);
      all.add(new Spans.Span(from, to));
    }
    return Spans.of(all);
  }

  private static void assertCells(Spans spans, IntPredicate expected) {
    IntStream.range(0, 30)
        .forEach(k -> assertEquals(expected.test(k), spans.covers(k, k + 1.0), spans + " at " + k));
    assertEquals((double) IntStream.range(0, 30).filter(expected).count(), spans.length());
  }

  @Test
  void itsAlgebraIsThatOfSets() {
    Random random = new Random(1);
    for (int round = 0; round < 300; round++) {
      boolean[] inA = new boolean[30];
      boolean[] inB = new boolean[30];
      Spans a = random(random, inA);
      Spans b = random(random, inB);
      assertCells(a.union(b), k -> inA[k] || inB[k]);
      assertCells(a.intersect(b), k -> inA[k] && inB[k]);
      assertCells(a.minus(b), k -> inA[k] && !inB[k]);
    }
  }
}
