package org.spikewire.worker;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.spikewire.BadInputException;
import org.spikewire.Progress;
import org.spikewire.io.MemoryRecordings;
import org.spikewire.io.ReadOptions;
import org.spikewire.io.input.PropertyNames;
import org.spikewire.io.input.TimeUnits;
import org.spikewire.io.output.Json;
import org.spikewire.io.output.StoredStructure;
import org.spikewire.io.raw.RawSpikes;
import org.spikewire.job.RecordingSource;
import org.spikewire.spikes.Spans;
import org.spikewire.spikes.SpikeTrains;
import org.spikewire.support.Numbers;
import org.spikewire.support.Text;

/**
 * Spikes from Python, in the terms that the readers of files use. A recording that the worker once
 * sent comes back with its {@code stored} structure, and is taken exactly as it was.
 */
final class SentRecording implements RecordingSource {
  private final JsonNode sent;
  private final Request request;

  SentRecording(JsonNode sent, Request request) {
    this.sent = sent;
    this.request = request;
  }

  /** Returns a recording as a reply, which {@link #read} takes back. */
  static Reply reply(SpikeTrains spikes) {
    List<double[]> trains = IntStream.range(0, spikes.units()).mapToObj(spikes::view).toList();
    Map<String, Object> stored =
        Json.object("interval_s", new double[][] {{spikes.start(), spikes.stop()}});
    stored.putAll(StoredStructure.numbers(spikes));
    stored.putAll(StoredStructure.texts(spikes));
    return new Reply()
        .field("units", spikes.names())
        .field("counts", trains.stream().map(train -> train.length).toList())
        .field("rates_hz", Numbers.tabulate(spikes.units(), spikes::rate))
        .field("intervals_s", spikes.intervals())
        .field("stored", stored)
        .numbers("times", trains);
  }

  @Override
  public SpikeTrains read(Path name, ReadOptions options, Progress progress) {
    RawSpikes raw = new RawSpikes("memory");
    List<String> units = Json.texts(sent.path("units"));
    units.forEach(raw::unit);
    if (raw.units().size() < units.size()) {
      throw new BadInputException(name, "two of its units have the same id. Give each its own.");
    }
    JsonNode segments = sent.path("segments");
    raw.trialsAreAlike = false;
    for (JsonNode segment : segments) {
      fill(
          segments.size() == 1 ? raw : raw.trial(segment.path("name").asText()),
          segment,
          units,
          name);
    }
    if (sent.has("stored")) {
      JsonNode stored = sent.path("stored");
      new StoredStructure(
              name,
              stored::has,
              key -> Numbers.flat(rows(stored.path(key))),
              key -> Json.texts(stored.path(key)))
          .restore(units, raw);
    } else {
      describe(raw, units, options);
    }
    return MemoryRecordings.assemble(raw, name, options, progress);
  }

  private void fill(RawSpikes raw, JsonNode segment, List<String> units, Path name) {
    raw.start = segment.path("start").asDouble(Double.NaN);
    raw.stop = segment.path("stop").asDouble(Double.NaN);
    for (int unit = 0; unit < units.size(); unit++) {
      raw.addAll(
          units.get(unit),
          request.take(segment.path("trains").path(unit)),
          name + ", unit " + Text.brief(units.get(unit)));
    }
  }

  private void describe(RawSpikes raw, List<String> units, ReadOptions options) {
    // Python's times are in seconds by custom, so only whole numbers leave their unit in doubt.
    boolean bare = sent.path("whole").asBoolean() || options.ticksPerSecond() > 0;
    raw.ticksPerSecond = bare ? TimeUnits.UNKNOWN : 1;
    raw.invalid = spans(sent.path("invalid"));
    for (int unit = 0; unit < sent.path("observed").size(); unit++) {
      raw.observed.put(units.get(unit), spans(sent.path("observed").get(unit)));
    }
    JsonNode properties = sent.path("properties");
    List<String> names = properties.propertyStream().map(Map.Entry::getKey).toList();
    PropertyNames.find(names)
        .forEach(
            (key, index) -> {
              List<String> values = Json.texts(properties.path(names.get(index)));
              IntStream.range(0, units.size())
                  .forEach(unit -> raw.describe(units.get(unit), key, values.get(unit)));
            });
  }

  private static double[][] rows(JsonNode rows) {
    return rows.valueStream().map(Json::numbers).toArray(double[][]::new);
  }

  private static Spans spans(JsonNode rows) {
    return Spans.of(Arrays.stream(rows(rows)).map(row -> new Spans.Span(row[0], row[1])).toList());
  }
}
