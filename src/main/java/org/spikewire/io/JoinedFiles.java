package org.spikewire.io;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.spikewire.BadInputException;
import org.spikewire.Progress;
import org.spikewire.io.data.MatrixFiles;
import org.spikewire.io.input.ColumnName;
import org.spikewire.io.input.InputFiles;
import org.spikewire.io.input.TimeUnits;
import org.spikewire.io.numpy.NpyArray;
import org.spikewire.io.raw.Column;
import org.spikewire.io.raw.ColumnRoles;
import org.spikewire.io.raw.ColumnSpikes;
import org.spikewire.io.raw.RawSpikes;
import org.spikewire.linalg.MatrixView;
import org.spikewire.spikes.Spans;
import org.spikewire.spikes.Structure;
import org.spikewire.spikes.UnitNames;
import org.spikewire.spikes.UnitProperty;
import org.spikewire.support.Numbers;
import org.spikewire.support.Text;

/**
 * Joins several files into one recording, in seconds.
 *
 * <p>A file of one unit is named for it. Where two files have a unit of the same name, it is one
 * unit if they are NEST's, or lists of spikes that follow each other in time. Otherwise each unit
 * gets its file's name in front.
 */
final class JoinedFiles {
  /** The format of times in one file and ids in another. */
  static final String COLUMNS = "column files";

  private final Map<Path, RawSpikes> parts = new LinkedHashMap<>();
  private final Map<Path, Double> ticks = new HashMap<>();
  private final Set<String> said = new HashSet<>();
  private final ReadOptions options;
  private final Progress progress;

  private JoinedFiles(ReadOptions options, Progress progress) {
    this.options = options;
    this.progress = progress;
  }

  static RawSpikes join(List<Path> files, ReadOptions options, Progress progress) {
    List<String> stems = files.stream().map(JoinedFiles::stem).toList();
    if (Set.copyOf(stems).size() == stems.size()
        && ColumnSpikes.areNamed(stems)
        && files.stream().allMatch(Files::isRegularFile)) {
      return columns(files, stems, progress);
    }
    JoinedFiles joining = new JoinedFiles(options, progress);
    files.forEach(joining::read);
    if (joining.parts.isEmpty()) {
      throw new BadInputException(files.get(0), "neither it nor the other files hold a spike.");
    }
    return joining.together(files);
  }

  private static String stem(Path file) {
    return InputFiles.name(file).replaceFirst("\\.[^.]*$", "");
  }

  /** Reads files that each hold one column, and are named as columns are. */
  private static RawSpikes columns(List<Path> files, List<String> stems, Progress progress) {
    int time = ColumnName.TIME.find(stems, files.get(0));
    RawSpikes raw = new RawSpikes(COLUMNS);
    raw.files.addAll(files);
    raw.ticksPerSecond = TimeUnits.ticksPerSecond(stems.get(time));
    return ColumnSpikes.read(
        ColumnRoles.of(stems, time, ColumnName.UNIT.find(stems, files.get(0))),
        stem -> column(files.get(stems.indexOf(stem)), progress),
        files.get(time),
        raw,
        progress);
  }

  private static Column column(Path file, Progress progress) {
    if (NpyArray.isNpy(file)) {
      return NpyArray.open(file);
    }
    MatrixView values = MatrixFiles.read(file, progress);
    if (Math.min(values.rows(), values.columns()) > 1) {
      throw new BadInputException(
          file,
          "its name is that of one column, but it has " + values.shapeText() + ". Rename it.");
    }
    return Column.of(file.toString(), Numbers.flat(values.toArray()));
  }

  private void read(Path file) {
    if (InputFiles.holdsNothing(file)) {
      return;
    }
    Progress once =
        new Progress() {
          @Override
          public void note(String message) {
            if (!message.contains("spike times of one unit")
                && said.add(message.replace(file.toString(), ""))) {
              progress.note(message);
            }
          }
        };
    RawSpikes part = Recordings.readRaw(file, options, once);
    // Several files of one sorting each stand for all of it.
    if (!said.add(
        part.files.stream().map(each -> each.toAbsolutePath().normalize()).toList().toString())) {
      return;
    }
    if (!parts.isEmpty()) {
      Path first = parts.keySet().iterator().next();
      RawSpikes model = requireNonNull(parts.get(first));
      if (part.loneUnit != model.loneUnit
          || part.trials().isEmpty() != model.trials().isEmpty()
          || !part.binWidth.equals(model.binWidth)
          || (part.binWidth.isPresent() && !inStep(part, model))
          || !storedTrials(part).equals(storedTrials(model))
          || (part.ticksPerSecond > 0) != (model.ticksPerSecond > 0)) {
        throw new BadInputException(
            file,
            "it does not go with "
                + first
                + ": their layouts, bins or trials differ, or only one states its unit of time."
                + " Convert each first.");
      }
    }
    parts.put(file, part);
    ticks.put(file, part.inSeconds ? 1 : new Clocks(file, options, once).ticksPerSecond(part));
  }

  /** Whether two files' bins have the same edges. */
  private static boolean inStep(RawSpikes part, RawSpikes model) {
    double bins = (part.start - model.start) / part.binWidth.orElseThrow();
    return Double.isNaN(bins) || Math.abs(bins - Math.rint(bins)) < 1e-3;
  }

  private static List<Structure.Trial> storedTrials(RawSpikes part) {
    return part.stored == null ? List.of() : part.stored.trials();
  }

