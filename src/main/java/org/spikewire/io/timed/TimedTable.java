package org.spikewire.io.timed;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spikewire.BadInputException;
import org.spikewire.Progress;
import org.spikewire.io.columns.ColumnFiles;
import org.spikewire.io.columns.ColumnTable;
import org.spikewire.io.columns.Sought;
import org.spikewire.io.input.ColumnName;
import org.spikewire.io.input.InputFiles;
import org.spikewire.io.input.TimeUnits;
import org.spikewire.io.input.Workbooks;
import org.spikewire.io.table.TableColumn;
import org.spikewire.support.Text;

/**
 * A table from a file of any kind, whose columns each have a {@link Role}.
 *
 * <p>What the user says holds first, and then what the file states. A role is guessed only where
 * one column alone can have it. Otherwise the table is refused, with its columns and the setting
 * that chooses among them.
 */
public final class TimedTable {
  private static final int MOST_LISTED = 40;

  final Sought.Kind kind;
  final TableChoices choices;
  final ColumnTable file;
  final List<TimedColumn> columns = new ArrayList<>();
  private final Progress progress;

  private TimedTable(Path path, Sought.Kind kind, TableChoices choices, Progress progress) {
    this.kind = kind;
    this.choices = choices;
    this.progress = progress;
    file =
        ColumnFiles.read(
            path,
            new Sought(kind, choices.sheet(), RoleNames.usualIn(kind), choices.names()),
            progress);
    file.columns().forEach(cells -> columns.add(new TimedColumn(cells)));
    if (!choices.sheet().isEmpty()
        && !(InputFiles.container(path).toFile().isFile()
            && Workbooks.isWorkbook(InputFiles.container(path)))) {
      unsuited("sheet", "it is no workbook, so `sheet` has no use.");
    }
    if (hasHeader() && columns.get(0).name().isEmpty()) {
      columns.get(0).take(Role.UNUSED);
    }
  }

  /**
   * Reads the behaviour of one individual: rows at strictly rising times, with values and angles in
   * which the points that a tracker was unsure of are missing.
   */
  public static TimedTable behaviour(
      Path path, TableChoices choices, RecordingClock recording, Progress progress) {
    TimedTable table = new TimedTable(path, Sought.Kind.BEHAVIOUR, choices, progress);
    table.requireRows("rows");
    table.chosen(choices.labelColumn(), "labelColumn").ifPresent(c -> c.take(Role.LABEL));
    RowTimes times = new RowTimes(table, recording);
    boolean timed = times.find();
    Individuals.choose(table);
    if (!timed) {
      times.count();
    }
    times.leaveTrialClocks();
    BodyParts.spread(table);
    RowOrder.sortSamples(table);
    ValueColumns.choose(table);
    return table;
  }

  /** Reads events: a row for each, in the file's order, with its time and perhaps its label. */
  public static TimedTable events(Path path, TableChoices choices, Progress progress) {
    TimedTable table = new TimedTable(path, Sought.Kind.EVENTS, choices, progress);
    table.requireRows("events");
    Labels.takeChosen(table);
    new RowTimes(table, RecordingClock.NONE).find();
    Labels.find(table);
    Individuals.choose(table);
    Confidences.dropUnsureRows(table);
    Labels.keepStarts(table);
    double[] seconds = table.seconds();
    int untimed = table.keepRows(row -> Double.isFinite(seconds[row]));
    table.requireRows("events");
    if (untimed > 0) {
      table.note(Text.count(untimed, "row") + " without a time left out.");
    }
    return table;
  }

  /** Reads intervals: a row for each, with its start, its stop and perhaps its labels. */
  public static TimedTable epochs(Path path, Progress progress) {
    TimedTable table = new TimedTable(path, Sought.Kind.EPOCHS, TableChoices.NONE, progress);
    table.requireRows("intervals. Give a start and a stop in each row");
    Labels.takeChosen(table);
    RowTimes times = new RowTimes(table, RecordingClock.NONE);
    times.find();
    times.findStops();
    Labels.find(table);
    return table;
  }

