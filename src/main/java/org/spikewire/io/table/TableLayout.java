package org.spikewire.io.table;

import java.io.StringReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spikewire.BadInputException;
import org.spikewire.io.input.TimeUnits;

/**
 * How a table is laid out, as judged from its first rows.
 *
 * @param header the columns' names; empty if the table has none
 * @param units what a row under the header says of each column; empty without such a row
 * @param levels the rows of a header that has several, as DeepLabCut's does; otherwise empty
 * @param firstLine the line of the first row of data
 * @param skipped the lines above it that are neither the header nor comments
 */
record TableLayout(
    char delimiter,
    int width,
    List<String> header,
    List<String> units,
    List<List<String>> levels,
    long firstLine,
    NumberStyle style,
    int skipped) {
  private static final int SAMPLE_ROWS = 300;
  private static final char[] DELIMITERS = {'\t', ';', '|', ',', TextRows.SPACES};
  private static final Pattern SPACED_NUMBERS = Pattern.compile(".*\\d\\s+-?\\d+");

  private static final Pattern UNIT =
      Pattern.compile("[(\\[]?(" + TimeUnits.SPELLINGS + "|µs|mV|pA)[)\\]]?");

  /** Units that show a row to be one of units, but do not become part of a column's name. */
  private static final Pattern OTHER_UNIT =
      Pattern.compile(
          "(?i)[(\\[]?(ns|min|[cm]m(/s)?|m/s|px|pixels?|°|deg(rees?)?|rad(ians?)?)[)\\]]?");

  /** Judges a sample; {@code known} recognises the names that the caller expects in a header. */
  static TableLayout of(String sample, Predicate<String> known, Object file) {
    TableLayout likeliest = null;
    for (char delimiter : DELIMITERS) {
      List<TextRows.Row> rows;
      try {
        rows = rows(sample, delimiter, file);
      } catch (BadInputException unparsable) {
        if (likeliest == null) {
          throw unparsable;
        }
        continue;
      }
      // A header of known names settles it, even if the cells are full of another delimiter.
      boolean clear = rows.stream().anyMatch(row -> !row.isComment() && namesKnown(row, known, 2));
      if ((clear || likeliest == null) && splits(rows, delimiter)) {
        likeliest = of(rows, delimiter, known);
        if (clear) {
          break;
        }
      }
    }
    return likeliest != null ? likeliest : of(rows(sample, ';', file), ';', known);
  }

  /** Judges a workbook's text, whose cells are split at tabs. */
  static TableLayout ofSheet(String sample, Predicate<String> known, Object file) {
    return of(rows(sample, '\t', file), '\t', known);
  }

  private static boolean namesKnown(TextRows.Row row, Predicate<String> known, int least) {
    return row.cells().length >= least
        && !row.hasNumber()
        && Arrays.stream(row.cells()).filter(known).count() >= least
        && !row.hasDate();
  }

  private static List<TextRows.Row> rows(String sample, char delimiter, Object file) {
    TextRows source = new TextRows(new StringReader(sample), delimiter, file);
    return Stream.generate(source::next).takeWhile(Objects::nonNull).limit(SAMPLE_ROWS).toList();
  }

  /** Whether most of the later rows, which are data rather than titles, have several cells. */
  private static boolean splits(List<TextRows.Row> all, char delimiter) {
    List<TextRows.Row> rows = all.stream().filter(row -> !row.isComment()).toList();
    List<TextRows.Row> later = rows.subList(rows.size() / 2, rows.size());
    long split = later.stream().filter(row -> row.cells().length > 1).count();
    // In "3 0,25" the comma is a decimal mark.
    boolean decimal =
        delimiter == ','
            && later.stream()
                .allMatch(
                    row ->
                        SPACED_NUMBERS.matcher(row.cells()[0]).matches()
                            && row.cells()[0].matches("[-\\d\\s]+"));
    return split > 0 && 2 * split >= later.size() && !decimal;
  }

  private static TableLayout of(List<TextRows.Row> all, char delimiter, Predicate<String> known) {
    List<TextRows.Row> rows = all.stream().filter(row -> !row.isComment()).toList();
    // A table with a column for each unit narrows as the shorter columns end.
    int width =
        rows.size() > 2
                && rows.get(0).used() > 2
                && rows.get(0).used() == rows.get(1).used()
                && rows.get(1).hasNumber()
            ? Math.max(rows.get(0).used(), commonWidth(rows))
            : commonWidth(rows);
    int stacked = stackedHeader(rows);
    int named = stacked >= 0 ? stacked : namedHeader(rows, width, known);
    int first = named >= 0 ? named + 1 : firstData(rows, width);
    while (named < 0 && first > 1 && lacksItsValues(rows.get(first - 1))) {
      first--;
    }

    List<String> header =
        named >= 0 || (first > 0 && namesColumns(rows.get(first - 1), width))
            ? List.of(rows.get(first - 1).cells())
            : List.of();
    List<List<String>> levels =
        rows.subList(0, stacked + 1).stream()
            .dropWhile(row -> !namesLevel(row, "scorer|individuals|bodyparts"))
            .map(row -> List.of(row.cells()))
            .toList();
    int skipped = first - Math.max(levels.size(), header.isEmpty() ? 0 : 1);
    List<String> stated = List.of();
    if (named >= 0 && first < rows.size() && holdsUnits(rows.get(first))) {
      stated = List.of(rows.get(first).cells());
      List<String> names = header;
      String[] units = Arrays.copyOf(rows.get(first++).cells(), names.size());
      header =
          IntStream.range(0, names.size())
              .mapToObj(
                  i ->
                      units[i] != null && UNIT.matcher(units[i]).matches()
                          ? names.get(i) + " " + units[i]
                          : names.get(i))
              .toList();
    }
    long firstLine = first < rows.size() ? rows.get(first).line() : Long.MAX_VALUE;
    if (header.isEmpty()) {
      header = commentedHeader(all, firstLine, width);
    }
    List<TextRows.Row> data = rows.subList(first, rows.size());
    header = aligned(header, data, delimiter, width);
    List<String> cells = data.stream().flatMap(row -> Arrays.stream(row.cells())).toList();
    boolean commasOnly = cells.stream().noneMatch(cell -> cell.contains("."));
    NumberStyle style =
        NumberStyle.of(
            cells,
            commasOnly && delimiter == ';' && cells.stream().anyMatch(cell -> cell.contains(","))
                ? NumberStyle.COMMA
                : NumberStyle.POINT);
    return new TableLayout(
        delimiter,
        header.isEmpty() ? width : header.size(),
        header,
        stated,
        levels,
        firstLine,
        style,
        skipped);
  }

  /** The last row of DeepLabCut's header, or -1. */
  private static int stackedHeader(List<TextRows.Row> rows) {
    return IntStream.range(1, rows.size())
        .filter(i -> Arrays.stream(rows.get(i).cells()).anyMatch("coords"::equalsIgnoreCase))
        .filter(
            i -> rows.subList(0, i).stream().anyMatch(row -> namesLevel(row, "scorer|bodyparts")))
        .findFirst()
        .orElse(-1);
  }

  private static boolean namesLevel(TextRows.Row row, String levels) {
    Pattern names = Pattern.compile(levels, Pattern.CASE_INSENSITIVE);
    return Arrays.stream(row.cells()).anyMatch(cell -> names.matcher(cell).matches());
  }

  /** The first row of known names, or -1. One that is as wide as the table goes before a title. */
  private static int namedHeader(List<TextRows.Row> rows, int width, Predicate<String> known) {
    List<Integer> found =
        IntStream.range(0, rows.size())
            .filter(
                i ->
                    namesKnown(rows.get(i), known, Math.min(2, Math.max(1, width)))
                        || (namesKnown(rows.get(i), known, 1)
                            && i + 1 < rows.size()
                            && rows.get(i).used() >= width
                            && holdsUnits(rows.get(i + 1))))
            .boxed()
            .toList();
    return found.stream()
        .filter(i -> namesColumns(rows.get(i), width))
        .findFirst()
        .orElse(found.isEmpty() ? -1 : found.get(0));
  }

  private static int commonWidth(List<TextRows.Row> rows) {
    Map<Integer, Long> counts =
        rows.subList(rows.size() / 2, rows.size()).stream()
            .collect(Collectors.groupingBy(TextRows.Row::used, Collectors.counting()));
    return counts.entrySet().stream()
        .max(Map.Entry.<Integer, Long>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
        .map(Map.Entry::getKey)
        .orElse(0);
  }

  /** The first row that holds a number and is no title; without any, the first with a date. */
  private static int firstData(List<TextRows.Row> rows, int width) {
    return IntStream.range(0, rows.size())
        .filter(
            i ->
                rows.get(i).hasNumber()
                    && !isIndexHeader(rows.get(i))
                    && (rows.get(i).used() == width
                        || NumberStyle.isNumber(rows.get(i).cells()[0])))
        .findFirst()
        .orElseGet(
            () ->
                IntStream.range(0, rows.size())
                    .filter(i -> rows.get(i).hasDate() && rows.get(i).used() == width)
                    .findFirst()
                    .orElse(0));
  }

  /** Whether a row of data holds no number, since all but perhaps its date is missing. */
  private static boolean lacksItsValues(TextRows.Row row) {
    return Arrays.stream(row.cells()).allMatch(c -> TableColumn.isMissing(c) || Dates.isDate(c));
  }

  /** Whether a row is {@code ,0,1,2}, which pandas writes above a frame with its index. */
  private static boolean isIndexHeader(TextRows.Row row) {
    String[] cells = row.cells();
    return cells[0].isEmpty()
        && IntStream.range(1, cells.length).allMatch(i -> cells[i].equals(Integer.toString(i - 1)));
  }

  /** Whether a row under the header gives the columns' units. */
  private static boolean holdsUnits(TextRows.Row row) {
    return !row.hasNumber()
        && !row.hasDate()
        && // A first cell alone may be the name of a silent unit.
        Arrays.stream(row.cells())
            .skip(row.used() > 1 ? 0 : 1)
            .anyMatch(
                cell ->
                    UNIT.matcher(cell).matches()
                        || OTHER_UNIT.matcher(cell).matches()
                        || cell.matches("\\[.*]"));
  }

  private static boolean namesColumns(TextRows.Row row, int width) {
    return row.used() >= width || (width > 2 && row.used() == width - 1);
  }

  /** The header that numpy.savetxt writes, as a comment just above the data. */
  private static List<String> commentedHeader(List<TextRows.Row> rows, long firstLine, int width) {
    for (TextRows.Row row : rows) {
      if (row.line() == firstLine - 1 && row.isComment() && !row.hasNumber()) {
        List<String> names =
            Arrays.stream(row.cells())
                .map(cell -> cell.replaceFirst("^[#%/]+\\s*", ""))
                .filter(cell -> !cell.isEmpty())
                .toList();
        return names.size() == width ? names : List.of();
      }
    }
    return List.of();
  }

  /** Drops unnamed columns from the end, and adds the one that R leaves out above row names. */
  private static List<String> aligned(
      List<String> header, List<TextRows.Row> data, char delimiter, int width) {
    List<String> names = new ArrayList<>();
    for (String name : header) {
      if (delimiter == TextRows.SPACES && !names.isEmpty() && name.matches("[(\\[].*")) {
        names.set(names.size() - 1, names.get(names.size() - 1) + " " + name);
      } else {
        names.add(name);
      }
    }
    while (names.size() > width && names.get(names.size() - 1).isEmpty()) {
      names.remove(names.size() - 1);
    }
    if (!names.isEmpty()
        && names.size() == width - 1
        && IntStream.range(0, data.size())
            .allMatch(i -> data.get(i).cells()[0].equals(Integer.toString(i + 1)))) {
      names.add(0, "");
    }
    return List.copyOf(names);
  }
}
