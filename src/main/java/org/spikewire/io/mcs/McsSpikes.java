package org.spikewire.io.mcs;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.spikewire.BadInputException;
import org.spikewire.Progress;
import org.spikewire.io.ReadOptions;
import org.spikewire.io.input.InputFiles;
import org.spikewire.io.input.TextFiles;
import org.spikewire.io.input.TimeUnits;
import org.spikewire.io.raw.RawSpikes;
import org.spikewire.io.raw.RecordingFormat;
import org.spikewire.io.table.NumberStyle;
import org.spikewire.spikes.UnitNames;
import org.spikewire.spikes.UnitProperty;
import org.spikewire.support.Text;

/**
 * Reads the spikes that MC_DataTool exports as text. Each channel has a header of {@code t}, {@code
 * Spikes 1 21} and perhaps {@code Unit}, a line of units, and then its spikes. A spike is one row,
 * or a run of rows that hold its waveform. Channels stand below or beside each other.
 */
public final class McsSpikes implements RecordingFormat {
  private static final String TITLE = "MC_DataTool ASCII conversion";

  /** Rows this close are samples of one waveform: they were taken at 5 kHz or more. */
  private static final double SAMPLE_MS = 0.21;

  /** A channel's columns, and the time in its row before. */
  private static final class Channel {
    final String name;
    final int time;
    final int unit;
    double before = Double.NaN;

    Channel(String name, int time, int unit) {
      this.name = name;
      this.time = time;
      this.unit = unit;
    }
  }

  @Override
  public Optional<RawSpikes> read(Path file, ReadOptions options, Progress progress) {
    if (TextFiles.firstLines(file, 3, line -> !line.isBlank()).stream()
        .noneMatch(line -> line.contains(TITLE))) {
      return Optional.empty();
    }
    return InputFiles.reading(
        file,
        () -> {
          try (BufferedReader text = TextFiles.open(file, TextFiles.charset(file, Progress.NONE))) {
            return Optional.of(readAll(text, file, progress));
          }
        });
  }

  private static RawSpikes readAll(BufferedReader text, Path file, Progress progress)
      throws IOException {
    RawSpikes raw = new RawSpikes("mcs");
    raw.ticksPerSecond = 1e3;
    List<Channel> channels = List.of();
    boolean waveforms = false;
    long number = 1;
    for (String line = text.readLine(); line != null; line = text.readLine(), number++) {
      List<String> cells =
          Arrays.stream(line.split("[\t;]", -1))
              .map(cell -> cell.replace('"', ' ').strip())
              .toList();
      if (cells.get(0).equalsIgnoreCase("t")) {
        channels = channels(cells, file + ", line " + number);
      } else if (cells.get(0).startsWith("[")) {
        double ticks = TimeUnits.ticksPerSecond(cells.get(0));
        raw.ticksPerSecond = ticks > 0 ? ticks : raw.ticksPerSecond;
      } else {
        for (Channel channel : channels) {
          waveforms |= add(channel, cells, raw, file + ", line " + number);
        }
      }
    }
    progress.note(
        file
            + (waveforms
                ? ": its waveforms are left out. Each spike has the time of its waveform's first"
                    + " sample."
                : ": its amplitudes are left out."));
    return raw;
  }

  private static List<Channel> channels(List<String> header, String place) {
    List<Channel> channels = new ArrayList<>();
    for (int k = 0; k < header.size(); k++) {
      if (header.get(k).equalsIgnoreCase("t")) {
        String stream = k + 1 < header.size() ? header.get(k + 1) : "";
        if (!stream.toLowerCase(Locale.ROOT).startsWith("sp")) {
          throw new BadInputException(
              place,
              "\""
                  + Text.brief(stream)
                  + "\" is a stream of samples, not of spikes. Export a Spikes stream.");
        }
        boolean sorted = k + 2 < header.size() && header.get(k + 2).equalsIgnoreCase("unit");
        // "Spikes 1 21" is electrode 21 of the first stream.
        channels.add(
            new Channel(stream.replaceFirst("(?i)^spikes 1 +", ""), k, sorted ? k + 2 : -1));
      }
    }
    return channels;
  }

  /** Adds a row's spike; returns true if the row only goes on with a waveform. */
  private static boolean add(Channel channel, List<String> cells, RawSpikes raw, String place) {
    String cell = channel.time < cells.size() ? cells.get(channel.time) : "";
    double time = NumberStyle.POINT.parse(cell.contains(".") ? cell : cell.replace(',', '.'));
    if (Double.isNaN(time) && !cell.isEmpty()) {
      throw new BadInputException(
          place,
          "\""
              + Text.brief(cell)
              + "\" stands where a time is needed. Correct it, or remove the row.");
    }
    boolean goesOn = Math.abs(time - channel.before) * 1e3 / raw.ticksPerSecond < SAMPLE_MS;
    channel.before = time;
    if (!goesOn && !Double.isNaN(time)) {
      String unit =
          channel.unit >= 0 && channel.unit < cells.size()
              ? UnitNames.normalise(cells.get(channel.unit))
              : "";
      // Unit 0 holds the spikes that were not sorted.
      String name = unit.isEmpty() || unit.equals("0") ? channel.name : channel.name + "_" + unit;
      if (!raw.has(name)) {
        raw.describe(name, UnitProperty.CHANNEL, channel.name);
      }
      raw.unit(name).add(time);
    }
    return goesOn;
  }
}
