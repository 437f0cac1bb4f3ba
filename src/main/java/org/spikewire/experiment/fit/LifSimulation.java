package org.spikewire.experiment.fit;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.spikewire.experiment.Verdict;
import org.spikewire.network.lif.Drive;
import org.spikewire.network.lif.LifModel;
import org.spikewire.network.lif.LifNetwork;
import org.spikewire.network.lif.LifSimulator;
import org.spikewire.spikes.Raster;
import org.spikewire.spikes.SpikeTrains;
import org.spikewire.spikes.UnitNames;
import org.spikewire.support.Memory;
import org.spikewire.support.Numbers;
import org.spikewire.support.Require;
import org.spikewire.support.Seeds;
import org.spikewire.support.Text;

/**
 * One run of a reference network, as an experimenter would have it.
 *
 * @param raster the spikes of the observed neurons
 * @param weights the weights among them
 * @param inhibitory the names of those that inhibit
 */
public record LifSimulation(
    LifModel model,
    Raster raster,
    double[][] weights,
    Drive drive,
    List<String> inhibitory,
    double[] voltage) {
  private static final int TRACE_STEPS = 500;

  /** Neurons that fire on over this share of the steps say little about their inputs. */
  private static final double SATURATED = 0.3;

  /**
   * What separates a recording from the model.
   *
   * @param noiseMv the deviation of the noise on each voltage, each step
   * @param jitterMs the deviation of the error in each recorded spike time
   * @param observedShare the share of the neurons that is recorded
   */
  public record Imperfections(double noiseMv, double jitterMs, double observedShare) {
    /** Checks the ranges. */
    public Imperfections {
      Require.notNegative(noiseMv, "--noise");
      Require.notNegative(jitterMs, "--jitter");
      Require.between(observedShare, 0, 1, "--observed");
    }
  }

  /** Throws unless a simulation of this size fits in memory. */
  public static void requireRoom(int neurons, int steps) {
    Require.atLeast(neurons, 1, "--neurons");
    Require.between(steps, 1, 1e9, "--steps");
    // Three copies of the weights, and spikes on a fiftieth of the steps.
    Memory.require(
        26.0 * neurons * neurons + 20.0 * steps + 0.02 * 24 * neurons * steps,
        "Simulating " + Text.count(neurons, "neuron") + " for " + Text.count(steps, "step"),
        "Lower --neurons or --steps");
  }

  /** Runs a network. */
  public static LifSimulation run(
      LifModel model, double[][] weights, Drive drive, Imperfections flaws, long seed) {
    LifNetwork network = new LifNetwork(model, weights);
    Raster all =
        new LifSimulator(network)
            .withNoise(flaws.noiseMv(), seed)
            .run(drive)
            .byUnit(weights.length);
    double[] voltage =
        new LifSimulator(network)
            .withNoise(flaws.noiseMv(), seed)
            .trace(drive.slice(0, Math.min(TRACE_STEPS, drive.steps())), 0);
    int seen = (int) Math.max(1, Math.round(flaws.observedShare() * weights.length));
    int[][] trains = new int[seen][];
    Arrays.setAll(
        trains,
        unit ->
            jitter(
                all.train(unit),
                flaws.jitterMs() / model.dtMs(),
                all.steps(),
                Seeds.normals(seed, "jitter", unit)));
    List<String> inhibitory =
        IntStream.range(0, seen)
            .filter(pre -> Numbers.sum(Numbers.column(weights, pre)) < 0)
            .mapToObj(Integer::toString)
            .toList();
    double[][] among =
        seen == weights.length
            ? weights
            : Numbers.submatrix(weights, IntStream.range(0, seen).toArray());
    return new LifSimulation(
        model,
        new Raster(trains, all.steps()),
        among,
        drive.select(IntStream.range(0, seen).toArray()),
        inhibitory,
        voltage);
  }

  private static int[] jitter(
      int[] train, double deviationSteps, int steps, ContinuousSampler normals) {
    return deviationSteps == 0
        ? train
        : Arrays.stream(train)
            .map(step -> (int) Math.round(step + deviationSteps * normals.sample()))
            .filter(step -> step >= 0 && step < steps)
            .sorted()
            .distinct()
            .toArray();
  }

  /** Returns the spikes in seconds. */
  public SpikeTrains spikes() {
    return raster.inSeconds(UnitNames.numbered(0, raster.units()), 0, model.dtSeconds());
  }

  /** Returns each neuron's rate in Hz. */
  public double[] rates() {
    return Arrays.stream(raster.counts())
        .map(count -> count / (raster.steps() * model.dtSeconds()))
        .toArray();
  }

  /** Returns their mean. */
  public double rateHz() {
    return Numbers.mean(rates());
  }

  /** Returns the number of neurons that never fire. */
  public long silent() {
    return Arrays.stream(raster.counts()).filter(count -> count == 0).count();
  }

  /** Returns the mean of the neurons' numbers of spikes. */
  public double countMean() {
    return Numbers.mean(raster.counts());
  }

  /** Returns the variance of those numbers. */
  public double countVariance() {
    return Numbers.variance(raster.counts());
  }

  /** Judges whether the spikes can serve as a reference. */
  public Verdict verdict() {
    if (raster.spikes() == 0) {
      return Verdict.failed(
          "this recording", "no neuron reached threshold. Raise --drive-mean or --drive-sd.");
    }
    Verdict verdict =
        Verdict.good(
            Text.count(raster.units(), "neuron")
                + ", "
                + inhibitory.size()
                + " of them inhibitory, fired "
                + Text.count(raster.spikes(), "spike")
                + " in "
                + Text.number(raster.steps() * model.dtSeconds())
                + " s: "
                + Text.number(rateHz())
                + " Hz on average, with "
                + silent()
                + " silent.");
    double share = rateHz() * model.dtSeconds();
    return share > SATURATED
        ? verdict.doubted(
            "The network is saturated: neurons fire on "
                + Text.percent(share)
                + " of the steps. Lower --max-weight or --drive-mean.")
        : verdict;
  }
}
