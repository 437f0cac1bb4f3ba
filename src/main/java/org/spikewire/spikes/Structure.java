package org.spikewire.spikes;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import org.spikewire.Internal;
import org.spikewire.support.Numbers;
import org.spikewire.support.Require;
import org.spikewire.support.Text;

/**
 * What a recording is besides its spikes. All times are in seconds on the recording's one clock.
 *
 * @param observed when any unit was observed
 * @param observedByUnit when a unit was observed, for those that were for only part of that time
 * @param trials the stretches that had clocks of their own, in order; none if there was one clock
 * @param properties what is known of each unit, by its name
 * @param binWidth the width of a bin, if only the count of spikes in each is known. Each spike then
 *     stands at its bin's centre, and each stretch of observation is a whole number of bins.
 */
@Internal
public record Structure(
    Spans observed,
    Map<String, Spans> observedByUnit,
    List<Trial> trials,
    Map<String, Map<UnitProperty, String>> properties,
    OptionalDouble binWidth) {
  /**
   * Counts in bins of up to this many seconds may stand for spike times, as a raster's steps do.
   */
  public static final double WIDEST_STEP = 0.005;

  /**
   * A trial, a sweep or a segment. A spike on the border between two belongs to the later.
   *
   * @param origin where the trial's own clock reads 0
   */
  public record Trial(String name, double origin, double start, double stop) {}

  /** Keeps each unit's time within the recording's, and forgets it where the two are the same. */
  public Structure {
    IdentityHashMap<Spans, Spans> clipped = new IdentityHashMap<>();
    Map<String, Spans> partial = new HashMap<>();
    for (Map.Entry<String, Spans> unit : observedByUnit.entrySet()) {
      Spans own = clipped.computeIfAbsent(unit.getValue(), observed::intersect);
      if (!own.equals(observed)) {
        partial.put(unit.getKey(), own);
      }
    }
    observedByUnit = Map.copyOf(partial);
    trials =
        trials.stream()
            .filter(trial -> !Spans.of(trial.start, trial.stop).intersect(observed).isEmpty())
            .toList();
    properties = Map.copyOf(properties);
  }

  /** Takes the structure of a recording whose spikes have times of their own. */
  public Structure(
      Spans observed,
      Map<String, Spans> observedByUnit,
      List<Trial> trials,
      Map<String, Map<UnitProperty, String>> properties) {
    this(observed, observedByUnit, trials, properties, OptionalDouble.empty());
  }

  /** Returns the structure of one unbroken interval. */
  public static Structure plain(double start, double stop) {
    return new Structure(Spans.of(start, stop), Map.of(), List.of(), Map.of());
  }

  /** Returns when a unit was observed. */
  public Spans observed(String unit) {
    return observedByUnit.getOrDefault(unit, observed);
  }

  /** Returns when every unit was observed. */
  public Spans observedByAll() {
    return observedByUnit.values().stream().distinct().reduce(observed, Spans::intersect);
  }

  /** Returns whether all units were observed over one interval, on one clock. */
  public boolean isContinuous() {
    return observed.list().size() <= 1 && observedByUnit.isEmpty() && trials.size() <= 1;
  }

  /** Returns the properties that any unit has. */
  public List<UnitProperty> propertyKeys() {
    return properties.values().stream()
        .flatMap(known -> known.keySet().stream())
        .distinct()
        .sorted()
        .toList();
  }

  /** Returns a unit's property, or the empty text. */
  public String property(String unit, UnitProperty key) {
    return properties.getOrDefault(unit, Map.of()).getOrDefault(key, "");
  }

  /** Cuts intervals where a trial starts. */
  List<Spans.Span> cut(Spans spans) {
    double[] borders = trials.stream().mapToDouble(Trial::start).toArray();
    List<Spans.Span> pieces = new ArrayList<>();
    for (Spans.Span span : spans.list()) {
      double from = span.start();
      for (int k = Numbers.firstAtLeast(borders, Math.nextUp(from));
          k < borders.length && borders[k] < span.stop();
          k++) {
        pieces.add(new Spans.Span(from, borders[k]));
        from = borders[k];
      }
      pieces.add(new Spans.Span(from, span.stop()));
    }
    return pieces;
  }

  /** Returns whether the spikes are known only as counts in bins too wide to stand for times. */
  public boolean isCoarse() {
    return binWidth.orElse(0) > WIDEST_STEP;
  }

  /** Returns the nearest width in seconds that spikes can be counted in: any, or whole bins. */
  public double countable(double width) {
    double bin = binWidth.orElse(Double.NaN);
    return binWidth.isEmpty() ? width : bin * Math.max(1, Math.rint(width / bin));
  }

  /** Throws unless spikes can be counted in a width in seconds, which {@code what} names. */
  public void requireCountable(double width, String what) {
    Require.that(
        Math.abs(countable(width) - width) <= 1e-6 * width,
        holdsCounts()
            + ", so "
            + what
            + " must be a whole number of those, not "
            + Text.number(1000 * width, 6)
            + " ms.");
  }

  /** Throws if the spikes are only counts in bins wider than {@code widest}, in seconds. */
  public void requireTiming(double widest, String purpose) {
    Require.that(
        binWidth.orElse(0) <= widest * (1 + 1e-6),
        holdsCounts()
            + ", but "
            + purpose
            + " needs spike times, or bins of at most "
            + Text.number(1000 * widest, 6)
            + " ms. Give the spike times, or use a decoder or the GLM, which take counts as they"
            + " are.");
  }

  private String holdsCounts() {
    return "The recording holds only counts in bins of "
        + Text.number(1000 * binWidth.orElse(0), 6)
        + " ms";
  }

  /** Returns some time as it is; or of counts, the observed bins whose centres lie in it. */
  public Spans inWholeBins(Spans time) {
    if (binWidth.isEmpty()) {
      return time;
    }
    double bin = binWidth.getAsDouble();
    List<Spans.Span> kept = new ArrayList<>();
    for (Spans.Span run : observed.list()) {
      for (Spans.Span part : Spans.of(run.start(), run.stop()).intersect(time).list()) {
        double first = Math.ceil((part.start() - run.start()) / bin - 0.5 - 1e-6);
        double end = Math.floor((part.stop() - run.start()) / bin + 0.5 + 1e-6);
        kept.add(
            new Spans.Span(
                run.start() + first * bin,
                (end + 0.5) * bin > run.length() ? run.stop() : run.start() + end * bin));
      }
    }
    return Spans.of(kept);
  }

  /** Returns the same over other time. Where that adds time, every unit is observed. */
  Structure over(Spans wanted) {
    Spans time = inWholeBins(wanted);
    Map<String, Spans> own = new HashMap<>();
    observedByUnit.forEach((unit, spans) -> own.put(unit, time.minus(observed.minus(spans))));
    return new Structure(time, own, trials, properties, binWidth);
  }

  /** Returns the same for some units alone. */
  Structure of(Collection<String> units) {
    Map<String, Spans> own = new HashMap<>(observedByUnit);
    Map<String, Map<UnitProperty, String>> known = new HashMap<>(properties);
    Set<String> kept = Set.copyOf(units);
    own.keySet().retainAll(kept);
    known.keySet().retainAll(kept);
    Spans any = Spans.of(own.values().stream().flatMap(spans -> spans.list().stream()).toList());
    return new Structure(
        own.size() < kept.size() || any.isEmpty() ? observed : any, own, trials, known, binWidth);
  }
}
