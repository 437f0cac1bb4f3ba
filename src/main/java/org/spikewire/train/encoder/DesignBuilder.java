package org.spikewire.train.encoder;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.spikewire.Internal;
import org.spikewire.network.balanced.Signal;
import org.spikewire.support.Memory;
import org.spikewire.support.Require;
import org.spikewire.support.Text;

/** Gathers a {@link Design} by name. What is left out has its default, or is tuned. */
@Internal
public final class DesignBuilder {
  /**
   * The leak of Rullán Buxó and Pillow, and the leak and refractory period of Calaim et al.'s box.
   */
  private static final double LEAK_HZ = 10;

  private static final double BOX_LEAK_HZ = 100;
  private static final double BOX_REFRACTORY_MS = 2;

  private final Design.Rule rule;
  private int neurons = 400;
  private Tunables fixed = Tunables.OPEN;
  private double delayMs;
  private double noise;
  private double quadraticCost = Double.NaN;
  private double linearCost;
  private double voltageLeakHz;
  private double minRateHz;
  private boolean allSpikes;
  private boolean authorsSigmoid;
  private boolean trueTarget;
  private boolean corrected = true;
  private double spikeBudgetHz = 20;
  private long seed = 1;
  private double @Nullable [][] decoder;
  private double @Nullable [][] encoder;
  private double @Nullable [] thresholds;
  private @Nullable Double leakHz;
  private @Nullable Double refractoryMs;

  /** Starts from a rule's defaults. */
  public DesignBuilder(Design.Rule rule) {
    this.rule = rule;
  }

  /** Sets the number of neurons, which is rounded up to whole pairs where each has an opposite. */
  public DesignBuilder neurons(int value) {
    neurons = value;
    return this;
  }

  /** Sets what is not to be tuned. */
  public DesignBuilder fixed(Tunables value) {
    fixed = value;
    return this;
  }

  /** Sets the synaptic delay, a whole number of steps. */
  public DesignBuilder delayMs(double value) {
    delayMs = value;
    return this;
  }

  /** Sets the deviation that a voltage's noise reaches in a second. */
  public DesignBuilder noise(double value) {
    noise = value;
    return this;
  }

  /** Sets the cost of squared activity. */
  public DesignBuilder quadraticCost(double value) {
    quadraticCost = value;
    return this;
  }

  /** Sets the cost of activity. */
  public DesignBuilder linearCost(double value) {
    linearCost = value;
    return this;
  }

  /** Sets how fast the voltages leak. */
  public DesignBuilder voltageLeakHz(double value) {
    voltageLeakHz = value;
    return this;
  }

  /** Sets the local rule's lowest rate. */
  public DesignBuilder minRateHz(double value) {
    minRateHz = value;
    return this;
  }

  /** Sets whether every neuron above threshold fires under the classic rule. */
  public DesignBuilder allSpikes(boolean value) {
    allSpikes = value;
    return this;
  }

  /** Sets whether the local rule has the sigmoid of the authors' programs. */
  public DesignBuilder authorsSigmoid(boolean value) {
    authorsSigmoid = value;
    return this;
  }

  /** Sets whether the network is fed the true solution of the dynamics. */
  public DesignBuilder trueTarget(boolean value) {
    trueTarget = value;
    return this;
  }

  /** Sets whether a box's bias is corrected. */
  public DesignBuilder corrected(boolean value) {
    corrected = value;
    return this;
  }

  /** Sets the mean rate that tuning stays within. */
  public DesignBuilder spikeBudgetHz(double value) {
    spikeBudgetHz = value;
    return this;
  }

  /** Sets the seed of the decoder and the trial runs. */
  public DesignBuilder seed(long value) {
    seed = value;
    return this;
  }

  /** Sets a row for each neuron, in place of random ones. */
  public DesignBuilder decoder(double @Nullable [][] value) {
    decoder = value;
    return this;
  }

  /** Sets a row for each neuron, in place of the decoder's. */
  public DesignBuilder encoder(double @Nullable [][] value) {
    encoder = value;
    return this;
  }

  /** Sets each neuron's width of the box. */
  public DesignBuilder thresholds(double @Nullable [] value) {
    thresholds = value;
    return this;
  }

  /** Sets how fast the readout decays; null for the rule's own. */
  public DesignBuilder leakHz(@Nullable Double value) {
    leakHz = value;
    return this;
  }

  /** Sets the refractory period; null for the rule's own. */
  public DesignBuilder refractoryMs(@Nullable Double value) {
    refractoryMs = value;
    return this;
  }

  /** Returns the design for a signal of so many dimensions, with steps of {@code dtMs}. */
  public Design build(int dimensions, double dtMs) {
    boolean box = rule == Design.Rule.BOX;
    int count =
        decoder != null ? decoder.length : box && dimensions > 1 ? neurons : neurons + neurons % 2;
    Require.that(
        encoder == null || (decoder != null && encoder.length == count),
        "`encoder` needs a `decoder` of the same shape.");
    Require.that(
        thresholds == null
            || (thresholds.length == count
                && Arrays.stream(thresholds).allMatch(width -> width > 0)),
        "`thresholds` needs a number above 0 for each of the " + count + " neurons.");
    Memory.require(
        100.0 * count * dimensions,
        "A network of " + Text.count(count, "neuron"),
        "Lower `neurons`");
    double usualLeak = box ? BOX_LEAK_HZ : LEAK_HZ;
    int usualRefractory = box ? (int) Math.round(BOX_REFRACTORY_MS / dtMs) : 0;
    return new Design(
        rule,
        count,
        decoder,
        encoder,
        thresholds,
        fixed.checked(),
        leakHz == null ? usualLeak : leakHz,
        Signal.steps(delayMs, dtMs, "`delayMs`"),
        refractoryMs == null ? usualRefractory : Signal.steps(refractoryMs, dtMs, "`refractoryMs`"),
        noise,
        quadraticCost,
        linearCost,
        voltageLeakHz,
        minRateHz,
        allSpikes,
        authorsSigmoid,
        trueTarget,
        corrected,
        spikeBudgetHz,
        seed);
  }
}
