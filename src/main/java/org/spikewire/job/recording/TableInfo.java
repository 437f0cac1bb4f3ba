package org.spikewire.job.recording;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spikewire.io.data.BehaviourFiles;
import org.spikewire.io.data.ColumnSummary;
import org.spikewire.io.data.Events;
import org.spikewire.io.output.Json;
import org.spikewire.io.timed.RecordingClock;
import org.spikewire.io.timed.Role;
import org.spikewire.io.timed.TimedTable;
import org.spikewire.job.Caller;
import org.spikewire.spikes.Spans;
import org.spikewire.spikes.TimedSeries;
import org.spikewire.support.Require;
import org.spikewire.support.Text;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The part of {@code info} that shows how a fit would take the columns of behaviour or events. */
final class TableInfo {
  @Spec(Spec.Target.MIXEE)
  CommandSpec command;

  @Mixin BehaviourOptions behaviour;
  @Mixin TableOptions tables;

  @Option(names = "--events", paramLabel = "FILE", description = "A table of events to describe.")
  @Nullable Path eventsFile;

  @Option(
      names = "--values",
      description = "With --json, add each column's rows as they are taken.")
  boolean values;

  boolean isAskedFor() {
    return behaviour.file().isPresent() || eventsFile != null;
  }

  /** Throws if an option about tables was given, where there is none to describe. */
  void refuseOptions() {
    refuse("needs --behaviour", BehaviourOptions.NAMES);
    refuse(
        "needs --behaviour or --events",
        Stream.concat(TableOptions.NAMES.stream(), Stream.of("--values")).toList());
  }

  private void refuse(String reason, List<String> options) {
    for (String option : options) {
      Require.that(
          !command.commandLine().getParseResult().hasMatchedOption(option),
          option + " " + reason + ".");
    }
  }

  void print(PrintWriter out, boolean json, RecordingClock recording, Caller progress) {
    Require.that(json || !values, "--values needs --json.");
    TimedTable table;
    List<ColumnSummary> columns;
    Optional<Spans> covered = Optional.empty();
    if (eventsFile == null) {
      table =
          TimedTable.behaviour(
              behaviour.file().orElseThrow(),
              behaviour.added(tables.choices()),
              recording,
              progress);
      TimedSeries series = behaviour.cleaned(BehaviourFiles.series(table, progress), progress);
      columns = ColumnSummary.of(table, series);
      covered = Optional.of(series.covered());
    } else {
      refuse(
          "cannot go with --events, since one table is described at a time",
          BehaviourOptions.NAMES);
      table = TimedTable.events(eventsFile, tables.choices(), progress);
      columns = ColumnSummary.of(table);
    }
    ColumnSummary time = columns.stream().filter(TableInfo::isTime).findFirst().orElseThrow();
    if (json) {
      Map<String, Object> all = new LinkedHashMap<>();
      all.put("table", covered.isPresent() ? "behaviour" : "events");
      all.put("rows", table.rows());
      all.put("start_s", time.least());
      all.put("stop_s", time.most());
      covered.ifPresent(
          spans -> {
            all.put("covered_s", spans.length());
            all.put("gaps_s", spans.gaps().rows());
          });
      all.put("columns", columns.stream().map(this::json).toList());
      all.put("notes", progress.notes());
      out.print(Json.text(all));
      return;
    }
    out.println(
        (covered.isPresent() ? Text.count(table.rows(), "row") : Text.count(table.rows(), "event"))
            + ", from "
            + range(time)
            + covered
                .map(Spans::gaps)
                .filter(gaps -> !gaps.isEmpty())
                .map(
                    gaps ->
                        ", but for "
                            + Text.number(gaps.length(), 6)
                            + " s in "
                            + Text.count(gaps.list().size(), "gap"))
                .orElse(""));
    printColumns(out, columns);
  }

  private static boolean isTime(ColumnSummary column) {
    return column.role() == Role.TIME || column.role() == Role.FRAME;
  }

  private Map<String, Object> json(ColumnSummary column) {
    Map<String, Object> all = new LinkedHashMap<>();
    all.put("name", column.cells().name());
    all.put("role", Text.label(column.role()));
    all.put("unit", column.unit());
    all.put("min", column.least());
    all.put("max", column.most());
    all.put("missing", column.missing());
    if (!column.counts().isEmpty()) {
      all.put("counts", column.counts());
    }
    if (values) {
      boolean words = column.cells().hasWords() || !column.counts().isEmpty();
      all.put("values", words ? Events.labels(column.cells()) : column.cells().numbers());
    }
    return all;
  }

  private static void printColumns(PrintWriter out, List<ColumnSummary> columns) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("Column", "Role", "Unit", "Missing", "Range"));
    for (ColumnSummary column : columns) {
      String name = column.cells().name();
      rows.add(
          List.of(
              name.isEmpty() ? column.cells().title() : Text.brief(name),
              Text.label(column.role()),
              Text.brief(column.unit()),
              Text.count(column.missing()),
              range(column)));
    }
    int[] widths =
        IntStream.range(0, rows.get(0).size())
            .map(k -> rows.stream().mapToInt(row -> row.get(k).length()).max().orElseThrow())
            .toArray();
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int k = 0; k < widths.length; k++) {
        line.append(row.get(k)).append(" ".repeat(widths[k] + 2 - row.get(k).length()));
      }
      out.println(line.toString().stripTrailing());
    }
  }

  private static String range(ColumnSummary column) {
    if (Double.isNaN(column.least())) {
      return Text.some(
          column.counts().entrySet().stream()
              .map(each -> each.getKey() + " (" + Text.count(each.getValue()) + ")")
              .toList());
    }
    return isTime(column)
        ? Text.number(column.least(), 9) + " s to " + Text.number(column.most(), 9) + " s"
        : Text.number(column.least(), 6) + " to " + Text.number(column.most(), 6);
  }
}
