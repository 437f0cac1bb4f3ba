package org.spikewire.io.timed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.spikewire.BadInputException;
import org.spikewire.io.columns.Sought;
import org.spikewire.io.input.TimeUnits;
import org.spikewire.io.table.TableColumn;
import org.spikewire.spikes.Structure;
import org.spikewire.support.Numbers;
import org.spikewire.support.Text;

/**
 * Finds the column that gives each row's time, and puts that in seconds on the recording's clock.
 */
final class RowTimes {
  /** Of several columns that could be the time, one of these is, as the manual and NWB name it. */
  private static final List<String> STANDARD = List.of("time_s", "start_time");

  private final TimedTable table;
  private final RecordingClock recording;
  private final double frameRate;
  private double startTicks = TimeUnits.UNKNOWN;

  /** Whether the rows took the times of the bins, which are on the recording's clock already. */
  private boolean fromBins;

  RowTimes(TimedTable table, RecordingClock recording) {
    this.table = table;
    this.recording = recording;
    frameRate = isRateGiven() ? table.choices.frameRate() : table.file.frameRate();
  }

  private boolean isRateGiven() {
    return !Double.isNaN(table.choices.frameRate());
  }

  /** Finds the column. Only behaviour may lack one, which makes this false. */
  boolean find() {
    Optional<TimedColumn> chosen =
        table
            .chosen(table.choices.timeColumn(), "timeColumn")
            .or(
                () ->
                    TimedTable.named(table.file.named(), table.free())
                        .filter(c -> !c.name().isEmpty()));
    Optional<TimedColumn> found = chosen.or(table.hasHeader() ? this::byName : this::byPlace);
    if (found.isEmpty()) {
      if (table.kind != Sought.Kind.BEHAVIOUR) {
        throw untimed();
      }
      return false;
    }
    TimedColumn column = found.get();
    unnest(column);
    double ticks = ColumnUnits.ticksPerSecond(column.cells);
    boolean counts =
        ticks == TimeUnits.SAMPLED
            || (ticks == TimeUnits.UNKNOWN
                && (RoleNames.FRAME.matches(column.name())
                    || (isRateGiven()
                        && !column.cells.hasWords()
                        && column.cells.lacksFractions()
                        && mayCountFrames(column, chosen.isPresent()))));
    if (counts) {
      countFrames(column);
    } else {
      startTicks = toSeconds(column.take(Role.TIME), TimeUnits.UNKNOWN);
      if (isRateGiven()) {
        table.unsuited(
            "frameRate",
            "it has times of its own in "
                + column.cells.title()
                + ", so `frameRate` has no use. To count frames instead, name their column with"
                + " `timeColumn`.");
      }
    }
    return true;
  }

  /** A frame rate may be meant for another table, so whole numbers alone do not count frames. */
  private boolean mayCountFrames(TimedColumn column, boolean chosen) {
    return table.kind == Sought.Kind.BEHAVIOUR
        ? chosen || column.name().isEmpty()
        : chosen && !RoleNames.SOME_TIME.matches(column.name());
  }

  /**
   * Without a header the time comes first, unless a column holds dates. That of behaviour must look
   * like one.
   */
  private Optional<TimedColumn> byPlace() {
    List<TimedColumn> open = table.free();
    List<TimedColumn> dates = open.stream().filter(c -> ClockColumns.holdsDates(c.cells)).toList();
    if (dates.size() == 1 && table.kind != Sought.Kind.EPOCHS) {
      return Optional.of(dates.get(0));
    }
    boolean fits =
        switch (table.kind) {
          case EVENTS -> open.size() <= 2 || !table.choices.labelColumn().isEmpty();
          case EPOCHS -> open.size() == 2 || open.size() == 3;
          default -> open.size() > 1 && ClockColumns.mostlyAdvances(open.get(0).cells);
        };
    return open.stream().findFirst().filter(first -> fits);
  }

  private Optional<TimedColumn> byName() {
    List<TimedColumn> usual =
        table.likeliest(
            switch (table.kind) {
              case EVENTS -> RoleNames.ONSET;
              case EPOCHS -> RoleNames.START;
              default -> RoleNames.TIME;
            });
    if (!usual.isEmpty() || table.kind == Sought.Kind.EPOCHS) {
      return oneOf(usual);
    }
    List<TimedColumn> frames = table.likeliest(RoleNames.FRAME);
    if (isRateGiven() && !frames.isEmpty()) {
      return oneOf(frames);
    }
    Optional<TimedColumn> clock =
        oneOf(
            table.unasked().stream()
                .filter(
                    c -> RoleNames.SOME_TIME.matches(c.name()) || ClockColumns.holdsDates(c.cells))
                .filter(c -> ClockColumns.mostlyAdvances(c.cells))
                .toList());
    Optional<TimedColumn> found = clock.or(() -> oneOf(frames)).or(this::unnamed);
    found
        .filter(column -> !frames.contains(column))
        .ifPresent(column -> table.note("the time is told by " + column.cells.title() + "."));
    return found;
  }

