package org.spikewire.io.data;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.spikewire.BadInputException;
import org.spikewire.Progress;
import org.spikewire.io.table.TableColumn;
import org.spikewire.io.timed.TableChoices;
import org.spikewire.spikes.UnitNames;
import org.spikewire.support.Numbers;
import org.spikewire.support.Text;

/**
 * Inputs for a reservoir: sequences of frames, each frame a row of channels.
 *
 * @param names each sequence's name; none if the file is one series
 * @param labels each sequence's label or number, as text; none if the file has no such column
 * @param channels the columns' names; none if the file has no header
 * @param quantities whether the labels are numbers to regress, rather than classes
 * @param bridged for each sequence, the frames in which a missing value was filled in
 * @param reordered whether the file's times put its rows in another order, or left some out, so
 *     that the rows of a file without times no longer go with them
 */
public record Sequences(
    List<double[][]> frames,
    List<String> names,
    List<String> labels,
    List<String> channels,
    boolean quantities,
    List<BitSet> bridged,
    boolean reordered) {

  /** The channels that a model takes: their names, if they had any, and their number. */
  public record Trained(List<String> channels, int width) {
    boolean takes(TableColumn column, int columns) {
      return column.name().isEmpty() ? columns == width : channels.contains(column.name());
    }
  }

  /** Takes sequences whose frames are in the order of their file. */
  public Sequences(
      List<double[][]> frames,
      List<String> names,
      List<String> labels,
      List<String> channels,
      boolean quantities,
      List<BitSet> bridged) {
    this(frames, names, labels, channels, quantities, bridged, false);
  }

  /** Takes sequences that lack no value, and whose labels are classes. */
  public Sequences(
      List<double[][]> frames, List<String> names, List<String> labels, List<String> channels) {
    this(
        frames,
        names,
        labels,
        channels,
        false,
        Stream.generate(BitSet::new).limit(frames.size()).toList());
  }

  /**
   * Reads an array, a {@code .ts} or ARFF file, or a table with a row for each frame or for each
   * sequence. A column name that is empty is looked for.
   */
  public static Sequences read(
      Path file, String sequenceColumn, String labelColumn, Progress progress) {
    return read(file, sequenceColumn, labelColumn, new Trained(List.of(), 0), progress);
  }

  /** The same for a trained model, whose channels stay channels even if they look like time. */
  public static Sequences read(
      Path file, String sequenceColumn, String labelColumn, Trained trained, Progress progress) {
    Sequences found;
    if (Files.isRegularFile(file) && SequenceArrays.isArray(file)) {
      found = SequenceArrays.read(file, trained, progress);
    } else if (TsFiles.isTs(file)) {
      found = TsFiles.read(file, progress);
    } else if (ArffFiles.isArff(file)) {
      found = ArffFiles.read(file, progress);
    } else {
      found =
          SequenceTables.read(
              file, TableChoices.ofSequences(sequenceColumn, labelColumn), trained, progress);
    }
    return found.withoutMissing(file, progress);
  }

  /** Returns sequences that are named by their place in the file. */
  static Sequences numbered(List<double[][]> frames) {
    return new Sequences(frames, UnitNames.numbered(0, frames.size()), List.of(), List.of());
  }

  /** Returns the same with a label for each sequence, or a number if {@code quantities} is true. */
  public Sequences withLabels(List<String> labels, boolean quantities) {
    return new Sequences(frames, names, labels, channels, quantities, bridged, reordered);
  }

  Sequences withReordered(boolean changed) {
    return new Sequences(frames, names, labels, channels, quantities, bridged, changed);
  }

  /**
   * Drops the empty frames that pad a sequence, and fills each other gap with the last value before
   * it. A line across the gap would show a forecast the value that it is to find.
   */
  private Sequences withoutMissing(Path file, Progress progress) {
    List<double[][]> whole = new ArrayList<>();
    List<BitSet> filled = new ArrayList<>();
    for (double[][] padded : frames) {
      int length = padded.length;
      while (!names.isEmpty()
          && length > 0
          && Arrays.stream(padded[length - 1]).allMatch(Double::isNaN)) {
        length--;
      }
      String place = names.isEmpty() ? "" : " in the sequence " + names.get(whole.size());
      if (length == 0) {
        throw new BadInputException(file, "it holds no frames of numbers" + place + ".");
      }
      double[][] sequence = Arrays.copyOf(padded, length);
      filled.add(bridge(sequence, file, place));
      whole.add(sequence);
    }
    int count = filled.stream().mapToInt(BitSet::cardinality).sum();
    if (count > 0) {
      progress.note(
          file
              + ": values are missing in "
              + Text.count(count, "frame")
              + ". They are bridged with the last value before them, and not scored.");
    }
    return new Sequences(whole, names, labels, channels, quantities, filled, reordered);
  }

  private BitSet bridge(double[][] sequence, Path file, String place) {
    BitSet filled = new BitSet();
    for (int c = 0; c < sequence[0].length; c++) {
      double[] known = Numbers.finite(Numbers.column(sequence, c));
      if (known.length == 0) {
        throw new BadInputException(
            file,
            "the channel "
                + (channels.isEmpty() ? c + 1 : Text.brief(channels.get(c)))
                + " has no value"
                + place
                + ". Fill it in, or remove it.");
      }
      for (int k = 0; k < sequence.length; k++) {
        if (!Double.isFinite(sequence[k][c])) {
          sequence[k][c] = k == 0 ? known[0] : sequence[k - 1][c];
          filled.set(k);
        }
      }
    }
    return filled;
  }

  /** Returns whether a value of a frame was missing, so that the frame must not be scored. */
  public boolean isBridged(int sequence, int frame) {
    return bridged.get(sequence).get(frame);
  }

  /** Returns the labels as numbers, a row for each sequence. */
  public double[][] numbers(Object file) {
    return SequenceColumns.numbers(labels, file);
  }

  /**
   * Returns a sequence of one channel for each row of what was read as one series. Only the caller
   * can know that a matrix without labels was meant so.
   */
  public Sequences rowsAsSequences() {
    return numbered(Arrays.stream(frames.get(0)).map(Sequences::oneChannel).toList());
  }

  static double[][] oneChannel(double[] values) {
    return Numbers.transpose(new double[][] {values});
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
            trained,
            quantities,
            bridged,
            reordered);
  }
}
