package org.spikewire.io.matlab;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spikewire.BadInputException;
import org.spikewire.Progress;
import org.spikewire.io.ReadOptions;
import org.spikewire.io.input.ColumnName;
import org.spikewire.io.input.TimeUnits;
import org.spikewire.io.raw.ArraySpikes;
import org.spikewire.io.raw.RawSpikes;
import org.spikewire.linalg.MatrixView;
import org.spikewire.support.Require;
import org.spikewire.support.Text;

/**
 * Finds the spikes among a MATLAB file's variables. A place is a path of field names, in which
 * cells and struct arrays are passed through; it is a candidate if its numbers look like spike
 * times.
 */
public final class MatlabSpikes {
  private static final Pattern TELLING_NAME =
      Pattern.compile("(?i).*(spike|spk|unit|times?$|^ts$|^st$|train|raster|neuron).*");

  /** Numbers at a place; {@code cells} are the indices, from 1, of the cells passed through. */
  private record Leaf(List<Integer> cells, MatlabValue.Numeric numbers) {}

  private final Path file;
  private final ReadOptions options;
  private final Progress progress;
  private final Map<String, List<Leaf>> places = new LinkedHashMap<>();
  private final Set<String> inCells = new HashSet<>();

  MatlabSpikes(Path file, ReadOptions options, Progress progress) {
    this.file = file;
    this.options = options;
    this.progress = progress;
  }

