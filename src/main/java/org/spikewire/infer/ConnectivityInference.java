package org.spikewire.infer;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spikewire.Internal;
import org.spikewire.Progress;
import org.spikewire.infer.counts.BinnedSpikes;
import org.spikewire.infer.detector.Detector;
import org.spikewire.infer.model.SavedTiles;
import org.spikewire.infer.model.Survey;
import org.spikewire.io.input.InputFiles;
import org.spikewire.io.output.Checkpoints;
import org.spikewire.io.output.Json;
import org.spikewire.spikes.SpikeTrains;
import org.spikewire.spikes.Structure;
import org.spikewire.support.Digest;
import org.spikewire.support.Execution;
import org.spikewire.support.Memory;
import org.spikewire.support.Parallel;
import org.spikewire.support.Require;
import org.spikewire.support.Text;
import org.spikewire.train.Provenance;
import org.spikewire.train.Trainer;

/**
 * Finds which recorded units are connected, from their spikes alone.
 *
 * <p>What shared input explains is taken out of each pair's correlogram, and the rest is modelled
 * as a slow baseline times a synaptic kernel. Whatever stands out is fitted again to the spikes
 * themselves, beside the target's own past and its other inputs, and a detector trained on
 * simulations gives the odds. A regularly firing target is judged by its intervals instead.
 * Negative controls made from the recording itself then test those odds.
 *
 * <p>The cost is O(units²) plus the spike pairs within 50 ms. Among more than 256 units a quick
 * screen decides which pairs get the full model. The same spikes always give the same result. If
 * the neurons' input is known, the likelihood fit recovers far more. See docs/infer.md.
 */
public final class ConnectivityInference implements Trainer<SpikeTrains, Connectome> {
  /** Where the final odds come from. */
  public enum Method {
    /** The statistical model alone. */
    MODEL,
    /** The learned detector, which reads the model's statistics and the correlogram. */
    DETECTOR,
    /** The detector, nudged by the model, which knows better how much a very clear peak means. */
    COMBINED
  }

  /** The responses to a kind of event with fewer repeats would be mostly noise. */
  private static final int LEAST_REPEATS = 20;

  private final Method method;
  private final double fdr;
  private final @Nullable Path detector;
  private final int threads;
  private final List<double[]> events;

  private ConnectivityInference(
      Method method, double fdr, @Nullable Path detector, int threads, List<double[]> events) {
    this.events = events;
    this.method = method;
    this.fdr = Require.between(fdr, 1e-12, 0.5, "`fdr`");
    this.detector = detector;
    this.threads = Require.atLeast(threads, 1, "`threads`");
  }

  /**
   * Returns the combined method with the shipped detector, at a false-discovery rate of 0.05, on
   * all cores.
   */
  public static ConnectivityInference defaults() {
    return new ConnectivityInference(Method.COMBINED, 0.05, null, Parallel.cores(), List.of());
  }

  /** Sets where the final odds come from. */
  public ConnectivityInference withMethod(Method newMethod) {
    return new ConnectivityInference(newMethod, fdr, detector, threads, events);
  }

  /** Sets the share of the calls that may be expected to be false. */
  public ConnectivityInference withFdr(double rate) {
    return new ConnectivityInference(method, rate, detector, threads, events);
  }

  /** Uses a detector that {@code train-detector} wrote. */
  public ConnectivityInference withDetector(Path file) {
    return new ConnectivityInference(method, fdr, file, threads, events);
  }

  /**
   * Adds the times, in seconds, of one kind of stimulus or other event that the units may answer.
   * Call it once for each kind. With only a few units, nothing else tells such answers from a
   * synapse.
   */
  public ConnectivityInference withEvents(double[] times) {
    Arrays.stream(times).forEach(time -> Require.finite(time, "An event's time"));
    return new ConnectivityInference(
        method,
        fdr,
        detector,
        threads,
        Stream.concat(events.stream(), Stream.of(times.clone())).toList());
  }

  /** Sets the number of threads, which does not change the result. */
  public ConnectivityInference withThreads(int count) {
    return new ConnectivityInference(method, fdr, detector, count, events);
  }

  /** Infers the synapses among a recording's units. */
  public Connectome infer(SpikeTrains recording) {
    return fit(recording);
  }

  @Override
  public Connectome fit(SpikeTrains recording, Progress progress) {
    return fit(recording, Checkpoints.NONE, Execution.local(threads, progress));
  }