  /** The only column that events have, or an index that pandas wrote and that counts no rows. */
  private Optional<TimedColumn> unnamed() {
    List<TimedColumn> open = table.free();
    if (table.kind == Sought.Kind.EVENTS
        && open.size() == 1
        && ClockColumns.mostlyAdvances(open.get(0).cells)
        && table.columns.get(0).free) {
      return Optional.of(open.get(0));
    }
    return Optional.of(table.columns.get(0))
        .filter(index -> index.name().isEmpty() && ClockColumns.mostlyAdvances(index.cells))
        .filter(
            index ->
                index.cells.hasWords()
                    || !index.cells.lacksFractions()
                    || (isRateGiven() && table.kind == Sought.Kind.BEHAVIOUR));
  }

  /** Columns that agree leave only one reading, as EthoVision's two times often do. */
  private Optional<TimedColumn> oneOf(List<TimedColumn> found) {
    if (found.size() > 1 && !found.stream().allMatch(other -> agree(found.get(0), other))) {
      List<TimedColumn> standard = found.stream().filter(c -> STANDARD.contains(c.name())).toList();
      if (standard.size() != 1) {
        throw table.ambiguous(found, "time", "timeColumn");
      }
      table.note("of its times, those in " + standard.get(0).cells.title() + " are read.");
      return Optional.of(standard.get(0));
    }
    return found.stream().findFirst();
  }

  private static boolean agree(TimedColumn one, TimedColumn other) {
    return !one.cells.hasWords()
        && !other.cells.hasWords()
        && ColumnUnits.ticksPerSecond(one.cells) == ColumnUnits.ticksPerSecond(other.cells)
        && Arrays.equals(one.cells.numbers(), other.cells.numbers());
  }

  /**
   * Gives each of several times in a cell a row of its own. Another column's cells are split with
   * them if they always hold as many values, and are otherwise repeated.
   */
  private void unnest(TimedColumn time) {
    if (!time.cells.hasWords()
        || time.cells.texts().stream().noneMatch(c -> c.contains(TableColumn.BETWEEN_VALUES))) {
      return;
    }
    List<List<String>> times = Labels.split(time.cells);
    int[] rows =
        IntStream.range(0, times.size())
            .flatMap(row -> times.get(row).stream().mapToInt(each -> row))
            .toArray();
    for (TimedColumn column : table.columns) {
      List<List<String>> own = Labels.split(column.cells);
      column.cells =
          IntStream.range(0, own.size()).allMatch(k -> own.get(k).size() == times.get(k).size())
              ? TableColumn.of(
                      table.source(), column.name(), own.stream().flatMap(List::stream).toList())
                  .withUnit(column.cells.unit())
              : column.cells.pick(rows);
    }
    table.note("each of the times in a row of " + time.cells.title() + " is an event.");
  }

  private void countFrames(TimedColumn column) {
    if (Double.isNaN(frameRate)) {
      throw new BadInputException(
          table.source(),
          column.cells.title()
              + " counts samples or frames, not time. "
              + (table.kind == Sought.Kind.EPOCHS
                  ? "Give the times in seconds, under a name that ends in _s."
                  : "Give the frame rate with `frameRate`, in frames a second."));
    }
    column.take(Role.FRAME).unit = "frames";
    column.cells =
        column.cells.withNumbers(
            Arrays.stream(column.cells.numbers()).map(frame -> frame / frameRate).toArray());
    table.note("frame 0 is taken as 0 s, at " + Text.number(frameRate, 6) + " frames a second.");
  }

