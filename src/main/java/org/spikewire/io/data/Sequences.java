package org.spikewire.io.data;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.spikewire.BadInputException;
import org.spikewire.Progress;
import org.spikewire.io.input.ColumnName;
import org.spikewire.io.input.TimeUnits;
import org.spikewire.io.numpy.NpyArray;
import org.spikewire.io.numpy.Npz;
import org.spikewire.io.table.TextTable;
import org.spikewire.linalg.MatrixView;
import org.spikewire.support.Numbers;
import org.spikewire.support.Text;

/**
 * Inputs for a reservoir: sequences of frames, each frame a row of channels.
 *
 * @param names each sequence's name; none if the file is one series
 * @param labels each sequence's label; none if the file has no such column
 * @param channels the columns' names; none if the file has no header
 */
public record Sequences(
    List<double[][]> frames, List<String> names, List<String> labels, List<String> channels) {
  private static final ColumnName SEQUENCE =
      new ColumnName(
          "(sequence|seq|utterance|trial|series|example|instance|recording)(id)?", "id|sampleid");
  private static final ColumnName LABEL =
      new ColumnName("labels?|class", "speaker|target|category|condition");
  private static final ColumnName FRAME =
      new ColumnName("frame|step|timestep|(time|t)(" + TimeUnits.SPELLINGS + ")?|date");

  /**
   * Reads a series, or a table with a row for each frame. A column name that is empty is looked
   * for.
   */
  public static Sequences read(
      Path file, String sequenceColumn, String labelColumn, Progress progress) {
    if (NpyArray.isNpy(file) || Npz.isZip(file)) {
      return series(MatrixFiles.read(file, progress));
    }
    try (TextTable table =
        TextTable.open(
            file,
            name -> SEQUENCE.matches(name) || LABEL.matches(name) || FRAME.matches(name),
            progress)) {
      if (table.header().isEmpty()) {
        return series(MatrixFiles.read(table, progress));
      }
      int sequence = find(table, sequenceColumn, SEQUENCE);
      int label = find(table, labelColumn, LABEL);
      if (sequence < 0 && label >= 0) {
        throw new BadInputException(
            file,
            "it has labels, but no column says which rows form a sequence. Name one with"
                + " `sequenceColumn`; for single rows, use readout fit.");
      }
      return read(table, sequence, label, FRAME.find(table.header(), file));
    }
  }

  private static Sequences series(MatrixView matrix) {
    return new Sequences(List.<double[][]>of(matrix.toArray()), List.of(), List.of(), List.of());
  }

  private static int find(TextTable table, String given, ColumnName usual) {
    if (!given.isEmpty() && !table.header().contains(given)) {
      throw new BadInputException(
          table.file(), "it has no column " + given + ", only " + Text.some(table.header()) + ".");
    }
    return given.isEmpty()
        ? usual.find(table.header(), table.file())
        : table.header().indexOf(given);
  }

  private record Frame(double order, double[] values) {}

  private static Sequences read(TextTable table, int sequence, int label, int frame) {
    int[] channels =
        IntStream.range(table.hasRowLabels() ? 1 : 0, table.width())
            .filter(column -> column != sequence && column != label && column != frame)
            .toArray();
    Map<String, List<Frame>> rows = new LinkedHashMap<>();
    Map<String, String> labels = new LinkedHashMap<>();
    while (table.next()) {
      String name = sequence < 0 ? "" : table.name(sequence);
      if (label >= 0
          && !labels.computeIfAbsent(name, key -> table.name(label)).equals(table.name(label))) {
        throw table.fault(
            "the sequence "
                + Text.brief(name)
                + " has another label above. Give each sequence a name of its own, and one label.");
      }
      rows.computeIfAbsent(name, key -> new ArrayList<>())
          .add(
              new Frame(
                  frame < 0 ? 0 : table.numberOrNan(frame),
                  Numbers.tabulate(channels.length, c -> table.number(channels[c]))));
    }
    if (rows.isEmpty() || channels.length == 0) {
      throw new BadInputException(table.file(), "it holds no frames of numbers.");
    }
    return new Sequences(
        rows.values().stream()
            .map(
                each ->
                    each.stream()
                        .sorted(Comparator.comparingDouble(Frame::order))
                        .map(Frame::values)
                        .toArray(double[][]::new))
            .toList(),
        sequence < 0 ? List.of() : List.copyOf(rows.keySet()),
        List.copyOf(labels.values()),
        Arrays.stream(channels).mapToObj(table.header()::get).toList());
  }

  /** Returns the number of channels. */
  public int width() {
    return frames.get(0)[0].length;
  }

  /** Returns the same with its channels in the order of those that were trained on. */
  public Sequences alignedTo(List<String> trained, int width, Object file) {
    boolean named = !channels.isEmpty() && !trained.isEmpty();
    if (named ? !channels.containsAll(trained) : width() != width) {
      throw new BadInputException(
          file,
          "it has "
              + (named ? "the channels " + Text.some(channels) : Text.count(width(), "channel"))
              + ", but the reservoir was trained on "
              + (named ? Text.some(trained) : width)
              + ".");
    }
    int[] order = trained.stream().mapToInt(channels::indexOf).toArray();
    return !named
        ? this
        : new Sequences(
            frames.stream()
                .map(
                    each ->
                        Arrays.stream(each)
                            .map(row -> Numbers.pick(row, order))
                            .toArray(double[][]::new))
                .toList(),
            names,
            labels,
            trained);
  }
}