  /**
   * Reads a series or sequences, and finds the columns that name a row's sequence and its label.
   * Which of the others tell the time depends on the layout, and is for {@link ClockColumns} to
   * say.
   */
  public static TimedTable series(Path path, TableChoices choices, Progress progress) {
    TimedTable table = new TimedTable(path, Sought.Kind.SERIES, choices, progress);
    table.requireRows("frames of numbers");
    Optional<TimedColumn> label = table.chosen(choices.labelColumn(), "labelColumn");
    label.ifPresent(column -> column.take(Role.LABEL));
    table
        .chosen(choices.sequenceColumn(), "sequenceColumn")
        .or(() -> table.usual(RoleNames.SEQUENCE, "sequence", "sequenceColumn"))
        .ifPresent(column -> table.requireFilled(column.take(Role.TRIAL)));
    if (label.isEmpty()) {
      Labels.find(table);
    }
    table.free().forEach(column -> column.take(Role.VALUE));
    return table;
  }

  /** Returns whether a name is a usual one in the header of a series. */
  public static boolean isUsualInSeries(String name) {
    return RoleNames.usualIn(Sought.Kind.SERIES).test(name);
  }

  /** Returns whether a heading speaks of classes, rather than of numbers to predict. */
  public static boolean namesClasses(String heading) {
    return RoleNames.CLASS.matches(heading);
  }

  /** Returns the file and the place in it, for messages. */
  public String source() {
    return file.source();
  }

  /** Returns whether the columns have names. */
  public boolean hasHeader() {
    return file.columns().stream().anyMatch(column -> !column.name().isEmpty());
  }

  /** Returns the number of rows. */
  public int rows() {
    return columns.isEmpty() ? 0 : columns.get(0).cells.length();
  }

  /** Returns all columns. The values that the user chose stand in the order of that choice. */
  public List<TimedColumn> columns() {
    return List.copyOf(columns);
  }

  /** Returns the columns that have one of some roles. */
  public List<TimedColumn> columns(Role first, Role... others) {
    List<Role> roles = Stream.concat(Stream.of(first), Arrays.stream(others)).toList();
    return columns.stream().filter(column -> roles.contains(column.role)).toList();
  }

  /** Returns the column of a role that only one can have. */
  public Optional<TimedColumn> column(Role role) {
    return columns(role).stream().findFirst();
  }

  /** Returns each row's time in seconds. */
  public double[] seconds() {
    return time().orElseThrow().cells.numbers();
  }

  /** Returns another column's times in seconds, or as they are if they count steps. */
  public double[] secondsOrSteps(TableColumn times) {
    TimedColumn column = new TimedColumn(times);
    if (ColumnUnits.ticksPerSecond(times) != TimeUnits.SAMPLED) {
      new RowTimes(this, RecordingClock.NONE).toSeconds(column, TimeUnits.UNKNOWN);
    }
    return column.cells.numbers();
  }

  /** Returns the end of each row's interval in seconds. */
  public double[] stops() {
    double[] starts = seconds();
    TimedColumn end = columns(Role.STOP, Role.DURATION).get(0);
    return IntStream.range(0, starts.length)
        .mapToDouble(row -> end.cells.number(row) + (end.role == Role.STOP ? 0 : starts[row]))
        .toArray();
  }

  /** Returns the error for a table that is at fault; the message goes on to list its columns. */
  public BadInputException refusal(String cause) {
    List<String> names =
        file.columns().stream().map(c -> Text.brief(c.name())).filter(n -> !n.isEmpty()).toList();
    return new BadInputException(
        source(),
        cause
            + (names.isEmpty()
                ? " It has " + Text.count(file.columns().size(), "column") + " and no header."
                : " Its columns are "
                    + names.stream().limit(MOST_LISTED).collect(Collectors.joining(", "))
                    + (names.size() > MOST_LISTED ? " and more." : ".")));
  }

  Optional<TimedColumn> time() {
    return columns(Role.TIME, Role.FRAME).stream().findFirst();
  }

  /** Returns the columns whose role is still open. */
  List<TimedColumn> free() {
    return columns.stream().filter(column -> column.free).toList();
  }

  /** The same without those that the user named as values. */
  List<TimedColumn> unasked() {
    List<String> asked = choices.names().stream().map(ColumnName::plain).toList();
    return free().stream().filter(c -> !asked.contains(ColumnName.plain(c.name()))).toList();
  }

