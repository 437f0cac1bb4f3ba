package org.spikewire.experiment.readout;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.spikewire.BadInputException;
import org.spikewire.Progress;
import org.spikewire.io.output.Content;
import org.spikewire.io.output.Json;
import org.spikewire.linalg.MatrixView;
import org.spikewire.spikes.SpikeTrains;
import org.spikewire.spikes.UnitNames;
import org.spikewire.support.Numbers;
import org.spikewire.support.Require;
import org.spikewire.support.Text;

/** Turns a recording into states: each unit's spike count in bins of a window around each event. */
public record Decoding(List<String> units, double fromMs, double toMs, int bins) {
  /** The file's name in a model's folder. */
  public static final String FILE = "decoding.json";

  private static final int VERSION = 1;

  /**
   * A spike on the edge of a bin counts in the bin that starts there, however the sum is rounded.
   */
  private static final double ROUNDING_S = 1e-9;

  /** A trial whose length no file states ends at its latest spike, a little before it did. */
  private static final double SLACK_S = 0.005;

  /** Checks the ranges. */
  public Decoding {
    Require.that(fromMs < toMs, "--from must come before --to.");
    Require.between(bins, 1, 1000, "--bins");
  }

  /** Reads what {@link #content} wrote. */
  public static Decoding read(Path file) {
    JsonNode json = Json.read(file, VERSION);
    return new Decoding(
        Json.texts(json.path("units")),
        json.path("from_ms").asDouble(),
        json.path("to_ms").asDouble(),
        json.path("bins").asInt());
  }

  /** Returns the file's content. */
  public Content content() {
    return Content.of(
        Json.text(
            Json.object(
                "format_version",
                VERSION,
                "units",
                units,
                "from_ms",
                fromMs,
                "to_ms",
                toMs,
                "bins",
                bins)));
  }

  /**
   * Returns the positions of the events whose whole window lies in one stretch in which all the
   * units were observed.
   */
  public int[] observed(SpikeTrains recording, double[] events, Object source, Progress progress) {
    List<SpikeTrains> stretches = recording.withUnits(units).split();
    double[] starts = stretches.stream().mapToDouble(SpikeTrains::start).toArray();
    int[] kept =
        IntStream.range(0, events.length)
            .filter(
                k -> {
                  int at = Numbers.firstAtLeast(starts, events[k] + fromMs / 1000 + ROUNDING_S) - 1;
                  return at >= 0 && events[k] + toMs / 1000 <= stretches.get(at).stop() + SLACK_S;
                })
            .toArray();
    if (kept.length == 0) {
      throw new BadInputException(
          source,
          "the window of each event reaches into a gap or another trial. Check that the events are"
              + " on the recording's clock, or shorten the window with `from` and `to`.");
    }
    if (kept.length < events.length) {
      progress.note(
          source
              + ": "
              + Text.count(events.length - kept.length, "event")
              + " left out, whose window reaches into a gap or another trial.");
    }
    return kept;
  }

  /** Returns a row for each event; {@code source} names the events in messages. */
  public MatrixView states(
      SpikeTrains recording, double[] events, Object source, Progress progress) {
    List<String> missing =
        units.stream().filter(name -> !recording.names().contains(name)).toList();
    Require.that(
        missing.size() < units.size(),
        "The recording has none of the units that the model was trained on ("
            + Text.some(units)
            + ").");
    if (!missing.isEmpty()) {
      progress.note(
          "The recording lacks the units " + Text.some(missing) + ", which count as silent.");
    }
    SpikeTrains spikes = recording.withUnits(units);
    long outside =
        Arrays.stream(events)
            .filter(
                time -> time + toMs / 1000 < spikes.start() || time + fromMs / 1000 > spikes.stop())
            .count();
    if (outside > 0.1 * events.length) {
      throw new BadInputException(
          source,
          Text.count(outside)
              + " of its "
              + Text.count(events.length, "event")
              + " fall outside the recording, which runs from "
              + Text.number(spikes.start(), 6)
              + " s to "
              + Text.number(spikes.stop(), 6)
              + " s. Check that both are on one clock and in the right unit.");
    }
    if (outside > 0) {
      progress.note(
          source
              + ": "
              + Text.count(outside, "event")
              + " outside the recording, with no spikes to count.");
    }
    // A stored model has its units in the order in which it was trained.
    Map<String, Integer> position = UnitNames.index(spikes.names());
    List<double[]> trains = units.stream().map(position::get).map(spikes::view).toList();
    double width = (toMs - fromMs) / bins;
    spikes.structure().binWidth().ifPresent(own -> fitBins(1000 * own, width, progress));
    double[][] counts =
        Arrays.stream(events)
            .map(time -> time - ROUNDING_S)
            .mapToObj(
                time ->
                    Numbers.tabulate(
                        units.size() * bins,
                        j -> {
                          double[] train = trains.get(j / bins);
                          return Numbers.firstAtLeast(
                                  train, time + (fromMs + (j % bins + 1) * width) / 1000)
                              - Numbers.firstAtLeast(
                                  train, time + (fromMs + j % bins * width) / 1000);
                        }))
            .toArray(double[][]::new);
    return MatrixView.of(source.toString(), counts);
  }

  private static void fitBins(double recordedMs, double wantedMs, Progress progress) {
    String own = "The recording holds only counts in bins of " + Text.number(recordedMs, 6) + " ms";
    Require.that(
        wantedMs >= recordedMs * (1 - 1e-6),
        own
            + ", so it cannot be counted in "
            + Text.number(wantedMs)
            + " ms. Lower `bins`, or widen the window with `from` and `to`.");
    progress.note(
        own
            + ". Each counts where its centre falls, so a window may take in spikes from up to "
            + Text.number(recordedMs / 2)
            + " ms outside it.");
  }
}
