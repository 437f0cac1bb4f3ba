package org.spikewire.job.recording;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.spikewire.io.timed.TableChoices;
import org.spikewire.io.timed.TimedTable;
import org.spikewire.job.Heading;
import org.spikewire.job.Job;
import org.spikewire.job.Quantity;
import org.spikewire.support.Require;
import picocli.CommandLine.Option;

/** The options of every command that reads a table of behaviour or of events. */
@Heading("Reading behaviour and events")
public final class TableOptions {
  /** The options. */
  public static final List<String> NAMES =
      List.of(
          "--time-column",
          "--label-column",
          "--frame-rate",
          "--sheet",
          "--individual",
          "--min-confidence");

  @Option(
      names = "--time-column",
      paramLabel = "NAME",
      order = 80,
      description = "The column of times, or of frames. Default: the one that is named so.")
  String timeColumn = "";

  @Option(
      names = "--label-column",
      paramLabel = "NAME",
      order = 81,
      description = "The column that says what each event is. Default: the one that is named so.")
  String labelColumn = "";

  @Option(
      names = "--frame-rate",
      paramLabel = "HZ",
      order = 82,
      converter = Quantity.Hertz.class,
      description = "The frames a second, for a table that counts frames. Frame 0 is at 0 s.")
  @Nullable Double frameRate;

  @Option(
      names = "--sheet",
      paramLabel = "NAME",
      order = 83,
      description = "The workbook's sheet. Default: the one that holds such a table.")
  String sheet = "";

  @Option(
      names = "--individual",
      paramLabel = "NAME",
      order = 84,
      split = ",",
      description = "Of several animals, the recorded one; or all the tracks that it has.")
  List<String> individuals = new ArrayList<>();

  @Option(
      names = "--min-confidence",
      paramLabel = "P",
      order = 85,
      description =
          "A point with less confidence is missing, and such an event is left out. Default: 0.6"
              + " for points.")
  @Nullable Double minConfidence;

  /** Returns the choices for a table that must suit them all. */
  public TableChoices choices() {
    return choices(setting -> false);
  }

  /** The choices for behaviour, and for the events that are read after it. */
  public record Pair(TableChoices behaviour, TableChoices events) {}

  /** Returns the choices for the tables that are given. Of two, one must suit each choice. */
  public Pair choices(boolean both) {
    Set<String> unsuited = new HashSet<>();
    return new Pair(
        choices(
            setting -> {
              unsuited.add(setting);
              return both;
            }),
        choices(setting -> both && !unsuited.contains(setting)));
  }

  private TableChoices choices(Predicate<String> excused) {
    if (frameRate != null) {
      Require.positive(frameRate, "--frame-rate");
    }
    Require.that(
        minConfidence == null || (minConfidence >= 0 && minConfidence <= 100),
        "--min-confidence must be from 0 to 1, or up to 100 for percentages.");
    return new TableChoices(
        timeColumn,
        labelColumn,
        "",
        frameRate == null ? Double.NaN : frameRate,
        sheet,
        individuals,
        minConfidence == null ? Double.NaN : minConfidence,
        List.of(),
        List.of(),
        excused);
  }

  /** Reads a table of events. */
  public static TimedTable events(Job job, Path file, TableChoices choices) {
    return job.read(file, path -> TimedTable.events(path, choices, job.progress));
  }
}
