package org.spikewire.io.matlab;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.spikewire.BadInputException;
import org.spikewire.Progress;
import org.spikewire.io.ReadOptions;
import org.spikewire.io.counts.BinTimes;
import org.spikewire.io.counts.Counts;
import org.spikewire.io.input.ColumnName;
import org.spikewire.io.input.PropertyNames;
import org.spikewire.io.input.TimeUnits;
import org.spikewire.io.raw.ArraySpikes;
import org.spikewire.io.raw.Column;
import org.spikewire.io.raw.ColumnRoles;
import org.spikewire.io.raw.ColumnSpikes;
import org.spikewire.io.raw.RawSpikes;
import org.spikewire.io.raw.SampleCounts;
import org.spikewire.linalg.MatrixView;
import org.spikewire.spikes.UnitNames;
import org.spikewire.spikes.UnitProperty;
import org.spikewire.support.Numbers;
import org.spikewire.support.Text;

/** Reads the spikes at one place in a MATLAB file. */
record MatlabTrains(MatlabPlaces places, Path file, ReadOptions options, Progress progress) {
  RawSpikes read(String place) {
    String source = file + ", " + place;
    RawSpikes raw = new RawSpikes("matlab");
    raw.ticksPerSecond = TimeUnits.ticksPerSecond(MatlabPlaces.lastName(place));
    List<MatlabPlaces.Leaf> leaves = places.leaves(place);
    if (ids(place).isPresent()) {
      lists(place, source, raw);
    } else if (!places.inCells(place) || (leaves.size() == 1 && !places.first(place).isVector())) {
      matrix(place, source, raw);
    } else if (leaves.stream().allMatch(leaf -> leaf.numbers().isVector())) {
      trains(place, source, raw);
    } else {
      rasters(place, source, raw);
    }
    takeRate(place, raw);
    return raw;
  }

  private void matrix(String place, String source, RawSpikes raw) {
    MatrixView matrix = places.first(place).matrix(source);
    if (MatlabPlaces.lastName(place).equals("raster_data")
        && places.has(sibling(place, "raster_labels"))) {
      site(matrix, raw);
      return;
    }
    Optional<BinTimes> times =
        BinTimes.beside(
            matrix,
            places.fields(MatlabPlaces.parent(place)).stream()
                .filter(name -> !name.equals(MatlabPlaces.lastName(place)))
                .filter(name -> places.leaves(sibling(place, name)).size() == 1)
                .filter(name -> places.first(sibling(place, name)).isVector())
                .toList(),
            name -> (double) places.first(sibling(place, name)).size(),
            name -> Column.of(source, places.first(sibling(place, name)).values().get()));
    if (new Counts(raw, options, progress).timed(matrix, times, 1).isEmpty()) {
      ArraySpikes.read(matrix, List.of(), 1, raw, options, progress);
    }
  }

  /** The Neural Decoding Toolbox keeps one site in each file, with a row for each trial. */
  private void site(MatrixView trials, RawSpikes raw) {
    if (!Counts.areWhole(trials)) {
      throw new BadInputException(
          trials.source(), "its rows are trials of a signal, not of spikes. Give whole counts.");
    }
    Counts counts = new Counts(raw, options, progress);
    BinTimes.Grid grid = BinTimes.Grid.from(0, counts.width(trials.source()), trials.columns());
    double most = 0;
    for (int row = 0; row < trials.rows(); row++) {
      MatrixView own = trials.selectRows(new int[] {row}).transpose();
      most = Math.max(most, counts.addTrial(Integer.toString(row + 1), own, List.of("1"), grid));
    }
    counts.note(trials.source(), 1, trials.columns(), most, true);
  }

  /** Returns the name of the field beside vectors of times that holds a unit for each of them. */
  Optional<String> ids(String place) {
    List<String> beside =
        alike(place).stream().filter(name -> !name.equals(MatlabPlaces.lastName(place))).toList();
    int found = beside.contains("clu") ? beside.indexOf("clu") : ColumnName.UNIT.find(beside, file);
    if (found < 0 || !places.inCells(place)) {
      return found < 0 ? Optional.empty() : Optional.of(beside.get(found));
    }
    // A struct for each unit may repeat its id for each spike, or give each spike's channel.
    String ids = beside.get(found);
    return !PropertyNames.find(List.of(ids)).containsKey(UnitProperty.CHANNEL)
            && places.leaves(sibling(place, ids)).stream()
                .map(leaf -> leaf.numbers().values().get())
                .anyMatch(
                    values -> ArraySpikes.looksLikeIds(values) && Numbers.variance(values) > 0)
        ? Optional.of(ids)
        : Optional.empty();
  }

