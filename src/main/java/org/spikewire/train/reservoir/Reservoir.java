package org.spikewire.train.reservoir;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.spikewire.BadInputException;
import org.spikewire.Internal;
import org.spikewire.io.output.Content;
import org.spikewire.io.output.Json;
import org.spikewire.network.adex.AdexCircuit;
import org.spikewire.network.adex.AdexSettings;
import org.spikewire.support.Memory;
import org.spikewire.support.Numbers;
import org.spikewire.support.Require;
import org.spikewire.support.Seeds;

/**
 * All that remakes a reservoir for a user's data. Each frame is held for {@code frameMs} as a
 * current: a random bias, plus a random mix of the standardised channels.
 *
 * @param horizon the frames ahead that its readout forecasts; 0 if it classifies sequences
 */
@Internal
public record Reservoir(
    long seed,
    int neurons,
    double gamma,
    double frameMs,
    double gainPa,
    List<String> channels,
    double[] centres,
    double[] scales,
    int horizon) {
  /** The file's name in a model's folder. */
  public static final String FILE = "reservoir.json";

  private static final int VERSION = 1;

  /** The voltages are sampled once a millisecond. */
  private static final int SAMPLE_STEPS = 10;

  /** A sequence is pooled over this many parts, which keeps a little of its order. */
  private static final int PARTS = 3;

  /** The biases are spread, so that each neuron answers to another range of the input. */
  private static final double LEAST_BIAS_PA = 100;

  private static final double MOST_BIAS_PA = 600;

  /** Voltages are cut off here, so that a spike's upswing does not swamp them. */
  private static final double HIGHEST_MV = -45;

  /** Checks the ranges. */
  public Reservoir {
    Require.between(frameMs, 1, 1000, "`frameMs`, in ms,");
    Require.between(gainPa, 0, 1e4, "`gainPa`, in pA,");
  }

  /** Reads what {@link #content} wrote. */
  public static Reservoir read(Path file) {
    JsonNode json = Json.read(file, VERSION);
    double[] centres = Json.numbers(json.path("centres"));
    double[] scales = Json.numbers(json.path("scales"));
    if (centres.length == 0
        || centres.length != scales.length
        || !Double.isFinite(Numbers.dot(centres, scales))
        || json.path("horizon").asInt(-1) < 0) {
      throw new BadInputException(
          file, "this is not a reservoir.json as the reservoir command writes it.");
    }
    return new Reservoir(
        json.path("seed").asLong(),
        json.path("neurons").asInt(),
        json.path("gamma").asDouble(),
        json.path("frame_ms").asDouble(),
        json.path("gain_pa").asDouble(),
        Json.texts(json.path("channels")),
        centres,
        scales,
        json.path("horizon").asInt());
  }

  /** Returns the file's content. */
  public Content content() {
    return Content.of(
        Json.text(
            Json.object(
                "format_version",
                VERSION,
                "seed",
                Long.toString(seed),
                "neurons",
                neurons,
                "gamma",
                gamma,
                "frame_ms",
                frameMs,
                "gain_pa",
                gainPa,
                "channels",
                channels,
                "centres",
                centres,
                "scales",
                scales,
                "horizon",
                horizon)));
  }

  /**
   * States with a row for each sequence, or for each frame of a series, and the rate that gave
   * them.
   */
  public record States(double[][] rows, double rateHz) {}

  /** Runs each sequence from the same starting state. */
  public States states(List<double[][]> sequences) {
    Memory.require(
        20.0
            * neurons
            * (horizon > 0
                ? sequences.stream().mapToDouble(frames -> frames.length).sum()
                : PARTS * sequences.size()),
        "The reservoir's states",
        "Lower `neurons`");
    AdexCircuit circuit = new AdexCircuit(new AdexSettings(neurons, gamma, 0, seed), 1);
    UniformRandomProvider random = Seeds.stream(seed, "input weights");
    ContinuousSampler normals = Seeds.normals(random);
    double[] biases = random.doubles(neurons, LEAST_BIAS_PA, MOST_BIAS_PA).toArray();
    double[][] weights =
        Stream.generate(
                () ->
                    Numbers.tabulate(
                        centres.length, c -> gainPa * normals.sample() / Math.sqrt(centres.length)))
            .limit(neurons)
            .toArray(double[][]::new);
    float[] currents = new float[neurons];
    double[][] rows =
        sequences.stream()
            .flatMap(
                frames -> {
                  circuit.reset();
                  return pooled(
                      Arrays.stream(frames)
                          .map(this::standardised)
                          .map(
                              input -> {
                                for (int i = 0; i < neurons; i++) {
                                  currents[i] =
                                      (float) (biases[i] + Numbers.dot(weights[i], input));
                                }
                                circuit.inject(currents);
                                return frame(circuit, input);
                              })
                          .toArray(double[][]::new));
                })
            .toArray(double[][]::new);
    return new States(
        rows,
        (double) circuit.spikes()
            / neurons
            / (sequences.stream().mapToDouble(frames -> frames.length).sum()
                * Math.rint(frameMs)
                / 1000));
  }

  /** Returns what the readout would see without the reservoir. */
  public double[][] inputsAlone(List<double[][]> sequences) {
    return sequences.stream()
        .flatMap(
            frames ->
                pooled(Arrays.stream(frames).map(this::standardised).toArray(double[][]::new)))
        .toArray(double[][]::new);
  }

  private double[] standardised(double[] frame) {
    return Numbers.tabulate(frame.length, c -> (frame[c] - centres[c]) * scales[c]);
  }

  /**
   * Each neuron's mean voltage over the frame, then its filtered spikes at the end, then the input.
   */
  private double[] frame(AdexCircuit circuit, double[] input) {
    double[] state = new double[2 * neurons + input.length];
    int samples = (int) Math.rint(frameMs);
    for (int sample = 0; sample < samples; sample++) {
      circuit.run(SAMPLE_STEPS);
      float[] voltages = circuit.voltages();
      for (int i = 0; i < neurons; i++) {
        state[i] += Math.min(HIGHEST_MV, voltages[i]) / (10.0 * samples);
      }
    }
    float[] filtered = circuit.filteredSpikes();
    for (int i = 0; i < neurons; i++) {
      state[neurons + i] = filtered[i];
    }
    System.arraycopy(input, 0, state, 2 * neurons, input.length);
    return state;
  }

  /** A series keeps its frames; a sequence becomes one row, of its mean over each third. */
  private Stream<double[]> pooled(double[][] frames) {
    if (horizon > 0) {
      return Arrays.stream(frames);
    }
    return Stream.of(
        IntStream.range(0, PARTS)
            .mapToObj(
                part -> {
                  double[] mean = new double[frames[0].length];
                  for (int k = 0; k < frames.length; k++) {
                    double overlap =
                        Math.min((k + 1.0) * PARTS / frames.length, part + 1)
                            - Math.max((double) k * PARTS / frames.length, part);
                    Numbers.addScaled(mean, Math.max(0, overlap), frames[k]);
                  }
                  return mean;
                })
            .flatMapToDouble(Arrays::stream)
            .toArray());
  }
}
