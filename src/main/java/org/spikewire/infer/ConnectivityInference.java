package org.spikewire.infer;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.spikewire.Internal;
import org.spikewire.Progress;
import org.spikewire.infer.pair.BinnedSpikes;
import org.spikewire.io.input.InputFiles;
import org.spikewire.io.output.Json;
import org.spikewire.spikes.SpikeTrains;
import org.spikewire.support.Memory;
import org.spikewire.support.Numbers;
import org.spikewire.support.Parallel;
import org.spikewire.support.Require;
import org.spikewire.support.Text;
import org.spikewire.support.Workers;
import org.spikewire.train.Provenance;
import org.spikewire.train.Trainer;

/**
 * Finds which recorded units are connected, from their spikes alone.
 *
 * <p>Each pair's correlogram is modelled as a slow baseline times a synaptic kernel; latencies,
 * heights and each unit's sign are learned across the network; each target's candidate inputs are
 * refitted jointly; and a detector trained on simulations gives the final odds. The cost is
 * O(units²) plus the spike pairs within 50 ms. Nothing is random. If the neurons' input is known,
 * the likelihood fit recovers far more. See docs/infer.md.
 */
public final class ConnectivityInference implements Trainer<SpikeTrains, Connectome> {
  /** Where the final odds come from. */
  public enum Method {
    /** The statistical model alone. */
    MODEL,
    /** The learned detector, which reads the model's statistics and the correlogram. */
    DETECTOR,
    /** The detector, nudged by the model, which knows better how much a very clear peak means. */
    COMBINED;

    double[] odds(List<Candidate> candidates, int units, Supplier<Detector> detector, int threads) {
      double[] model = candidates.stream().mapToDouble(Candidate::odds).toArray();
      if (this == MODEL) {
        return model;
      }
      double[] learned = detector.get().odds(candidates, units, threads);
      return this == DETECTOR
          ? learned
          : Numbers.tabulate(
              model.length, i -> learned[i] + 0.6 * (PairFeatures.squash(model[i] / 3) - 1));
    }
  }

  private final Method method;
  private final double fdr;
  private final @Nullable Path detector;
  private final int threads;

  private ConnectivityInference(Method method, double fdr, @Nullable Path detector, int threads) {
    this.method = method;
    this.fdr = Require.between(fdr, 1e-12, 0.5, "`fdr`");
    this.detector = detector;
    this.threads = Require.atLeast(threads, 1, "--threads");
  }

  /**
   * Returns the combined method with the shipped detector, at a false-discovery rate of 0.05, on
   * all cores.
   */
  public static ConnectivityInference defaults() {
    return new ConnectivityInference(Method.COMBINED, 0.05, null, Parallel.cores());
  }

  /** Sets where the final odds come from. */
  public ConnectivityInference withMethod(Method newMethod) {
    return new ConnectivityInference(newMethod, fdr, detector, threads);
  }

  /** Sets the share of the calls that may be expected to be false. */
  public ConnectivityInference withFdr(double rate) {
    return new ConnectivityInference(method, rate, detector, threads);
  }

  /** Uses a detector that {@code train-detector} wrote. */
  public ConnectivityInference withDetector(Path file) {
    return new ConnectivityInference(method, fdr, file, threads);
  }

  /** Sets the number of threads, which does not change the result. */
  public ConnectivityInference withThreads(int count) {
    return new ConnectivityInference(method, fdr, detector, count);
  }

  /** Infers the synapses among a recording's units. */
  public Connectome infer(SpikeTrains recording) {
    return fit(recording);
  }

  @Override
  public Connectome fit(SpikeTrains recording, Progress progress) {
    return fit(recording, Workers.threads(threads), progress);
  }

  /** Infers the synapses, and tests the pairs on the given workers. */
  @Internal
  public Connectome fit(SpikeTrains recording, Workers workers, Progress progress) {
    List<String> names = recording.names();
    Memory.require(
        1100.0 * names.size() * names.size() + 14.0 * (double) recording.spikes(),
        "Inference among " + Text.count(names.size(), "unit"),
        "Choose fewer with --units");
    Detector own = detector == null ? null : Detector.read(detector);
    BinnedSpikes binned = BinnedSpikes.of(recording);
    Edge[][] edges = new Edge[names.size()][names.size()];
    Connectome.Diagnostics diagnostics =
        new Connectome.Diagnostics(binned.binMs(), 1, List.of(), List.of());
    if (binned.units() > 1) {
      NetworkModel model = new NetworkModel(binned, threads, workers, progress);
      List<Candidate> candidates = model.candidates(threads, progress);
      Decisions decisions =
          new Decisions(
              model,
              candidates,
              method.odds(
                  candidates,
                  binned.units(),
                  () -> own == null ? Detector.shipped() : own,
                  threads),
              names,
              fdr);
      int[] source = binned.source();
      Parallel.forEach(
          source.length,
          threads,
          pre ->
              model
                  .others(pre)
                  .forEach(post -> edges[source[pre]][source[post]] = decisions.edge(pre, post)));
      diagnostics = new EdgeChecks(model, decisions).diagnostics(threads);
    }
    for (int pre = 0; pre < edges.length; pre++) {
      for (int post = 0; post < edges.length; post++) {
        if (pre != post && edges[pre][post] == null) {
          edges[pre][post] = Decisions.uninformed(names.get(pre), names.get(post));
        }
      }
    }
    return new Connectome(
        names,
        edges,
        diagnostics,
        new Provenance(
            Text.label(method),
            Json.object(
                "fdr",
                fdr,
                "detector",
                detector == null ? "shipped" : InputFiles.checksum(detector)),
            recording.checksum()));
  }
}
