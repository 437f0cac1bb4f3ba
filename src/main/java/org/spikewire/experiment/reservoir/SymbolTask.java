package org.spikewire.experiment.reservoir;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.spikewire.Progress;
import org.spikewire.io.output.Checkpoints;
import org.spikewire.linalg.MatrixView;
import org.spikewire.measure.PopulationState;
import org.spikewire.measure.PredictionScores;
import org.spikewire.network.adex.AdexCircuit;
import org.spikewire.network.adex.AdexSettings;
import org.spikewire.network.adex.Encoding;
import org.spikewire.network.adex.Probe;
import org.spikewire.spikes.Raster;
import org.spikewire.spikes.SpikeTrains;
import org.spikewire.spikes.UnitNames;
import org.spikewire.support.Digest;
import org.spikewire.support.Memory;
import org.spikewire.support.Numbers;
import org.spikewire.support.Require;
import org.spikewire.support.Seeds;
import org.spikewire.support.Text;
import org.spikewire.train.readout.LinearReadout;
import org.spikewire.train.readout.Ridge;
import org.spikewire.train.readout.Samples;
import org.spikewire.train.readout.Spectrum;

/**
 * The experiment of Duarte et al.: present random symbols, sample the circuit at the end of each,
 * and read out which it was.
 *
 * @param symbols the number of symbols; 0 drives the circuit with noise, a new pattern every time
 * @param rho the input's strength, in the encoding's unit
 */
public record SymbolTask(
    Encoding encoding,
    int neurons,
    int symbols,
    int samples,
    double rho,
    double gamma,
    double stimulusMs,
    long seed) {
  private static final double TRAINED_SHARE = 0.8;
  private static final int MOST_TRANSIENT = 100;
  private static final double RECORDED_MS = 10_000;
  private static final int COMPONENTS = 3;

  /**
   * One state variable's readouts on the held-out samples, and the shape of its training states.
   */
  public record Decoded(
      LinearReadout ridge,
      PredictionScores ridgeScores,
      double pseudoInverseNorm,
      PredictionScores pseudoInverseScores,
      double effectiveDimensionality,
      double[] varianceShares,
      List<double[]> components) {}

  /**
   * What a run gave.
   *
   * @param raster the spikes of the last stretch, over which {@code state} is measured
   * @param trace one neuron's voltage and its two synaptic currents, each millisecond
   */
  public record Activity(
      double rateHz,
      PopulationState state,
      Raster raster,
      double[][] trace,
      int[] sequence,
      float[][] voltages,
      float[][] filtered) {}

  /** Checks the ranges. */
  public SymbolTask {
    Require.that(symbols == 0 || symbols > 1, "--symbols must be at least 2.");
    Require.atLeast(samples, symbols == 0 ? 1 : 10, "--samples");
    Require.between(
        rho,
        0,
        encoding == Encoding.DIRECT ? 1e5 : 1000,
        encoding == Encoding.DIRECT ? "--current, in pA," : "--input-rate");
    Require.between(stimulusMs, 1, 60_000, "--stimulus, in ms,");
    Memory.require(
        symbols == 0
            ? 0
            : samples * (8.0 * neurons + 24.0 * symbols)
                + 25 * Math.pow(Math.min(neurons, TRAINED_SHARE * samples), 2),
        "Keeping " + Text.count(samples, "sample"),
        "Lower --samples or --neurons");
  }

  /** Returns the circuit's settings. */
  public AdexSettings circuit() {
    return encoding.circuit(neurons, gamma, seed);
  }

  /** Runs a circuit of these settings, after a transient of one stimulus for each hundred. */
  public Activity simulate(
      AdexCircuit circuit, int threads, Checkpoints checkpoints, Progress progress) {
    int steps = AdexSettings.steps(stimulusMs);
    int settling = (int) Numbers.clamp(samples / 100.0, 1, MOST_TRANSIENT);
    UniformRandomProvider random = Seeds.stream(seed, "sequence");
    int[] sequence =
        IntStream.range(0, settling + samples)
            .map(k -> symbols == 0 ? -1 - k : random.nextInt(symbols))
            .toArray();
    SampledStates states =
        new SampledStates(
            symbols == 0 ? 0 : samples,
            checkpoints,
            new Digest()
                .add(encoding.name())
                .add(Long.toString(seed))
                .add(new double[] {neurons, symbols, samples, rho, gamma, stimulusMs})
                .hex());
    int first = states.restore(circuit);
    if (first == 0) {
      IntStream.range(0, settling)
          .forEach(k -> encoding.present(sequence[k], rho, steps, circuit, circuit()));
      states.spikesBefore = circuit.spikes();
    }
    Probe probe = null;
    for (int k = first; k < samples; k++) {
      if (probe == null && (samples - k - 1) * stimulusMs < RECORDED_MS) {
        probe = circuit.record();
      }
      encoding.present(sequence[settling + k], rho, steps, circuit, circuit());
      states.sample(k, circuit);
      // The probe's last seconds are not saved, so a resumed run records them whole.
      if (probe == null) {
        states.offer(k + 1, circuit);
      }
      progress.advance("Stimuli", k + 1, samples);
    }
    Raster raster = requireNonNull(probe).raster(circuit.now());
    SpikeTrains spikes =
        raster.inSeconds(UnitNames.numbered(0, neurons), 0, AdexSettings.DT_MS / 1000);
    return new Activity(
        (double) (circuit.spikes() - states.spikesBefore) / neurons / (samples * stimulusMs / 1000),
        PopulationState.of(spikes, probe.currentDifference(), probe.currentCorrelation(), threads),
        raster,
        probe.trace(),
        Arrays.copyOfRange(sequence, settling, sequence.length),
        states.voltages,
        states.filtered);
  }

  /** Returns the number of samples that are trained on; they come first. */
  public int trained() {
    return (int) (TRAINED_SHARE * samples);
  }

  /** Returns a one-hot row for each sample from {@code from} up to {@code to}. */
  public double[][] targets(Activity activity, int from, int to) {
    return Arrays.stream(activity.sequence, from, to)
        .mapToObj(symbol -> Numbers.tabulate(symbols, k -> k == symbol ? 1 : 0))
        .toArray(double[][]::new);
  }

  /** Trains ridge and the pseudo-inverse on one state variable, from one decomposition. */
  public Decoded decode(Activity activity, float[][] states) {
    MatrixView unseen = MatrixView.of("the states", Arrays.copyOfRange(states, trained(), samples));
    double[][] wanted = targets(activity, trained(), samples);
    try (Spectrum spectrum =
        new Spectrum(
            new Samples(
                MatrixView.of("the states", Arrays.copyOf(states, trained())),
                targets(activity, 0, trained())),
            true)) {
      LinearReadout ridge = Ridge.leaveOneOut().path(spectrum).readout();
      LinearReadout plain = spectrum.readout(0);
      return new Decoded(
          ridge,
          PredictionScores.of(wanted, ridge.predict(unseen)),
          plain.norm(),
          PredictionScores.of(wanted, plain.predict(unseen)),
          spectrum.effectiveDimensionality(),
          Arrays.copyOf(Numbers.normalised(spectrum.variances()), 10),
          IntStream.range(0, COMPONENTS).mapToObj(spectrum::component).toList());
    }
  }
}