  private RawSpikes together(List<Path> files) {
    RawSpikes first = parts.values().iterator().next();
    RawSpikes joined =
        new RawSpikes(
            first.loneUnit
                ? "unit files"
                : parts.values().stream()
                    .map(part -> part.format)
                    .distinct()
                    .collect(Collectors.joining(" and ")));
    joined.inSeconds = true;
    joined.trialsAreAlike = first.trialsAreAlike;
    joined.stored =
        parts.values().stream().allMatch(part -> part.stored != null) ? first.stored : null;
    Map<Path, String> labels = labels(first.loneUnit ? files : List.copyOf(parts.keySet()));
    boolean apart = !first.loneUnit && areSeparate();
    for (Path file : files) {
      RawSpikes part = parts.get(file);
      String label = labels.getOrDefault(file, "");
      if (first.loneUnit && (part != null || InputFiles.holdsNothing(file))) {
        joined.unit(label);
      }
      joined.files.addAll(
          part != null ? part.files : Files.isRegularFile(file) ? Set.of(file) : Set.of());
      if (part != null) {
        add(
            part,
            requireNonNull(ticks.get(file)),
            label,
            name -> first.loneUnit ? label : apart ? label + "/" + name : name,
            joined);
      }
    }
    if (apart) {
      progress.note(
          files.get(0)
              + " and the other files have units of the same names. They are kept apart, as in "
              + Text.brief(joined.names().stream().min(UnitNames.ORDER).orElse(""))
              + ".");
    }
    if (joined.observed.keySet().containsAll(joined.names())) {
      Spans any = joined.observed.values().stream().distinct().reduce(Spans.NONE, Spans::union);
      joined.start = any.isEmpty() ? Double.NaN : any.start();
      joined.stop = any.isEmpty() ? Double.NaN : any.stop();
    } else if (!joined.observed.isEmpty()) {
      DoubleSummaryStatistics extent = joined.extent();
      joined.observed.values().stream()
          .flatMap(spans -> spans.list().stream())
          .flatMapToDouble(span -> DoubleStream.of(span.start(), span.stop()))
          .forEach(extent);
      joined.start = Clocks.usualStart(extent.getMin(), extent.getMax());
      joined.stop = extent.getMax();
    }
    return joined;
  }

  /** Each unit keeps the time that its own file says it was observed for. */
  private void add(
      RawSpikes part,
      double perSecond,
      String label,
      UnaryOperator<String> rename,
      RawSpikes joined) {
    boolean stated = !Double.isNaN(part.start) && !Double.isNaN(part.stop);
    Spans whole = stated ? Spans.of(part.start, part.stop) : Spans.NONE;
    Spans invalid = part.invalid;
    for (String unit : part.names()) {
      if (stated && part.trials().isEmpty()) {
        joined.observed.merge(
            rename.apply(unit),
            part.observed.getOrDefault(unit, whole).minus(invalid).map(time -> time / perSecond),
            Spans::union);
      }
      if (part.oneProbe && parts.size() > 1) {
        joined.describe(rename.apply(unit), UnitProperty.PROBE, label);
      }
    }
    if (!stated) {
      joined.invalid = joined.invalid.union(invalid.map(time -> time / perSecond));
    }
    joined.absorb(part, rename, perSecond);
  }

  /** Whether units of one name in two files are different neurons. */
  private boolean areSeparate() {
    Set<String> seen = new HashSet<>();
    Set<String> shared = new TreeSet<>(UnitNames.ORDER);
    parts
        .values()
        .forEach(
            part -> part.names().stream().filter(name -> !seen.add(name)).forEach(shared::add));
    if (shared.isEmpty() || parts.values().stream().allMatch(part -> part.format.equals("nest"))) {
      return false;
    }
    List<Spans.Span> extents = new ArrayList<>();
    for (Map.Entry<Path, RawSpikes> entry : parts.entrySet()) {
      RawSpikes part = entry.getValue();
      if (part.oneProbe || !part.trials().isEmpty()) {
        return true;
      }
      DoubleSummaryStatistics extent = part.extent();
      double perSecond = requireNonNull(ticks.get(entry.getKey()));
      if (extent.getCount() > 0) {
        extents.add(new Spans.Span(extent.getMin() / perSecond, extent.getMax() / perSecond));
      }
    }
    extents.sort(Comparator.comparingDouble(Spans.Span::start));
    if (IntStream.range(1, extents.size())
        .anyMatch(k -> extents.get(k).start() < extents.get(k - 1).stop())) {
      return true;
    }
    progress.note(
        parts.keySet().iterator().next()
            + " and the other files follow each other in time, so each of "
            + Text.some(shared)
            + " is taken as the same unit throughout.");
    return false;
  }

  /** Names each file by the last part of its path that tells it from all the others. */
  private Map<Path, String> labels(List<Path> files) {
    List<List<String>> paths = new ArrayList<>();
    for (Path file : files) {
      RawSpikes part = parts.get(file);
      List<String> names = new ArrayList<>();
      file.toAbsolutePath().normalize().forEach(name -> names.add(0, name.toString()));
      if (!Files.isDirectory(file)) {
        // A sorter's files have the same names for every probe; their folder names the probe.
        if (part != null && part.oneProbe && part.files.size() > 1) {
          names.remove(0);
        } else {
          names.set(0, stem(file));
        }
      }
      paths.add(names);
    }
    int deepest = paths.stream().mapToInt(List::size).max().orElse(0);
    List<String> found =
        IntStream.range(0, deepest)
            .mapToObj(
                up -> paths.stream().map(names -> up < names.size() ? names.get(up) : "").toList())
            .filter(names -> Set.copyOf(names).size() == names.size())
            .findFirst()
            .orElse(files.stream().map(Path::toString).toList());
    Map<Path, String> labels = new HashMap<>();
    for (int k = 0; k < files.size(); k++) {
      labels.put(files.get(k), found.get(k));
    }
    return labels;
  }
}
