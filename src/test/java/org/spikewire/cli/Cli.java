package org.spikewire.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.spikewire.io.input.InputFiles;
import org.spikewire.io.output.Json;

/** One run of the command line, in this process. */
public record Cli(int code, String out, String err) {
  /** Runs a command; each {@code @} in it stands for the folder. */
  public static Cli run(Path folder, String command) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] words =
        Arrays.stream(command.split(" ", -1))
            .filter(word -> !word.isEmpty())
            .map(word -> word.replace("@", folder + "/"))
            .toArray(String[]::new);
    return new Cli(
        Spikewire.execute(new PrintWriter(out), new PrintWriter(err), words),
        out.toString(),
        err.toString());
  }

  /** Runs a command that must succeed. */
  public static Cli ok(Path folder, String command) {
    Cli result = run(folder, command);
    assertEquals(0, result.code, result.err);
    return result;
  }

  /** Runs a command into the folder {@code name}, checks its report, and returns its summary. */
  public static JsonNode summary(Path folder, String command, String name) {
    Path report = folder.resolve(name).resolve("report.html");
    String out = ok(folder, command + " --out @" + name).out;
    assertTrue(out.strip().endsWith(report.toString()));
    Document page = page(report);
    assertTrue(report.toFile().length() < 5_000_000);
    assertFalse(page.select(".verdict").text().isEmpty());
    assertFalse(
        page.outerHtml().replaceAll("base64,[^\"]*", "").matches("(?s).*\\b(NaN|Infinity)\\b.*"),
        "a report shows no NaN");
    assertTrue(
        page.select("[src], [href]").stream()
            .allMatch(element -> element.attr("href").startsWith("data:")),
        "a report loads nothing");
    JsonNode summary = Json.read(folder.resolve(name).resolve("summary.json"), 1);
    String trust = summary.path("trust").asText();
    assertEquals("Trust: " + trust, page.select(".verdict." + trust + " > b").text());
    assertTrue(out.lines().anyMatch(("Trust: " + trust)::equals), out);
    return summary;
  }

  /** Parses a report. */
  public static Document page(Path report) {
    return InputFiles.reading(report, () -> Jsoup.parse(report));
  }

  /** Runs a command that must end with exit code 2 and one message that holds each of the parts. */
  public static void refused(Path folder, String command, String... parts) {
    Cli result = run(folder, command);
    assertEquals(2, result.code, result.err);
    List<String> errors = result.err.lines().filter(line -> !line.startsWith("note: ")).toList();
    assertEquals(1, errors.size(), result.err);
    for (String part : parts) {
      assertTrue(errors.get(0).contains(part), result.err);
    }
  }

  /** Returns a number of a summary, such as {@code /training/fitted/d_p}, which must exist. */
  public static double number(JsonNode summary, String pointer) {
    assertTrue(summary.at(pointer).isNumber(), pointer + " is " + summary.at(pointer));
    return summary.at(pointer).asDouble();
  }
}