  private static String sibling(String place, String name) {
    return MatlabPlaces.child(MatlabPlaces.parent(place), name);
  }

  /** The names of a place of vectors, and of the fields beside it whose vectors are as long. */
  private List<String> alike(String place) {
    List<MatlabPlaces.Leaf> own = places.leaves(place);
    return places.fields(MatlabPlaces.parent(place)).stream()
        .filter(
            name -> {
              List<MatlabPlaces.Leaf> other = places.leaves(sibling(place, name));
              return other.size() == own.size()
                  && IntStream.range(0, own.size())
                      .allMatch(
                          k ->
                              own.get(k).numbers().isVector()
                                  && other.get(k).numbers().isVector()
                                  && other.get(k).numbers().size() == own.get(k).numbers().size());
            })
        .toList();
  }

  /** Reads times beside ids. Several such lists are trials if they are named so. */
  private void lists(String place, String source, RawSpikes raw) {
    List<MatlabPlaces.Leaf> leaves = places.leaves(place);
    if (leaves.size() > 1
        && new TrialAxes(places, place, source, options, progress).find() == TrialAxes.NONE) {
      throw new BadInputException(
          file,
          "it holds "
              + leaves.size()
              + " lists of times and units, which may be sessions: "
              + Text.some(leaves.stream().map(leaf -> indexed(place, leaf)).toList())
              + ". Name one with `variable`, or read them as trials with `trialAxis` rows.");
    }
    List<String> names = alike(place);
    ColumnRoles roles =
        ColumnRoles.of(
            names,
            names.indexOf(MatlabPlaces.lastName(place)),
            names.indexOf(ids(place).orElseThrow()));
    for (int k = 0; k < leaves.size(); k++) {
      int element = k;
      Function<String, Column> load =
          name ->
              Column.of(
                  file + ", " + sibling(place, name),
                  places.leaves(sibling(place, name)).get(element).numbers().values().get());
      if (leaves.size() == 1) {
        ColumnSpikes.read(roles, load, source, raw, progress);
      } else {
        ColumnSpikes.read(
            new ColumnRoles(
                names, roles.time(), roles.unit(), List.of(), List.of(), true, Map.of()),
            load,
            source,
            raw.trial(leaves.get(k).name()),
            progress);
      }
    }
  }

  /** Writes a place as MATLAB would, with an element's indices. */
  private static String indexed(String place, MatlabPlaces.Leaf leaf) {
    StringBuilder text = new StringBuilder(place);
    for (int k = leaf.steps().size() - 1; k >= 0; k--) {
      MatlabPlaces.Step step = leaf.steps().get(k);
      text.insert(
          step.array().length(),
          step.ofMatrix()
              ? "(" + leaf.steps().get(--k).index() + "," + step.index() + ")"
              : "(" + step.index() + ")");
    }
    return text.toString();
  }

  /** Reads a vector for each unit, or for each unit and trial. */
  private void trains(String place, String source, RawSpikes raw) {
    List<MatlabPlaces.Leaf> leaves = places.leaves(place);
    int axis = new TrialAxes(places, place, source, options, progress).find();
    int depth = leaves.stream().mapToInt(leaf -> leaf.steps().size()).max().orElse(0);
    for (MatlabPlaces.Leaf leaf : leaves) {
      double[] times = leaf.numbers().values().get();
      if (axis != TrialAxes.NONE && axis < leaf.steps().size()) {
        List<MatlabPlaces.Step> unit = new ArrayList<>(leaf.steps());
        raw.trial(Integer.toString(unit.remove(axis).index()))
            .addAll(MatlabPlaces.name(unit), times, source);
      } else if (axis != TrialAxes.NONE && times.length > 0) {
        throw new BadInputException(
            source, "only some of its cells are divided into trials. Name a part with `variable`.");
      } else if (times.length > 0 || depth <= 1) {
        // In nested cells an empty one is a gap in the numbering, not a silent unit.
        raw.addAll(leaf.name(), times, source);
      }
    }
    describe(place, raw);
  }

