package org.spikewire.train.encoder;

import java.util.function.Function;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.spikewire.linalg.Matrices;
import org.spikewire.measure.balanced.Tracking;
import org.spikewire.network.balanced.BalancedNetwork;
import org.spikewire.network.balanced.BalancedRun;
import org.spikewire.network.balanced.Perturbation;
import org.spikewire.network.balanced.Signal;
import org.spikewire.spikes.SpikeTrains;
import org.spikewire.spikes.UnitNames;
import org.spikewire.support.Numbers;
import org.spikewire.support.Require;
import org.spikewire.support.Text;
import org.spikewire.train.Model;
import org.spikewire.train.Provenance;

/** A balanced network that {@link PopulationEncoder} has tuned. Immutable. */
public final class EncodingNetwork implements Model {
  /** One run; the arrays have a row for each step and a column for each dimension. */
  public static final class Run {
    private final Signal signal;
    private final BalancedRun run;

    private Run(Signal signal, BalancedRun run) {
      this.signal = signal;
      this.run = run;
    }

    /** Returns the network's readout. */
    public INDArray estimate() {
      return Matrices.of(run.estimate());
    }

    /** Returns the input itself, or the exact solution of the dynamics from 0. */
    public INDArray target() {
      return Matrices.of(signal.target());
    }

    /**
     * Returns the share of the target's variance that the readout explains; NaN if it is constant.
     */
    public double r2() {
      return Tracking.r2(signal.target(), run.estimate());
    }

    /** Returns the spikes, with the neurons numbered from 0. */
    public SpikeTrains spikes() {
      return run.spikes().inSeconds(UnitNames.numbered(0, run.spikes().units()), 0, signal.dt());
    }
  }

  private final BalancedNetwork network;
  private final Function<INDArray, Signal> signals;
  private final long seed;
  private final Provenance provenance;

  EncodingNetwork(
      BalancedNetwork network,
      Function<INDArray, Signal> signals,
      long seed,
      Provenance provenance) {
    this.network = network;
    this.signals = signals;
    this.seed = seed;
    this.provenance = provenance;
  }

  /** Runs the network from rest on an input with a row for each step. */
  public Run run(INDArray input) {
    Signal signal = signals.apply(input);
    int dimensions = network.decoder()[0].length;
    Require.that(
        signal.dimensions() == dimensions,
        "The input has "
            + Text.count(signal.dimensions(), "column")
            + ", but the network has "
            + Text.count(dimensions, "dimension")
            + ".");
    return new Run(signal, BalancedRun.of(network, signal, Perturbation.NONE, seed));
  }

  /** Returns a copy of the decoder D, dimensions × neurons. */
  public INDArray decoder() {
    return Matrices.of(Numbers.transpose(network.decoder()));
  }

  @Override
  public Provenance provenance() {
    return provenance;
  }
}
