package org.spikewire.report.page;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.spikewire.experiment.Verdict;
import org.spikewire.support.Resources;
import org.spikewire.support.Text;

/** A report: a title, a verdict and sections, as one HTML file that loads nothing. */
public final class Page {
  private final String title;
  private final Verdict verdict;
  private final StringBuilder body = new StringBuilder();
  private final List<String> cautions = new ArrayList<>();
  private Function<Settings, String> methods = settings -> "";

  /** Starts a page; the verdict says in a sentence or two what was learned. */
  public Page(String title, Verdict verdict) {
    this.title = title;
    this.verdict = verdict;
    cautions.addAll(verdict.cautions());
  }

  /** Returns the verdict. */
  public Verdict verdict() {
    return verdict;
  }

  /** Returns the cautions. */
  public List<String> cautions() {
    return List.copyOf(cautions);
  }

  /** Adds what the reader must know before trusting the result; it stands under the verdict. */
  public Page caution(String text) {
    cautions.add(text);
    return this;
  }

  /** Starts a section with a paragraph that says how to read it. */
  public Page section(String heading, String text) {
    body.append(Markup.fill("<h2>%s</h2>\n", heading));
    return paragraph(text);
  }

  /** Adds a paragraph, unless it is empty. */
  public Page paragraph(String text) {
    body.append(text.isEmpty() ? "" : "<p>" + prose(text) + "</p>\n");
    return this;
  }

  /** Adds a table. */
  public Page table(Table table) {
    body.append(table.html());
    return this;
  }

  /** Adds charts, as many abreast as fit. */
  public Page charts(Chart... charts) {
    return charts(List.of(charts));
  }

  /** Adds charts, as many abreast as fit. */
  public Page charts(List<Chart> charts) {
    return figures(charts.stream().map(Chart::figure).toList());
  }

  /** Adds figures, as many abreast as fit. */
  public Page figures(List<Figure> figures) {
    return markup(
        figures.stream()
            .map(Figure::html)
            .collect(Collectors.joining("\n", "<div class=\"charts\">", "</div>\n")));
  }

  /** Adds HTML, whose text must be escaped already. */
  public Page markup(String html) {
    body.append(html);
    return this;
  }

  /**
   * Sets the closing paragraph: what was done in this run, in words fit for a paper. Each {@link
   * Reference} that it cites is listed under it.
   */
  public Page methods(Function<Settings, String> paragraph) {
    methods = paragraph;
    return this;
  }

  /**
   * Returns the file, with notes on the input near the top and {@code record} folded at the end.
   */
  public String html(String subtitle, List<String> notes, Settings settings, Table record) {
    String trust = Text.label(verdict.trust());
    return "<!doctype html>\n"
        + "<html lang=\"en\"><head><meta charset=\"utf-8\"><meta name=\"viewport\""
        + " content=\"width=device-width,initial-scale=1\">\n"
        + "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none';"
        + " img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'\">\n"
        + Markup.fill("<title>%s</title>\n<style>", title)
        + Resources.text("report/page/report.css")
        + "</style></head>\n"
        + Markup.fill("<body><main><h1>%s</h1><p class=\"subtitle\">%s</p>\n", title, subtitle)
        + Markup.fill("<p class=\"verdict %s\"><b>Trust: %s</b> ", trust, trust)
        + prose(verdict.sentence())
        + "</p>\n"
        + cautions.stream()
            .map(text -> "<p class=\"caution\">" + prose(text) + "</p>\n")
            .collect(Collectors.joining())
        + list("notes", notes)
        + body
        + closing(methods.apply(settings))
        + "<details><summary>Settings and inputs</summary>"
        + record.html()
        + "</details></main>\n"
        + (body.indexOf("class=\"sortable\"") < 0
            ? ""
            : "<script>" + Resources.text("report/page/sort.js") + "</script>")
        + "</body></html>\n";
  }

  private static String closing(String methods) {
    return methods.isEmpty()
        ? ""
        : Markup.fill(
                "<h2>Methods</h2>\n<p class=\"methods\">%s This was done with Spikewire %s.</p>\n",
                methods, Resources.build())
            + list(
                "references", Reference.citedIn(methods).stream().map(Reference::entry).toList());
  }

  private static String list(String kind, List<String> items) {
    return items.isEmpty()
        ? ""
        : items.stream()
            .map(item -> Markup.fill("<li>%s</li>", item))
            .collect(Collectors.joining("", "<ul class=\"" + kind + "\">", "</ul>\n"));
  }

  /** Escapes text, and keeps each option, such as --out, on one line. */
  private static String prose(String text) {
    return Markup.escape(text).replaceAll("(?<![\\w-])--[a-z][a-z-]*", "<code>$0</code>");
  }
}
