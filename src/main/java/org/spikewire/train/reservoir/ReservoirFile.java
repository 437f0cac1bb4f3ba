package org.spikewire.train.reservoir;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.spikewire.BadInputException;
import org.spikewire.Internal;
import org.spikewire.io.output.Content;
import org.spikewire.io.output.Json;
import org.spikewire.io.output.WrittenBy;
import org.spikewire.network.frames.FilterBank;
import org.spikewire.support.Text;
import org.spikewire.train.reservoir.input.Intake;
import org.spikewire.train.reservoir.input.SpikeBins;
import org.spikewire.train.reservoir.input.Task;

/**
 * What {@code reservoir.json} holds. Weights are drawn again from the seed. Version 1 knew only the
 * AdEx circuit, which forecast if it had a horizon, and otherwise pooled thirds.
 */
@Internal
public record ReservoirFile(Reservoir reservoir, Range range) {
  private static final int VERSION = 2;
  private static final double FIRST_VERSION_PARTS = 3;

  /** Reads a file of any version. */
  public static ReservoirFile read(Path file) {
    return new Reader(file, Json.read(file, VERSION)).read();
  }

  Content content() {
    Design design = reservoir.design();
    Intake intake = reservoir.intake();
    Map<String, Object> json =
        Json.object("format_version", VERSION, "kind", design.kind(), "aim", design.task().aim());
    json.putAll(WrittenBy.json());
    json.put("horizon", design.task().horizon());
    json.put("seed", Long.toString(design.seed()));
    json.put("neurons", design.neurons());
    json.putAll(design.byKey());
    json.put("channels", intake.channels());
    json.put("centres", intake.centres());
    json.put("scales", intake.scales());
    json.put("mixing", intake.mixing());
    intake
        .bins()
        .map(
            bins ->
                Json.object(
                    "start_s", bins.startS(), "width_s", bins.widthS(), "frames", bins.frames()))
        .ifPresent(bins -> json.put("bins", bins));
    json.put("filter_centres", reservoir.levels().centres());
    json.put("filter_scales", reservoir.levels().scales());
    json.put("lead_in", reservoir.leadIn());
    json.put("lows", range.lows());
    json.put("highs", range.highs());
    return Content.of(Json.text(json));
  }

  private record Reader(Path file, JsonNode json) {
    ReservoirFile read() {
      Intake intake = intake();
      FilterBank.Levels levels =
          new FilterBank.Levels(
              numbers(json.path("filter_centres")), numbers(json.path("filter_scales")));
      Range range = new Range(numbers(json.path("lows")), numbers(json.path("highs")));
      require(levels.centres().length == levels.scales().length);
      require(range.lows().length == range.highs().length);
      return new ReservoirFile(
          new Reservoir(design(), intake, levels, rows("lead_in", intake.width())), range);
    }

    private Design design() {
      int horizon = json.path("horizon").asInt(-1);
      require(horizon >= 0);
      Map<Setting, Double> settings = new EnumMap<>(Setting.class);
      Arrays.stream(Setting.values())
          .filter(setting -> json.has(setting.key()))
          .forEach(setting -> settings.put(setting, json.path(setting.key()).asDouble(Double.NaN)));
      boolean first = json.path("format_version").asInt() == 1;
      Task.Aim implied = horizon > 0 ? Task.Aim.FORECAST : Task.Aim.SEQUENCES;
      if (first && horizon == 0) {
        settings.put(Setting.PARTS, FIRST_VERSION_PARTS);
      }
      return new Design(
          first ? Kind.ADEX : choice("kind", Kind.values()),
          new Task(first ? implied : choice("aim", Task.Aim.values()), horizon),
          json.path("seed").asLong(),
          json.path("neurons").asInt(),
          settings);
    }

    private Intake intake() {
      double[] centres = numbers(json.path("centres"));
      double[] scales = numbers(json.path("scales"));
      List<String> channels = Json.texts(json.path("channels"));
      Optional<SpikeBins> bins = Optional.ofNullable(json.get("bins")).map(this::bins);
      require(centres.length > 0 && centres.length == scales.length);
      require(channels.size() == centres.length || (channels.isEmpty() && bins.isEmpty()));
      return new Intake(channels, centres, scales, rows("mixing", centres.length), bins);
    }

    private SpikeBins bins(JsonNode node) {
      SpikeBins bins =
          new SpikeBins(
              node.path("start_s").asDouble(Double.NaN),
              node.path("width_s").asDouble(),
              node.path("frames").asInt());
      require(Double.isFinite(bins.startS()) && bins.widthS() > 0 && bins.frames() > 0);
      return bins;
    }

    private <E extends Enum<E>> E choice(String key, E[] all) {
      return Arrays.stream(all)
          .filter(each -> Text.label(each).equals(json.path(key).asText()))
          .findFirst()
          .orElseThrow(this::foreign);
    }

    private double[][] rows(String key, int width) {
      double[][] rows = json.path(key).valueStream().map(this::numbers).toArray(double[][]::new);
      require(Arrays.stream(rows).allMatch(row -> row.length == width));
      return rows;
    }

    private double[] numbers(JsonNode array) {
      double[] numbers = Json.numbers(array);
      require(Arrays.stream(numbers).allMatch(Double::isFinite));
      return numbers;
    }

    private void require(boolean sound) {
      if (!sound) {
        throw foreign();
      }
    }

    private BadInputException foreign() {
      return new BadInputException(
          file, "this is not a reservoir.json as the reservoir command writes it.");
    }
  }
}
