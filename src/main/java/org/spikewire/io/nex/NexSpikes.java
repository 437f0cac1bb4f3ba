package org.spikewire.io.nex;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.spikewire.BadInputException;
import org.spikewire.Progress;
import org.spikewire.io.ReadOptions;
import org.spikewire.io.input.InputFiles;
import org.spikewire.io.input.TimeUnits;
import org.spikewire.io.raw.ArrayColumn;
import org.spikewire.io.raw.ColumnRoles;
import org.spikewire.io.raw.ColumnSpikes;
import org.spikewire.io.raw.RawSpikes;
import org.spikewire.io.raw.RecordingFormat;
import org.spikewire.io.raw.SampleCounts;
import org.spikewire.spikes.UnitProperty;
import org.spikewire.support.Memory;
import org.spikewire.support.Numbers;
import org.spikewire.support.Text;

/**
 * Reads NeuroExplorer's {@code .nex}: a header of 544 bytes, then one of 208 for each variable,
 * which says where its 32-bit ticks stand. Neurons are read; so are waveforms' times, if there is
 * no neuron.
 */
public final class NexSpikes implements RecordingFormat {
  private static final int FILE_HEADER = 544;
  private static final int FREQUENCY_AT = 264;
  private static final int START_AT = 272;
  private static final int STOP_AT = 276;
  private static final int VARIABLES_AT = 280;

  private static final int VARIABLE_HEADER = 208;
  private static final int NAME_AT = 8;
  private static final int NAME_BYTES = 64;
  private static final int OFFSET_AT = 72;
  private static final int COUNT_AT = 76;
  private static final int WIRE_AT = 80;

  private static final int NEURON = 0;
  private static final int WAVEFORM = 3;

  private record Variable(int type, String name, long offset, int count, int wire) {}

  @Override
  public Optional<RawSpikes> read(Path file, ReadOptions options, Progress progress) {
    byte[] head = InputFiles.head(file, 8);
    // The version's last byte is 0, as no text's is.
    if (head.length < 8 || head[7] != 0) {
      return Optional.empty();
    }
    if (InputFiles.hasMagic(head, 0, "NEX5")) {
      throw new BadInputException(
          file, ".nex5 is not read. Save it from NeuroExplorer as .nex, or as text.");
    }
    if (!InputFiles.hasMagic(head, 0, "NEX1")) {
      return Optional.empty();
    }
    return InputFiles.reading(
        file,
        () -> {
          try (FileChannel channel = FileChannel.open(file)) {
            return Optional.of(readAll(channel, file, progress));
          }
        });
  }

  private static RawSpikes readAll(FileChannel channel, Path file, Progress progress)
      throws IOException {
    ByteBuffer header = bytes(channel, 0, FILE_HEADER);
    ByteBuffer table =
        bytes(channel, FILE_HEADER, (long) VARIABLE_HEADER * header.getInt(VARIABLES_AT));
    List<Variable> all =
        IntStream.range(0, table.capacity() / VARIABLE_HEADER)
            .mapToObj(k -> variable(table, k * VARIABLE_HEADER))
            .toList();
    int wanted = all.stream().anyMatch(each -> each.type == NEURON) ? NEURON : WAVEFORM;
    List<Variable> units = all.stream().filter(each -> each.type == wanted).toList();
    ColumnRoles.noteLeftOut(
        file + ", which also holds events, intervals or signals",
        all.stream().filter(each -> each.type != wanted).map(Variable::name).toList(),
        progress);
    Memory.require(
        20 * units.stream().mapToDouble(Variable::count).sum(),
        file + ": reading it",
        "Copy or save it again if it is damaged");
    RawSpikes raw = new RawSpikes("nex");
    double frequency = header.getDouble(FREQUENCY_AT);
    raw.ticksPerSecond =
        frequency > 0 && Double.isFinite(frequency) ? frequency : TimeUnits.SAMPLED;
    if (header.getInt(START_AT) < header.getInt(STOP_AT)) {
      raw.start = header.getInt(START_AT);
      raw.stop = header.getInt(STOP_AT);
    }
    List<String> names =
        ColumnSpikes.distinctNames(units.stream().map(Variable::name).toList(), file, progress);
    // Writers that know no wire leave 0 for every unit.
    boolean wired = units.stream().anyMatch(each -> each.wire != 0);
    for (int k = 0; k < units.size(); k++) {
      Variable unit = units.get(k);
      ByteBuffer stored = bytes(channel, unit.offset, 4L * unit.count);
      int[] ticks = new int[unit.count];
      stored.asIntBuffer().get(ticks);
      IntToDoubleFunction time =
          SampleCounts.of(new ArrayColumn(file + ", " + Text.brief(unit.name), ticks), progress);
      raw.addAll(names.get(k), Numbers.tabulate(ticks.length, time), file);
      if (wired) {
        raw.describe(names.get(k), UnitProperty.CHANNEL, Integer.toString(unit.wire));
      }
    }
    return raw;
  }

  private static Variable variable(ByteBuffer table, int at) {
    byte[] name = new byte[NAME_BYTES];
    table.get(at + NAME_AT, name);
    return new Variable(
        table.getInt(at),
        new String(name, StandardCharsets.ISO_8859_1).split("\0", -1)[0].strip(),
        Integer.toUnsignedLong(table.getInt(at + OFFSET_AT)),
        table.getInt(at + COUNT_AT),
        // The wire's field is defined from the variable's version 101 on.
        table.getInt(at + 4) > 100 ? table.getInt(at + WIRE_AT) : 0);
  }

  private static ByteBuffer bytes(FileChannel channel, long offset, long length)
      throws IOException {
    if (length < 0 || length > Memory.MAX_ARRAY || offset + length > channel.size()) {
      throw new EOFException();
    }
    return channel
        .map(FileChannel.MapMode.READ_ONLY, offset, length)
        .order(ByteOrder.LITTLE_ENDIAN);
  }
}
