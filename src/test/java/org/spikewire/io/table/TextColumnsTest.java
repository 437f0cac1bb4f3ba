package org.spikewire.io.table;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.spikewire.Fixtures.write;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spikewire.BadInputException;
import org.spikewire.Progress;
import org.spikewire.io.input.TextFiles;

/** The quick way through a table, beside the one that goes row by row. */
class TextColumnsTest {
  private static final List<String> ODD =
      List.of(
          "",
          " 2",
          "NaN",
          "-",
          "none",
          "left",
          "\"a b\"",
          "\"1,5\"",
          "1,5",
          "+3",
          "1e",
          "1e-3",
          "1E400",
          ".5",
          "5.",
          "-0",
          "007",
          "# remark",
          "Total",
          "\"a\"\"b\"",
          "a\tb",
          "time",
          "\n",
          "s",
          "0.1234567890123456789012",
          "1 000",
          "\"",
          "süß");

  @TempDir Path folder;

  private static String described(Path file, Function<TextTable, List<TableColumn>> way) {
    try (TextTable table = TextTable.open(file, name -> name.length() < 5, Progress.NONE)) {
      return way.apply(table).stream()
          .flatMap(
              column ->
                  IntStream.range(0, column.length())
                      .mapToObj(
                          k ->
                              column.where(k)
                                  + column.unit()
                                  + " "
                                  + column.number(k)
                                  + column.cell(k)))
          .collect(Collectors.joining("\n"));
    } catch (BadInputException refusal) {
      return refusal.getMessage();
    }
  }

  @Test
  void bothWaysAgreeOnOddTables() {
    Random random = new Random(1);
    for (int trial = 0; trial < 300; trial++) {
      String delimiter = List.of(",", ";", "\t", " ").get(trial % 4);
      String end = List.of("\n", "\r\n", "\r").get(trial % 3);
      StringBuilder text = new StringBuilder(String.join(delimiter, "time", "x", "name"));
      for (int cell = 0; cell < 30; cell++) {
        text.append(cell % 3 == 0 ? end : delimiter)
            .append(
                random.nextInt(20) == 0
                    ? ODD.get(random.nextInt(ODD.size()))
                    : random.nextGaussian());
      }
      Path file = write(folder, "a.csv", text + (trial % 5 == 0 ? "" : end));
      assertEquals(
          described(file, t -> TextColumns.rowByRow(t, t.header(), "name"::equals, Progress.NONE)),
          described(file, t -> TextColumns.read(t, t.header(), "name"::equals, Progress.NONE)),
          text.toString());
    }
  }

  @Test
  void aLongTableKeepsEveryDigitAndLine() throws IOException {
    double[] values = new Random(2).doubles(30_001, -1e3, 1e3).toArray();
    Path file =
        write(
            folder,
            "a.csv",
            IntStream.range(0, values.length)
                .mapToObj(k -> k + "," + values[k])
                .collect(Collectors.joining("\r\n", "time,x\r\n", "")));
    assertEquals(values.length, TextFiles.lineFeeds(file));
    try (TextTable table = TextTable.open(file, name -> true, Progress.NONE)) {
      TableColumn x = TextColumns.read(table, table.header(), name -> false, Progress.NONE).get(1);
      assertArrayEquals(values, x.numbers());
      assertEquals(file + ", line 30002", x.where(30_000));
    }
  }
}
