package org.spikewire.experiment.balanced;

import java.util.Arrays;
import java.util.function.Function;
import org.spikewire.measure.WeightScores;
import org.spikewire.support.Numbers;
import org.spikewire.train.encoder.LearnedDecoder;

/**
 * The correlations of a learned decoder, and of what follows from it, with the true ones, on units
 * that fire.
 */
public record DecoderComparison(
    double[] truth, double[] learned, double decoder, double encoder, double connectivity) {
  private static final int MOST_UNITS = 1000;

  /** Compares two decoders that have a row for each unit, on the given units. */
  public static DecoderComparison of(double[][] truth, double[][] learned, int[] units) {
    double[][] real = Arrays.stream(units).mapToObj(unit -> truth[unit]).toArray(double[][]::new);
    double[][] found =
        Arrays.stream(units).mapToObj(unit -> learned[unit]).toArray(double[][]::new);
    Function<double[][], double[]> synapses =
        rows ->
            WeightScores.offDiagonal(
                LearnedDecoder.connectivity(
                    Arrays.copyOf(rows, Math.min(rows.length, MOST_UNITS))));
    return new DecoderComparison(
        Numbers.flat(real),
        Numbers.flat(found),
        Numbers.correlation(Numbers.flat(real), Numbers.flat(found)),
        Numbers.correlation(
            Numbers.flat(LearnedDecoder.encoder(real)),
            Numbers.flat(LearnedDecoder.encoder(found))),
        Numbers.correlation(synapses.apply(real), synapses.apply(found)));
  }
}
