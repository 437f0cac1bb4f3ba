package org.spikewire.train.decoding;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.spikewire.BadInputException;
import org.spikewire.io.input.FormatVersion;
import org.spikewire.io.numpy.NpyContent;
import org.spikewire.io.numpy.Npz;
import org.spikewire.io.output.Content;
import org.spikewire.io.output.WrittenBy;
import org.spikewire.spikes.Spans;
import org.spikewire.spikes.SpikeTrains;
import org.spikewire.spikes.UnitNames;
import org.spikewire.support.Text;

/** A trained decoder of behaviour, which gives each estimate with an interval. Immutable. */
public final class BehaviourDecoder {
  /** The file's name in a model's folder. */
  public static final String FILE = "behaviour_decoder.npz";

  /** The share of the time in which an interval is meant to hold the truth. */
  public static final double LEVEL = 0.9;

  private static final int VERSION = 1;

  /**
   * How a recording becomes the counts that a decoder takes.
   *
   * @param width a bin's, in seconds
   * @param causal whether each estimate uses only the spikes before its time
   */
  public record Counting(List<String> units, double width, boolean causal) {
    /** Counts a recording's spikes within some time. A unit that it lacks counts as silent. */
    public Bins bins(SpikeTrains recording, Spans time) {
      SpikeTrains spikes = recording.withUnits(units);
      spikes.structure().requireCountable(width, "a decoder's bin");
      Spans whole = spikes.structure().inWholeBins(time);
      Map<String, Integer> place = UnitNames.index(spikes.names());
      return new Bins(
          units.stream().map(name -> spikes.view(requireNonNull(place.get(name)))).toList(),
          spikes.split().stream()
              .flatMap(part -> Spans.of(part.start(), part.stop()).intersect(whole).list().stream())
              .toList(),
          width,
          causal);
    }
  }

  private final DecoderTraining.Method method;
  private final Counting counting;
  private final Space space;
  private final PathModel model;

  /** For each variable, half the width of its interval over the model's spread. */
  private final double[] widths;

  BehaviourDecoder(
      DecoderTraining.Method method,
      Counting counting,
      Space space,
      PathModel model,
      double[] widths) {
    this.method = method;
    this.counting = counting;
    this.space = space;
    this.model = model;
    this.widths = widths;
  }

  /** Returns its kind. */
  public DecoderTraining.Method method() {
    return method;
  }

  /** Returns how it counts spikes. */
  public Counting counting() {
    return counting;
  }

  /** Returns the variables that it decodes. */
  public Space space() {
    return space;
  }

  /** Returns the behaviour in some bins, which are in rising order. */
  public Estimates decode(Bins bins, int[] wanted) {
    return widened(model.decode(bins, wanted), widths);
  }

  static Estimates widened(Estimates estimates, double[] widths) {
    return new Estimates(
        estimates.values(),
        Arrays.stream(estimates.spreads())
            .map(row -> MathArrays.ebeMultiply(row, widths))
            .toArray(double[][]::new));
  }

  /** Returns the file's content. */
  public Content content() {
    Map<String, Content> arrays = new HashMap<>();
    model.arrays().forEach((name, matrix) -> arrays.put(name, NpyContent.matrix(matrix)));
    arrays.put("format_version", NpyContent.vector(VERSION));
    arrays.put("method", NpyContent.names(Text.label(method)));
    arrays.put("units", NpyContent.names(counting.units.toArray(String[]::new)));
    arrays.put("bin_s", NpyContent.vector(counting.width));
    arrays.put("causal", NpyContent.vector(counting.causal ? 1 : 0));
    arrays.put("columns", NpyContent.names(space.names().toArray(String[]::new)));
    arrays.put(
        "variables",
        NpyContent.matrix(
            space.variables().stream()
                .map(each -> new double[] {each.period(), each.centre(), each.scale()})
                .toArray(double[][]::new)));
    arrays.put("widths", NpyContent.vector(widths));
    arrays.putAll(WrittenBy.arrays());
    return Npz.content(arrays);
  }

  /** Reads what {@link #content} wrote. */
  public static BehaviourDecoder read(Path file) {
    try (Npz archive = Npz.open(file)) {
      FormatVersion.require(file, archive.get("format_version").numbers(), VERSION);
      BehaviourDecoder decoder = read(archive);
      decoder.tryOut();
      return decoder;
    } catch (BadInputException e) {
      throw e;
    } catch (IndexOutOfBoundsException | IllegalArgumentException e) {
      throw new BadInputException(file, "its arrays do not fit together. Train it again.");
    }
  }

  private static BehaviourDecoder read(Npz archive) {
    Function<String, double[][]> arrays =
        name -> archive.get(name).matrix().requireFinite().toArray();
    List<String> names = archive.get("columns").texts();
    double[][] variables = arrays.apply("variables");
    Space space =
        new Space(
            IntStream.range(0, names.size())
                .mapToObj(
                    v ->
                        new Space.Variable(
                            names.get(v), variables[v][0], variables[v][1], variables[v][2]))
                .toList());
    Counting counting =
        new Counting(
            archive.get("units").texts(),
            arrays.apply("bin_s")[0][0],
            arrays.apply("causal")[0][0] != 0);
    DecoderTraining.Method method =
        DecoderTraining.Method.valueOf(
            archive.get("method").texts().get(0).toUpperCase(Locale.ROOT));
    return new BehaviourDecoder(
        method,
        counting,
        space,
        switch (method) {
          case RIDGE -> LaggedRidge.read(arrays, space);
          case BAYES -> StateSpace.read(arrays, space, counting.causal);
        },
        archive.get("widths").numbers());
  }

  /** Decodes a spike of every unit, which reads every array, and so throws if one is too short. */
  private void tryOut() {
    Bins bins =
        new Bins(
            Collections.nCopies(counting.units.size(), new double[] {0}),
            List.of(new Spans.Span(0, 2 * counting.width)),
            counting.width,
            counting.causal);
    decode(bins, new int[] {0, 1});
  }
}
