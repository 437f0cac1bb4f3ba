package org.spikewire.io.data;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.spikewire.BadInputException;
import org.spikewire.Progress;
import org.spikewire.io.input.InputFiles;
import org.spikewire.io.table.NumberStyle;
import org.spikewire.io.table.TableColumn;
import org.spikewire.io.timed.ClockColumns;
import org.spikewire.io.timed.Role;
import org.spikewire.io.timed.TableChoices;
import org.spikewire.io.timed.TimedColumn;
import org.spikewire.io.timed.TimedTable;
import org.spikewire.spikes.UnitNames;
import org.spikewire.support.Numbers;

/** Reads sequences from a table with a row for each frame, or with a row for each sequence. */
final class SequenceTables {
  /** A row of fewer numbers is a frame of that many channels, rather than a sequence. */
  private static final int LEAST_FRAMES = 8;

  /** How the UCR archive names its files, which have no header and a label in the first column. */
  private static final String UCR_FILE = ".*_(TRAIN|TEST)(\\.tsv|\\.txt)?";

  private final Path file;
  private final Sequences.Trained trained;
  private final Progress progress;
  private final int length;

  /** The columns that have not yet been given another part than that of a channel. */
  private final List<TableColumn> rest;

  SequenceTables(
      Path file, List<TableColumn> columns, Sequences.Trained trained, Progress progress) {
    this.file = file;
    this.trained = trained;
    this.progress = progress;
    this.rest = new ArrayList<>(columns);
    this.length = columns.isEmpty() ? 0 : columns.get(0).length();
    if (length == 0) {
      throw new BadInputException(file, "it holds no frames of numbers.");
    }
  }

  static Sequences read(
      Path file, TableChoices named, Sequences.Trained trained, Progress progress) {
    TimedTable table = TimedTable.series(file, named, progress);
    SequenceTables reader =
        new SequenceTables(
            file,
            table.columns(Role.TRIAL, Role.LABEL, Role.VALUE).stream()
                .map(TimedColumn::cells)
                .toList(),
            trained,
            progress);
    Optional<TableColumn> sequence = table.column(Role.TRIAL).map(TimedColumn::cells);
    Optional<TableColumn> label = table.column(Role.LABEL).map(TimedColumn::cells);
    return table.hasHeader() || sequence.isPresent() || label.isPresent()
        ? reader.named(sequence, label)
        : reader.unnamed();
  }

  /**
   * Without a header, a wide table whose first or last column holds classes has a sequence a row.
   */
  private Sequences unnamed() {
    boolean ucr = InputFiles.name(file).matches(UCR_FILE) && rest.size() > LEAST_FRAMES;
    boolean wide =
        rest.size() > LEAST_FRAMES
            && rest.subList(1, rest.size() - 1).stream().noneMatch(TableColumn::isWhole);
    Optional<TableColumn> label =
        Stream.of(rest.get(0), rest.get(rest.size() - 1))
            .filter(column -> ucr || (wide && holdsClasses(column)))
            .findFirst();
    label.ifPresent(rest::remove);
    return label.isPresent() ? rowEach(Optional.empty(), label) : series();
  }

  private static boolean holdsClasses(TableColumn column) {
    long distinct = column.texts().stream().distinct().count();
    return (column.isWhole() || !column.hasNumbers())
        && distinct > 1
        && 2 * distinct <= column.length();
  }

