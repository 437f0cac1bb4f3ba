package org.spikewire.io;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.spikewire.BadInputException;
import org.spikewire.Progress;
import org.spikewire.io.raw.RawSpikes;
import org.spikewire.io.table.NumberStyle;
import org.spikewire.spikes.Spans;
import org.spikewire.spikes.SpikeTrains;
import org.spikewire.spikes.UnitNames;
import org.spikewire.spikes.UnitProperty;
import org.spikewire.support.Text;

/** Keeps the units and the time that were asked for, and says what that leaves out. */
record Selection(Path file, ReadOptions options, Progress progress) {
  private static final Pattern RANGE = Pattern.compile("(.*?)\\.\\.(.*)");

  /** Removes the units of the wrong quality. */
  void dropByQuality(
      Map<String, double[]> times, Map<String, Map<UnitProperty, String>> properties) {
    List<String> qualities = options.qualities();
    if (qualities.contains("all")
        || (qualities.isEmpty() && options.wanted().containsKey(UnitProperty.QUALITY))) {
      return;
    }
    UnaryOperator<String> label =
        name ->
            properties
                .getOrDefault(name, Map.of())
                .getOrDefault(UnitProperty.QUALITY, "unsorted")
                .toLowerCase(Locale.ROOT);
    List<String> dropped =
        times.keySet().stream()
            .filter(
                name ->
                    qualities.isEmpty()
                        ? label.apply(name).equals(RawSpikes.NOISE)
                        : !qualities.contains(label.apply(name)))
            .sorted(UnitNames.ORDER)
            .toList();
    if (dropped.isEmpty()) {
      return;
    }
    String labels = Text.some(dropped.stream().map(label).distinct().toList());
    if (dropped.size() == times.size()) {
      throw new BadInputException(
          file,
          properties.values().stream().noneMatch(known -> known.containsKey(UnitProperty.QUALITY))
              ? "it does not label its units, so `qualities` cannot choose among them."
              : "all its units are labelled " + labels + ". Choose among those with `qualities`.");
    }
    long spikes =
        dropped.stream().mapToLong(name -> requireNonNull(times.remove(name)).length).sum();
    progress.note(
        file
            + ": "
            + Text.count(dropped.size(), "unit")
            + " labelled "
            + labels
            + " left out, with "
            + Text.count(spikes, "spike")
            + " ("
            + Text.some(dropped)
            + "). `qualities` all keeps them.");
  }

  /** Returns the units of the right quality. */
  SpikeTrains ofQuality(SpikeTrains whole) {
    Map<String, double[]> times = new HashMap<>();
    for (int unit = 0; unit < whole.units(); unit++) {
      times.put(whole.names().get(unit), whole.view(unit));
    }
    dropByQuality(times, whole.structure().properties());
    return whole.select(times.keySet());
  }

  /** Returns the units chosen by name and by property. */
  SpikeTrains units(SpikeTrains whole) {
    SpikeTrains kept = options.units().isEmpty() ? whole : whole.select(options.units());
    for (Map.Entry<UnitProperty, List<String>> wanted : options.wanted().entrySet()) {
      kept = having(kept, wanted.getKey(), wanted.getValue());
    }
    return kept;
  }

  /** Returns the chosen part of a recording. */
  SpikeTrains of(SpikeTrains whole) {
    SpikeTrains kept = units(whole);
    if (!Double.isNaN(options.start()) || !Double.isNaN(options.stop())) {
      double from = Double.isNaN(options.start()) ? kept.start() : options.start();
      double to = Double.isNaN(options.stop()) ? kept.stop() : options.stop();
      if (!kept.structure().trials().isEmpty()) {
        progress.note(
            file + ": `start` and `stop` count along the trials put end to end, not within each.");
        kept = kept.within(Spans.of(from, to));
      } else {
        kept = kept.slice(from, Math.max(from, to));
      }
    }
    if (options.epochs().isPresent()) {
      Spans epochs = options.epochs().get();
      kept = kept.within(epochs);
      if (kept.spikes() > 0 && kept.duration() < 0.9 * epochs.length()) {
        progress.note(
            file
                + ": only "
                + Text.number(kept.duration())
                + " s of the epochs' "
                + Text.number(epochs.length())
                + " s are observed. Check that both are on one clock, and in the right unit.");
      }
    }
    if (kept.spikes() == 0) {
      throw new BadInputException(
          file,
          (options.epochs().isPresent() ? "`epochs`, " : "")
              + "`start`, `stop` and `units` leave no spike. The spikes run from "
              + Text.exact(whole.firstSpike())
              + " s to "
              + Text.exact(whole.lastSpike())
              + " s.");
    }
    if (kept.spikes() < whole.spikes()) {
      progress.note(
          file
              + ": "
              + Text.count(whole.spikes() - kept.spikes(), "spike")
              + " outside the chosen units and time left out.");
    }
    return kept;
  }

  private SpikeTrains having(SpikeTrains spikes, UnitProperty key, List<String> accepted) {
    UnaryOperator<String> value = name -> spikes.structure().property(name, key);
    List<String> chosen =
        spikes.names().stream()
            .filter(name -> accepted.stream().anyMatch(each -> accepts(each, value.apply(name))))
            .toList();
    if (chosen.isEmpty()) {
      List<String> present =
          spikes.names().stream()
              .map(value)
              .filter(text -> !text.isEmpty())
              .distinct()
              .sorted(UnitNames.ORDER)
              .toList();
      throw new BadInputException(
          file,
          present.isEmpty()
              ? "it gives no " + key.key() + " for its units, so `where` cannot choose by it."
              : "no unit has the "
                  + key.key()
                  + " "
                  + Text.some(accepted)
                  + ". Choose among "
                  + Text.some(present)
                  + ".");
    }
    return spikes.select(chosen);
  }

  private static boolean accepts(String wanted, String value) {
    double number = NumberStyle.POINT.parse(value);
    Matcher range = RANGE.matcher(wanted);
    return wanted.equalsIgnoreCase(value)
        || NumberStyle.POINT.parse(wanted) == number
        || (range.matches()
            && number >= bound(range.group(1), Double.NEGATIVE_INFINITY)
            && number <= bound(range.group(2), Double.POSITIVE_INFINITY));
  }

  private static double bound(String text, double open) {
    return text.isEmpty() ? open : NumberStyle.POINT.parse(text);
  }
}
