package org.spikewire.job.recording;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.spikewire.io.Recordings;
import org.spikewire.io.output.Json;
import org.spikewire.io.timed.RecordingClock;
import org.spikewire.job.Caller;
import org.spikewire.spikes.Spans;
import org.spikewire.spikes.SpikeTrains;
import org.spikewire.spikes.Structure;
import org.spikewire.spikes.UnitNames;
import org.spikewire.spikes.UnitProperty;
import org.spikewire.support.Numbers;
import org.spikewire.support.Require;
import org.spikewire.support.Text;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** What {@code info} is asked to describe. It writes no file, and so is no reporting job. */
public final class InfoOptions {
  @Mixin ReadingOptions reading;

  @Mixin RasterOption raster;
  @Mixin TableInfo tables;

  @Parameters(paramLabel = "RECORDING", arity = "0..*", description = ReadingOptions.RECORDING)
  List<Path> recording = new ArrayList<>();

  /** Prints the description, for a reader or as JSON. */
  public void print(PrintWriter out, boolean json, Caller progress) {
    if (tables.isAskedFor()) {
      tables.print(out, json, clock(progress), progress);
    } else {
      tables.refuseOptions();
      Require.that(!recording.isEmpty(), "Name a RECORDING, or give --behaviour or --events.");
      describeRecording(out, json, progress);
    }
  }

  /** A recording beside a table is read for its trials, its bins and its end alone. */
  private RecordingClock clock(Caller progress) {
    if (recording.isEmpty()) {
      return RecordingClock.NONE;
    }
    SpikeTrains whole = progress.recording(recording, reading.whole()).spikes();
    return RecordingClock.of(whole, () -> whole);
  }

  private void describeRecording(PrintWriter out, boolean json, Caller progress) {
    Recordings.Opened opened = progress.recording(recording, reading.chosen());
    SpikeTrains spikes = opened.spikes();
    double[] rates = Numbers.finite(Numbers.tabulate(spikes.units(), spikes::rate));
    Structure structure = spikes.structure();
    Spans gaps = structure.observed().gaps();
    Map<String, List<String>> properties = new LinkedHashMap<>();
    for (UnitProperty key : structure.propertyKeys()) {
      properties.put(
          key.key(), spikes.names().stream().map(name -> structure.property(name, key)).toList());
    }
    long silent =
        IntStream.range(0, spikes.units()).filter(unit -> spikes.view(unit).length == 0).count();
    if (json) {
      out.print(
          Json.text(
              Json.object(
                  "format",
                  opened.format(),
                  "units",
                  spikes.units(),
                  "spikes",
                  spikes.spikes(),
                  "first_spike_s",
                  spikes.firstSpike(),
                  "last_spike_s",
                  spikes.lastSpike(),
                  "start_s",
                  spikes.start(),
                  "stop_s",
                  spikes.stop(),
                  "observed_s",
                  spikes.duration(),
                  "gaps",
                  gaps.list().size(),
                  "trials",
                  structure.trials().size(),
                  "bin_s",
                  structure.binWidth().orElse(Double.NaN),
                  "intervals_s",
                  spikes.intervals(),
                  "rate_hz",
                  Numbers.mean(rates),
                  "silent_units",
                  silent,
                  "unit_names",
                  spikes.names(),
                  "unit_properties",
                  properties,
                  "notes",
                  progress.notes())));
      return;
    }
    out.println("Format    " + opened.format());
    out.println(
        "Units     "
            + Text.count(spikes.units())
            + (silent > 0 ? ", " + silent + " silent" : "")
            + ": "
            + Text.some(spikes.names()));
    out.println(
        "Spikes    "
            + Text.count(spikes.spikes())
            + ", from "
            + Text.number(spikes.firstSpike(), 9)
            + " s to "
            + Text.number(spikes.lastSpike(), 9)
            + " s");
    out.println(
        "Observed  from "
            + Text.number(spikes.start(), 9)
            + " s to "
            + Text.number(spikes.stop(), 9)
            + " s"
            + (gaps.isEmpty()
                ? ""
                : ", but for "
                    + Text.number(gaps.length(), 6)
                    + " s in "
                    + Text.count(gaps.list().size(), "gap")));
    if (!structure.trials().isEmpty()) {
      out.println(
          "Trials    "
              + Text.count(structure.trials().size())
              + ", end to end: "
              + Text.some(structure.trials().stream().map(Structure.Trial::name).toList()));
    }
    structure
        .binWidth()
        .ifPresent(
            width ->
                out.println(
                    "Bins      "
                        + Text.count(Math.round(spikes.duration() / width))
                        + " of "
                        + Text.number(width, 6)
                        + " s; only their counts are known"));
    out.println(
        "Rates     "
            + Text.number(Numbers.quantile(rates, 0))
            + " to "
            + Text.number(Numbers.quantile(rates, 1))
            + " Hz, median "
            + Text.number(Numbers.median(rates))
            + " Hz");
    properties.forEach(
        (key, values) ->
            out.println(
                "By "
                    + key
                    + ": "
                    + Text.some(
                        values.stream()
                            .filter(value -> !value.isEmpty())
                            .distinct()
                            .sorted(UnitNames.ORDER)
                            .toList())));
  }
}