  private Sequences named(Optional<TableColumn> sequence, Optional<TableColumn> label) {
    int labelPlace = label.map(rest::indexOf).orElse(-1);
    sequence.ifPresent(rest::remove);
    label.ifPresent(rest::remove);
    boolean rowNames =
        sequence
            .map(c -> SequenceColumns.names(c).stream().distinct().count() == c.length())
            .orElse(true);
    if (rowNames && (sequence.isPresent() || label.isPresent()) && namesFrames(rest)) {
      return rowEach(sequence, label);
    }
    List<TableColumn> worded = rest.stream().filter(c -> !NumberStyle.isNumber(c.name())).toList();
    if (rowNames
        && label.isEmpty()
        && rest.size() > LEAST_FRAMES
        && worded.size() == 1
        && holdsClasses(worded.get(0))) {
      rest.remove(worded.get(0));
      return rowEach(sequence, Optional.of(worded.get(0)));
    }
    boolean classes =
        label
            .filter(
                column ->
                    !SequenceColumns.areQuantities(
                        SequenceColumns.labels(column).stream()
                            .filter(cell -> !cell.isEmpty())
                            .toList(),
                        column.name()))
            .isPresent();
    if (!rowNames || (classes && sequence.isPresent())) {
      return rowPerFrame(
          SequenceColumns.groups(SequenceColumns.names(sequence.orElseThrow())), label);
    }
    if (classes) {
      throw new BadInputException(
          file,
          "it has labels, but no column says which rows form a sequence. Name one with"
              + " `sequenceColumn`; for single rows, use readout fit.");
    }
    label.ifPresent(column -> rest.add(Math.min(labelPlace, rest.size()), column));
    return series();
  }

  /** Whether columns are named by a number, after one prefix at most: t1, t2 and so on. */
  private static boolean namesFrames(List<TableColumn> columns) {
    List<String> names = columns.stream().map(TableColumn::name).filter(n -> !n.isEmpty()).toList();
    return names.size() >= LEAST_FRAMES
        && names.stream().allMatch(name -> name.matches(".*\\d.*"))
        && names.stream()
                .map(name -> NumberStyle.isNumber(name) ? "" : name.replaceAll("[-\\d.]", ""))
                .distinct()
                .count()
            == 1;
  }

  private Sequences rowEach(Optional<TableColumn> sequence, Optional<TableColumn> label) {
    if (!rest.get(rest.size() - 1).name().isEmpty()) {
      rest.removeIf(column -> column.name().isEmpty());
    }
    progress.note(
        file
            + ": each row is read as a sequence"
            + label.map(column -> ", with its label in " + column.title() + ".").orElse("."));
    double[][] rows = rows(rest);
    List<String> names =
        sequence.map(SequenceColumns::names).orElse(UnitNames.numbered(0, rows.length));
    return labelled(
        new Sequences(
            Arrays.stream(rows).map(Sequences::oneChannel).toList(), names, List.of(), List.of()),
        SequenceColumns.groups(names),
        label);
  }

  /** Reads all the rows as the frames of one series. */
  Sequences series() {
    Sequences one =
        rowPerFrame(SequenceColumns.groups(Collections.nCopies(length, "")), Optional.empty());
    return new Sequences(one.frames(), List.of(), List.of(), one.channels())
        .withReordered(one.reordered());
  }

  private Sequences rowPerFrame(Map<String, int[]> groups, Optional<TableColumn> label) {
    List<int[]> members = List.copyOf(groups.values());
    ClockColumns time =
        ClockColumns.among(
            rest.stream().filter(c -> !trained.takes(c, rest.size())).toList(), rest, members);
    rest.removeAll(time.columns());
    List<int[]> ordered = time.ordered(members, file, progress);
    List<TableColumn> channels = MatrixFiles.withNumbers(rest, file, progress);
    List<String> names = channels.stream().map(TableColumn::name).toList();
    double[][] rows = rows(channels);
    return labelled(
        new Sequences(
                ordered.stream()
                    .map(
                        each -> Arrays.stream(each).mapToObj(k -> rows[k]).toArray(double[][]::new))
                    .toList(),
                List.copyOf(groups.keySet()),
                List.of(),
                names.contains("") ? List.of() : names)
            .withReordered(!Arrays.deepEquals(members.toArray(), ordered.toArray())),
        groups,
        label);
  }

  /** A column of labels that is left empty is that of data to predict. */
  private Sequences labelled(
      Sequences sequences, Map<String, int[]> groups, Optional<TableColumn> label) {
    if (label.isEmpty() || !(label.get().hasNumbers() || label.get().hasWords())) {
      return sequences;
    }
    List<String> labels = SequenceColumns.labels(groups, SequenceColumns.labels(label.get()), file);
    return sequences.withLabels(labels, SequenceColumns.areQuantities(labels, label.get().name()));
  }

  private static double[][] rows(List<TableColumn> columns) {
    return Numbers.transpose(columns.stream().map(TableColumn::numbers).toArray(double[][]::new));
  }
}
