package org.spikewire.io;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.spikewire.BadInputException;
import org.spikewire.Progress;
import org.spikewire.io.input.InputFiles;
import org.spikewire.io.output.AtomicFiles;
import org.spikewire.io.output.Content;
import org.spikewire.io.output.CsvContent;
import org.spikewire.io.output.Json;
import org.spikewire.io.output.OutputFolder;
import org.spikewire.io.output.SpikeContent;
import org.spikewire.io.output.StoredStructure;
import org.spikewire.io.raw.RawSpikes;
import org.spikewire.io.raw.RecordingFormat;
import org.spikewire.io.table.NumberStyle;
import org.spikewire.io.table.TableSpikes;
import org.spikewire.spikes.SpikeTrains;
import org.spikewire.support.DoubleList;
import org.spikewire.support.Numbers;

/**
 * A recording as {@code unit,time_s}, with a companion file for all that those columns cannot hold.
 * The table stays as any program expects it; the companion has its checksum, and is used only while
 * that fits.
 */
final class StoredCsv implements RecordingFormat {
  /** The second version adds the width of a bin, and is written only for counts. */
  private static final int VERSION = 2;

  static Path companion(Path table) {
    return table.resolveSibling(InputFiles.name(table) + ".spikewire.json");
  }

  static void write(SpikeTrains spikes, Path table) {
    Path companion = companion(table);
    if (standsAlone(spikes)) {
      AtomicFiles.write(table, SpikeContent.csv(spikes, true));
      AtomicFiles.delete(companion);
      return;
    }
    List<String> names = List.of(InputFiles.name(table), InputFiles.name(companion));
    try (OutputFolder out =
        new OutputFolder(requireNonNull(table.toAbsolutePath().getParent()), names, true)) {
      Path staged = out.add(names.get(0), SpikeContent.csv(spikes, true));
      Map<String, Object> json =
          Json.object(
              SpikeContent.VERSION_KEY,
              spikes.structure().binWidth().isPresent() ? VERSION : 1,
              "sha256",
              InputFiles.checksum(staged));
      json.put("units", spikes.names());
      json.put("interval_s", new double[] {spikes.start(), spikes.stop()});
      json.putAll(StoredStructure.numbers(spikes));
      json.putAll(StoredStructure.texts(spikes));
      out.add(names.get(1), Content.of(Json.text(json)));
      out.commit();
    }
  }

  /** Whether the table alone would be read as this very recording. */
  private static boolean standsAlone(SpikeTrains spikes) {
    return !StoredStructure.isNeeded(spikes)
        && spikes.firstSpike() >= 0
        && spikes.start() == Clocks.usualStart(spikes.firstSpike(), spikes.lastSpike())
        && spikes.stop() == spikes.lastSpike()
        && spikes.names().stream().allMatch(TableSpikes::keepsName);
  }

  @Override
  public Optional<RawSpikes> read(Path table, ReadOptions options, Progress progress) {
    Path companion = companion(table);
    if (!Files.isRegularFile(companion)) {
      return Optional.empty();
    }
    JsonNode json = Json.read(companion, VERSION);
    if (!json.path("sha256").asText().equals(InputFiles.checksum(table))) {
      progress.note(
          table
              + " has changed since "
              + InputFiles.name(companion)
              + " was written, so the intervals, trials and properties there are not used.");
      return Optional.empty();
    }
    RawSpikes raw = new RawSpikes("table");
    raw.files.addAll(List.of(table, companion));
    List<String> units = Json.texts(json.path("units"));
    new StoredStructure(
            companion,
            json::has,
            name ->
                Numbers.flat(
                    json.path(name)
                        .valueStream()
                        .map(
                            row ->
                                row.isArray()
                                    ? Json.numbers(row)
                                    : new double[] {row.asDouble(Double.NaN)})
                        .toArray(double[][]::new)),
            name -> Json.texts(json.path(name)))
        .restore(units, raw);
    return Optional.of(InputFiles.reading(table, () -> rows(table, raw)));
  }

  /** The bytes are the ones that were written, so each cell is taken exactly as it stands. */
  private static RawSpikes rows(Path table, RawSpikes raw) throws IOException {
    try (CsvReader<CsvRecord> rows = CsvReader.builder().ofCsvRecord(table)) {
      rows.stream()
          .skip(1)
          .forEach(
              row -> {
                DoubleList unit = raw.unit(CsvContent.unguard(row.getField(0)));
                if (!row.getField(1).isEmpty()) {
                  unit.add(
                      RawSpikes.finite(
                          NumberStyle.POINT.parse(row.getField(1)), table, unit.size()));
                }
              });
      return raw;
    } catch (CsvParseException | IndexOutOfBoundsException e) {
      throw new BadInputException(
          companion(table), "it belongs to a table that Spikewire did not write. Remove it.");
    }
  }
}
