package org.spikewire.report;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.spikewire.io.output.Json;
import org.spikewire.report.page.Settings;
import org.spikewire.report.page.Table;
import org.spikewire.support.Resources;

/**
 * How a command was run, which every report and summary carries.
 *
 * @param inputs the SHA-256 checksum of each input, by its path
 * @param notes what was assumed or left out
 * @param timing seconds by stage
 */
public record RunRecord(
    String command,
    long seed,
    Map<String, Object> settings,
    Map<String, String> inputs,
    List<String> notes,
    Map<String, Object> timing) {
  /** The version of {@code summary.json}. */
  public static final int VERSION = 1;

  /** Returns {@code summary.json}. */
  public String summary(Findings findings) {
    Map<String, Object> summary =
        Json.object(
            "format_version",
            VERSION,
            "tool_version",
            Resources.version(),
            "commit",
            Resources.commit(),
            "command",
            command,
            "seed",
            seed,
            "verdict",
            findings.page().verdict().sentence(),
            "trust",
            findings.page().verdict().trust(),
            "notes",
            Stream.concat(findings.page().cautions().stream(), notes.stream()).toList());
    summary.putAll(findings.results());
    summary.putAll(
        Json.object(
            "settings",
            settings,
            "inputs",
            inputs.entrySet().stream()
                .map(input -> Json.object("path", input.getKey(), "sha256", input.getValue()))
                .toList(),
            "timing",
            timing));
    return Json.text(summary);
  }

  /** Returns {@code report.html}. */
  public String html(Findings findings) {
    Table record = new Table("Setting", "Value");
    settings.forEach((name, value) -> record.row(name, Json.text(value).strip()));
    inputs.forEach((path, checksum) -> record.row(path, "SHA-256 " + checksum));
    String source = inputs.keySet().stream().findFirst().map(path -> path + " · ").orElse("");
    return findings
        .page()
        .html(
            source + "spikewire " + command + " · version " + Resources.build() + " · seed " + seed,
            notes,
            new Settings(settings),
            record);
  }
}