  /**
   * Converts a column, and returns its ticks a second; {@code otherwise} holds if it states none.
   */
  double toSeconds(TimedColumn column, double otherwise) {
    if (column.cells.hasWords() && ClockColumns.holdsDates(column.cells)) {
      column.unit = "h:min:s";
      column.cells = column.cells.withNumbers(ClockTimes.seconds(column.cells, table, recording));
      return 1;
    }
    column.cells = ColumnUnits.outOfCells(column.cells);
    double stated = ColumnUnits.ticksPerSecond(column.cells);
    if (stated == TimeUnits.SAMPLED) {
      countFrames(column);
    }
    double known = stated == TimeUnits.UNKNOWN ? otherwise : stated;
    if (known == TimeUnits.UNKNOWN) {
      ClockTimes.refuseDayNumbers(column.cells, table);
      table.note(
          column.cells.title()
              + " is read as times in seconds. For another unit, end its name in _ms or _us.");
    }
    double ticks = known == TimeUnits.UNKNOWN ? 1 : known;
    column.unit = ColumnUnits.timeUnit(ticks);
    column.cells =
        column.cells.withNumbers(
            Arrays.stream(column.cells.numbers()).map(tick -> tick / ticks).toArray());
    return ticks;
  }

  /** Finds where each interval ends. A unit that only the start names holds for both. */
  void findStops() {
    TimedColumn end =
        (table.hasHeader()
                ? table
                    .usual(RoleNames.STOP, "stop", "")
                    .map(column -> column.take(Role.STOP))
                    .or(
                        () ->
                            table
                                .usual(RoleNames.DURATION, "duration", "")
                                .map(c -> c.take(Role.DURATION)))
                : table.free().stream().findFirst().map(column -> column.take(Role.STOP)))
            .orElseThrow(this::untimed);
    toSeconds(end, startTicks);
    table.requireFilled(table.time().orElseThrow());
    table.requireFilled(end);
    double[] starts = table.seconds();
    double[] stops = table.stops();
    for (int row = 0; row < starts.length; row++) {
      if (stops[row] < starts[row]) {
        throw new BadInputException(
            end.cells.where(row),
            "the interval stops before it starts. Correct it, or remove the row.");
      }
    }
  }

  /**
   * Times the rows of a table that has no such column: by a frame rate, or by the recording's bins.
   */
  void count() {
    int rows = table.rows();
    double[] bins = isRateGiven() ? new double[0] : recording.bins();
    TimedColumn time;
    if (bins.length == rows) {
      time = new TimedColumn(TableColumn.of(table.source(), "bin", bins)).take(Role.TIME);
      time.unit = "s";
      fromBins = true;
      table.note("it has no times, and a row for each bin of the recording, whose times it takes.");
    } else if (Double.isNaN(frameRate)) {
      throw bins.length == 0
          ? untimed()
          : table.refusal(
              "it has no times, and its "
                  + Text.count(rows, "row")
                  + " do not match the recording's "
                  + Text.count(bins.length, "bin")
                  + ". Name a column of times with `timeColumn`, or give `frameRate`.");
    } else {
      time = new TimedColumn(TableColumn.of(table.source(), "row", Numbers.tabulate(rows, k -> k)));
      countFrames(time);
    }
    table.columns.add(0, time);
  }

  private BadInputException untimed() {
    return table.refusal(
        switch (table.kind) {
          case EPOCHS -> "it needs a header with the columns start_s and stop_s.";
          case EVENTS ->
              "no column is named as times are, such as time_s. Choose the time with `timeColumn`,"
                  + " and any label with `labelColumn`.";
          default ->
              "no column is named as times are, such as time_s. Choose one with `timeColumn`, or"
                  + " if each row is a frame, give the frame rate with `frameRate`.";
        });
  }

  /** Moves each row to its trial's place in the recording. One outside its trial gets no time. */
  void leaveTrialClocks() {
    TimedColumn time = table.time().orElseThrow();
    if (recording.trials().isEmpty() || fromBins) {
      return;
    }
    Map<String, Structure.Trial> byName = new HashMap<>();
    recording.trials().forEach(trial -> byName.put(trial.name(), trial));
    List<String> names = new ArrayList<>();
    for (TimedColumn column : table.free()) {
      if (names.isEmpty()
          && RoleNames.countsTrials(column.name())
          && column.cells.texts().stream().anyMatch(byName::containsKey)) {
        names.addAll(column.take(Role.TRIAL).cells.texts());
      }
    }
    if (names.isEmpty()) {
      throw new BadInputException(
          table.source(),
          "the recording's trials have clocks of their own, so it needs a column trial that names"
              + " them: "
              + Text.some(recording.trials().stream().map(Structure.Trial::name).toList())
              + ".");
    }
    double[] own = table.seconds();
    time.cells =
        time.cells.withNumbers(
            Numbers.tabulate(
                own.length,
                row -> {
                  Structure.Trial trial = byName.get(names.get(row));
                  double at = trial == null ? Double.NaN : trial.origin() + own[row];
                  return trial != null && at >= trial.start() && at < trial.stop()
                      ? at
                      : Double.NaN;
                }));
  }
}
