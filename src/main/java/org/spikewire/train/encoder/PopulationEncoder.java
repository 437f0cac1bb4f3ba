package org.spikewire.train.encoder;

import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.spikewire.Progress;
import org.spikewire.io.output.Json;
import org.spikewire.linalg.Matrices;
import org.spikewire.linalg.MatrixView;
import org.spikewire.network.balanced.Signal;
import org.spikewire.support.Digest;
import org.spikewire.support.Require;
import org.spikewire.train.Provenance;
import org.spikewire.train.Trainer;

/**
 * Builds a balanced spiking network that represents a signal, or computes {@code ẋ = A·x + c} from
 * an input c, by the population rule of Rullán Buxó and Pillow (2020). Immutable.
 *
 * <p>The readout is {@code x̂ = D·r}, where r is the spikes under an exponential filter. Each
 * neuron fires at the rate {@code max(0, D⁺·(x − x̂)) / κ}, so that the spikes expected within κ
 * cancel the error. Fitting tunes the size of D and κ by up to 80 trial runs on the input given, to
 * the least error within the spike budget. Score on other input.
 *
 * <pre>{@code
 * EncodingNetwork network = PopulationEncoder.defaults().withNeurons(100).fit(input);
 * double r2 = network.run(otherInput).r2();
 * }</pre>
 */
public final class PopulationEncoder implements Trainer<INDArray, EncodingNetwork> {
  private final int neurons;
  private final double dtMs;
  private final double delayMs;
  private final double spikeBudgetHz;
  private final @Nullable MatrixView dynamics;
  private final long seed;

  private PopulationEncoder(
      int neurons,
      double dtMs,
      double delayMs,
      double spikeBudgetHz,
      @Nullable MatrixView dynamics,
      long seed) {
    this.neurons = Require.atLeast(neurons, 1, "`neurons`");
    this.dtMs = Require.positive(dtMs, "`dtMs`");
    this.delayMs = Require.notNegative(delayMs, "`delayMs`");
    this.spikeBudgetHz = Require.positive(spikeBudgetHz, "`spikeBudgetHz`");
    this.dynamics = dynamics;
    this.seed = seed;
  }

  /**
   * Returns 400 neurons that represent their input in steps of 0.1 ms, at 20 Hz, without a delay.
   */
  public static PopulationEncoder defaults() {
    return new PopulationEncoder(
        /* neurons= */ 400,
        /* dtMs= */ 0.1,
        /* delayMs= */ 0,
        /* spikeBudgetHz= */ 20,
        /* dynamics= */ null,
        /* seed= */ 1);
  }

  /** Sets the number of neurons; half of them are the others' opposites. */
  public PopulationEncoder withNeurons(int value) {
    return new PopulationEncoder(value, dtMs, delayMs, spikeBudgetHz, dynamics, seed);
  }

  /** Sets the time from one row of the input to the next. */
  public PopulationEncoder withDtMs(double value) {
    return new PopulationEncoder(neurons, value, delayMs, spikeBudgetHz, dynamics, seed);
  }

  /** Sets the synaptic delay, a whole number of steps. */
  public PopulationEncoder withDelayMs(double value) {
    return new PopulationEncoder(neurons, dtMs, value, spikeBudgetHz, dynamics, seed);
  }

  /** Sets the mean rate that tuning stays within. */
  public PopulationEncoder withSpikeBudgetHz(double value) {
    return new PopulationEncoder(neurons, dtMs, delayMs, value, dynamics, seed);
  }

  /** Sets the square matrix A, in 1/s. */
  public PopulationEncoder withDynamics(INDArray value) {
    return new PopulationEncoder(
        neurons,
        dtMs,
        delayMs,
        spikeBudgetHz,
        MatrixView.of("`dynamics`", Matrices.rows(value)).requireFinite(),
        seed);
  }

  /** Sets the seed of the decoder and of the spikes. */
  public PopulationEncoder withSeed(long value) {
    return new PopulationEncoder(neurons, dtMs, delayMs, spikeBudgetHz, dynamics, value);
  }

  /** Tunes a network on an input with a row for each step and a column for each dimension. */
  @Override
  public EncodingNetwork fit(INDArray input, Progress progress) {
    Signal signal = signal(input, progress);
    Design design =
        new DesignBuilder(Design.Rule.POPULATION)
            .neurons(neurons)
            .delayMs(delayMs)
            .spikeBudgetHz(spikeBudgetHz)
            .seed(seed)
            .build(signal.dimensions(), dtMs);
    Tuning.Tuned tuned = Tuning.of(design, signal, Tuning.Remedy.NONE);
    Digest digest = new Digest();
    Arrays.stream(signal.input()).forEach(digest::add);
    Map<String, Object> settings =
        Json.object(
            "neurons",
            design.neurons(),
            "dt_ms",
            dtMs,
            "delay_ms",
            delayMs,
            "spike_budget_hz",
            spikeBudgetHz,
            "dynamics",
            dynamics == null ? "none" : Arrays.deepToString(dynamics.toArray()),
            "weight_scale",
            tuned.tunables().scale(),
            "kappa_ms",
            1000 * tuned.tunables().kappa(),
            "seed",
            seed);
    return new EncodingNetwork(
        tuned.network(),
        other -> signal(other, Progress.NONE),
        seed,
        new Provenance("population", settings, digest.hex()));
  }

  private Signal signal(INDArray input, Progress progress) {
    return Signal.of(
        MatrixView.of("the input", Matrices.rows(input)).requireFinite(), dynamics, dtMs, progress);
  }
}
