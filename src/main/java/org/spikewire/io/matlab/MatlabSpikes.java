package org.spikewire.io.matlab;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.spikewire.BadInputException;
import org.spikewire.Progress;
import org.spikewire.io.ReadOptions;
import org.spikewire.io.counts.Counts;
import org.spikewire.io.input.ColumnName;
import org.spikewire.io.input.InputFiles;
import org.spikewire.io.raw.ArraySpikes;
import org.spikewire.io.raw.Column;
import org.spikewire.io.raw.ColumnSpikes;
import org.spikewire.io.raw.RawSpikes;
import org.spikewire.linalg.MatrixView;
import org.spikewire.spikes.UnitProperty;
import org.spikewire.support.Text;

/**
 * Finds the spikes among a MATLAB file's variables. CellExplorer's, FieldTrip's and wave_clus's are
 * known by name; any other place is a candidate if its numbers look like spike times.
 */
final class MatlabSpikes {
  private static final Pattern TELLING_NAME =
      Pattern.compile(
          "(?i).*(spike|spk|unit|times?$|^ts$|^st$|train|raster|neuron|neural|count|binned).*");
  private static final String WAVE_CLUS = "cluster_class";
  private static final List<String> CELL_EXPLORER =
      List.of("spikes.times", "cell_metrics.spikes.times");

  private final Path file;
  private final ReadOptions options;
  private final Progress progress;
  private final MatlabPlaces places;
  private final MatlabTrains reader;

  MatlabSpikes(MatlabValue root, Path file, ReadOptions options, Progress progress) {
    this.file = file;
    this.options = options;
    this.progress = progress;
    places = new MatlabPlaces(root, options.variable(), file);
    reader = new MatlabTrains(places, file, options, progress);
  }

  RawSpikes find() {
    String wanted = places.wanted;
    if (isMeant(WAVE_CLUS) && places.first(WAVE_CLUS).columns() == 2) {
      return waveClus();
    }
    for (String times : CELL_EXPLORER) {
      if (isMeant(times)
          && places.inCells(times)
          && places.all().contains(times.replaceFirst("\\..*", ".UID"))) {
        RawSpikes raw = reader.read(times);
        raw.ticksPerSecond = 1;
        return raw;
      }
    }
    Optional<RawSpikes> fieldTrip = new FieldTrip(places, file, progress).read();
    if (fieldTrip.isPresent()) {
      return fieldTrip.get();
    }
    if (places.all().contains(wanted)) {
      return reader.read(wanted);
    }
    List<String> within = places.all().stream().filter(this::isMeant).toList();
    List<String> likely = within.stream().filter(this::holdsSeveralUnits).toList();
    List<String> named =
        likely.stream().filter(place -> TELLING_NAME.matcher(lastName(place)).matches()).toList();
    List<String> best = named.isEmpty() ? likely : named;
    if (best.size() == 1) {
      progress.note(
          file
              + ": the spikes are taken from "
              + best.get(0)
              + (likely.size() > 1 ? ", of the candidates " + Text.some(likely) : "")
              + ". `variable` names another place.");
      return reader.read(best.get(0));
    }
    List<String> trains =
        within.stream()
            .filter(place -> !places.inCells(place) && looksLikeTimes(places.first(place)))
            .toList();
    boolean alike =
        trains.stream().map(place -> place.replaceAll("\\d+[a-zA-Z]?", "")).distinct().count() == 1;
    if (best.isEmpty() && !trains.isEmpty() && (alike || !wanted.isEmpty())) {
      progress.note(
          file + ": each of " + Text.some(trains) + " is read as one unit's spike times.");
      RawSpikes raw = new RawSpikes("matlab");
      trains.forEach(
          place ->
              raw.addAll(lastName(place), places.first(place).values().get(), file + ", " + place));
      reader.takeRate(trains.get(0), raw);
      return raw;
    }
    List<String> listed = best.isEmpty() ? trains : best;
    throw new BadInputException(
        file,
        (listed.isEmpty()
                ? "nothing in it"
                    + (wanted.isEmpty() ? "" : " at " + Text.brief(wanted))
                    + " looks like spike times. It holds "
                    + (places.all().isEmpty() ? "no plain numbers" : Text.some(places.all()))
                    + (places.unread().isEmpty()
                        ? ""
                        : "; objects, tables and arrays of over two axes are not read ("
                            + Text.some(places.unread())
                            + ")")
                : "several places could hold the spikes: " + Text.some(listed))
            + ". Name one with `variable`.");
  }

