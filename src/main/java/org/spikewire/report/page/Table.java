package org.spikewire.report.page;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.spikewire.support.Text;

/** Rows of text under a header. Numbers get three significant digits. */
public final class Table {
  // A browser would break the line after the minus sign of 1.0e-4.
  private static final Pattern EXPONENT = Pattern.compile("\\de-\\d");

  private final List<String> header;
  private final List<List<String>> rows = new ArrayList<>();
  private boolean sortable;

  /** Starts a table. */
  public Table(String... header) {
    this.header = List.of(header);
  }

  /** Adds a row. */
  public Table row(Object... cells) {
    rows.add(Arrays.stream(cells).map(Table::text).toList());
    return this;
  }

  /** Lets the reader sort by a column. */
  public Table sortable() {
    sortable = true;
    return this;
  }

  private static String text(Object cell) {
    if (cell instanceof Double number) {
      return Text.number(number);
    }
    return cell instanceof Long || cell instanceof Integer
        ? Text.count(((Number) cell).longValue())
        : cell.toString();
  }

  String html() {
    String heading = sortable ? "<th><button>%s</button></th>" : "<th>%s</th>";
    return "<div class=\"scroll\"><table"
        + (sortable ? " class=\"sortable\"" : "")
        + "><thead>"
        + tableRow(header, name -> heading)
        + "</thead><tbody>"
        + rows.stream().map(row -> tableRow(row, Table::cellTemplate)).collect(Collectors.joining())
        + "</tbody></table></div>\n";
  }

  private static String cellTemplate(String cell) {
    return EXPONENT.matcher(cell).find() ? "<td class=\"whole\">%s</td>" : "<td>%s</td>";
  }

  private static String tableRow(List<String> cells, UnaryOperator<String> template) {
    return cells.stream()
        .map(
            cell ->
                Markup.fill(template.apply(cell), cell.length() > 300 ? Text.brief(cell) : cell))
        .collect(Collectors.joining("", "<tr>", "</tr>\n"));
  }

  /** Returns the table in Markdown. */
  public String markdown() {
    return Stream.concat(
            Stream.of(header, header.stream().map(name -> "---").toList()), rows.stream())
        .map(
            row ->
                row.stream().map(Markdown::line).collect(Collectors.joining(" | ", "| ", " |\n")))
        .collect(Collectors.joining());
  }
}
