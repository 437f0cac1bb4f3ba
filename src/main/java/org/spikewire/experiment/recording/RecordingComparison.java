package org.spikewire.experiment.recording;

import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spikewire.Progress;
import org.spikewire.experiment.SpikeComparison;
import org.spikewire.experiment.Verdict;
import org.spikewire.io.output.Content;
import org.spikewire.io.output.CsvContent;
import org.spikewire.measure.MatchedStretches;
import org.spikewire.measure.SpikeScores;
import org.spikewire.spikes.Raster;
import org.spikewire.spikes.SpikeTrains;
import org.spikewire.spikes.Structure;
import org.spikewire.spikes.UnitNames;
import org.spikewire.support.Memory;
import org.spikewire.support.Numbers;
import org.spikewire.support.Require;
import org.spikewire.support.Text;

/**
 * Two recordings on one clock, with units matched by name, and the same against the second shifted
 * in time. No spike is paired across a gap or between trials.
 *
 * @param first the stretches one after another, for showing
 * @param unbroken the steps in the first of them
 */
public record RecordingComparison(
    List<String> names,
    double origin,
    double dt,
    Raster first,
    Raster second,
    int unbroken,
    Distances distances,
    Distances shifted) {
  /** The distances; the last two have one for each unit. */
  public record Distances(SpikeScores scores, double[] victorPurpura, double[] vanRossum) {
    /** Returns the Victor–Purpura distance over all units. */
    public double totalVictorPurpura() {
      return Numbers.sum(victorPurpura);
    }

    /** Returns the van Rossum distance over all units. */
    public double totalVanRossum() {
      return Numbers.norm(vanRossum);
    }
  }

  /** Compares two recordings over the time that either covers. */
  public static RecordingComparison of(
      SpikeTrains a,
      SpikeTrains b,
      double dt,
      double timescale,
      SpikeComparison measures,
      Progress progress) {
    Require.positive(dt, "--dt");
    Require.positive(timescale, "--timescale");
    List.of(a, b)
        .forEach(
            each ->
                each.structure()
                    .requireTiming(Math.min(dt, Structure.WIDEST_STEP), "pairing spikes"));
    List<String> names =
        Stream.concat(a.names().stream(), b.names().stream())
            .distinct()
            .sorted(UnitNames.ORDER)
            .toList();
    Require.that(
        names.size() < a.units() + b.units(),
        "The recordings share no unit: one has "
            + Text.some(a.names())
            + ", and the other "
            + Text.some(b.names())
            + ". Units are matched by name.");
    if (names.size() > Math.min(a.units(), b.units())) {
      progress.note(
          "The recordings have "
              + a.units()
              + " and "
              + b.units()
              + " of "
              + names.size()
              + " units. A unit that one lacks counts as silent there.");
    }
    List<MatchedStretches> stretches = MatchedStretches.of(a.withUnits(names), b.withUnits(names));
    if (!a.structure().isContinuous() || !b.structure().isContinuous()) {
      progress.note(
          "The recordings are compared within each stretch that both observed for all units: "
              + Text.number(stretches.stream().mapToDouble(each -> each.first().duration()).sum())
              + " s in all.");
    }
    long steps = stretches.stream().mapToLong(each -> Raster.stepsOf(each.first(), dt)).sum();
    Memory.require(
        60.0 * steps, "Comparing " + Text.count(steps, "step"), "Check `ticksPerSecond` and `dt`");
    List<Raster> references = stretches.stream().map(each -> raster(each.first(), dt)).toList();
    List<Raster> others = stretches.stream().map(each -> raster(each.second(), dt)).toList();
    BiFunction<List<Raster>, List<MatchedStretches>, Distances> against =
        (rasters, pairs) ->
            new Distances(
                SpikeScores.of(references, rasters, measures.kernel(), measures.matcher()),
                MatchedStretches.victorPurpura(pairs, timescale),
                MatchedStretches.vanRossum(pairs, timescale));
    return new RecordingComparison(
        names,
        stretches.get(0).first().start(),
        dt,
        Raster.endToEnd(references),
        Raster.endToEnd(others),
        references.get(0).steps(),
        against.apply(others, stretches),
        against.apply(
            others.stream().map(raster -> raster.rotate(raster.steps() / 2)).toList(),
            stretches.stream().map(MatchedStretches::shifted).toList()));
  }

  private static Raster raster(SpikeTrains spikes, double dt) {
    return Raster.of(spikes, spikes.start(), dt, Raster.stepsOf(spikes, dt));
  }

  /** Returns {@code units.csv}. */
  public Content csv() {
    return CsvContent.of(
        List.of("unit", "victor_purpura", "van_rossum"),
        rows ->
            IntStream.range(0, names.size())
                .forEach(
                    i ->
                        rows.add(
                            names.get(i), distances.victorPurpura[i], distances.vanRossum[i])));
  }

  /** States the distances, which are exact and so claim nothing that could fail. */
  public Verdict verdict() {
    return Verdict.good(
        Text.percent(distances.scores().pairedShare())
            + " of the spikes of the first recording (A) have a partner in the second (B); chance,"
            + " by shifting B in time, gives "
            + Text.percent(shifted.scores().pairedShare())
            + ". D_P is "
            + Text.number(distances.scores().pairwiseDistance())
            + ", D_A "
            + Text.number(distances.scores().aggregateDistance())
            + ", the Victor–Purpura distance "
            + Text.number(distances.totalVictorPurpura())
            + " and the van Rossum distance "
            + Text.number(distances.totalVanRossum())
            + ".");
  }
}
