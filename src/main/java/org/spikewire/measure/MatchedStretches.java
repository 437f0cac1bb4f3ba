package org.spikewire.measure;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.spikewire.Internal;
import org.spikewire.spikes.Spans;
import org.spikewire.spikes.SpikeTrains;
import org.spikewire.spikes.Structure;
import org.spikewire.support.Numbers;
import org.spikewire.support.Require;

/** The same stretch of time in two recordings, with the same units. */
@Internal
public record MatchedStretches(SpikeTrains first, SpikeTrains second) {
  /**
   * Cuts two recordings at each gap of either. Trials are matched by name, each on its own clock.
   * Before one recording's start and after its stop, it counts as silent.
   */
  public static List<MatchedStretches> of(SpikeTrains a, SpikeTrains b) {
    List<MatchedStretches> all = match(a, b);
    Require.that(
        !all.isEmpty(),
        "The recordings share no time in which all their units were observed. Choose some with"
            + " `units`.");
    return all;
  }

  /** Returns each unit's Victor–Purpura distance, which adds up over stretches. */
  public static double[] victorPurpura(List<MatchedStretches> all, double timescale) {
    return Numbers.tabulate(
        all.get(0).first.units(),
        unit ->
            all.stream()
                .mapToDouble(
                    each ->
                        SpikeDistances.victorPurpura(
                            each.first.view(unit), each.second.view(unit), timescale))
                .sum());
  }

  /** Returns each unit's van Rossum distance, whose square adds up over stretches. */
  public static double[] vanRossum(List<MatchedStretches> all, double timescale) {
    return Numbers.tabulate(
        all.get(0).first.units(),
        unit ->
            Numbers.norm(
                all.stream()
                    .mapToDouble(
                        each ->
                            SpikeDistances.vanRossum(
                                each.first.view(unit), each.second.view(unit), timescale))
                    .toArray()));
  }

  /** Returns the pair with the second moved later by half its length, wrapping round the end. */
  public MatchedStretches shifted() {
    double start = second.start();
    double span = second.duration();
    Map<String, double[]> times = new HashMap<>();
    for (int unit = 0; unit < second.units(); unit++) {
      times.put(
          second.names().get(unit),
          Arrays.stream(second.view(unit))
              .map(
                  time ->
                      span == 0
                          ? time
                          : Math.min(second.stop(), start + (time - start + span / 2) % span))
              .toArray());
    }
    return new MatchedStretches(first, SpikeTrains.adopt(times, start, second.stop()));
  }

  private static List<MatchedStretches> match(SpikeTrains a, SpikeTrains b) {
    List<Structure.Trial> ofA = a.structure().trials();
    List<Structure.Trial> ofB = b.structure().trials();
    if (ofA.isEmpty() && ofB.isEmpty()) {
      return onOneClock(a, b);
    }
    Map<String, Structure.Trial> partners = new HashMap<>();
    ofB.forEach(trial -> partners.put(trial.name(), trial));
    Require.that(
        partners
            .keySet()
            .equals(ofA.stream().map(Structure.Trial::name).collect(Collectors.toSet())),
        "The recordings have "
            + ofA.size()
            + " and "
            + ofB.size()
            + " trials, which are matched by name, and their names differ. Give both the same"
            + " trials.");
    List<MatchedStretches> all = new ArrayList<>();
    for (Structure.Trial trial : ofA) {
      all.addAll(
          onOneClock(
              alone(a, trial, trial.origin()),
              alone(b, requireNonNull(partners.get(trial.name())), trial.origin())));
    }
    return all;
  }

  /** Returns one trial, moved so that its own clock reads 0 at {@code origin}. */
  private static SpikeTrains alone(SpikeTrains spikes, Structure.Trial trial, double origin) {
    double shift = origin - trial.origin();
    Spans.Span own =
        new Spans.Span(
            trial.start(),
            trial.stop() == spikes.stop() ? trial.stop() : Math.nextDown(trial.stop()));
    Map<String, double[]> times = new HashMap<>();
    for (int unit = 0; unit < spikes.units(); unit++) {
      times.put(
          spikes.names().get(unit),
          Arrays.stream(own.keep(spikes.view(unit))).map(time -> time + shift).toArray());
    }
    Spans observed =
        spikes
            .structure()
            .observedByAll()
            .intersect(Spans.of(trial.start(), trial.stop()))
            .map(time -> time + shift);
    return SpikeTrains.adopt(times, trial.start() + shift, trial.stop() + shift).within(observed);
  }

  private static List<MatchedStretches> onOneClock(SpikeTrains a, SpikeTrains b) {
    double start = Math.min(a.start(), b.start());
    double stop = Math.max(a.stop(), b.stop());
    SpikeTrains first = a.slice(start, stop);
    SpikeTrains second = b.slice(start, stop);
    if (first.structure().isContinuous() && second.structure().isContinuous()) {
      return List.of(new MatchedStretches(first, second));
    }
    return first
        .structure()
        .observedByAll()
        .intersect(second.structure().observedByAll())
        .list()
        .stream()
        .map(
            span ->
                new MatchedStretches(
                    first.slice(span.start(), span.stop()),
                    second.slice(span.start(), span.stop())))
        .toList();
  }
}