  /** Infers the synapses on the given workers, and saves and resumes the tests of the pairs. */
  @Internal
  public Connectome fit(SpikeTrains recording, Checkpoints checkpoints, Execution execution) {
    recording.structure().requireTiming(0.002, "telling a synapse from shared input");
    return fit(recording, Survey.Plan.USUAL, checkpoints, execution);
  }

  Connectome fit(
      SpikeTrains recording, Survey.Plan plan, Checkpoints checkpoints, Execution execution) {
    List<String> names = recording.names();
    Memory.require(
        plan.bytes(names.size()) + 14.0 * (double) recording.spikes(),
        "Inference among " + Text.count(names.size(), "unit"),
        "Choose fewer with `units`");
    Detector own = detector == null ? null : Detector.read(detector);
    BinnedSpikes binned = BinnedSpikes.of(recording, threads);
    Provenance provenance = provenance(recording);
    if (binned.units() < 2) {
      return new Connectome(
          names, EdgeTable.uninformed(names), Connectome.Diagnostics.empty(binned), provenance);
    }
    List<double[]> kinds = eventKinds(recording, execution.progress());
    Digest fingerprint =
        new Digest()
            .add(provenance.dataChecksum())
            .add(new int[] {plan.sampled(), plan.width(), binned.bins()});
    kinds.forEach(fingerprint::add);
    Survey survey =
        Survey.of(binned, kinds, plan, new SavedTiles(checkpoints, fingerprint.hex()), execution);
    TargetFits fits = new TargetFits(survey, execution);
    Scoring scoring =
        new Scoring(
            method,
            () -> own == null ? Detector.shipped() : own,
            fits.candidates,
            binned.units(),
            execution);
    Decisions decisions = new Decisions(new Judge(survey, fits, scoring), names, fdr);
    return new Connectome(names, decisions.edges, decisions.diagnostics(), provenance);
  }

  private Provenance provenance(SpikeTrains recording) {
    return new Provenance(
        Text.label(method),
        Json.object(
            "fdr",
            fdr,
            "detector",
            detector == null ? "shipped" : InputFiles.checksum(detector),
            "events",
            events.stream().mapToInt(kind -> kind.length).sum()),
        recording.checksum());
  }

  /** The units may answer whatever each trial repeats. */
  private static List<double[]> trialStarts(SpikeTrains recording, Progress progress) {
    double[] starts =
        recording.structure().trials().stream().mapToDouble(Structure.Trial::start).toArray();
    if (starts.length >= LEAST_REPEATS) {
      progress.note(
          "The start of each trial is taken as an event, so that a shared response does not pass"
              + " for a synapse.");
      return List.of(starts);
    }
    if (starts.length > 1) {
      progress.note(
          "With fewer than "
              + LEAST_REPEATS
              + " trials, a response that the units share to each one's start is not taken out. If"
              + " stimuli repeat within them, give their times with `events`.");
    }
    return List.of();
  }

  /** Keeps the events in observed time, and pools the kinds that are rare. */
  private List<double[]> eventKinds(SpikeTrains recording, Progress progress) {
    if (events.isEmpty()) {
      return trialStarts(recording, progress);
    }
    List<double[]> kinds = new ArrayList<>();
    DoubleStream.Builder rare = DoubleStream.builder();
    for (double[] kind : events) {
      double[] within = recording.structure().observed().keep(kind);
      if (within.length >= LEAST_REPEATS) {
        kinds.add(within);
      } else {
        Arrays.stream(within).forEach(rare);
      }
    }
    double[] pooled = rare.build().toArray();
    if (pooled.length >= LEAST_REPEATS) {
      kinds.add(pooled);
    }
    int given = events.stream().mapToInt(kind -> kind.length).sum();
    int used = kinds.stream().mapToInt(kind -> kind.length).sum();
    if (used < given) {
      String limits =
          "They must lie within the recording ("
              + Text.number(recording.start())
              + " to "
              + Text.number(recording.stop())
              + " s"
              + (recording.structure().observed().gaps().isEmpty() ? "" : ", outside its gaps")
              + "), and repeat at least "
              + LEAST_REPEATS
              + " times.";
      Require.that(
          used > 0,
          "`events`: none of the "
              + Text.count(given, "event")
              + " can be used. "
              + limits
              + " Check their unit of time.");
      progress.note(
          Text.count(given - used)
              + " of the "
              + Text.count(given, "event")
              + " are left out. "
              + limits);
    }
    return kinds;
  }
}