  /** Finds a column by its name, in another letter case or punctuation if need be. */
  static Optional<TimedColumn> named(String name, List<TimedColumn> among) {
    String plain = ColumnName.plain(name);
    return Stream.<Predicate<String>>of(
            name::equals,
            name::equalsIgnoreCase,
            other -> !plain.isEmpty() && plain.equals(ColumnName.plain(other)),
            other -> name.equalsIgnoreCase(other.replaceFirst("\\s*([(\\[].*[)\\]]| [mu]?s)$", "")))
        .map(test -> among.stream().filter(column -> test.test(column.name())).toList())
        .filter(found -> found.size() == 1)
        .map(found -> found.get(0))
        .findFirst();
  }

  /** Returns the column that a setting names, by its name or without a header by its number. */
  Optional<TimedColumn> chosen(String name, String setting) {
    if (name.isEmpty()) {
      return Optional.empty();
    }
    int number = !hasHeader() && name.matches("\\d{1,6}") ? Integer.parseInt(name) : 0;
    Optional<TimedColumn> found =
        number >= 1 && number <= columns.size()
            ? Optional.of(columns.get(number - 1)).filter(column -> column.free)
            : named(name, free());
    if (found.isEmpty() && !choices.excused().test(setting)) {
      throw refusal(
          columns.stream().anyMatch(column -> column.name().equals(name))
              ? "`" + setting + "` needs a column of its own, with a name that no other has."
              : "it has no column " + Text.brief(name) + ", which `" + setting + "` names.");
    }
    return found;
  }

  /** Returns the open columns that have the likeliest of some names. */
  List<TimedColumn> likeliest(ColumnName names) {
    List<TimedColumn> open = unasked();
    List<String> found = names.likeliest(open.stream().map(TimedColumn::name).toList());
    return open.stream().filter(column -> found.contains(column.name())).toList();
  }

  /** Returns the one column that has the likeliest of some names; throws if several have. */
  Optional<TimedColumn> usual(ColumnName names, String what, String setting) {
    List<TimedColumn> found = likeliest(names);
    if (found.size() > 1) {
      throw ambiguous(found, what, setting);
    }
    return found.stream().findFirst();
  }

  BadInputException ambiguous(List<TimedColumn> found, String what, String setting) {
    return refusal(
        "any of "
            + Text.some(found.stream().map(TimedColumn::name).toList())
            + " could be the "
            + what
            + (kind == Sought.Kind.EPOCHS
                ? ". Rename or remove the others."
                : ". Choose one with `"
                    + setting
                    + (kind == Sought.Kind.EVENTS && what.equals("time")
                        ? "`, and any label with `labelColumn`."
                        : "`.")));
  }

  /** Throws for a setting that does not suit the table, unless it may be meant for another. */
  void unsuited(String setting, String cause) {
    if (!choices.excused().test(setting)) {
      throw refusal(cause);
    }
  }

  private void requireRows(String what) {
    // A header alone is not known to be one.
    if (rows() == 0
        || (rows() == 1
            && columns.stream()
                .allMatch(c -> c.cells.hasWords() && !ClockColumns.holdsDates(c.cells)))) {
      throw new BadInputException(source(), "it holds no " + what + ".");
    }
    if (columns.stream().anyMatch(column -> column.cells.length() != rows())) {
      throw new BadInputException(source(), "its columns differ in length. Save it again.");
    }
  }

  void requireFilled(TimedColumn column) {
    for (int row = 0; row < rows(); row++) {
      if (Double.isNaN(column.cells.number(row)) && column.cells.cell(row).isEmpty()) {
        throw new BadInputException(
            column.cells.where(row),
            column.cells.title() + " is empty. Fill it in, or remove the row.");
      }
    }
  }

  /** Keeps the rows that pass a test, and returns how many do not. */
  int keepRows(IntPredicate kept) {
    int before = rows();
    keepRows(IntStream.range(0, before).filter(kept).toArray());
    return before - rows();
  }

  void keepRows(int[] order) {
    if (order.length != rows() || IntStream.range(0, order.length).anyMatch(k -> order[k] != k)) {
      columns.forEach(column -> column.cells = column.cells.pick(order));
    }
  }

  void note(String text) {
    progress.note(source() + ": " + text);
  }
}
