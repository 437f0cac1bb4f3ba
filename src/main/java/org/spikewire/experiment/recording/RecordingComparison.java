package org.spikewire.experiment.recording;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spikewire.Progress;
import org.spikewire.experiment.SpikeComparison;
import org.spikewire.experiment.Verdict;
import org.spikewire.io.output.Content;
import org.spikewire.io.output.CsvContent;
import org.spikewire.measure.SpikeDistances;
import org.spikewire.measure.SpikeScores;
import org.spikewire.spikes.Raster;
import org.spikewire.spikes.SpikeTrains;
import org.spikewire.spikes.UnitNames;
import org.spikewire.support.Memory;
import org.spikewire.support.Numbers;
import org.spikewire.support.Require;
import org.spikewire.support.Text;

/**
 * Two recordings on one clock, with units matched by name, and the same against the second shifted
 * in time.
 */
public record RecordingComparison(
    List<String> names,
    double origin,
    double dt,
    Raster first,
    Raster second,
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
    double start = Math.min(a.start(), b.start());
    double stop = Math.max(a.stop(), b.stop());
    SpikeTrains first = a.withUnits(names).slice(start, stop);
    SpikeTrains second = b.withUnits(names).slice(start, stop);
    int steps = Raster.stepsOf(first, dt);
    Memory.require(
        60.0 * steps, "Comparing " + Text.count(steps, "step"), "Check --time-unit and --dt");
    Raster reference = Raster.of(first, start, dt, steps);
    Raster other = Raster.of(second, start, dt, steps);
    BiFunction<Raster, IntFunction<double[]>, Distances> against =
        (raster, train) ->
            new Distances(
                SpikeScores.of(reference, raster, measures.kernel(), measures.matcher()),
                Numbers.tabulate(
                    names.size(),
                    unit ->
                        SpikeDistances.victorPurpura(
                            first.view(unit), train.apply(unit), timescale)),
                Numbers.tabulate(
                    names.size(),
                    unit ->
                        SpikeDistances.vanRossum(first.view(unit), train.apply(unit), timescale)));
    double span = Math.max(dt, stop - start);
    return new RecordingComparison(
        names,
        start,
        dt,
        reference,
        other,
        against.apply(other, second::view),
        against.apply(
            other.rotate(steps / 2),
            unit ->
                Arrays.stream(second.view(unit))
                    .map(time -> start + (time - start + span / 2) % span)
                    .sorted()
                    .toArray()));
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
            + " of A's spikes have a partner in B, where a shifted B gives "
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