  /** Whether a place holds numbers, and is at or below the one that the user named. */
  private boolean isMeant(String place) {
    return places.all().contains(place)
        && (places.wanted.isEmpty() || (place + ".").startsWith(places.wanted + "."));
  }

  /** A row for each spike: its cluster, where 0 is unsorted, and its time in milliseconds. */
  private RawSpikes waveClus() {
    String source = file + ", " + WAVE_CLUS;
    double[] values = places.first(WAVE_CLUS).values().get();
    RawSpikes raw = new RawSpikes("wave_clus");
    raw.ticksPerSecond = 1e3;
    ColumnSpikes.pairs(
        Column.of(source, Arrays.copyOfRange(values, values.length / 2, values.length)),
        Column.of(source, Arrays.copyOf(values, values.length / 2)),
        raw,
        progress);
    for (String unit : raw.names()) {
      raw.describe(
          unit, UnitProperty.CHANNEL, InputFiles.name(file).replaceAll("^times_|\\.mat$", ""));
      raw.describe(unit, UnitProperty.QUALITY, unit.equals("0") ? RawSpikes.NOISE : "good");
    }
    return raw;
  }

  private static String lastName(String place) {
    return MatlabPlaces.lastName(place);
  }

  private boolean holdsSeveralUnits(String place) {
    List<MatlabValue.Numeric> filled =
        places.leaves(place).stream()
            .map(MatlabPlaces.Leaf::numbers)
            .filter(numbers -> numbers.size() > 2)
            .toList();
    boolean timeName = ColumnName.TIME.matches(lastName(place)) || lastName(place).equals("st");
    if (!filled.isEmpty() && timeName && reader.ids(place).isPresent()) {
      return true;
    }
    if (places.inCells(place)
        && !filled.isEmpty()
        && filled.stream().noneMatch(MatlabValue.Numeric::isVector)) {
      return (TELLING_NAME.matcher(lastName(place)).matches()
              && Counts.areWhole(filled.get(0).matrix(place)))
          || isBinned(filled.get(0));
    }
    if (places.inCells(place)) {
      return !filled.isEmpty()
          && filled.stream().allMatch(MatlabValue.Numeric::isVector)
          && (TELLING_NAME.matcher(lastName(place)).matches()
              ? filled.stream().anyMatch(MatlabSpikes::looksLikeTimes)
                  || (filled.stream().noneMatch(numbers -> isEven(numbers.values().get()))
                      && lastName(place).matches("(?i)spikes?|spk|spike_?times"))
              : filled.stream().allMatch(MatlabSpikes::looksLikeTimes));
    }
    return !filled.isEmpty()
        && !filled.get(0).isVector()
        && (TELLING_NAME.matcher(lastName(place)).matches()
            || places.all().size() == 1
            || isBinned(filled.get(0)));
  }

  /** Where the user gives the width of a bin, counts are looked for under any name. */
  private boolean isBinned(MatlabValue.Numeric numbers) {
    if (Double.isNaN(options.rasterStep())) {
      return false;
    }
    MatrixView matrix = numbers.matrix(file.toString());
    return Counts.looksBinned(matrix.columns() > matrix.rows() ? matrix.transpose() : matrix);
  }

  /** Times rise, but neither evenly as an axis does, nor in a few steps as sorted labels do. */
  private static boolean looksLikeTimes(MatlabValue.Numeric numbers) {
    double[] values = numbers.isVector() ? numbers.values().get() : new double[0];
    return values.length > 2
        && ArraySpikes.rises(values)
        && !isEven(values)
        && !ArraySpikes.looksLikeIds(values);
  }

  private static boolean isEven(double[] values) {
    return values.length > 5
        && IntStream.range(2, values.length)
            .allMatch(
                i ->
                    Math.abs(values[i] - values[i - 1] - (values[1] - values[0]))
                        <= 1e-6 * Math.abs(values[1] - values[0]));
  }
}