  /**
   * Takes properties from the fields beside the trains, and from those of the struct around them.
   */
  private void describe(String place, RawSpikes raw) {
    Set<String> units = raw.names();
    String struct = MatlabPlaces.parent(place);
    Set<String> unused = new LinkedHashSet<>(places.fields(struct));
    unused.remove(MatlabPlaces.lastName(place));
    for (String owner : new LinkedHashSet<>(List.of(MatlabPlaces.parent(struct), struct))) {
      List<String> fields = places.fields(owner);
      PropertyNames.find(fields)
          .forEach(
              (key, index) ->
                  places
                      .perUnit(MatlabPlaces.child(owner, fields.get(index)), units.size())
                      .forEach(
                          (unit, value) -> {
                            if (units.contains(unit)) {
                              raw.describe(unit, key, value);
                              unused.remove(fields.get(index));
                            }
                          }));
    }
    unused.removeIf(ColumnName.SAMPLE_RATE::matches);
    ColumnRoles.noteLeftOut(file + ", beside " + place, unused, progress);
  }

  /**
   * Reads a raster or counts for each trial. The units are on the axis that is the same in all, or
   * the shorter.
   */
  private void rasters(String place, String source, RawSpikes raw) {
    List<MatlabPlaces.Leaf> leaves =
        places.leaves(place).stream().filter(leaf -> leaf.numbers().size() > 0).toList();
    MatlabValue.Numeric first = leaves.get(0).numbers();
    boolean sameRows = leaves.stream().allMatch(leaf -> leaf.numbers().rows() == first.rows());
    boolean sameColumns =
        leaves.stream().allMatch(leaf -> leaf.numbers().columns() == first.columns());
    boolean turned = sameRows && (!sameColumns || first.columns() > first.rows());
    if (leaves.stream().anyMatch(leaf -> leaf.steps().size() > 1) || !(sameRows || sameColumns)) {
      throw new BadInputException(
          source,
          "its cells hold matrices, which are no raster for each trial. Name another place with"
              + " `variable`.");
    }
    List<MatrixView> trials =
        leaves.stream()
            .map(leaf -> leaf.numbers().matrix(source))
            .map(stored -> turned ? stored.transpose() : stored)
            .toList();
    boolean binary = trials.stream().allMatch(ArraySpikes::isBinary);
    if (!binary && !trials.stream().allMatch(Counts::wander)) {
      throw new BadInputException(
          source,
          "its cells hold matrices that are neither vectors of spike times nor trials' counts in"
              + " bins. Name another place with `variable`.");
    }
    List<String> units = UnitNames.numbered(1, trials.get(0).columns());
    if (!binary) {
      Counts counts = new Counts(raw, options, progress);
      double most = 0;
      for (int k = 0; k < trials.size(); k++) {
        BinTimes.Grid grid = BinTimes.Grid.from(0, counts.width(source), trials.get(k).rows());
        most = Math.max(most, counts.addTrial(leaves.get(k).name(), trials.get(k), units, grid));
      }
      counts.note(
          source, units.size(), trials.stream().mapToInt(MatrixView::rows).sum(), most, turned);
      return;
    }
    for (int k = 0; k < trials.size(); k++) {
      raw.ticksPerSecond =
          ArraySpikes.raster(
                  trials.get(k), units, turned, raw.trial(leaves.get(k).name()), options, progress)
              .ticksPerSecond;
    }
  }

  /** Takes the nearest sample rate: beside the times, or in a struct around them. */
  void takeRate(String place, RawSpikes raw) {
    for (String at = place;
        !at.isEmpty() && raw.ticksPerSecond <= 0;
        at = MatlabPlaces.parent(at)) {
      for (String name : places.fields(MatlabPlaces.parent(at))) {
        List<MatlabPlaces.Leaf> found = places.leaves(sibling(at, name));
        if (ColumnName.SAMPLE_RATE.matches(name)
            && found.stream().allMatch(leaf -> leaf.numbers().size() == 1)) {
          double[] rates =
              found.stream()
                  .mapToDouble(leaf -> leaf.numbers().values().get()[0])
                  .distinct()
                  .toArray();
          SampleCounts.takeRate(
              raw,
              rates.length == 1 ? rates[0] : Double.NaN,
              file + ", " + sibling(at, name),
              progress);
        }
      }
    }
  }
}