  RawSpikes find(MatlabValue root) {
    gather(root, "", List.of(), false);
    String wanted =
        options
            .variable()
            .replaceAll("\\{[^}]*}|\\([^)]*\\)", "")
            .replace('/', '.')
            .replaceFirst("^\\.", "");
    Require.that(
        !options.variable().matches(".*[{(]\\s*\\d.*"),
        "`variable` takes field names only. To choose among cells, read them all and use `units`.");
    if (places.containsKey(wanted)) {
      return read(wanted);
    }
    List<String> within =
        places.keySet().stream()
            .filter(place -> wanted.isEmpty() || place.startsWith(wanted + "."))
            .toList();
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
      return read(best.get(0));
    }
    List<String> trains =
        within.stream()
            .filter(
                place -> !inCells.contains(place) && looksLikeTimes(leaves(place).get(0).numbers))
            .toList();
    boolean alike =
        trains.stream().map(place -> place.replaceAll("\\d+[a-zA-Z]?", "")).distinct().count() == 1;
    if (best.isEmpty() && !trains.isEmpty() && (alike || !wanted.isEmpty())) {
      progress.note(
          file + ": each of " + Text.some(trains) + " is read as one unit's spike times.");
      RawSpikes raw = new RawSpikes("matlab");
      trains.forEach(
          place ->
              raw.addAll(
                  lastName(place),
                  leaves(place).get(0).numbers.values().get(),
                  file + ", " + place));
      return raw;
    }
    List<String> listed = best.isEmpty() ? trains : best;
    throw new BadInputException(
        file,
        (listed.isEmpty()
                ? "nothing in it"
                    + (wanted.isEmpty() ? "" : " at " + Text.brief(wanted))
                    + " looks like spike times. It holds "
                    + Text.some(places.keySet())
                : "several places could hold the spikes: " + Text.some(listed))
            + ". Name one with `variable`.");
  }

  private void gather(MatlabValue value, String path, List<Integer> cells, boolean nested) {
    if (value instanceof MatlabValue.Numeric numbers) {
      places.computeIfAbsent(path, key -> new ArrayList<>()).add(new Leaf(cells, numbers));
      if (nested) {
        inCells.add(path);
      }
    } else if (value instanceof MatlabValue.Fields struct) {
      struct
          .fields()
          .forEach(
              (name, field) ->
                  gather(field, path.isEmpty() ? name : path + "." + name, cells, nested));
    } else if (value instanceof MatlabValue.Cells array) {
      for (int i = 0; i < array.items().size(); i++) {
        gather(
            array.items().get(i),
            path,
            array.items().size() == 1 && cells.isEmpty()
                ? cells
                : Stream.concat(cells.stream(), Stream.of(i + 1)).toList(),
            true);
      }
    }
  }

  private List<Leaf> leaves(String place) {
    return requireNonNull(places.get(place));
  }

  private static String lastName(String place) {
    return place.substring(place.lastIndexOf('.') + 1);
  }

  private boolean holdsSeveralUnits(String place) {
    List<MatlabValue.Numeric> filled =
        leaves(place).stream()
            .map(Leaf::numbers)
            .filter(numbers -> (long) numbers.rows() * numbers.columns() > 2)
            .toList();
    if (inCells.contains(place)) {
      return !filled.isEmpty()
          && filled.stream().allMatch(MatlabValue.Numeric::isVector)
          && (TELLING_NAME.matcher(lastName(place)).matches()
              ? filled.stream().anyMatch(MatlabSpikes::looksLikeTimes)
                  || (filled.stream().noneMatch(numbers -> isEven(numbers.values().get()))
                      && lastName(place).matches("(?i)spikes?|spk|spike_?times"))
              : filled.stream().allMatch(MatlabSpikes::looksLikeTimes));
    }
    return !filled.isEmpty()
        && (filled.get(0).isVector()
            ? ids(place).isPresent()
                && (ColumnName.TIME.matches(lastName(place)) || lastName(place).equals("st"))
            : TELLING_NAME.matcher(lastName(place)).matches() || places.size() == 1);
  }

  /** Times rise, but not evenly as an axis does. */
  private static boolean looksLikeTimes(MatlabValue.Numeric numbers) {
    double[] values = numbers.isVector() ? numbers.values().get() : new double[0];
    return values.length > 2 && ArraySpikes.rises(values) && !isEven(values);
  }

  private static boolean isEven(double[] values) {
    return values.length > 5
        && IntStream.range(2, values.length)
            .allMatch(
                i ->
                    Math.abs(values[i] - values[i - 1] - (values[1] - values[0]))
                        <= 1e-6 * Math.abs(values[1] - values[0]));
  }

  /** The place beside a vector of times that holds as many unit ids. */
  private Optional<String> ids(String place) {
    MatlabValue.Numeric times = leaves(place).get(0).numbers;
    String parent = place.substring(0, place.lastIndexOf('.') + 1);
    List<String> beside =
        places.keySet().stream()
            .filter(
                other ->
                    other.startsWith(parent) && !other.equals(place) && !inCells.contains(other))
            .filter(
                other ->
                    leaves(other).get(0).numbers.rows() * leaves(other).get(0).numbers.columns()
                        == times.rows() * times.columns())
            .map(other -> other.substring(parent.length()))
            .toList();
    int found = beside.contains("clu") ? beside.indexOf("clu") : ColumnName.UNIT.find(beside, file);
    return found < 0 ? Optional.empty() : Optional.of(parent + beside.get(found));
  }

  private RawSpikes read(String place) {
    String source = file + ", " + place;
    RawSpikes raw = new RawSpikes("matlab");
    raw.ticksPerSecond = TimeUnits.ticksPerSecond(lastName(place));
    if (inCells.contains(place)) {
      int depth = leaves(place).stream().mapToInt(leaf -> leaf.cells.size()).max().orElse(0);
      for (Leaf leaf : leaves(place)) {
        if (!leaf.numbers.isVector()) {
          throw new BadInputException(
              source,
              "its cells hold matrices, not vectors of spike times. Name another place with"
                  + " `variable`.");
        }
        double[] times = leaf.numbers.values().get();
        // In nested cells an empty one is a gap in the numbering, not a silent unit.
        if (times.length > 0 || depth <= 1) {
          raw.addAll(
              leaf.cells.isEmpty()
                  ? "1"
                  : leaf.cells.stream().map(String::valueOf).collect(Collectors.joining("_")),
              times,
              source);
        }
      }
      return raw;
    }
    MatlabValue.Numeric numbers = leaves(place).get(0).numbers;
    double[] values = numbers.values().get();
    Optional<String> ids = numbers.isVector() ? ids(place) : Optional.empty();
    if (ids.isPresent()) {
      double[] units = leaves(ids.get()).get(0).numbers.values().get();
      return ArraySpikes.pairs(
          new MatrixView(
              source, values.length, 2, (row, column) -> column == 0 ? units[row] : values[row]),
          1,
          raw);
    }
    return ArraySpikes.read(
        new MatrixView(
            source,
            numbers.rows(),
            numbers.columns(),
            (row, column) -> values[column * numbers.rows() + row]),
        List.of(),
        1,
        raw,
        options,
        progress);
  }
}
